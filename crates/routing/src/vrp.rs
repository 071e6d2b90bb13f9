//! Vehicle routing from one depot, with a capacity and perhaps time windows, for the least distance.
//!
//! ```
//! use metaheur::Budget;
//! use metaheur_routing::vrp::{Instance, Node, Options, Problem, solve};
//!
//! let mut problem = Problem::new(Node::at(0.0, 0.0), 10.0);
//! problem.nodes.push(Node::at(0.0, 30.0).demand(4.0).window(60.0, 90.0));
//! problem.nodes.push(Node::at(40.0, 0.0).demand(5.0).window(0.0, 50.0));
//!
//! let solved = solve(&Instance::new(problem)?, &Options::new().budget(Budget::new().iterations(5)))?;
//! assert_eq!(solved.objective(), Some(120.0));
//! assert_eq!(solved.plan.map(|plan| plan.routes), Some(vec![vec![2, 1]]));
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod check;
mod doubts;
pub mod format;
mod generate;
mod instance;
mod interface;
pub mod limits;
mod parameters;
mod problem;
pub mod search;
mod solve;

pub use check::{Plan, Report, RouteReport, check};
pub use generate::Generator;
pub use instance::Instance;
pub use problem::{Node, Problem, Rounding};
pub use solve::{Method, Options, Solved, Solver, solve};
