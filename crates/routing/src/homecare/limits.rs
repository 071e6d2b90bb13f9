//! The largest problem that is accepted, beside the limits of [travel](crate::travel).

/// Patients.
pub const PATIENTS: usize = 10_000;
/// Requests.
pub const REQUESTS: usize = 30_000;
/// Requests of one patient.
pub const REQUESTS_EACH: usize = 100;
/// Nurses.
pub const NURSES: usize = 1000;
/// Services.
pub const SERVICES: usize = 1000;
/// Any duration or working time, in minutes. No solver makes a longer route.
pub const MINUTES: i32 = 400_000;
/// The weights of time, overtime and lateness.
pub const RATE: i32 = 1000;
/// The weights of loyalty and preference, and the cost of a change.
pub const PRICE: i32 = 1_000_000;
/// The nurses of one visit.
pub const CARERS: u32 = 4;
/// A nurse's breaks in a day.
pub const BREAKS: usize = 10;
/// Any time of day, and any time between two visits, in minutes. No solver plans a later return.
pub const HORIZON: i32 = 10_000;
