//! What the importers of several problems share.

pub mod book;
pub mod cells;
pub(crate) mod matrices;
mod sources;

pub use sources::{FromTables, WeekTables};
