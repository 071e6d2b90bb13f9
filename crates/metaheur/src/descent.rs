//! Descents in one neighbourhood.

use std::ops::ControlFlow;

use crate::context::Pace;
use crate::{Context, Cost, Neighborhood, Solution};

/// Anything that makes a solution better or leaves it alone: a descent, a sweep of your own, an exact repair.
///
/// It hides the move type, so that a [`Vnd`](crate::Vnd) can hold a list. A closure
/// `|solution: &mut S, cx: &mut Context| -> bool` is one, and `()` is one that does nothing.
pub trait Improve<S: Solution> {
    /// Returns whether the cost fell. Long work should heed [`Context::should_stop`].
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool;
}

impl<S: Solution> Improve<S> for () {
    fn improve(&mut self, _: &mut S, _: &mut Context) -> bool {
        false
    }
}

impl<S: Solution, F: FnMut(&mut S, &mut Context) -> bool> Improve<S> for F {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        self(solution, cx)
    }
}

/// Makes improving moves of one neighbourhood until there is none.
#[derive(Clone, Debug)]
pub struct Descent<N> {
    neighborhood: N,
    take_first: bool,
    most_moves: u64,
    pace: Pace,
}

impl<N> Descent<N> {
    /// Takes the first improving move that it meets, and scans again.
    pub fn first(neighborhood: N) -> Self {
        Self { neighborhood, take_first: true, most_moves: u64::MAX, pace: Pace::new() }
    }

    /// Scans all moves and takes the best, or the first of equals.
    pub fn best(neighborhood: N) -> Self {
        Self { take_first: false, ..Self::first(neighborhood) }
    }

    /// Returns after this many moves. With 1, a [`Vnd`](crate::Vnd) starts over after every move.
    #[must_use]
    pub fn at_most(mut self, moves: u64) -> Self {
        self.most_moves = moves;
        self
    }

    /// The move to make, if any, and the number of moves priced.
    fn scan<S: Solution, const FIRST: bool>(&mut self, solution: &S, cx: &mut Context) -> (Option<N::Move>, u64)
    where
        N: Neighborhood<S>,
    {
        let Self { neighborhood, pace, .. } = self;
        let (mut chosen, mut lowest) = (None, S::Cost::ZERO);
        // One countdown serves both the clock and the statistics.
        let (mut left, mut granted) = (pace.left, pace.left);
        let _ = neighborhood.visit(solution, |step| {
            if left == 0 {
                if pace.poll(cx) {
                    return ControlFlow::Break(());
                }
                left = pace.left;
                granted += left;
            }
            left -= 1;
            match neighborhood.delta(solution, step) {
                Some(delta) if delta < if FIRST { S::Cost::ZERO } else { lowest } => {
                    (chosen, lowest) = (Some(step), delta);
                    if FIRST { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                }
                _ => ControlFlow::Continue(()),
            }
        });
        pace.left = left;
        (chosen, granted - left)
    }
}

impl<S: Solution, N: Neighborhood<S>> Improve<S> for Descent<N> {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        let (mut tried, mut applied) = (0, 0);
        while applied < self.most_moves {
            let (chosen, priced) =
                if self.take_first { self.scan::<S, true>(solution, cx) } else { self.scan::<S, false>(solution, cx) };
            tried += priced;
            let Some(step) = chosen else { break };
            self.neighborhood.apply(solution, step);
            applied += 1;
        }
        cx.count_moves(self.neighborhood.name(), tried, applied);
        applied > 0
    }
}
