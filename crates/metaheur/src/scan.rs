//! Going through a neighbourhood for the move to make, with an eye on the clock.

use std::ops::ControlFlow;

use crate::context::Pace;
use crate::{Context, Cost, Neighborhood, Solution};

/// Which move a scan looks for: the first gain, the largest gain, or the lowest delta of any sign.
pub(crate) const FIRST: u8 = 0;
pub(crate) const BEST: u8 = 1;
pub(crate) const LOWEST: u8 = 2;

/// What a scan has found, and the number of moves that it has priced.
pub(crate) struct Found<M, C> {
    pub(crate) chosen: Option<(M, C)>,
    pub(crate) priced: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Scanner {
    pace: Pace,
    /// Whether scans are taken to be short.
    short: bool,
}

impl Scanner {
    pub(crate) fn new() -> Self {
        Self { pace: Pace::new(), short: false }
    }

    /// A gain is a delta `below` a bound, which for exact costs is 0. `admits` is asked only about a move that would be chosen.
    ///
    /// A call or an exit inside the loop, however rare, keeps the compiler from hoisting loads out of it. So scans
    /// that have proved short run without the clock, which is read between them.
    pub(crate) fn choose<S: Solution, N: Neighborhood<S>, const AIM: u8>(
        &mut self,
        neighborhood: &N,
        solution: &S,
        below: S::Cost,
        admits: impl Fn(N::Move, S::Cost) -> bool + Copy,
        cx: &mut Context,
    ) -> Found<N::Move, S::Cost> {
        let Self { pace, short } = self;
        if pace.left == 0 && if *short { pace.renew(cx) } else { pace.poll(cx) } {
            return Found { chosen: None, priced: 0 };
        }
        if *short {
            // A full scan is about as long as the last one. One that stops at its first find can be any length.
            let (found, is_whole) = match AIM {
                FIRST => scan::<S, N, AIM, true>(neighborhood, solution, below, admits, pace.short_work(), || 0),
                _ => scan::<S, N, AIM, false>(neighborhood, solution, below, admits, u64::MAX, || 0),
            };
            if is_whole {
                pace.left = pace.left.saturating_sub(found.priced);
                *short = found.priced <= pace.short_work();
                return found;
            }
        }
        let granted = std::mem::take(&mut pace.left);
        let more = || if pace.poll(cx) { 0 } else { std::mem::take(&mut pace.left) };
        let (found, _) = scan::<S, N, AIM, true>(neighborhood, solution, below, admits, granted, more);
        *short = 2 * found.priced <= pace.short_work();
        found
    }
}

/// If `LIMITED`, prices `left` moves, at least one, and then as many as `more` grants. Also returns whether that was enough.
#[inline(never)]
fn scan<S: Solution, N: Neighborhood<S>, const AIM: u8, const LIMITED: bool>(
    neighborhood: &N,
    solution: &S,
    below: S::Cost,
    admits: impl Fn(N::Move, S::Cost) -> bool,
    mut left: u64,
    mut more: impl FnMut() -> u64,
) -> (Found<N::Move, S::Cost>, bool) {
    let below = if S::Cost::IS_EXACT { S::Cost::ZERO } else { below };
    let mut chosen = None;
    let mut lowest = S::Cost::HIGHEST.filter(|_| AIM == LOWEST).unwrap_or(below);
    let takes_any_first = AIM == LOWEST && S::Cost::HIGHEST.is_none();
    let mut granted = left;
    let _ = neighborhood.visit(solution, |step| {
        if let Some(delta) = neighborhood.delta(solution, step)
            && (delta < if AIM == FIRST { below } else { lowest } || takes_any_first && chosen.is_none())
            && admits(step, delta)
        {
            chosen = Some(step);
            lowest = delta;
            if AIM == FIRST {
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
    (Found { chosen: chosen.map(|step| (step, lowest)), priced: granted - left }, left > 0)
}
