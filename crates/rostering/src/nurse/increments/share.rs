//! The incremental form of an even share.

use super::Score;
use super::total::Measure;

#[derive(Clone, Debug)]
pub(crate) struct Share {
    /// For each nurse.
    pub(crate) measures: Vec<Measure>,
    /// Each nurse who takes part, with the size of that part.
    parts: Vec<(usize, i64)>,
    whole: i64,
    tolerance: i64,
    pub(crate) price: Score,
}

impl Share {
    pub(crate) fn new(measures: Vec<Measure>, parts: &[u32], tolerance: u32, price: Score) -> Self {
        let parts: Vec<_> =
            parts.iter().map(|&part| i64::from(part)).enumerate().filter(|&(_, part)| part > 0).collect();
        Self { measures, whole: parts.iter().map(|part| part.1).sum(), parts, tolerance: tolerance.into(), price }
    }

    /// The cost when each nurse has `count(nurse)` duties.
    pub(crate) fn cost(&self, count: impl Fn(usize) -> i32) -> Score {
        let total: i64 = self.parts.iter().map(|&(nurse, _)| i64::from(count(nurse))).sum();
        let units = |&(nurse, part): &(usize, i64)| {
            // The distance from the fair share in whole duties, scaled by `whole`. Most are under one.
            let off = (i64::from(count(nurse)) * self.whole - total * part).abs();
            if off < self.whole { 0 } else { (off / self.whole - self.tolerance).max(0) }
        };
        self.price * self.parts.iter().map(units).sum::<i64>()
    }
}
