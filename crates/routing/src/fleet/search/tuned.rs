//! Our own method: annealing runs of SISR.

use metaheur::accept::Metropolis;
use metaheur::{Lns, Price};

use super::draw::Draw;
use super::repair::Cheapest;
use super::routes::Routes;
use super::steering::Steering;
use crate::engine::{BATCHES, STEPS, Strings, runs};
use crate::fleet::model::Model;

/// The first and last temperature. The unit is taken from the first plan, whose legs are long.
const HOT: f64 = 2.0;
const COLD: f64 = 0.02;

/// The tuned method, as [`Options::tuned`](crate::fleet::Options::tuned) hands it over.
///
/// Its parts are `Strings`, `Cheapest` and, below 20 jobs, `Draw`. Temperatures count in the mean cost of a leg.
pub type Tuned<'a> = Lns<'a, Routes<'a>, Price>;

/// The tuned method for a model.
pub fn tuned<'a>(model: &Model) -> Tuned<'a> {
    let lns = Lns::priced(Steering::default(), Metropolis).destroy("Strings", Strings::new());
    let lns = lns.repair("Cheapest", Cheapest::new()).batches(BATCHES, STEPS);
    let lns = if model.is_tiny() { lns.repair("Draw", Draw::new()) } else { lns };
    lns.restarts(runs(model.requests.len(), model.is_tiny()).temperatures(HOT, COLD).unit(mean_leg))
}

/// Where travel is free, it is a job's share of the whole cost.
fn mean_leg(routes: &Routes) -> f64 {
    let mut travel = 0.0;
    for (index, route) in routes.used() {
        let rates = routes.kind_of(index).rates;
        travel += rates.travel(route.size) + rates.time * route.size.driving as f64;
    }
    match travel > 0.0 {
        true => travel / (routes.tally.jobs + routes.tally.used) as f64,
        false => (routes.tally.cost + routes.tally.prize) as f64 / routes.model.jobs().max(1) as f64,
    }
}
