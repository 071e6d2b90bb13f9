//! Finds wrong deltas and stale caches by walking at random. Call it from your tests.
//!
//! ```
//! # use metaheur::{Neighborhood, Solution};
//! # use std::ops::ControlFlow;
//! #[derive(Clone)]
//! struct Number(i64);
//!
//! impl Solution for Number {
//!     type Cost = i64;
//!     fn evaluate(&self) -> i64 { self.0 * self.0 }
//! }
//!
//! struct Nudge;
//!
//! impl Neighborhood<Number> for Nudge {
//!     type Move = i64;
//!     fn visit(&self, _: &Number, f: impl FnMut(i64) -> ControlFlow<()>) -> ControlFlow<()> {
//!         [1].into_iter().try_for_each(f)
//!     }
//!     fn delta(&self, x: &Number, by: i64) -> Option<i64> { Some(2 * x.0 * by) } // forgets by * by
//!     fn apply(&self, x: &mut Number, by: i64) { x.0 += by }
//! }
//!
//! let fault = metaheur::testing::check_moves(&Nudge, &mut Number(3), 100, 1).unwrap_err();
//! assert_eq!(fault.to_string(), "Nudge, step 1, move 1: delta() said 6, but evaluate() went from 9 to 16");
//! ```

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::ops::ControlFlow;

use crate::cost::differ;
use crate::lns::{Limit, Repaired};
use crate::{Budget, Context, Cost, Destroy, Neighborhood, Repair, Reversible, Rng, Sample, Solution};

/// Draws in a row that may be blank or not allowed before a walk counts as stuck.
const PATIENCE: usize = 10_000;

/// The move that lied, and how. `Debug` prints the same as `Display`, so `unwrap` shows it well.
#[derive(Clone, PartialEq, Eq)]
pub struct Fault(String);

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Error for Fault {}

/// Makes `steps` moves, each chosen at random from all that [`Neighborhood::visit`] lists, and leaves the solution
/// where the walk ends. After each it compares the delta, [`Solution::cost`] and a copy made by
/// [`Solution::copy_from`] with [`Solution::evaluate`]. It allows for a cost's [rounding](Cost::noise), and does not compare
/// deltas that are [estimates](Neighborhood::ESTIMATES).
///
/// # Errors
/// At the first disagreement, or if not even one move is allowed.
pub fn check_moves<S, N>(neighborhood: &N, solution: &mut S, steps: usize, seed: u64) -> Result<(), Fault>
where
    S: Solution,
    N: Neighborhood<S>,
{
    let mut listed = Vec::new();
    check_walk(neighborhood, solution, steps, seed, |solution, rng| {
        listed.clear();
        let _ = neighborhood.visit(solution, |step| {
            listed.push(step);
            ControlFlow::Continue(())
        });
        rng.shuffle(&mut listed);
        Ok(listed.iter().find_map(|&step| Some((step, neighborhood.delta(solution, step)?))))
    })
}

/// Like [`check_moves`], for moves drawn by [`Sample::sample`]. It also checks that [`Sample::delta_within`] agrees
/// with the delta, for limits just above and just below its weight.
///
/// # Errors
/// At the first disagreement, or if not even one move is allowed.
pub fn check_samples<S, N>(neighborhood: &N, solution: &mut S, steps: usize, seed: u64) -> Result<(), Fault>
where
    S: Solution,
    N: Sample<S>,
{
    check_walk(neighborhood, solution, steps, seed, |solution, rng| {
        for step in (0..PATIENCE).filter_map(|_| neighborhood.sample(solution, rng)) {
            let delta = neighborhood.delta(solution, step);
            let weight = delta.map_or(1e30, |delta| neighborhood.weigh(solution, delta));
            let margin = 1e-3 * weight.abs().max(1.0);
            let limits = [(weight + margin, delta), (weight - margin, None)];
            for (limit, expected) in limits.into_iter().filter(|_| weight.is_finite()) {
                let said = neighborhood.delta_within(solution, step, limit);
                if said.is_some() != expected.is_some() || said.zip(expected).is_some_and(|(a, b)| differ(a, b)) {
                    return Err(format!("move {step:?}: delta_within({limit}) said {said:?}, not {expected:?}"));
                }
            }
            if let Some(delta) = delta {
                return Ok(Some((step, delta)));
            }
        }
        Ok(None)
    })
}

/// Makes `steps` steps of two operators, commits about half of those that end whole, and rolls the others back. After each
/// it compares [`Solution::cost`] and a copy with [`Solution::evaluate`], and after a rollback with the cost before.
///
/// # Errors
/// At the first disagreement.
pub fn check_operators<S: Reversible>(
    destroy: &mut impl Destroy<S>,
    repair: &mut impl Repair<S>,
    solution: &mut S,
    steps: usize,
    seed: u64,
) -> Result<(), Fault> {
    let cx = &mut Context::new(seed, Budget::new());
    let mut copy = solution.clone();
    for number in 1..=steps {
        let mut expected = solution.evaluate();
        destroy.destroy(solution, cx);
        let is_kept = repair.repair(solution, Limit::none(), cx) == Repaired::Whole && cx.rng().chance(0.5);
        if is_kept {
            expected = solution.cost();
            solution.commit();
        } else {
            solution.rollback();
        }
        copy.copy_from(solution);
        let costs = [solution.evaluate(), solution.cost(), copy.evaluate(), copy.cost()];
        if costs.iter().any(|&cost| differ(cost, expected)) {
            let call = if is_kept { "commit()" } else { "rollback()" };
            let found = format!("evaluate() and cost() of the solution and of a copy say {costs:?}");
            return Err(Fault(format!("step {number}: after {call} the cost should be {expected:?}, but {found}")));
        }
        std::mem::swap(solution, &mut copy);
    }
    Ok(())
}

fn check_walk<S: Solution, N: Neighborhood<S>>(
    neighborhood: &N,
    solution: &mut S,
    steps: usize,
    seed: u64,
    mut choose: impl FnMut(&S, &mut Rng) -> Result<Option<(N::Move, S::Cost)>, String>,
) -> Result<(), Fault> {
    let mut rng = Rng::new(seed);
    let mut copy = solution.clone();
    for number in 1..=steps {
        let fault = |what: String| Fault(format!("{}, step {number}, {what}", neighborhood.name()));
        let (step, delta) = match choose(solution, &mut rng).map_err(fault)? {
            Some(chosen) => chosen,
            None if number == 1 => return Err(fault("no move is allowed, so nothing was checked".into())),
            None => break,
        };
        let before = solution.evaluate();
        neighborhood.apply(solution, step);
        copy.copy_from(solution);
        if let Some(what) = disagreement(solution, &copy, before, Some(delta).filter(|_| !N::ESTIMATES)) {
            return Err(fault(format!("move {step:?}: {what}")));
        }
        // Going on from the copy exposes any cache that it missed.
        std::mem::swap(solution, &mut copy);
    }
    Ok(())
}

/// The rounding of a sum is that of its largest term, so the delta is tried from both ends.
fn misses<C: Cost>(delta: C, before: C, after: C) -> bool {
    after - before != delta && (C::IS_EXACT || differ(before + delta, after) && differ(after - delta, before))
}

fn disagreement<S: Solution>(moved: &S, copy: &S, before: S::Cost, delta: Option<S::Cost>) -> Option<String> {
    let after = moved.evaluate();
    if let Some(delta) = delta.filter(|&delta| misses(delta, before, after)) {
        Some(format!("delta() said {delta:?}, but evaluate() went from {before:?} to {after:?}"))
    } else if differ(moved.cost(), after) {
        Some(format!("cost() says {:?}, but evaluate() says {after:?}; apply() left a cache stale", moved.cost()))
    } else if differ(copy.evaluate(), after) || differ(copy.cost(), after) {
        Some(format!("copy_from() made a solution that does not cost {after:?}"))
    } else {
        None
    }
}
