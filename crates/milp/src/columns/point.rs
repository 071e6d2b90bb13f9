//! A solved node, seen as the share of each option in each cell.

use super::master::Mix;
use super::{Decision, Node};

/// A share this near to 1 counts as whole.
pub(super) const WHOLE: f64 = 1.0 - 1e-5;
/// The weight of a difference in cost beside that of doubt, in choosing where to branch.
const LEAN: f64 = 0.3;

#[derive(Debug)]
pub(super) struct Point {
    pub(super) node: Node,
    /// The options that are left to each cell.
    pub(super) allowed: Vec<u64>,
    pub(super) slots: usize,
    options: usize,
    shares: Vec<f64>,
    /// The same, weighted by how much dearer a pattern is than its block is on average.
    leans: Vec<f64>,
}

impl Point {
    pub(super) fn new(node: Node, allowed: Vec<u64>, [blocks, slots, options]: [usize; 3], mix: &Mix) -> Self {
        let mut shares = vec![0.0; blocks * slots * options];
        let mut leans = shares.clone();
        let mut means = vec![0.0; blocks];
        mix.support.iter().for_each(|(column, weight)| means[column.block] += weight * column.cost);
        for (column, weight) in &mix.support {
            for (slot, &option) in column.pattern.iter().enumerate() {
                let index = (column.block * slots + slot) * options + usize::from(option);
                shares[index] += weight;
                leans[index] += weight * (column.cost - means[column.block]);
            }
        }
        Self { node, allowed, slots, options, shares, leans }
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

    /// The open cell and option to branch on: one that is undecided, and that parts a block's cheap patterns from its dear ones. If they
    /// cost the same on both sides, the mix usually just moves elsewhere and the bound stays.
    pub(super) fn branching(&self) -> Option<(usize, u8)> {
        let worth = |&index: &usize| self.shares[index] * (1.0 - self.shares[index]) + LEAN * self.leans[index].abs();
        let open = (0..self.shares.len())
            .filter(|&index| self.shares[index] > 1.0 - WHOLE && self.is_open(index / self.options));
        let best = open.max_by(|a, b| worth(a).total_cmp(&worth(b)))?;
        Some((best / self.options, (best % self.options) as u8))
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
