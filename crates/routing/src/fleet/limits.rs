//! The largest problem that is accepted. Within these limits no sum can overflow.

/// Jobs.
pub const JOBS: usize = 50_000;
/// Locations.
pub const LOCATIONS: usize = 100_000;
/// Kinds of vehicle.
pub const KINDS: usize = 5000;
/// Vehicles of all kinds.
pub const VEHICLES: usize = 1_000_000;
/// Jobs times kinds of vehicle.
pub const PAIRINGS: usize = 20_000_000;
/// Further profiles of travel.
pub const PROFILES: usize = 20;
/// Units in which loads are counted.
pub const UNITS: usize = 20;
/// Windows of one job.
pub const WINDOWS: usize = 20;
/// Breaks of one vehicle.
pub const BREAKS: usize = 10;
/// Places at which one vehicle may reload.
pub const RELOADS: usize = 100;
/// Skills of one job or vehicle.
pub const SKILLS: usize = 1000;
/// A priority.
pub const PRIORITY: u32 = 1000;
/// The distance or time of a leg. A larger number in a matrix means that there is no road.
pub const LEG: f64 = 1e8;
/// The size of any other number: a coordinate, a time, an amount or a cost.
pub const NUMBER: f64 = 1e10;
