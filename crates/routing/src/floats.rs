//! What the checks that count in floats allow for their noise.

/// Sums of floats may pass a limit by this much.
pub(crate) const TOLERANCE: f64 = 1e-6;

/// Without the noise of floats, nor a negative zero.
pub(crate) fn tidy(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}

/// Whether a time is past a limit by more than their noise, which grows with timestamps as large as Unix's.
pub(crate) fn is_past(time: f64, limit: f64) -> bool {
    time > limit + TOLERANCE.max(2e-14 * limit)
}
