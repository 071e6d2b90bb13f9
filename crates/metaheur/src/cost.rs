//! Costs: integers, and ranked lists of them.

use std::fmt::{self, Debug, Display};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Sub, SubAssign};

/// What a search minimises. The same type holds a cost and the difference between two costs.
///
/// Costs are exact, so that a sum of deltas never drifts: scale fractions to integers.
pub trait Cost: Copy + Ord + Debug + Add<Output = Self> + Sub<Output = Self> + Send + Sync + 'static {
    /// No cost, and no change.
    const ZERO: Self;

    /// The cost as one signed number, for temperatures and thresholds.
    fn magnitude(self) -> f64;
}

impl Cost for i32 {
    const ZERO: Self = 0;

    #[inline]
    fn magnitude(self) -> f64 {
        f64::from(self)
    }
}

impl Cost for i64 {
    const ZERO: Self = 0;

    #[inline]
    fn magnitude(self) -> f64 {
        self as f64
    }
}

/// Ranked goals: no gain on a later level makes up for a loss on an earlier one.
///
/// Its [magnitude](Cost::magnitude) is the first level that is not zero. To trade levels against each other while
/// annealing, override [`Sample::weigh`](crate::Sample::weigh).
///
/// ```
/// use metaheur::Lex;
/// assert!(Lex([0, 900]) < Lex([1, 0]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lex<const N: usize>(pub [i64; N]);

impl<const N: usize> Cost for Lex<N> {
    const ZERO: Self = Lex([0; N]);

    #[inline]
    fn magnitude(self) -> f64 {
        self.0.into_iter().find(|&level| level != 0).unwrap_or(0) as f64
    }
}

impl<const N: usize> Default for Lex<N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize> Add for Lex<N> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Lex(std::array::from_fn(|level| self[level] + other[level]))
    }
}

impl<const N: usize> Sub for Lex<N> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Lex(std::array::from_fn(|level| self[level] - other[level]))
    }
}

impl<const N: usize> Mul<i64> for Lex<N> {
    type Output = Self;

    #[inline]
    fn mul(self, factor: i64) -> Self {
        Lex(std::array::from_fn(|level| self[level] * factor))
    }
}

impl<const N: usize> AddAssign for Lex<N> {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const N: usize> SubAssign for Lex<N> {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl<const N: usize> Sum for Lex<N> {
    #[inline]
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

impl<const N: usize> Index<usize> for Lex<N> {
    type Output = i64;

    #[inline]
    fn index(&self, level: usize) -> &i64 {
        &self.0[level]
    }
}

impl<const N: usize> IndexMut<usize> for Lex<N> {
    #[inline]
    fn index_mut(&mut self, level: usize) -> &mut i64 {
        &mut self.0[level]
    }
}

/// Prints the levels between slashes, as in `0/12/3`.
impl<const N: usize> Display for Lex<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.map(|level| level.to_string()).join("/"))
    }
}
