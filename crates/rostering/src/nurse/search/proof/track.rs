//! A total, followed one day at a time.

use crate::nurse::increments::{Measure, Total};
use crate::nurse::search::{HARD, REGULATION};
use crate::nurse::terms::{OFF, Symbol};

/// Its value is a sum so far; or twice the stretches with work, less one while the latest is under way. Either way a
/// lower value can end no higher.
#[derive(Clone, Debug)]
pub(super) struct Track {
    pub(super) total: Total,
    hard: (i32, i32),
    /// From this value on, no least can be missed.
    enough: i32,
    /// The most that a day can add.
    stride: i32,
    last_day: usize,
}

impl Track {
    pub(super) fn new(total: &Total, days: usize) -> Self {
        let least = total.bounds.iter().map(|bound| bound.least).max().unwrap_or(0);
        let (enough, stride, end) = match &total.measure {
            Measure::Sum(range, amounts) => (least, amounts.iter().copied().max().unwrap_or(0), range.end),
            Measure::Worked(_) => ((2 * least - 1).max(0), 1, days),
        };
        Self { total: total.clone(), hard: total.hard_bounds(), enough, stride, last_day: end - 1 }
    }

    /// The value after the day, and the cost if the total ends with it. `None` if a hard bound must break.
    #[inline]
    pub(super) fn step(&self, day: usize, value: i32, symbol: Symbol) -> Option<(i32, i64)> {
        let value = match &self.total.measure {
            Measure::Sum(range, _) if !range.contains(&day) => return Some((0, 0)),
            Measure::Sum(_, amounts) => value + amounts[usize::from(symbol)],
            Measure::Worked(stretches) => match stretches.iter().find(|stretch| stretch.contains(&day)) {
                Some(stretch) => {
                    let value = value | i32::from(symbol != OFF);
                    if day + 1 == stretch.end { value + value % 2 } else { value }
                }
                None => value,
            },
        };
        let count = self.count(value);
        if count > self.hard.1 || count + self.stride * ((self.last_day - day) as i32) < self.hard.0 {
            return None;
        }
        if day < self.last_day {
            return Some((value, 0));
        }
        let cost = self.total.cost(count);
        (cost[HARD] == 0).then_some((0, cost[REGULATION]))
    }

    /// The cost that a value has made certain, by passing a most.
    #[inline]
    pub(super) fn due(&self, value: i32) -> i64 {
        let count = self.count(value);
        let passed = self.total.bounds.iter().filter(|bound| count > bound.most);
        passed.map(|it| it.price[REGULATION] * i64::from(((count - it.most) as u32).div_ceil(it.unit))).sum()
    }

    /// The amounts and the hard most of a sum over the whole roster.
    pub(super) fn cap(&self, days: usize) -> Option<(&[i32], i32)> {
        match &self.total.measure {
            Measure::Sum(range, amounts) if range.len() == days && self.hard.1 < i32::MAX => {
                Some((amounts, self.hard.1))
            }
            _ => None,
        }
    }

    /// The hard most.
    pub(super) fn most(&self) -> i32 {
        self.hard.1
    }

    /// Whether no way on from `value` costs more than the same way from `other`.
    #[inline]
    pub(super) fn is_no_worse(&self, value: i32, other: i32) -> bool {
        value == other || (self.enough..other).contains(&value)
    }

    #[inline]
    fn count(&self, value: i32) -> i32 {
        if matches!(self.total.measure, Measure::Worked(_)) { (value + 1) / 2 } else { value }
    }
}
