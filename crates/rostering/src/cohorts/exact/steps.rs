//! The exact models as steps of a search. Should HiGHS fail, a step is only lost, and the search goes on.

use metaheur::{Context, Rng, Solution, Walk};
use metaheur_milp::{Limits, Outcome};

use super::counting::Counting;
use super::partition::Partition;
use crate::cohorts::search::{Division, UNCOVERED};

/// Groups × contracts beyond which even the first bound takes too long.
const LARGEST: usize = 5000;
/// Nodes of a proof, where no clock may be read.
const PROOF_NODES: u64 = 5000;
/// Patterns of the first integer program, for each group, and of the last on a small and a large instance.
const FIRST_PATTERNS: usize = 20;
const SMALL_PATTERNS: usize = 300;
const MOST_PATTERNS: usize = 20_000;
const REPAIR_NODES: u64 = 100;
const REPAIR_GROUPS: usize = 4;

/// Tries to solve the whole instance. Unless it is `small`, the counting model is good only for a first bound.
///
/// `share` is the part of the remaining time that a model may take if a proof is within its reach.
pub(in crate::cohorts) fn prove(walk: &mut Walk<Division>, cx: &mut Context, share: f64, small: bool) {
    let model = walk.best().model;
    if model.groups() * model.contracts.len() > LARGEST {
        return;
    }
    // Patterns suit small groups, and counts large ones, so on a small instance each gets its try.
    let listed = by_patterns(walk, &mut cx.phase(if small { 0.3 } else { share }), small);
    if is_open(walk) && (small || !listed) {
        let limits = limits(cx, if small { PROOF_NODES } else { 1 });
        let time = cx.time_left().filter(|_| cx.budget().iteration_limit().is_none());
        let limits = time.into_iter().fold(limits, |it, left| it.time(left.mul_f64(if small { share } else { 0.08 })));
        let limits = if walk.best_cost()[UNCOVERED] == 0 { limits.without_heuristics() } else { limits };
        let outcome = improve(walk, (0..model.groups()).collect(), &limits, cx);
        outcome.and_then(|outcome| super::bound(model, &outcome)).into_iter().for_each(|bound| walk.prove(bound));
    }
    if walk.bound() == Some(super::IMPOSSIBLE) {
        cx.finish();
    }
}

fn is_open(walk: &Walk<Division>) -> bool {
    walk.bound() < Some(walk.best_cost().min(super::IMPOSSIBLE))
}

/// Limits of nodes are for where no clock can or may be read.
fn limits(cx: &mut Context, nodes: u64) -> Limits {
    let timed = cx.time_left().is_some() && cx.budget().iteration_limit().is_none();
    if timed { super::limits(cx) } else { super::limits(cx).nodes(nodes) }
}

/// Solves with ever more patterns. Returns false if they are too many to list.
fn by_patterns(walk: &mut Walk<Division>, cx: &mut Context, small: bool) -> bool {
    let limits = if small { super::limits(cx).nodes(REPAIR_NODES) } else { limits(cx, REPAIR_NODES) };
    let Some(partition) = Partition::new(walk.best(), &limits, cx) else { return false };
    let mut most = FIRST_PATTERNS * walk.best().model.groups();
    walk.prove(partition.bound_beyond(0));
    while is_open(walk) && !cx.should_stop() {
        let useful = partition.useful(walk.best_cost());
        let (division, bound) = partition.solve(most.min(useful), walk.best(), &limits, cx);
        division.iter().for_each(|division| _ = walk.offer(division, division.cost()));
        bound.into_iter().for_each(|bound| walk.prove(bound));
        if most >= useful.min(if small { SMALL_PATTERNS } else { MOST_PATTERNS }) {
            break;
        }
        most *= 3;
    }
    true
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
