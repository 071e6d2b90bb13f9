//! Routes with capacities and time windows, and the ruin and recreate that improves them.
//!
//! Nodes are numbered from the depot, 0. All numbers are whole, in units that the problem chooses.

mod access;
mod archive;
mod neighbours;
mod network;
mod pool;
mod repair;
mod route;
mod routes;
mod ruin;
mod savings;
#[cfg(feature = "milp")]
mod select;
mod steering;
mod table;
mod thread;
mod workshop;

pub use access::Insertion;
pub(crate) use archive::Archive;
pub use neighbours::nearest;
pub(crate) use neighbours::neighbours;
pub(crate) use network::{Fleet, Network, Site};
#[cfg(feature = "milp")]
pub(crate) use pool::{Column, Pool};
pub use repair::Cheapest;
pub(crate) use repair::{Board, Refill};
pub(crate) use route::Route;
pub(crate) use routes::Place;
pub use routes::Routes;
pub use ruin::Strings;
#[cfg(feature = "milp")]
pub(crate) use select::Selector;
pub(crate) use steering::{COLD, HOT, STEPS, mean_leg, steps};
pub(crate) use table::NO_WAY;
pub use table::Table;
pub(crate) use thread::MANY_HELPERS;
pub(crate) use workshop::Workshop;

/// The customers that are left out, and then the cost of the routes.
pub type Score = metaheur::Lex<2>;

pub(crate) type Node = u32;
