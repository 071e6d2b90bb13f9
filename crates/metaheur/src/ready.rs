//! Solutions that are ready made, with their moves, kicks and crossovers. You give only a cost function.
//!
//! | Solution | Its values | Moves | Kicks | Crossovers |
//! | --- | --- | --- | --- | --- |
//! | [`Permutation`] | an order of `0..n` | [`Swap`], [`Reverse`], [`Shift`] | `double_bridge` | `cross_by_order`, `cross_by_position` |
//! | [`Assignment`] | an option for each item | [`Change`], [`Swap`] | | `cross_uniformly`, `cross_at_two_points` |
//! | [`Subset`] | whether each item is in | [`Flip`], [`Swap`] | | the same |
//!
//! All have [`randomize`](Listing::randomize) and [`distance`](Listing::distance), and any move is a kick as a
//! [`RandomMove`](crate::perturb::RandomMove). A move is priced by calling the cost function on a copy, which is right but
//! slow. [`WithDelta`] gives it a delta:
//!
//! ```
//! use metaheur::ready::{Permutation, Reverse, WithDelta};
//! use metaheur::{Annealing, Budget, Search, testing};
//!
//! // On a grid of 6 by 6 cities, no tour is shorter than 36 blocks.
//! let leg = |a: usize, b: usize| ((a % 6).abs_diff(b % 6) + (a / 6).abs_diff(b / 6)) as i64;
//! let mut tour = Permutation::new(36, |order| (0..36).map(|i| leg(order[i], order[(i + 1) % 36])).sum::<i64>());
//! let two_opt = WithDelta(Reverse, |order: &[usize], (first, last): (usize, usize)| {
//!     let [before, after] = [order[(first + 35) % 36], order[(last + 1) % 36]];
//!     let new = leg(before, order[last]) + leg(order[first], after);
//!     if last - first == 35 { 0 } else { new - leg(before, order[first]) - leg(order[last], after) }
//! });
//! testing::check_moves(&two_opt, &mut tour, 2000, 1)?;
//! let outcome = Search::new(Budget::new().iterations(100)).run(tour, Annealing::new().moves(two_opt, 2000));
//! assert_eq!(outcome.cost, 36);
//! # Ok::<(), testing::Fault>(())
//! ```

mod encoding;
mod moves;
mod solve;
mod variation;

use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

pub use encoding::{Choices, Encoding, Flags, Positions};
pub use moves::{Change, Flip, Reverse, Shift, Swap, WithDelta};
pub use variation::cross_by_position;

use crate::{Cost, Solution};

type Function<'a, T, C> = dyn Fn(&[T]) -> C + Send + Sync + 'a;

/// A list of values, and the function that gives its cost. Name it by [`Permutation`], [`Assignment`] or [`Subset`].
#[derive(Clone)]
pub struct Listing<'a, E: Encoding, C> {
    values: Vec<E::Value>,
    encoding: E,
    function: Arc<Function<'a, E::Value, C>>,
    /// Once it has been asked for.
    cost: OnceLock<C>,
}

/// An order of the numbers from 0, such as that of cities or jobs.
pub type Permutation<'a, C> = Listing<'a, Positions, C>;

/// For each item one of some options, such as a machine or a colour.
pub type Assignment<'a, C> = Listing<'a, Choices, C>;

/// For each item whether it is taken.
pub type Subset<'a, C> = Listing<'a, Flags, C>;

impl<'a, C: Cost> Permutation<'a, C> {
    /// The numbers below `count`, in rising order.
    pub fn new(count: usize, cost: impl Fn(&[usize]) -> C + Send + Sync + 'a) -> Self {
        Self::of((0..count).collect(), Positions, Arc::new(cost))
    }
}

impl<'a, C: Cost> Assignment<'a, C> {
    /// Each item with option 0. There is at least that one.
    pub fn new(items: usize, options: usize, cost: impl Fn(&[usize]) -> C + Send + Sync + 'a) -> Self {
        Self::of(vec![0; items], Choices(options.max(1)), Arc::new(cost))
    }
}

impl<'a, C: Cost> Subset<'a, C> {
    /// With no item taken.
    pub fn new(items: usize, cost: impl Fn(&[bool]) -> C + Send + Sync + 'a) -> Self {
        Self::of(vec![false; items], Flags, Arc::new(cost))
    }
}

impl<'a, E: Encoding, C: Cost> Listing<'a, E, C> {
    fn of(values: Vec<E::Value>, encoding: E, function: Arc<Function<'a, E::Value, C>>) -> Self {
        Self { values, encoding, function, cost: OnceLock::new() }
    }

    /// What the cost function sees.
    #[inline]
    pub fn values(&self) -> &[E::Value] {
        &self.values
    }

    /// The same problem with other values, if they are as many and of the right kind.
    pub fn with_values(&self, values: Vec<E::Value>) -> Option<Self> {
        (values.len() == self.values.len() && self.encoding.admits(&values)).then(|| self.sibling(values))
    }

    /// The number of positions at which two differ.
    pub fn distance(&self, other: &Self) -> f64 {
        self.values.iter().zip(&other.values).filter(|(mine, theirs)| mine != theirs).count() as f64
    }

    fn sibling(&self, values: Vec<E::Value>) -> Self {
        Self::of(values, self.encoding, Arc::clone(&self.function))
    }

    #[inline]
    fn edit(&mut self) -> &mut [E::Value] {
        self.cost = OnceLock::new();
        &mut self.values
    }
}

impl<E: Encoding, C: Cost> Solution for Listing<'_, E, C> {
    type Cost = C;

    fn evaluate(&self) -> C {
        (self.function)(&self.values)
    }

    fn cost(&self) -> C {
        *self.cost.get_or_init(|| self.evaluate())
    }

    fn copy_from(&mut self, source: &Self) {
        self.values.clone_from(&source.values);
        self.encoding = source.encoding;
        self.cost.clone_from(&source.cost);
        if !Arc::ptr_eq(&self.function, &source.function) {
            self.function = Arc::clone(&source.function);
        }
    }
}

impl<E: Encoding, C> Debug for Listing<'_, E, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Listing").field(&self.values).finish()
    }
}
