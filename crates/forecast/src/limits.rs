//! The largest table that is accepted.

/// Rows times features.
pub const VALUES: usize = 50_000_000;
/// Features.
pub const FEATURES: usize = 200;
/// A lead time, in days. A row with a longer one is not used. A spreadsheet's counts for dates all lie above it.
pub const DAYS: f64 = 10_000.0;
