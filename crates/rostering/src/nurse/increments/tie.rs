//! The incremental form of a rule about working together or apart.

use super::{Edit, Score};
use crate::nurse::terms::{Symbol, has};

#[derive(Clone, Debug)]
pub(crate) struct Tie {
    pub(crate) nurse: usize,
    pub(crate) colleagues: Vec<usize>,
    /// For each of the nurse's symbols, those with which a colleague is on the same shift. 0 where the rule does not hold.
    pub(crate) meets: Vec<u64>,
    pub(crate) is_shunned: bool,
    pub(crate) price: Score,
}

impl Tie {
    /// Whether it is broken on a day on which each nurse has `symbol(nurse)`.
    #[inline]
    fn is_broken(&self, symbol: impl Fn(usize) -> Symbol) -> bool {
        let meets = self.meets[usize::from(symbol(self.nurse))];
        meets != 0 && self.colleagues.iter().any(|&other| has(meets, symbol(other))) == self.is_shunned
    }

    pub(crate) fn cost(&self, cells: &[Symbol], days: usize) -> Score {
        self.price * self.broken_days(cells, days).count() as i64
    }

    pub(crate) fn broken_days(&self, cells: &[Symbol], days: usize) -> impl Iterator<Item = usize> {
        (0..days).filter(move |day| self.is_broken(|nurse| cells[nurse * days + day]))
    }

    pub(crate) fn delta(&self, cells: &[Symbol], days: usize, edits: &[Edit]) -> Score {
        let change = |day: usize| {
            let old = |nurse| cells[nurse * days + day];
            let new = |nurse| {
                edits.iter().find(|it| it.nurse == nurse).map_or_else(|| old(nurse), |it| it.symbols[day - it.from])
            };
            i64::from(self.is_broken(new)) - i64::from(self.is_broken(old))
        };
        self.price * (edits[0].from..edits[0].end()).map(change).sum::<i64>()
    }
}

/// A ward's ties.
#[derive(Debug)]
pub(crate) struct Ties {
    pub(crate) all: Vec<Tie>,
    /// For each nurse, the positions of those that read her row, in order.
    reading: Vec<Vec<usize>>,
}

impl Ties {
    pub(crate) fn new(all: Vec<Tie>, nurses: usize) -> Self {
        let mut reading = vec![Vec::new(); nurses];
        for (index, tie) in all.iter().enumerate() {
            tie.colleagues.iter().chain([&tie.nurse]).for_each(|&nurse| reading[nurse].push(index));
        }
        reading.iter_mut().for_each(Vec::dedup);
        Self { all, reading }
    }

    pub(crate) fn cost(&self, cells: &[Symbol], days: usize) -> Score {
        self.all.iter().map(|tie| tie.cost(cells, days)).sum()
    }

    #[inline(never)]
    pub(crate) fn delta(&self, cells: &[Symbol], days: usize, edits: &[Edit]) -> Score {
        let mut delta = Score::default();
        for (position, edit) in edits.iter().enumerate() {
            let is_new =
                |tie: &&usize| edits[..position].iter().all(|it| self.reading[it.nurse].binary_search(tie).is_err());
            delta += self.reading[edit.nurse]
                .iter()
                .filter(is_new)
                .map(|&tie| self.all[tie].delta(cells, days, edits))
                .sum();
        }
        delta
    }
}
