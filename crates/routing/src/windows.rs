//! Delivery windows: promise each customer one window before demand is known, so that it holds in every scenario and
//! the expected cost of the routes is least.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_routing::travel::{Location, Travel};
//! use metaheur_routing::windows::{Customer, Depot, Instance, Options, Problem, Scenario, solve};
//!
//! let places = vec![Location::at("hub", 0.0, 0.0), Location::at("north", 0.0, 3.0), Location::at("east", 4.0, 0.0)];
//! let mut problem = Problem::new(places, Travel::at_speed(1.0), Depot::new("hub", 6, 22));
//! problem.capacity = Some(10.into());
//! problem.customers = vec![Customer::new("A", "north", 2), Customer::new("B", "east", 2)];
//! problem.scenarios = vec![Scenario::new("calm", [("A", 4), ("B", 5)]), Scenario::new("busy", [("A", 7), ("B", 6)])];
//!
//! let solved = solve(&Instance::new(problem)?, &Options::new().budget(Budget::new().iterations(10)))?;
//! // One round of 12 on a calm day, and two of 6 and 8 on a busy one.
//! assert_eq!(solved.objective(), Some(13.into()));
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod centre;
mod check;
#[cfg(feature = "milp")]
mod exact;
pub mod format;
mod found;
mod generate;
mod instance;
mod interface;
pub mod limits;
mod parameters;
mod plan;
mod problem;
#[cfg(feature = "milp")]
pub mod published;
pub mod search;
mod solve;
mod time;

pub use check::{Report, check};
pub use generate::Generator;
pub use instance::Instance;
pub use plan::{Plan, Promise, Route, Visit};
pub use problem::{Customer, Depot, Problem, Scenario};
pub use solve::{Method, Options, Solved, Solver, solve};
