//! A solved node, seen as the share of each option in each cell.

use super::master::Mix;
use super::{Decision, Node};

/// A share this near to 1 counts as whole.
pub(super) const WHOLE: f64 = 1.0 - 1e-5;

#[derive(Debug)]
pub(super) struct Point {
    pub(super) node: Node,
    /// The options that are left to each cell.
    pub(super) allowed: Vec<u64>,
    pub(super) slots: usize,
    options: usize,
    shares: Vec<f64>,
}

impl Point {
    pub(super) fn new(node: Node, allowed: Vec<u64>, [blocks, slots, options]: [usize; 3], mix: &Mix) -> Self {
        let mut shares = vec![0.0; blocks * slots * options];
        for (column, weight) in &mix.support {
            for (slot, &option) in column.pattern.iter().enumerate() {
                shares[(column.block * slots + slot) * options + usize::from(option)] += weight;
            }
        }
        Self { node, allowed, slots, options, shares }
    }

    pub(super) fn share(&self, cell: usize, option: u8) -> f64 {
        self.shares[cell * self.options + usize::from(option)]
    }

    /// Each cell, with its option of the largest share, and that share.
    pub(super) fn leaders(&self) -> impl Iterator<Item = (usize, u8, f64)> {
        self.shares.chunks(self.options).enumerate().map(|(cell, shares)| {
            let (option, &share) = (0..).zip(shares).max_by(|a, b| a.1.total_cmp(b.1)).unwrap_or((0, &0.0));
            (cell, option, share)
        })
    }

    /// The patterns of all blocks, if no block is mixed.
    pub(super) fn whole(&self) -> Option<Vec<u8>> {
        self.leaders().map(|(_, option, share)| (share >= WHOLE).then_some(option)).collect()
    }

    pub(super) fn is_open(&self, cell: usize) -> bool {
        !self.allowed[cell].is_power_of_two()
    }
}

pub(super) fn require(cell: usize, option: u8) -> Decision {
    (cell as u32, 1 << option)
}

pub(super) fn forbid(cell: usize, option: u8) -> Decision {
    (cell as u32, !(1 << option))
}
