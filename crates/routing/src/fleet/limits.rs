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
/// Jobs times the classes of vehicle for which any job has times of its own.
pub const CLASS_TIMES: usize = 5_000_000;
/// Windows of one job or break.
pub const WINDOWS: usize = 20;
/// Breaks of one vehicle.
pub const BREAKS: usize = 10;
/// Places at which one vehicle may reload.
pub const RELOADS: usize = 100;
/// Skills of one job or vehicle.
pub const SKILLS: usize = 1000;
/// A priority.
pub const PRIORITY: u32 = 1000;
/// The factor on a vehicle's driving times.
pub const PACE: f64 = 100.0;
/// The distance, time or toll of a leg. A larger number in a matrix means that there is no road.
pub const LEG: f64 = 1e8;
/// The size of any other number: a coordinate, a time, an amount or a cost.
pub const NUMBER: f64 = 1e10;
/// The bytes of a problem in JSON, which matrices can make large.
pub const BYTES: usize = 256 << 20;
