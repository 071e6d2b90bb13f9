//! Vehicle routing as fleets really have it: several kinds of vehicle, shifts and breaks, pairs, skills, optional jobs and
//! ranked goals.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_routing::fleet::{Instance, Job, Options, Problem, Travel, Vehicle, solve};
//! use metaheur_routing::travel::Location;
//!
//! let places = [Location::at("bakery", 0.0, 0.0), Location::at("school", 0.0, 3.0), Location::at("hotel", 4.0, 0.0)];
//! let mut problem = Problem::new(places, Travel::at_speed(0.5));
//! problem.vehicles.push(Vehicle::new("van").home("bakery").capacity("crates", 10).shift(300, 720));
//! problem.jobs.push(Job::new("rolls", "school").delivery("crates", 4).window(420, 450));
//! problem.jobs.push(Job::new("loaves", "hotel").delivery("crates", 5).window(360, 400));
//!
//! let solved = solve(&Instance::new(problem)?, &Options::new().budget(Budget::new().iterations(2)))?;
//! assert_eq!(solved.objective(), Some(12.0));
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod check;
mod custom;
mod doubts;
mod drive;
pub mod format;
mod generate;
mod import;
mod instance;
mod interface;
mod legs;
pub mod limits;
mod model;
mod options;
mod plan;
mod problem;
mod replan;
mod report;
#[cfg(feature = "osrm")]
mod roads;
mod route;
mod rules;
pub mod search;
mod solve;
mod times;
mod timetable;
mod verdict;
pub mod vroom;

pub use custom::{Call, Rule};
pub use generate::Generator;
pub use import::Tables;
pub use instance::Instance;
pub use options::{Method, Options};
pub use plan::{Plan, Replanned, Route, Shape, State, Stop, Unserved};
pub use problem::{Amounts, Break, Costs, Goal, Job, Matrix, Metric, Problem, Reload, Rounding, Travel, Vehicle};
pub use replan::Replan;
pub use report::{Activity, Breakdown, Event, Report, RouteReport};
#[cfg(feature = "osrm")]
pub use roads::Roads;
pub use solve::{Solved, Solver, solve};
pub use verdict::check;
