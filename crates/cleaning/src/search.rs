//! The state, operators and default method of the search, for changing that method or building your own.
//!
//! ```
//! use metaheur::{Budget, Ils, Rng, Search, accept::Annealed};
//! use metaheur_cleaning::search::{Model, RuinVisits, Week};
//! use metaheur_cleaning::{Generator, check};
//!
//! let instance = Generator::new().rooms(100).generate(1)?;
//! let model = Model::new(&instance);
//! let search = Ils::new((), RuinVisits::new(), Annealed::fitted());
//! let outcome = Search::new(Budget::new().iterations(2000)).run(Week::greedy(&model, &mut Rng::new(1)), search);
//! assert!(check(&instance, &outcome.best.plan()).is_feasible());
//! # Ok::<(), metaheur_cleaning::Error>(())
//! ```

mod access;
mod construct;
mod duty;
mod exchange;
mod memory;
mod model;
mod place;
mod repair;
mod roster;
mod ruin;
mod staffing;
mod tuned;
mod week;

#[cfg(feature = "milp")]
pub(crate) use duty::{Duty, Preview, Stop};
#[cfg(feature = "milp")]
pub(crate) use memory::NOBODY;
pub use model::Model;
pub(crate) use model::{Room, minutes};
pub use repair::{Cheapest, RuinVisits};
pub use ruin::Ruin;
pub use tuned::{Tuned, tuned};
pub use week::Week;

/// The visits of a week that have no place; and the working time of all weeks, with the cost of any changes to an
/// initial plan, in thousandths of a minute.
pub type Score = metaheur::Lex<2>;

/// The first level of a [`Score`].
pub(crate) const UNPLACED: usize = 0;
