//! Nurse rostering: give each nurse a shift or a day off on each day, so that the shifts are covered and the rules are kept.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_rostering::nurse::rules::{Pattern, Shifts, WorkingDaysInARow};
//! use metaheur_rostering::nurse::{Cover, Instance, Nurse, Options, Request, Shift, Problem, Weight, solve};
//!
//! let mut ward = Problem::new("2027-03-01".parse()?, "2027-03-14".parse()?).safeguarded();
//! ward.shifts = vec![Shift::new("day"), Shift::new("night")];
//! ward.nurses = ["A", "B", "C", "D"].map(Nurse::new).into();
//! ward.cover = vec![Cover::exactly("day", 2), Cover::exactly("night", 1)];
//! ward.rules = vec![
//!     Pattern::new(["night", "day"], Weight::Hard).into(),
//!     WorkingDaysInARow::new(None, Some(5), Weight::Hard).into(),
//!     Shifts::new(Some(10), Some(11), 5).into(),
//! ];
//! ward.requests.push(Request::wanting("A", "2027-03-06".parse()?, "off", 3));
//!
//! let instance = Instance::new(ward)?;
//! let solved = solve(&instance, &Options::new().budget(Budget::new().iterations(20)))?;
//! assert!(solved.objective().is_some());
//! assert!(solved.plan.is_some_and(|roster| roster.shift(0, 5).is_none()));
//! # Ok::<(), metaheur_rostering::Error>(())
//! ```
//!
//! [`Tables`] reads a ward's workbook, and [`next`] makes the ward of the next month. A [`Planner`] mends a roster when things
//! change, [`mod@format`] reads and writes files, and [`search`] opens
//! the moves to your own methods.

mod check;
mod cover;
mod custom;
mod demands;
mod diagnose;
mod duty;
pub mod format;
mod frame;
mod generate;
mod import;
mod increments;
mod instance;
mod interface;
pub mod limits;
mod member;
mod open;
mod options;
mod parameters;
mod plan;
mod planner;
mod problem;
pub mod published;
mod refusal;
mod replace;
mod report;
mod request;
pub mod rules;
mod safeguard;
pub mod search;
mod sequel;
mod shift;
mod solve;
mod staff;
mod terms;
mod wishes;

pub use check::check;
pub use cover::Cover;
pub use diagnose::Conflict;
pub use duty::Duty;
pub use generate::Generator;
pub use import::{Tables, Topic};
pub use instance::Instance;
pub use open::{Obstacle, OpenShift};
pub use options::{Method, Options};
pub use plan::{Change, Plan};
pub use planner::{Planner, Reoptimized, Repair, Repairs};
pub use problem::{Absence, Contract, Nurse, Problem};
pub use refusal::{Barrier, Refusal};
pub use replace::Replacement;
pub use report::{Breach, Report};
pub use request::{Lasting, Request};
pub use safeguard::Safeguard;
pub use sequel::{follow, next};
pub use shift::Shift;
pub use solve::{Solved, Solver, solve};
pub use terms::{Choice, Period, Rank, Weight};
pub use wishes::{Preference, Wishes};
