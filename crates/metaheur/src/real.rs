//! A cost that is a real number.

use std::cmp::Ordering;
use std::fmt::{self, Display};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use crate::Cost;

/// What counts as rounding: this share of a cost, and at least this much.
const RELATIVE_NOISE: f64 = 1e-10;
const ABSOLUTE_NOISE: f64 = 1e-12;

/// An `f64` as a cost, safe from its rounding.
///
/// A gain of less than a ten-billionth of the cost, or than 10⁻¹², is taken for rounding. So a descent does not make it, a
/// search does not call it a new best, and the [test kit](crate::testing) lets a delta be off by as much. What is not a number
/// counts as infinite, and so as worse than any cost.
///
/// ```
/// use metaheur::{Budget, Real, ready::Subset};
///
/// let weights = [0.1, 0.2, 0.7, 1.6];
/// let miss = |taken: &[bool]| {
///     let sum: f64 = weights.iter().zip(taken).filter(|it| *it.1).map(|it| it.0).sum();
///     Real::from((sum - 1.9).abs())
/// };
/// assert!(Subset::new(4, miss).solve(Budget::new().iterations(20)).cost.get() < 1e-9);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Real(f64);

impl Real {
    /// The number.
    #[inline]
    pub fn get(self) -> f64 {
        self.0
    }
}

impl From<f64> for Real {
    #[inline]
    fn from(number: f64) -> Self {
        Self(if number.is_nan() { f64::INFINITY } else { number })
    }
}

impl Cost for Real {
    const ZERO: Self = Self(0.0);
    const IS_EXACT: bool = false;

    #[inline]
    fn magnitude(self) -> f64 {
        self.0
    }

    #[inline]
    fn noise(self) -> Self {
        Self(if self.0.is_finite() { (RELATIVE_NOISE * self.0.abs()).max(ABSOLUTE_NOISE) } else { 0.0 })
    }
}

impl Eq for Real {}

impl Ord for Real {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.partial_cmp(&other.0).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Real {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for Real {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from(self.0 + other.0)
    }
}

impl Sub for Real {
    type Output = Self;

    /// Equal costs differ by nothing, even if they are infinite, so a search can cross a plateau of those.
    #[inline]
    fn sub(self, other: Self) -> Self {
        if self == other { Self::ZERO } else { Self(self.0 - other.0) }
    }
}

impl Neg for Real {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl AddAssign for Real {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Real {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl Sum for Real {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

impl Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}
