//! The largest ward that is accepted. Within these limits no cost can overflow.

/// Days of a roster, and of a nurse's history.
pub const DAYS: usize = 732;
/// Nurses.
pub const NURSES: usize = 2000;
/// Shift types, roles of a shift and pairs of shifts together.
pub const SHIFTS: usize = 63;
/// Nurses × days × shift types, and nurses × days × rules.
pub const ASSIGNMENTS: usize = 20_000_000;
/// Rules that apply to one nurse, and even shares of a ward.
pub const RULES: usize = 200;
/// Nurses × days × limits on any days in a row.
pub const WINDOWS: usize = 1_000_000;
/// Colleagues that rules about working together or apart name, counted for each nurse who has the rule.
pub const COLLEAGUES: usize = 20_000;
/// Days of a pattern.
pub const PATTERN: usize = 32;
/// Different skills.
pub const SKILLS: usize = 64;
/// Requests, and lines of cover, each counted once for each day that they name.
pub const ENTRIES: usize = 1_000_000;
/// Preferences of one reoptimisation.
pub const PREFERENCES: usize = 1000;
/// Any weight.
pub const WEIGHT: u32 = 1_000_000;
/// Any least or most number of shifts, days, hours or nurses.
pub const BOUND: u32 = 20_000;
