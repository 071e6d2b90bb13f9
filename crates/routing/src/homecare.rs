//! Home care: choose days, nurses and routes for a week of visits, with little travel and overtime, and few different
//! nurses at each door.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_routing::Weekday::{Mon, Thu, Tue};
//! use metaheur_routing::homecare::{Instance, Nurse, Options, Patient, Problem, Request, Service, solve};
//! use metaheur_routing::travel::{Location, Travel};
//!
//! let places = vec![Location::at("clinic", 0.0, 0.0), Location::at("mill", 3.0, 0.0), Location::at("farm", 3.0, 4.0)];
//! let mut problem = Problem::new(places, Travel::at_speed(0.5), "clinic");
//! problem.services = vec![Service::new("dressing", 30)];
//! problem.patients = vec![Patient::new("A", "mill"), Patient::new("B", "farm")];
//! problem.requests = vec![Request::new("twice", "A", "dressing").repeated(2, 3), Request::new("once", "B", "dressing")];
//! problem.nurses = vec![Nurse::new("N", [Mon, Tue, Thu])];
//!
//! let solved = solve(&Instance::new(problem)?, &Options::new().budget(Budget::new().iterations(5)))?;
//! // Rounds of 12 and 24 minutes, 90 minutes of care, and one nurse for each of two patients.
//! assert_eq!(solved.objective(), Some(128.into()));
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod check;
mod diagnose;
mod doubts;
pub mod format;
mod front;
mod generate;
mod instance;
mod interface;
pub mod limits;
mod options;
mod parameters;
mod plan;
mod problem;
pub mod published;
pub mod search;
mod solve;
mod state;

pub use check::{Report, Workload, check};
pub use format::tables::Tables;
pub use front::{Front, front};
pub use generate::Generator;
pub use instance::Instance;
pub use options::{Method, Options};
pub use plan::{Plan, Route, Visit};
pub use problem::{After, Break, Hospital, Nurse, Patient, Problem, Request, Service, Weights};
pub use solve::{Solved, Solver, solve};
