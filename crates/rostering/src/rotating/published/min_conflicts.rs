//! The local search.

use metaheur::{Context, Improve, Neighborhood, Rng, Solution, TabuList, Walk};

use crate::rotating::parameters::{LONGEST_BLOCK, PATIENCE, TENURE};
use crate::rotating::search::{BlockSwap, BlockSwaps, Cycle};

/// Min-conflicts with a tabu list. A step draws a block that holds a cell of a broken rule, and makes its best swap with
/// another row. It reads the parameters `block`, `tenure` and `patience`.
#[derive(Clone, Debug, Default)]
pub struct MinConflicts {
    tries_all_blocks: bool,
    aspires: bool,
}

/// A first cell and a length.
type Block = (usize, usize);

impl MinConflicts {
    /// The paper's.
    pub fn new() -> Self {
        Self::default()
    }

    /// Tries every block that holds the cell, where the paper draws one.
    #[must_use]
    pub fn all_blocks(self) -> Self {
        Self { tries_all_blocks: true, ..self }
    }

    /// Allows a swap that is tabu if it leads to a new best.
    #[must_use]
    pub fn aspiration(self) -> Self {
        Self { aspires: true, ..self }
    }

    fn list_blocks(&self, cycle: &Cycle, cell: usize, longest: usize, blocks: &mut Vec<Block>, rng: &mut Rng) {
        let size = cycle.cells.len();
        let block = |length: usize, back: usize| ((cell + size - back) % size, length);
        blocks.clear();
        if self.tries_all_blocks {
            blocks.extend((1..=longest).flat_map(|length| (0..length).map(move |back| block(length, back))));
        } else {
            let length = rng.between(1, longest);
            blocks.push(block(length, rng.below(length)));
        }
    }

    /// The best swap of any of the blocks with another row, at random among equals.
    fn best_swap(
        &self,
        walk: &Walk<Cycle>,
        blocks: &[Block],
        tabu: &TabuList<BlockSwap>,
        cx: &mut Context,
    ) -> Option<(BlockSwap, i64)> {
        let cycle = walk.current();
        let swaps = BlockSwaps::new(cycle.days);
        let mut best = None::<(BlockSwap, i64)>;
        let mut equals = 0;
        let mut tried = 0;
        for &(start, length) in blocks {
            for other in (start % cycle.days..cycle.cells.len()).step_by(cycle.days).filter(|&other| other != start) {
                let swap = BlockSwap::new(start, other, length);
                // With all blocks, a swap whose ends are alike comes up again as a shorter one.
                let swap = if self.tries_all_blocks { Some(swap) } else { swap.trimmed(cycle) };
                let Some((swap, delta)) = swap.and_then(|it| Some((it, swaps.delta(cycle, it)?))) else { continue };
                tried += 1;
                let is_allowed = || !tabu.contains(&swap) || self.aspires && walk.cost() + delta < walk.best_cost();
                if best.is_none_or(|(_, least)| delta <= least) && is_allowed() {
                    equals = if best.is_some_and(|(_, least)| delta == least) { equals + 1 } else { 1 };
                    if cx.rng().below(equals) == 0 {
                        best = Some((swap, delta));
                    }
                }
            }
        }
        // As in any min-conflicts search, one block may also stay as it is. Among all blocks, the best swap is made regardless.
        let best = best.filter(|&(_, delta)| self.tries_all_blocks || delta <= 0);
        cx.count_moves(swaps.name(), tried, u64::from(best.is_some()));
        best
    }
}

impl Improve<Cycle<'_>> for MinConflicts {
    fn improve(&mut self, cycle: &mut Cycle, cx: &mut Context) -> bool {
        let swaps = BlockSwaps::new(cx.value(LONGEST_BLOCK) as usize);
        let mut tabu = TabuList::new(cx.value(TENURE) as usize);
        let mut walk = Walk::new(cycle.clone());
        let mut blocks = Vec::new();
        let mut idle = 0;
        while idle < cx.value(PATIENCE) as usize && !cx.should_stop() {
            let Some(cell) = conflicted_cell(walk.current(), cx.rng()) else { break };
            let best = walk.best_cost();
            self.list_blocks(cycle, cell, swaps.longest(cycle), &mut blocks, cx.rng());
            if let Some((swap, delta)) = self.best_swap(&walk, &blocks, &tabu, cx) {
                walk.step(delta, |cycle| swaps.apply(cycle, swap));
                tabu.push(swap);
            }
            idle = if walk.best_cost() < best { 0 } else { idle + 1 };
        }
        let before = cycle.cost();
        // An equal roster from the end of the walk keeps the search moving.
        cycle.copy_from(if walk.cost() == walk.best_cost() { walk.current() } else { walk.best() });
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
