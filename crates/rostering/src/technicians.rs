//! Technicians and interventions: form teams day by day, schedule jobs under skills, precedence and priorities, and
//! outsource within a budget. It is the problem of the ROADEF challenge of 2007.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_rostering::technicians::{Instance, Job, Options, Problem, Technician, solve};
//!
//! let mut problem = Problem::new(["fibre", "power"]);
//! problem.technicians = vec![Technician::new("A", [("fibre", 2)]), Technician::new("B", [("fibre", 1), ("power", 1)])];
//! problem.jobs = vec![Job::new("splice", 60, 1).needing("fibre", 1, 2), Job::new("switch on", 30, 2).needing("power", 1, 1)];
//! problem.jobs[1].after = vec!["splice".into()];
//!
//! let solved = solve(&Instance::new(problem)?, &Options::new().budget(Budget::new().iterations(5)))?;
//! // One team does both. The first priority ends at 60; the second, and all work, at 90.
//! assert_eq!(solved.objective(), Some(28 * 60 + 14 * 90 + 90));
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod bound;
mod check;
mod diagnose;
#[cfg(feature = "milp")]
mod exact;
pub mod format;
mod generate;
mod instance;
mod interface;
pub mod limits;
mod options;
mod parameters;
mod plan;
mod problem;
#[cfg(feature = "milp")]
pub mod published;
pub mod search;
mod solve;
mod tuned;

pub use check::{Report, check};
pub use generate::Generator;
pub use instance::Instance;
pub use options::{Method, Options};
pub use plan::{Booking, Plan, Rest, Team};
pub use problem::{Job, Need, Problem, Technician};
pub use solve::{Solved, Solver, solve};
