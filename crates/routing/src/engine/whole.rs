//! Floats as the whole numbers of a search. The margins keep a number that is whole but for a float's noise.

/// The due time of a node without a window, beyond any time that the limits allow.
pub(crate) const NEVER: i64 = 1 << 61;

#[inline]
pub(crate) fn up(number: f64) -> i64 {
    let nearest = (number + 0.5) as i64;
    nearest + i64::from(number - nearest as f64 > 1e-5)
}

pub(crate) fn down(number: f64) -> i64 {
    ((number + 1e-5) as i64).min(NEVER)
}
