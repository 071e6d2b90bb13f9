//! The state and step of the search, for methods of your own.
//!
//! ```
//! use metaheur::{Budget, Ils, Rng, Search, accept::Annealed};
//! use metaheur_patrol::search::{Model, Rounds, RuinVisits};
//! use metaheur_patrol::{Generator, check};
//!
//! let instance = Generator::new().generate(1)?;
//! let model = Model::new(&instance);
//! let search = Ils::new((), RuinVisits::new(), Annealed::fitted());
//! let outcome = Search::new(Budget::new().iterations(2000)).run(Rounds::greedy(&model, &mut Rng::new(1)), search);
//! assert!(check(&instance, &outcome.best.plan()).is_feasible());
//! # Ok::<(), metaheur_patrol::Error>(())
//! ```

mod knapsack;
mod lab;
mod model;
mod night;
mod prices;
mod rebuild;
mod rounds;
mod ruin;
mod thread;
mod tuned;

#[cfg(feature = "milp")]
pub(crate) use knapsack::{Shelf, choose};
pub use model::Model;
pub(crate) use model::{Job, Shift};
pub use rebuild::RuinVisits;
pub use rounds::Rounds;
pub(crate) use rounds::{Needs, Round};
pub(crate) use tuned::Tuned;

/// The mandatory visits that are missing; the visits that the floors lack; and the objective, negated, in millionths.
pub type Score = metaheur::Lex<3>;
