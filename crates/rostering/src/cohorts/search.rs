//! The state and moves of the search, for methods of your own.
//!
//! ```
//! use metaheur::{Annealing, Budget, Search};
//! use metaheur_rostering::cohorts::search::{Chains, Division, Model};
//! use metaheur_rostering::cohorts::{Generator, check};
//!
//! let instance = Generator::new().generate(1)?;
//! let model = Model::new(&instance)?;
//! // Temperatures are in thousandths of an hour.
//! let annealing = Annealing::new().moves(Chains::new(10.0), 2000).temperatures(5000.0, 300.0);
//! let outcome = Search::new(Budget::new().iterations(20)).run(Division::greedy(&model), annealing);
//! assert_eq!(check(&instance, &outcome.best.plan()).deviation().thousandths(), outcome.cost[1]);
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod chain;
mod division;
mod extras;
mod model;
mod tuned;
pub(super) mod turn;

pub use chain::{Chain, Chains};
pub use division::Division;
pub use extras::{ExtraChange, Extras};
pub use model::Model;
pub use tuned::Tuned;
pub(super) use tuned::annealing;

/// In thousandths of an hour: what the groups cannot cover, with a week's hours for each member too many; and then
/// the deviation.
pub type Score = metaheur::Lex<2>;

/// The levels of a [`Score`].
pub(crate) const UNCOVERED: usize = 0;
pub(crate) const DEVIATION: usize = 1;

/// A change in score as one number, when each hour that is not covered counts `penalty` times.
fn weigh(delta: Score, penalty: f64) -> f64 {
    penalty * delta[UNCOVERED] as f64 + delta[DEVIATION] as f64
}
