//! Our own method: annealing runs of SISR, each followed by set partitioning over the route pool.

use metaheur::{Lns, Price};

use super::Model;
use crate::engine::{self, Routes};

/// The tuned method, as [`Options::tuned`](crate::vrp::Options::tuned) hands it over.
///
/// Its parts are `Strings`, `Cheapest` and, with the feature `milp` and up to 450 customers, `Recombine`. Temperatures
/// count in mean legs, and a price's amount in the units of a [`Score`](super::Score).
pub type Tuned<'a> = Lns<'a, Routes<'a>, Price>;

/// The tuned method for a model.
pub fn tuned<'a>(model: &Model) -> Tuned<'a> {
    engine::tuned(model.fleet.customers.len())
}
