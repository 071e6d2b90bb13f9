//! The state and step of the search, for methods of your own.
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

mod construct;
mod counts;
mod day;
mod insert;
pub(super) mod model;
mod pool;
mod public;
mod rebuild;
pub(super) mod schedule;
mod tuned;

#[cfg(feature = "milp")]
pub(super) use insert::Inserter;
pub(super) use model::{OPEN, requirements};
pub use public::{Model, Schedule};
pub use rebuild::RuinTeams;
pub(super) use tuned::Tuned;

/// The jobs that are neither scheduled nor outsourced, and the objective.
pub type Score = metaheur::Lex<2>;
