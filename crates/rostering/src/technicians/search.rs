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
//!
//! `W` is the number of 64-bit words that hold a set of skills and levels. The default holds any instance's.

mod construct;
mod counts;
mod day;
mod insert;
mod model;
mod pool;
mod rebuild;
mod schedule;
mod tuned;

#[cfg(feature = "milp")]
pub(super) use insert::Inserter;
pub use model::Model;
pub(super) use model::{OPEN, requirements};
pub use rebuild::RuinTeams;
pub use schedule::Schedule;
#[cfg(feature = "milp")]
pub(super) use schedule::State;
pub(super) use tuned::Tuned;

/// The jobs that are neither scheduled nor outsourced, and the objective.
pub type Score = metaheur::Lex<2>;
