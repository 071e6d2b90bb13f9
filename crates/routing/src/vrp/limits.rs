//! The largest problem that is accepted. Within these limits no sum can overflow.

/// Customers.
pub const CUSTOMERS: usize = 100_000;
/// The length of a leg.
pub const LEG: f64 = crate::vrplib::LEG;
/// The size of any other number: a coordinate, a time, a demand or the capacity.
pub const NUMBER: f64 = 1e10;
/// Nodes of a matrix in a file.
pub const MATRIX: usize = crate::vrplib::MATRIX;
