//! The largest problem that is accepted.

/// Weeks.
pub const WEEKS: usize = 53;
/// Buildings.
pub const BUILDINGS: usize = 1000;
/// Locations.
pub const LOCATIONS: usize = 50_000;
/// Elevators on one floor.
pub const ELEVATORS: usize = 2000;
/// Tasks of all locations.
pub const TASKS: usize = 60_000;
/// Tasks of one location.
pub const TASKS_EACH: usize = 100;
/// Employees.
pub const EMPLOYEES: usize = 2000;
/// The size of a coordinate, and the speed.
pub const LENGTH: i32 = 1_000_000;
/// The time at which a building closes, in minutes after midnight.
pub const CLOSING: i32 = 2880;
/// The least rest, in minutes.
pub const REST: i32 = 7 * 1440;
/// Any other time or duration, in minutes, and any cost.
pub const NUMBER: i32 = 1_000_000;
/// A weekday's factor.
pub const FACTOR: i32 = 1000;
/// Corridors.
pub const CORRIDORS: usize = 200_000;
/// Pairs of rooms that share a floor with corridors or distances.
pub const WALKS: usize = 25_000_000;
/// The sum, over the floors, of rooms times corridors.
pub const PATH_WORK: usize = 100_000_000;
