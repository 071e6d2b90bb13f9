//! Costs: integers, and ranked lists of them.

use std::fmt::{self, Debug, Display};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Sub, SubAssign};

/// What a search minimises. The same type holds a cost and the difference between two costs.
///
/// Integers are exact, so a sum of their deltas never drifts. For fractions, scale them to integers or use
/// [`Real`](crate::Real). A float in a type of your own is safe only if that says what its [`noise`](Self::noise) is.
pub trait Cost: Copy + Ord + Debug + Add<Output = Self> + Sub<Output = Self> + Send + Sync + 'static {
    /// No cost, and no change.
    const ZERO: Self;

    /// Whether sums never round. If they do, a search works its costs out anew in each iteration.
    const IS_EXACT: bool = true;

    /// A cost above all that occur, if the type has one. It spares a search for the lowest delta one test for each move.
    const HIGHEST: Option<Self> = None;

    /// The cost as one signed number.
    fn magnitude(self) -> f64;

    /// How far uphill a difference goes, for temperatures and margins. It is infinite if none could make up for it.
    #[inline]
    fn rise(self) -> f64 {
        self.magnitude()
    }

    /// Its ranked parts, the most important first.
    fn levels(self) -> impl Iterator<Item = f64> {
        std::iter::once(self.magnitude())
    }

    /// The largest difference from this cost that may be mere rounding, if it is not [exact](Self::IS_EXACT).
    fn noise(self) -> Self {
        Self::ZERO
    }
}

/// Whether a cost is lower than another by more than rounding.
#[inline]
pub(crate) fn is_lower<C: Cost>(cost: C, other: C) -> bool {
    if C::IS_EXACT { cost < other } else { cost < other - other.noise() }
}

/// Whether two costs differ by more than rounding.
#[inline]
pub(crate) fn differ<C: Cost>(one: C, other: C) -> bool {
    is_lower(one, other) || is_lower(other, one)
}

impl Cost for i32 {
    const ZERO: Self = 0;
    const HIGHEST: Option<Self> = Some(Self::MAX);

    #[inline]
    fn magnitude(self) -> f64 {
        f64::from(self)
    }
}

impl Cost for i64 {
    const ZERO: Self = 0;
    const HIGHEST: Option<Self> = Some(Self::MAX);

    #[inline]
    fn magnitude(self) -> f64 {
        self as f64
    }
}

/// Ranked goals: no gain on a later level makes up for a loss on an earlier one.
///
/// A temperature lets only its last level [rise](Cost::rise). To trade levels against each other, give
/// [`Annealed`](crate::accept::Annealed::weights) their weights, or override [`Sample::weigh`](crate::Sample::weigh).
///
/// ```
/// use metaheur::Lex;
/// assert!(Lex([0, 900]) < Lex([1, 0]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lex<const N: usize>(pub [i64; N]);

impl<const N: usize> Cost for Lex<N> {
    const ZERO: Self = Lex([0; N]);
    const HIGHEST: Option<Self> = Some(Lex([i64::MAX; N]));

    /// The first level that is not zero.
    #[inline]
    fn magnitude(self) -> f64 {
        self.0.into_iter().find(|&level| level != 0).unwrap_or(0) as f64
    }

    #[inline]
    fn rise(self) -> f64 {
        let is_on_last_level = self.0.iter().rev().skip(1).all(|&level| level == 0);
        self.magnitude() * if is_on_last_level { 1.0 } else { f64::INFINITY }
    }

    fn levels(self) -> impl Iterator<Item = f64> {
        self.0.into_iter().map(|level| level as f64)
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
