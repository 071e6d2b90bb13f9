//! How large a ward's costs are, level by level. Temperatures and beams follow from it, so weights have no unit.

use super::{REGULATION, Score};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scale {
    /// The smallest and largest cost of one day's breach of one rule; 0 on a level that has no costs.
    pub(crate) smallest: Score,
    pub(crate) largest: Score,
    /// What every cost is a multiple of.
    pub(crate) divisor: Score,
}

impl Scale {
    pub(crate) fn note(&mut self, price: Score) {
        for (level, price) in price.0.into_iter().enumerate().filter(|&(_, price)| price > 0) {
            self.smallest[level] = if self.has(level) { self.smallest[level].min(price) } else { price };
            self.largest[level] = self.largest[level].max(price);
            self.divisor[level] = gcd(self.divisor[level] as i32, price as i32).into();
        }
    }

    /// The levels below the hard one that have costs.
    pub(crate) fn soft_levels(self) -> impl Iterator<Item = usize> {
        (REGULATION..5).filter(move |&level| self.has(level))
    }

    pub(crate) fn has(&self, level: usize) -> bool {
        self.largest[level] > 0
    }
}

pub(crate) fn gcd(a: i32, b: i32) -> i32 {
    if b == 0 { a } else { gcd(b, a % b) }
}
