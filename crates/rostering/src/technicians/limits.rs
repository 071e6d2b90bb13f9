//! The largest problem that is accepted.

/// Jobs.
pub const JOBS: usize = 10_000;
/// Predecessors of all jobs.
pub const ARCS: usize = 100_000;
/// Technicians.
pub const TECHNICIANS: usize = 2000;
/// Skills.
pub const SKILLS: usize = 500;
/// The different pairs of a skill and a level that jobs ask for.
pub const REQUIREMENTS: usize = 511;
/// The people that a job asks for at one skill and level. No solver forms a larger team.
pub const TEAM: u32 = 63;
/// Priorities that have a weight.
pub const PRIORITIES: usize = 8;
/// The number of a day off.
pub const DAY: u32 = 2000;
/// The length of a day, and a duration: a day in seconds.
pub const TIME: u32 = 86_400;
/// A weight.
pub const WEIGHT: u32 = 1_000_000;
/// Binaries of the exact method's model.
pub const BINARIES: usize = 200_000;
