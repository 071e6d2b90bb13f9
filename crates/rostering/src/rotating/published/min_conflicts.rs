//! The local search.

use metaheur::{Context, Improve, Neighborhood, Rng, Solution, TabuList};

use crate::rotating::parameters::{LONGEST_BLOCK, PATIENCE, TENURE};
use crate::rotating::search::{BlockSwap, BlockSwaps, Cycle};

/// Min-conflicts with a tabu list. A step draws a block that holds a cell of a broken rule, and makes its best swap with
/// another row. It reads the parameters `block`, `tenure` and `patience`.
#[derive(Clone, Debug, Default)]
pub struct MinConflicts(());

impl MinConflicts {
    /// The local search.
    pub fn new() -> Self {
        Self::default()
    }
}

/// The best swap of a block with another row, at random among equals. The block stays if every swap is worse.
fn best_swap(
    cycle: &Cycle,
    (start, length): (usize, usize),
    tabu: &TabuList<BlockSwap>,
    cx: &mut Context,
) -> Option<(BlockSwap, i64)> {
    let swaps = BlockSwaps::new(cycle.days);
    let mut best = None;
    let mut least = 0;
    let mut equals = 0;
    let mut tried = 0;
    for other in (start % cycle.days..cycle.cells.len()).step_by(cycle.days).filter(|&other| other != start) {
        let swap = BlockSwap::new(start, other, length).trimmed(cycle);
        let Some((swap, delta)) = swap.and_then(|it| Some((it, swaps.delta(cycle, it)?))) else { continue };
        tried += 1;
        if delta <= least && !tabu.contains(&swap) {
            equals = if delta == least { equals + 1 } else { 1 };
            least = delta;
            if cx.rng().below(equals) == 0 {
                best = Some((swap, delta));
            }
        }
    }
    cx.count_moves(swaps.name(), tried, u64::from(best.is_some()));
    best
}

impl Improve<Cycle<'_>> for MinConflicts {
    fn improve(&mut self, cycle: &mut Cycle, cx: &mut Context) -> bool {
        let swaps = BlockSwaps::new(cx.value(LONGEST_BLOCK) as usize);
        let mut tabu = TabuList::new(cx.value(TENURE) as usize);
        let size = cycle.cells.len();
        let before = cycle.cost();
        let mut idle = 0;
        while idle < cx.value(PATIENCE) as usize && !cx.should_stop() {
            let Some(cell) = conflicted_cell(cycle, cx.rng()) else { break };
            let length = cx.rng().between(1, swaps.longest(cycle));
            let start = (cell + size - cx.rng().below(length)) % size;
            idle += 1;
            if let Some((swap, delta)) = best_swap(cycle, (start, length), &tabu, cx) {
                swaps.apply(cycle, swap);
                tabu.push(swap);
                idle = if delta < 0 { 0 } else { idle };
            }
        }
        cycle.cost() < before
    }
}

/// A random cell of a random broken rule.
fn conflicted_cell(cycle: &Cycle, rng: &mut Rng) -> Option<usize> {
    let broken = || cycle.steps.iter().enumerate().filter(|(_, step)| step.cost > 0);
    let (at, step) = broken().nth(rng.below(broken().count()))?;
    let size = cycle.cells.len();
    Some((at + size - rng.below(step.span.into()) % size) % size)
}
