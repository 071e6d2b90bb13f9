//! Rotating rosters: one cycle of weeks that every employee works, each a week behind the next.
//!
//! ```
//! use metaheur_rostering::rotating::{Instance, Options, Shift, Problem, solve};
//!
//! let mut workplace = Problem::new(6, [3, 6], [1, 3]);
//! workplace.shifts = vec![Shift::new("D", [2; 7]), Shift::new("N", [2; 7])];
//! workplace.forbidden = vec![vec!["N".into(), "D".into()]];
//!
//! let solved = solve(&Instance::new(workplace)?, &Options::new())?;
//! assert_eq!(solved.plan.map(|plan| plan.rows()), Some(6));
//! assert!(solved.report.is_some_and(|report| report.is_feasible()));
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```

mod automaton;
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
pub mod published;
pub mod search;
mod solve;
mod solved;
mod symbol;

pub use check::{Report, check};
pub use generate::Generator;
pub use instance::Instance;
pub use options::{Method, Options};
pub use plan::Plan;
pub use problem::{Problem, Shift};
pub use published::{Acceptance, Perturbation};
pub use solve::{Solver, solve};
pub use solved::{HeadCount, Solved};
