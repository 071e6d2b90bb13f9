//! The contents of a cell.

/// What stands in a cell: [`OFF`], or a shift's position plus one.
pub(super) type Symbol = u8;
pub(super) const OFF: Symbol = 0;
pub(super) const OFF_ID: &str = "-";
