//! The largest workplace that is accepted.

/// Employees, and those required on one shift.
pub const EMPLOYEES: usize = 50_000;
/// Days of a row.
pub const DAYS: usize = 56;
/// Employees × days.
pub const CELLS: usize = 1_000_000;
/// Shift types.
pub const SHIFTS: usize = 40;
/// Working days or days off in a row, and the fewest days of one shift in a row.
pub const BLOCK: usize = 100;
/// Forbidden sequences.
pub const SEQUENCES: usize = 10_000;
/// Ways to go from one day to the next: roughly days × shifts² × the longest run × the longest block.
pub const STEPS: usize = 5_000_000;
