//! The counting model as steps of a search. Should HiGHS fail, a step is only lost, and the search goes on.

use metaheur::{Context, Rng, Solution, Walk};
use metaheur_milp::{Limits, Outcome};

use super::counting::Counting;
use crate::cohorts::search::Division;

/// Groups × contracts beyond which even the first bound takes too long.
const LARGEST: usize = 5000;
/// Nodes of a proof, where no clock may be read.
const PROOF_NODES: u64 = 5000;
const REPAIR_NODES: u64 = 100;
const REPAIR_GROUPS: usize = 4;

/// Solves the whole instance, for a share of the time that is left. Unless it is `small`, only a bound is in reach.
pub(in crate::cohorts) fn prove(walk: &mut Walk<Division>, cx: &mut Context, share: f64, small: bool) {
    let model = walk.best().model;
    if model.groups() * model.contracts.len() > LARGEST {
        return;
    }
    let limits = match cx.time_left().filter(|_| cx.budget().iteration_limit().is_none()) {
        Some(left) => super::limits(cx).time(left.mul_f64(share)),
        None => super::limits(cx).nodes(if small { PROOF_NODES } else { 1 }),
    };
    let limits = if walk.best_cost()[0] == 0 { limits.without_heuristics() } else { limits };
    let Some(outcome) = improve(walk, (0..model.groups()).collect(), &limits, cx) else { return };
    super::bound(model, &outcome).into_iter().for_each(|bound| walk.prove(bound));
    if matches!(outcome, Outcome::Infeasible) {
        cx.finish();
    }
}

/// Divides a few groups of the best plan anew, and returns whether that was a gain.
pub(in crate::cohorts) fn repair(walk: &mut Walk<Division>, cx: &mut Context) -> bool {
    let (before, groups) = (walk.best_cost(), related_groups(walk.best(), cx.rng()));
    let _ = improve(walk, groups, &super::limits(cx).nodes(REPAIR_NODES), cx);
    walk.best_cost() < before
}

fn improve(walk: &mut Walk<Division>, groups: Vec<usize>, limits: &Limits, cx: &mut Context) -> Option<Outcome> {
    let mut counting = Counting::new(walk.best(), groups);
    counting.start_from_base();
    let outcome = counting.milp.solve_in(cx, limits).ok()?;
    if let Some(division) = outcome.solution().and_then(|solution| counting.division(solution)) {
        walk.offer(&division, division.cost());
    }
    Some(outcome)
}

/// Groups that each could take a member of one before it.
fn related_groups(division: &Division, rng: &mut Rng) -> Vec<usize> {
    let (model, mut groups) = (division.model, vec![rng.below(division.groups.len())]);
    for _ in 0..10 * REPAIR_GROUPS {
        let from = &division.groups[groups[rng.below(groups.len())]];
        let sector = rng.choose(&from.members).and_then(|&member| rng.choose(&model.sectors_of[member]));
        let group = sector.map(|sector| sector * model.weeks + rng.below(model.weeks));
        let group = group.unwrap_or_else(|| rng.below(division.groups.len()));
        if groups.len() < REPAIR_GROUPS && !groups.contains(&group) {
            groups.push(group);
        }
    }
    groups
}
