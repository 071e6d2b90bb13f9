//! Moves: listing them, drawing them, pricing them and making them.

use std::fmt::Debug;
use std::ops::ControlFlow;

use crate::{Cost, Rng, Solution};

/// One kind of small change to a solution.
pub trait Neighborhood<S: Solution> {
    /// Describes one change. It is valid for the solution that it was made for, until that solution changes.
    type Move: Copy + Debug;

    /// Whether [`delta`](Self::delta) is only an estimate. A search then chooses moves by it, but asks the solution for its
    /// [cost](Solution::cost) after each, and a descent keeps only those that prove to be gains.
    const ESTIMATES: bool = false;

    /// Calls `f` with each move, and stops as soon as `f` breaks.
    fn visit(&self, solution: &S, f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()>;

    /// The cost after the move less the cost before it, or `None` if the move is not allowed.
    ///
    /// The default clones the solution and evaluates it: right for a first draft, and slow. Check your own with
    /// [`testing::check_moves`](crate::testing::check_moves). One of a few instructions is worth an
    /// `#[inline(always)]`.
    fn delta(&self, solution: &S, step: Self::Move) -> Option<S::Cost> {
        let mut moved = solution.clone();
        self.apply(&mut moved, step);
        Some(moved.evaluate() - solution.evaluate())
    }

    /// Makes a move that [`delta`](Self::delta) allows.
    fn apply(&self, solution: &mut S, step: Self::Move);

    /// The name under which [`Statistics`](crate::Statistics) count these moves. By default, the type's.
    fn name(&self) -> &'static str {
        type_name::<Self>()
    }
}

/// Without its module and its parameters.
pub(crate) fn type_name<T: ?Sized>() -> &'static str {
    let path = std::any::type_name::<T>();
    let path = path.split('<').next().unwrap_or(path);
    path.rsplit("::").next().unwrap_or(path)
}

/// A neighbourhood whose moves can be drawn at random, as [`Annealing`](crate::Annealing) needs.
pub trait Sample<S: Solution>: Neighborhood<S> {
    /// Draws a move. `None` is a blank draw; the search just draws again.
    fn sample(&self, solution: &S, rng: &mut Rng) -> Option<Self::Move>;

    /// How far uphill a delta goes, in the units of the temperature.
    ///
    /// Of a [`Lex`](crate::Lex) cost, only the last level may [rise](Cost::rise). Override it to trade the levels against
    /// each other. The best solution is still chosen by the cost itself.
    #[inline]
    fn weigh(&self, _solution: &S, delta: S::Cost) -> f64 {
        delta.rise()
    }

    /// The move's delta, if it is allowed and [weighs](Self::weigh) at most `limit`.
    ///
    /// Annealing refuses most moves, so an override that gives up at the first sign of a bad one pays well.
    #[inline]
    fn delta_within(&self, solution: &S, step: Self::Move, limit: f64) -> Option<S::Cost> {
        self.delta(solution, step).filter(|&delta| self.weigh(solution, delta) <= limit)
    }
}
