//! Descents in one neighbourhood.

use std::ops::ControlFlow;

use crate::cost::is_lower;
use crate::scan::{BEST, FIRST, Scanner};
use crate::{Context, Cost, Neighborhood, Solution};

/// The moves after which a descent on costs that round makes sure that it is getting anywhere.
const UNCHECKED: u64 = 64;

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
    scanner: Scanner,
}

impl<N> Descent<N> {
    /// Takes the first improving move that it meets, and scans again.
    pub fn first(neighborhood: N) -> Self {
        Self { neighborhood, take_first: true, most_moves: u64::MAX, scanner: Scanner::new() }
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

    /// Makes up to `most` moves whose deltas are `below` a bound, and returns how many.
    #[inline]
    fn descend<S: Solution>(&mut self, solution: &mut S, below: S::Cost, most: u64, cx: &mut Context) -> u64
    where
        N: Neighborhood<S>,
    {
        let Self { neighborhood, scanner, .. } = self;
        let mut tried = 0;
        let mut applied = 0;
        while applied < most {
            let found = match self.take_first {
                true => scanner.choose::<S, N, FIRST>(neighborhood, solution, below, |_, _| true, cx),
                false => scanner.choose::<S, N, BEST>(neighborhood, solution, below, |_, _| true, cx),
            };
            tried += found.priced;
            let Some((step, _)) = found.chosen else { break };
            neighborhood.apply(solution, step);
            applied += 1;
        }
        cx.count_moves(neighborhood.name(), tried, applied);
        applied
    }

    /// For costs that round. A delta's own terms may be far larger than the cost, so even a gain beyond its noise can be false.
    fn descend_checking<S: Solution>(&mut self, solution: &mut S, cx: &mut Context) -> bool
    where
        N: Neighborhood<S>,
    {
        let start = solution.cost();
        let mut cost = start;
        let mut left = self.most_moves;
        while left > 0 {
            let applied = self.descend(solution, S::Cost::ZERO - cost.noise(), left.min(UNCHECKED), cx);
            left -= applied;
            let before = std::mem::replace(&mut cost, solution.cost());
            if applied < UNCHECKED || !is_lower(cost, before) {
                break;
            }
        }
        is_lower(cost, start)
    }

    /// For deltas that are estimates: makes the promising moves on a copy, and takes the first that is a gain.
    fn try_promising<S: Solution>(&self, solution: &mut S, trial: &mut S, cx: &mut Context) -> bool
    where
        N: Neighborhood<S>,
    {
        let mut promising = Vec::new();
        let mut tried = 0;
        let _ = self.neighborhood.visit(solution, |step| {
            tried += 1;
            let delta = self.neighborhood.delta(solution, step).filter(|&delta| delta < S::Cost::ZERO);
            promising.extend(delta.map(|delta| (step, delta)));
            if tried % 256 == 0 && cx.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if !self.take_first {
            promising.sort_by_key(|it| it.1);
        }
        let cost = solution.cost();
        let has_gained = promising.into_iter().take_while(|_| !cx.should_stop()).any(|(step, _)| {
            trial.copy_from(solution);
            self.neighborhood.apply(trial, step);
            is_lower(trial.cost(), cost)
        });
        if has_gained {
            std::mem::swap(solution, trial);
        }
        cx.count_moves(self.neighborhood.name(), tried, has_gained.into());
        has_gained
    }
}

impl<S: Solution, N: Neighborhood<S>> Improve<S> for Descent<N> {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        if N::ESTIMATES {
            let mut trial = solution.clone();
            (0..self.most_moves).take_while(|_| self.try_promising(solution, &mut trial, cx)).count() > 0
        } else if S::Cost::IS_EXACT {
            self.descend(solution, S::Cost::ZERO, self.most_moves, cx) > 0
        } else {
            self.descend_checking(solution, cx)
        }
    }
}
