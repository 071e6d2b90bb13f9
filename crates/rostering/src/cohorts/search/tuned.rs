//! The annealing of our own method.

use metaheur::Annealing;

use super::{Chains, Division, Extras, Model};

/// Temperatures, as shares of the mean contract. The first must be high enough to change a group's size.
const TEMPERATURES: (f64, f64) = (0.11, 0.007);

/// One annealing run of the tuned method, as [`Options::tuned`](crate::cohorts::Options::tuned) hands it over. A solve runs several, with exact steps between them.
///
/// Its parts are the moves `Chains` and `Extras`. Temperatures count in thousandths of an hour.
pub type Tuned<'a> = Annealing<'a, Division<'a>>;

/// An annealing run that has no length yet.
pub(in crate::cohorts) fn annealing<'a>(model: &Model, penalty: f64) -> Tuned<'a> {
    let draws = (20 * model.employees() as u64).min(10_000);
    let week = model.week as f64;
    let annealing = Annealing::new().rounds(10).temperatures(TEMPERATURES.0 * week, TEMPERATURES.1 * week);
    let annealing = annealing.moves(Chains::new(penalty), draws);
    annealing.moves(Extras::new(penalty), if model.has_choices() { draws / 4 } else { 0 })
}
