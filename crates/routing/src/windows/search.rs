//! The state and step of the search, for methods of your own.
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

mod days;
mod model;
mod rebuild;
mod timetable;
pub(super) mod tuned;

pub use crate::engine::Score;
pub use days::Days;
pub use model::Model;
pub use rebuild::RuinStrings;
