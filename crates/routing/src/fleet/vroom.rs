//! The requests and solutions of [VROOM](https://github.com/VROOM-Project/vroom) 1.15.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_routing::fleet::{Options, vroom::Request};
//!
//! let request = Request::parse(
//!     r#"{"vehicles": [{"id": 1, "start_index": 0, "end_index": 0}],
//!         "jobs": [{"id": 7, "location_index": 1}],
//!         "matrices": {"car": {"durations": [[0, 50], [60, 0]]}}}"#,
//! )?;
//! let solution = request.prepare()?.solve(&Options::new().budget(Budget::new().iterations(1)))?;
//! assert!(solution.json().starts_with(r#"{"code":0,"summary":{"cost":110,"#));
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod admit;
mod answer;
mod data;
mod eta;
mod given;
mod places;
mod problem;
mod request;
#[cfg(feature = "osrm")]
mod roads;
mod solution;
mod steps;

pub use answer::Prepared;
pub(super) use given::{is_solution, read_solution};
pub use request::{Request, is_request};
pub use solution::Solution;
