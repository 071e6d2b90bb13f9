//! Exact models, and what they share.

mod counting;
mod partition;
mod patterns;
mod staffing;
pub(super) mod steps;

use std::time::Duration;

use metaheur::{Context, Lex, Solution};
use metaheur_files::{Error, Result};
use metaheur_milp::{self as milp, Limits, Outcome};

use super::found::Found;
use super::search::{Division, Model, Score};
use counting::Counting;

/// Objectives count grains, and the least is whole, so a gap of less than one is no gap.
const TOLERANCE: f64 = 0.9;
/// Nodes of branch and bound that count as one iteration.
const NODES: u64 = 100;
/// The bound where no plan is valid.
const IMPOSSIBLE: Score = Lex([1, i64::MIN]);

/// The counting model alone.
pub(super) fn solve<'a>(model: &'a Model<'a>, initial: Option<Division<'a>>, cx: Context) -> Result<Found<'a>> {
    let base = initial.clone().unwrap_or_else(|| Division::greedy(model));
    let mut counting = Counting::new(&base, (0..model.groups()).collect());
    if initial.is_some() {
        counting.start_from_base();
    }
    let milp = std::mem::take(&mut counting.milp);
    solve_alone(model, milp, |solution| counting.division(solution), initial, cx)
}

/// Solves one model of the whole instance. `read` turns its solution into groups.
pub(super) fn solve_alone<'a>(
    model: &Model,
    mut milp: milp::Model,
    read: impl Fn(&milp::Solution) -> Option<Division<'a>>,
    initial: Option<Division<'a>>,
    mut cx: Context,
) -> Result<Found<'a>> {
    let (began, nodes) = (cx.elapsed(), cx.budget().iteration_limit().map(|limit| limit.saturating_mul(NODES)));
    let limits = nodes.into_iter().fold(limits(&mut cx), Limits::nodes);
    let outcome = milp.solve_in(&mut cx, &limits).map_err(Error::internal)?;
    let found = outcome.solution().map_or(Duration::ZERO, |solution| began + solution.found_after());
    let finished = matches!(outcome, Outcome::Optimal(_) | Outcome::Infeasible);
    let best = initial.into_iter().chain(outcome.solution().and_then(read)).min_by_key(Solution::cost);
    Ok(Found { best, bound: bound(model, &outcome), effort: cx.into_effort(finished, 1, found) })
}

fn limits(cx: &mut Context) -> Limits {
    Limits::new().tolerance(TOLERANCE).seed(cx.rng().bits())
}

/// What the outcome of a model of the whole instance proves.
fn bound(model: &Model, outcome: &Outcome) -> Option<Score> {
    match outcome {
        Outcome::Infeasible => Some(IMPOSSIBLE),
        Outcome::Optimal(solution) => Some(rounded_up(model, solution.objective() - TOLERANCE)),
        _ => outcome.bound().map(|bound| rounded_up(model, bound)),
    }
}

/// The margin is for the solver's rounding.
fn rounded_up(model: &Model, grains: f64) -> Score {
    Lex([0, (grains - 0.01 - 1e-9 * grains).ceil().max(0.0) as i64 * model.grain])
}
