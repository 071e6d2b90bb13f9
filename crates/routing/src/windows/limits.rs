//! The largest problem that is accepted, beside the limits of [travel](crate::travel).

/// Customers.
pub const CUSTOMERS: usize = 10_000;
/// Scenarios. A delay in one can reach all the others, so the work grows with the square of their number.
pub const SCENARIOS: usize = 100;
/// Customers × scenarios.
pub const VISITS: usize = 30_000;
/// Any time, duration, weight, demand or capacity.
pub const NUMBER: i32 = 2_000_000_000;
/// The time for which the depot is open.
pub const DAY: i32 = 2_000_000;
/// Customers of one scenario, for the exact method.
pub const EXACT: usize = 18;
