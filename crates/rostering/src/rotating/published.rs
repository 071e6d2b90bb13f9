//! Musliu, "Constructing cyclic staff schedules by iterated local search": min-conflicts with a tabu list, inside ILS.
//!
//! The paper gives none of the constants and parameters; they were chosen by trial on its 20 instances.

use metaheur::accept::{Always, Better, Threshold};
use metaheur::perturb::RandomMove;
use metaheur::{Acceptance as _, Context, Improve, Neighborhood, Rng, Solution, TabuList, Walk};

use super::parameters::{LONGEST_BLOCK, PATIENCE, TENURE};
use super::search::{BlockSwap, BlockSwaps, Cycle, Tuned};
use super::{Acceptance, Perturbation};

/// How much worse than the best is "not much worse".
const MARGIN: i64 = 2;
const FIXED_SWAPS: usize = 3;
const ADAPTIVE_SWAPS: (usize, usize) = (2, 8);
/// Iterations at one cost after which the adaptive perturbation grows.
const SAME_COST: usize = 3;

pub(super) fn method<'a>(acceptance: Acceptance, perturbation: Perturbation, cx: &Context) -> Tuned<'a> {
    let accept = move |candidate, current, best, cx: &mut Context| match acceptance {
        Acceptance::Better => Better.accept(candidate, current, best, cx),
        Acceptance::Always => Always.accept(candidate, current, best, cx),
        Acceptance::Threshold => Threshold::above_best(MARGIN).accept(candidate, current, best, cx),
    };
    let (least, most) = if perturbation == Perturbation::Fixed { (FIXED_SWAPS, FIXED_SWAPS) } else { ADAPTIVE_SWAPS };
    let kick = RandomSwaps { least, most, count: least, last_cost: None, same: 0 };
    let search = MinConflicts {
        swaps: BlockSwaps::new(cx.value(LONGEST_BLOCK) as usize),
        tabu: TabuList::new(cx.value(TENURE) as usize),
    };
    Tuned::new(search, accept).perturbation("RandomSwaps", kick)
}

struct MinConflicts {
    swaps: BlockSwaps,
    tabu: TabuList<BlockSwap>,
}

impl<'a> Improve<Cycle<'a>> for MinConflicts {
    fn improve(&mut self, cycle: &mut Cycle<'a>, cx: &mut Context) -> bool {
        let (before, mut walk, mut idle) = (cycle.cost(), Walk::new(cycle.clone()), 0);
        self.tabu.clear();
        while idle < cx.value(PATIENCE) as usize && !cx.should_stop() {
            let Some(cell) = conflicted_cell(walk.current(), cx.rng()) else { break };
            let best = walk.best_cost();
            if let Some((swap, delta)) = self.best_swap(&walk, cell, cx) {
                walk.step(delta, |cycle| self.swaps.apply(cycle, swap));
                self.tabu.push(swap);
            }
            idle = if walk.best_cost() < best { 0 } else { idle + 1 };
        }
        // An equal roster from the end of the walk keeps the search moving.
        cycle.copy_from(if walk.cost() == walk.best_cost() { walk.current() } else { walk.best() });
        cycle.cost() < before
    }
}

impl MinConflicts {
    /// The best swap of a block that holds the cell with any other row, at random among equals. One that is tabu must
    /// lead to a new best.
    fn best_swap(&self, walk: &Walk<Cycle>, cell: usize, cx: &mut Context) -> Option<(BlockSwap, i64)> {
        let cycle = walk.current();
        let (size, days) = (cycle.cells.len(), cycle.days);
        let blocks = (1..=self.swaps.longest(cycle)).flat_map(|length| (0..length).map(move |back| (length, back)));
        let (mut best, mut equals, mut tried) = (None::<(BlockSwap, i64)>, 0, 0);
        for (length, back) in blocks {
            let start = (cell + size - back) % size;
            for other in (start % days..size).step_by(days).filter(|&other| other != start) {
                let swap = BlockSwap::new(start, other, length);
                let Some(delta) = self.swaps.delta(cycle, swap) else { continue };
                tried += 1;
                let allowed = || !self.tabu.contains(&swap) || walk.cost() + delta < walk.best_cost();
                if best.is_none_or(|(_, least)| delta <= least) && allowed() {
                    equals = if best.is_some_and(|(_, least)| delta == least) { equals + 1 } else { 1 };
                    if cx.rng().below(equals) == 0 {
                        best = Some((swap, delta));
                    }
                }
            }
        }
        cx.count_moves(self.swaps.name(), tried, u64::from(best.is_some()));
        best
    }
}

/// A random cell of a random broken rule.
fn conflicted_cell(cycle: &Cycle, rng: &mut Rng) -> Option<usize> {
    let broken = || cycle.steps.iter().enumerate().filter(|(_, step)| step.cost > 0);
    let (at, step) = broken().nth(rng.below(broken().count()))?;
    let size = cycle.cells.len();
    Some((at + size - rng.below(step.span.into()) % size) % size)
}

/// Random swaps of cells: one more when the cost has stayed the same for a while, and one fewer when it changes.
struct RandomSwaps {
    least: usize,
    most: usize,
    count: usize,
    last_cost: Option<i64>,
    same: usize,
}

impl<'a> metaheur::Perturbation<Cycle<'a>> for RandomSwaps {
    fn perturb(&mut self, cycle: &mut Cycle<'a>, cx: &mut Context) {
        let same = self.last_cost.replace(cycle.cost()) == Some(cycle.cost());
        self.same = if same { self.same + 1 } else { 0 };
        let count = if same { self.count + usize::from(self.same.is_multiple_of(SAME_COST)) } else { self.count - 1 };
        self.count = count.clamp(self.least, self.most);
        (0..self.count).for_each(|_| RandomMove(BlockSwaps::new(1)).perturb(cycle, cx));
    }
}
