//! Routes with capacities and time windows, and the large neighbourhood search (LNS) that improves them. Its operators are
//! those of SISR, slack induction by string removals (Christiaens and Vanden Berghe, 2020).
//!
//! Nodes are numbered from the depot, 0. All numbers are whole, in units that the problem chooses.

mod access;
mod cuts;
mod inserter;
mod neighbours;
mod network;
mod order;
mod plane;
mod pool;
mod regions;
mod repair;
mod route;
mod route_pool;
mod routes;
mod ruin;
mod savings;
#[cfg(feature = "milp")]
mod select;
mod steering;
mod table;
mod thread;
mod tuned;
mod whole;

pub use access::Insertion;
pub(crate) use inserter::{BLINK, Inserter, NEAR};
use neighbours::NEIGHBOURS;
pub use neighbours::nearest;
pub(crate) use neighbours::neighbours;
pub(crate) use network::{Fleet, Network, Site};
pub(crate) use order::{Order, Traits};
pub(crate) use plane::Plane;
#[cfg(feature = "milp")]
pub(crate) use pool::{Column, DayPool};
pub(crate) use regions::{Crews, Regional};
pub use repair::Cheapest;
pub(crate) use repair::{ALONE, RETRIED, Refill, Repairable};
pub(crate) use route::Route;
pub(crate) use route_pool::RoutePool;
pub(crate) use routes::Place;
pub use routes::Routes;
pub use ruin::Strings;
pub(crate) use ruin::{Gap, Ruinable};
#[cfg(feature = "milp")]
pub(crate) use select::Selector;
pub(crate) use steering::{BIAS, COLD, HOT, OneDay, STEPS, mean_leg, steps};
pub(crate) use table::NO_WAY;
pub use table::Table;
pub(crate) use thread::{FEW_HELPERS, MANY_HELPERS};
pub(crate) use tuned::{BATCHES, runs, tuned};
pub(crate) use whole::{NEVER, down, up};

/// The customers that are left out, and then the cost of the routes.
pub type Score = metaheur::Lex<2>;

/// The levels of a [`Score`].
pub(crate) const UNPLACED: usize = 0;
pub(crate) const COST: usize = 1;

pub(crate) type Node = u32;
