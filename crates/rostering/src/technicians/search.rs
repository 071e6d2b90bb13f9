//! The state, operators and default method of the search, for changing that method or building your own.
//!
//! ```
//! use metaheur::{Budget, Ils, Rng, Search, accept::Annealed};
//! use metaheur_rostering::technicians::search::{Model, RuinTeams, Schedule};
//! use metaheur_rostering::technicians::{Generator, check};
//!
//! let instance = Generator::new().jobs(50).generate(1)?;
//! let model = Model::new(&instance);
//! let search = Ils::new((), RuinTeams::new(), Annealed::fitted());
//! let outcome = Search::new(Budget::new().iterations(200)).run(Schedule::greedy(&model, &mut Rng::new(1)), search);
//! assert!(check(&instance, &outcome.best.plan()).is_feasible());
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod access;
mod attempt;
mod construct;
mod counts;
mod day;
mod deadlines;
mod insert;
pub(super) mod model;
mod public;
mod repair;
mod ruin;
pub(super) mod schedule;
mod tuned;
mod unassigned;

pub use attempt::Attempt;
pub(super) use attempt::{Packing, Widths};
pub(super) use deadlines::Deadlines;
#[cfg(feature = "milp")]
pub(super) use insert::Inserter;
pub(super) use model::{OPEN, requirements};
pub use public::{Model, Schedule};
pub(super) use public::{Packed, with_schedule};
pub use repair::LeastWaste;
pub use ruin::Teams;
pub use tuned::{RuinTeams, Tuned, tuned};

/// The jobs that are neither scheduled nor outsourced, and the objective.
pub type Score = metaheur::Lex<2>;

/// The levels of a [`Score`].
pub(crate) const UNASSIGNED: usize = 0;
pub(crate) const COST: usize = 1;
