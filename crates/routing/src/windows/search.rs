//! The state, operators and default method of the search, for changing that method or building your own.
//!
//! ```
//! use metaheur::{Budget, Ils, Rng, Search, accept::Annealed};
//! use metaheur_routing::windows::search::{Days, Model, RuinStrings};
//! use metaheur_routing::windows::{Generator, check};
//!
//! let instance = Generator::new().generate(1)?;
//! let model = Model::new(&instance);
//! let search = Ils::new((), RuinStrings::new(), Annealed::fitted());
//! let outcome = Search::new(Budget::new().iterations(2000)).run(Days::savings(&model, &mut Rng::new(1)), search);
//! assert!(check(&instance, &outcome.best.plan()).is_feasible());
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod access;
mod days;
mod model;
mod operators;
#[cfg(feature = "milp")]
pub(super) mod select;
mod timetable;
mod tuned;

pub use crate::engine::{Cheapest, Insertion, Routes, Score};
pub use days::Days;
pub use model::Model;
pub use operators::{RuinStrings, Strings};
pub(super) use tuned::Phases;
pub use tuned::{Tuned, tuned};
