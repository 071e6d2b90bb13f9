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
    /// Whether scans are taken to be short.
    short: bool,
}

impl<N> Descent<N> {
    /// Takes the first improving move that it meets, and scans again.
    pub fn first(neighborhood: N) -> Self {
        Self { neighborhood, take_first: true, most_moves: u64::MAX, pace: Pace::new(), short: false }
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
    ///
    /// A call or an exit inside the loop, however rare, keeps the compiler from hoisting loads out of it. So scans
    /// that have proved short run without the clock, which is read between them.
    fn choose<S: Solution, const FIRST: bool>(&mut self, solution: &S, cx: &mut Context) -> (Option<N::Move>, u64)
    where
        N: Neighborhood<S>,
    {
        let Self { neighborhood, pace, short, .. } = self;
        if pace.left == 0 && if *short { pace.renew(cx) } else { pace.poll(cx) } {
            return (None, 0);
        }
        if *short {
            // A full scan is about as long as the last one. One that stops at its first find can be any length.
            let limit = if FIRST { pace.short_work() } else { u64::MAX };
            if let (chosen, priced, true) = scan::<S, N, FIRST, FIRST>(neighborhood, solution, limit, || 0) {
                (pace.left, *short) = (pace.left.saturating_sub(priced), priced <= pace.short_work());
                return (chosen, priced);
            }
        }
        let (chosen, priced, _) =
            scan::<S, N, FIRST, true>(neighborhood, solution, std::mem::take(&mut pace.left), || {
                if pace.poll(cx) { 0 } else { std::mem::take(&mut pace.left) }
            });
        *short = 2 * priced <= pace.short_work();
        (chosen, priced)
    }
}

/// If `LIMITED`, prices `left` moves, at least one, and then as many as `more` grants. Returns the move to make,
/// the number priced, and whether that was enough.
#[inline(never)]
fn scan<S: Solution, N: Neighborhood<S>, const FIRST: bool, const LIMITED: bool>(
    neighborhood: &N,
    solution: &S,
    mut left: u64,
    mut more: impl FnMut() -> u64,
) -> (Option<N::Move>, u64, bool) {
    let (mut chosen, mut lowest, mut granted) = (None, S::Cost::ZERO, left);
    let _ = neighborhood.visit(solution, |step| {
        if let Some(delta) = neighborhood.delta(solution, step)
            && delta < if FIRST { S::Cost::ZERO } else { lowest }
        {
            (chosen, lowest) = (Some(step), delta);
            if FIRST {
                granted += 1;
                return ControlFlow::Break(());
            }
        }
        left -= 1;
        if LIMITED && left == 0 {
            left = more();
            granted += left;
        }
        if LIMITED && left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    (chosen, granted - left, left > 0)
}

impl<S: Solution, N: Neighborhood<S>> Improve<S> for Descent<N> {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        let (mut tried, mut applied) = (0, 0);
        while applied < self.most_moves {
            let (chosen, priced) = if self.take_first {
                self.choose::<S, true>(solution, cx)
            } else {
                self.choose::<S, false>(solution, cx)
            };
            tried += priced;
            let Some(step) = chosen else { break };
            self.neighborhood.apply(solution, step);
            applied += 1;
        }
        cx.count_moves(self.neighborhood.name(), tried, applied);
        applied > 0
    }
}
