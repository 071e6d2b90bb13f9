//! The incremental form of an even share.

use super::total::Measure;
use super::{Edit, Score};
use crate::nurse::terms::Symbol;

/// A nurse who takes part in a share.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sharer {
    pub(crate) nurse: usize,
    /// The size of the nurse's part.
    pub(crate) part: i64,
    /// The balance from earlier rosters, in hundredths of what is counted.
    pub(crate) carried: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct Share {
    /// For each nurse, those whose sum is shared.
    measures: Vec<Vec<Measure>>,
    sharers: Vec<Sharer>,
    whole: i64,
    /// How much of the measures makes one unit.
    unit: i64,
    tolerance: i64,
    pub(crate) price: Score,
}

impl Share {
    pub(crate) fn new(
        measures: Vec<Vec<Measure>>,
        sharers: Vec<Sharer>,
        unit: i64,
        tolerance: u32,
        price: Score,
    ) -> Self {
        Self {
            measures,
            whole: sharers.iter().map(|it| it.part).sum(),
            sharers,
            unit,
            tolerance: tolerance.into(),
            price,
        }
    }

    pub(crate) fn count(&self, nurse: usize, row: &[Symbol]) -> i32 {
        self.measures[nurse].iter().map(|measure| measure.of(row)).sum()
    }

    /// By how much the edit would change the count of its nurse, whose row this is.
    #[inline]
    pub(crate) fn change(&self, row: &[Symbol], edit: &Edit) -> i32 {
        self.measures[edit.nurse].iter().map(|measure| measure.change(row, edit)).sum()
    }

    /// The cost when each nurse has `count(nurse)`.
    pub(crate) fn cost(&self, count: impl Fn(usize) -> i32) -> Score {
        let held = |sharer: &Sharer| 100 * i64::from(count(sharer.nurse)) + sharer.carried;
        let total: i64 = self.sharers.iter().map(held).sum();
        let one = 100 * self.unit * self.whole;
        let units = |sharer: &Sharer| {
            // The distance from the fair share, in which a unit is `one`. Most are under that.
            let off = (held(sharer) * self.whole - total * sharer.part).abs();
            if off < one { 0 } else { (off / one - self.tolerance).max(0) }
        };
        self.price * self.sharers.iter().map(units).sum::<i64>()
    }
}
