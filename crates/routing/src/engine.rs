//! Routes with capacities and time windows, and the ruin and recreate that improves them.
//!
//! Nodes are numbered from the depot, 0. All numbers are whole, in units that the problem chooses.

mod archive;
mod neighbours;
mod network;
mod pool;
mod rebuild;
mod route;
mod routes;
mod ruin;
mod savings;
#[cfg(feature = "milp")]
mod select;
mod table;
mod thread;
mod workshop;

pub(crate) use archive::Archive;
pub use neighbours::nearest;
pub(crate) use neighbours::neighbours;
pub(crate) use network::{Fleet, Network, Site};
#[cfg(feature = "milp")]
pub(crate) use pool::{Column, Pool};
pub(crate) use rebuild::{Rebuild, temperatures};
pub(crate) use route::Route;
pub(crate) use routes::Place;
pub use routes::Routes;
#[cfg(feature = "milp")]
pub(crate) use select::Selector;
pub(crate) use table::NO_WAY;
pub use table::Table;
pub(crate) use thread::{FEW_HELPERS, MANY_HELPERS};
pub(crate) use workshop::Workshop;

/// The customers that are left out, and then the cost of the routes.
pub type Score = metaheur::Lex<2>;

pub(crate) type Node = u32;
