//! The state, operators and default method of the search, for changing that method or building your own.
//!
//! ```
//! use metaheur::{Budget, Context};
//! use metaheur_routing::fleet::search::Routes;
//! use metaheur_routing::fleet::{Generator, Options, solve};
//!
//! fn three_jobs(routes: &mut Routes, cx: &mut Context) {
//!     for _ in 0..3 {
//!         routes.remove(cx.rng().below(routes.jobs()));
//!     }
//! }
//!
//! let options = Options::new().budget(Budget::new().iterations(2)).tuned(|lns| lns.destroy("ThreeJobs", three_jobs));
//! assert!(solve(&Generator::new().generate(1)?, &options)?.objective().is_some());
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod access;
mod cuts;
mod draw;
mod finder;
mod names;
mod plain;
mod plans;
mod reasons;
mod repair;
mod routes;
mod steering;
mod thread;
mod tuned;
mod vehicles;
mod weights;

pub use draw::Draw;
pub(super) use plain::{Plain, PlainModel};
pub use repair::Cheapest;
pub use routes::Routes;
pub use tuned::{Tuned, tuned};

pub use super::model::{Model, Score};
pub use crate::engine::Strings;
