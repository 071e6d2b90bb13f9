//! The largest workplace that is accepted. Within these limits no sum can overflow.

/// Employees.
pub const EMPLOYEES: usize = 50_000;
/// Sectors.
pub const SECTORS: usize = 2000;
/// Main shifts, and so weeks.
pub const ROTATION: usize = 12;
/// Extra shifts of one main shift.
pub const EXTRAS: usize = 5;
/// One person's hours, on a shift or in a week.
pub const HOURS: i32 = 10_000;
/// A shift's required hours.
pub const REQUIRED_HOURS: i32 = 10_000_000;
/// Employees × sectors.
pub const SKILLS: usize = 20_000_000;
/// Different contracts × the sum, over all main shifts of all sectors, of 4 to the power of their extras.
pub const COMBINATIONS: usize = 5_000_000;
/// Rows of a schedule whose contacts are worked out.
pub const STINTS: usize = 500_000;
/// Pairs of its rows that overlap.
pub const OVERLAPS: usize = 5_000_000;
