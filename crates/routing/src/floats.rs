//! What the checks that count in floats allow for their noise.

/// Sums of floats may pass a limit by this much.
pub(crate) const TOLERANCE: f64 = 1e-6;

/// Without the noise of floats, nor a negative zero.
pub(crate) fn tidy(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}
