//! The state, operators and default method of the search, for changing that method or building your own.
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

mod access;
mod draft;
mod knapsack;
mod model;
mod night;
mod nights;
mod perturb;
mod prices;
mod repair;
mod rounds;
mod ruin;
mod subproblem;
mod thread;
mod tuned;

pub use draft::Draft;
#[cfg(feature = "milp")]
pub(crate) use knapsack::{ParetoArchive, choose, record, visits_at};
pub use model::Model;
pub(crate) use model::{Job, Shift};
pub(crate) use nights::Nights;
pub use perturb::RuinVisits;
pub use repair::Paying;
pub use rounds::Rounds;
pub(crate) use rounds::{Needs, Round};
pub use ruin::Ruin;
pub use tuned::{Tuned, tuned};

/// The mandatory visits that are missing; the visits that the floors lack; and the objective, negated, in millionths.
pub type Score = metaheur::Lex<3>;

/// The levels of a [`Score`].
#[cfg(feature = "milp")]
pub(crate) const MISSING: usize = 0;
pub(crate) const SHORTFALL: usize = 1;
pub(crate) const COST: usize = 2;
