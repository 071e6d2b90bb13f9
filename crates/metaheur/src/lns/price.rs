//! What steers a search where the cost would steer it badly.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use crate::{Context, Cost, Solution};

/// A surrogate for the cost, such as one with penalties that rise while a rule is broken.
///
/// A price is asked for anew in each step, so it may change at any time.
pub trait Pricing<S> {
    /// What the acceptance rule compares.
    type Price: Cost;

    /// The price of a solution.
    fn price(&self, solution: &S) -> Self::Price;

    /// The price of a partly repaired solution, if the rest of the repair cost nothing. Override it if
    /// [`price`](Self::price) charges for what is unplaced.
    fn bound(&self, solution: &S) -> Self::Price {
        self.price(solution)
    }

    /// A factor on the rise that a step is allowed, given what it has destroyed.
    fn scale(&self, _destroyed: &S) -> f64 {
        1.0
    }

    /// Is called before each batch. It can change the prices, and put them into the solution for the operators.
    fn adapt(&mut self, _current: &mut S, _cx: &mut Context) {}

    /// Sees each candidate, after it has been priced.
    fn learn(&mut self, _candidate: &S) {}

    /// Is called when a run of the [`Restarts`](crate::Restarts) begins, but for the first.
    fn restart(&mut self, _cx: &mut Context) {}
}

pub(super) struct ByCost;

impl<S: Solution> Pricing<S> for ByCost {
    type Price = S::Cost;

    #[inline]
    fn price(&self, solution: &S) -> S::Cost {
        solution.cost()
    }
}

/// The usual surrogate: a rank that no temperature lets rise, and within a rank a real number.
///
/// ```
/// use metaheur::{Cost, Price};
///
/// assert!(Price::new(0, 900.0) < Price::new(1, 0.0));
/// assert_eq!((Price::new(1, 7.5) - Price::new(1, 5.0)).magnitude(), 2.5);
/// assert_eq!((Price::new(1, 0.0) - Price::new(0, 5.0)).magnitude(), f64::INFINITY);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Price {
    rank: i64,
    amount: f64,
}

impl Price {
    /// A price from its two parts.
    #[inline]
    pub fn new(rank: i64, amount: f64) -> Self {
        // The sum makes -0 equal to 0.
        Self { rank, amount: amount + 0.0 }
    }

    /// What counts first, such as the customers without a place.
    pub fn rank(self) -> i64 {
        self.rank
    }

    /// What counts within a rank.
    pub fn amount(self) -> f64 {
        self.amount
    }
}

/// An amount of rank 0.
impl From<f64> for Price {
    #[inline]
    fn from(amount: f64) -> Self {
        Self::new(0, amount)
    }
}

impl Cost for Price {
    const ZERO: Self = Self { rank: 0, amount: 0.0 };

    #[inline]
    fn magnitude(self) -> f64 {
        match self.rank.cmp(&0) {
            Ordering::Less => f64::NEG_INFINITY,
            Ordering::Equal => self.amount,
            Ordering::Greater => f64::INFINITY,
        }
    }

    fn levels(self) -> impl Iterator<Item = f64> {
        [self.rank as f64, self.amount].into_iter()
    }
}

impl Add for Price {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.rank + other.rank, self.amount + other.amount)
    }
}

impl Sub for Price {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.rank - other.rank, self.amount - other.amount)
    }
}

impl Ord for Price {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank.cmp(&other.rank).then(self.amount.total_cmp(&other.amount))
    }
}

impl PartialOrd for Price {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Price {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Price {}
