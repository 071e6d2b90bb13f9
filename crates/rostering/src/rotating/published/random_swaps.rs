//! The perturbation.

use metaheur::perturb::RandomMove;
use metaheur::{Context, Perturbation, Solution};

use crate::rotating::search::{BlockSwaps, Cycle};

/// Iterations at one cost after which an adaptive perturbation grows.
const SAME_COST: usize = 3;

/// Swaps random cells of one column.
#[derive(Clone, Debug)]
pub struct RandomSwaps {
    least: usize,
    most: usize,
    count: usize,
    last_cost: Option<i64>,
    same: usize,
}

impl RandomSwaps {
    /// Always so many.
    pub fn fixed(swaps: usize) -> Self {
        Self::adaptive(swaps, swaps)
    }

    /// One more when the cost has stayed the same for a while, and one fewer when it changes.
    pub fn adaptive(least: usize, most: usize) -> Self {
        Self { least, most: most.max(least), count: least, last_cost: None, same: 0 }
    }
}

impl Perturbation<Cycle<'_>> for RandomSwaps {
    fn perturb(&mut self, cycle: &mut Cycle, cx: &mut Context) {
        if self.last_cost.replace(cycle.cost()) == Some(cycle.cost()) {
            self.same += 1;
            self.count += usize::from(self.same.is_multiple_of(SAME_COST));
        } else {
            self.same = 0;
            self.count = self.count.saturating_sub(1);
        }
        self.count = self.count.clamp(self.least, self.most);
        (0..self.count).for_each(|_| RandomMove(BlockSwaps::new(1)).perturb(cycle, cx));
    }
}
