//! Cohorts: fixed groups that rotate through the shifts of one sector, so that few people ever meet, with everyone as
//! near to their contract hours as can be.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_rostering::cohorts::{Employee, Instance, Options, Sector, Shift, Problem, solve};
//!
//! let mut workplace = Problem::new(["morning", "afternoon"]);
//! let shifts = [Shift::new("morning", 30, 25), Shift::new("afternoon", 40, 35)];
//! workplace.sectors.push(Sector::new("drugs", shifts));
//! workplace.employees = vec![Employee::new("A", 40), Employee::new("B", 30)];
//!
//! let options = Options::new().budget(Budget::new().iterations(20));
//! let solved = solve(&Instance::new(workplace)?, &options)?;
//! // A is 10 hours short in the morning week, and B has 5 too many in the afternoon week.
//! assert_eq!(solved.objective(), Some(15.into()));
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod check;
pub mod contacts;
mod diagnose;
#[cfg(feature = "milp")]
mod exact;
pub mod format;
mod found;
mod front;
mod generate;
mod instance;
mod interface;
pub mod limits;
mod matching;
mod options;
mod parameters;
mod plan;
mod problem;
#[cfg(feature = "milp")]
mod published;
mod report;
pub mod search;
mod solve;
mod tuned;

pub use check::check;
pub use front::{Front, front};
pub use generate::Generator;
pub use instance::Instance;
pub use options::{Method, Options};
pub use plan::{Assignment, Plan, Week};
pub use problem::{Employee, Problem, Sector, Shift};
pub use report::{Report, SectorReport};
pub use solve::{Solved, Solver, solve};
