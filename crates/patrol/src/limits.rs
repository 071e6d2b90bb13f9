//! The largest problem that is accepted, beside the limits of [travel](crate::travel).

/// Periods.
pub const PERIODS: usize = 400;
/// Requests.
pub const REQUESTS: usize = 20_000;
/// Locations that have requests.
pub const CUSTOMERS: usize = 3000;
/// Visits of one request in one period.
pub const REPEATS: u32 = 1000;
/// Visits requested in one period.
pub const VISITS_EACH: usize = 5000;
/// Visits requested in all periods.
pub const VISITS: usize = 50_000;
/// Any time, duration or gap, in minutes.
pub const MINUTES: i32 = 100_000_000;
/// The length of a period, in minutes.
pub const PERIOD: i32 = 100_000;
/// A score.
pub const SCORE: i32 = 100_000;
/// A weight.
pub const WEIGHT: i32 = 1000;
/// Plans from one call of [`variants`](crate::variants).
pub const VARIANTS: usize = 100;
/// Arcs of one model of the exact method.
pub const ARCS: usize = 500_000;
/// Cars.
pub const CARS: usize = 100;
/// Windows of one request.
pub const WINDOWS: usize = 100;
