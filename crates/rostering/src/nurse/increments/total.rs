//! Bounds on things that add up over a nurse's days.

use std::ops::Range;

use super::Edit;
use super::{HARD, Score};
use crate::nurse::frame::Frame;
use crate::nurse::member::Member;
use crate::nurse::terms::{OFF, Symbol};

/// Something to count in a row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measure {
    /// An amount for each symbol, over some days.
    Sum(Range<usize>, Vec<i32>),
    /// The stretches of days in which there is work.
    Worked(Vec<Range<usize>>),
}

impl Measure {
    pub(crate) fn sum(days: Range<usize>, frame: Frame, amount: impl Fn(Symbol) -> u32) -> Self {
        Self::Sum(days, (0..frame.symbols()).map(|symbol| amount(symbol as Symbol) as i32).collect())
    }

    pub(crate) fn weekends(frame: Frame, member: &Member) -> Self {
        Self::Worked(member.weekend.ranges(frame.start.weekday(), frame.days))
    }

    /// The most that any row can reach.
    pub(crate) fn ceiling(&self) -> i64 {
        match self {
            Self::Sum(days, amounts) => days.len() as i64 * i64::from(amounts.iter().copied().max().unwrap_or(0)),
            Self::Worked(stretches) => stretches.len() as i64,
        }
    }

    pub(crate) fn of(&self, row: &[Symbol]) -> i32 {
        match self {
            Self::Sum(days, amounts) => row[days.clone()].iter().map(|&symbol| amounts[usize::from(symbol)]).sum(),
            Self::Worked(stretches) => {
                stretches.iter().filter(|&days| row[days.clone()].iter().any(|&s| s != OFF)).count() as i32
            }
        }
    }

    /// By how much the edit would change the row's measure.
    #[inline]
    pub(crate) fn change(&self, row: &[Symbol], edit: &Edit) -> i32 {
        match self {
            Self::Sum(days, amounts) => {
                let shared = days.start.max(edit.from)..days.end.min(edit.end());
                shared
                    .map(|day| amounts[usize::from(edit.symbols[day - edit.from])] - amounts[usize::from(row[day])])
                    .sum()
            }
            Self::Worked(stretches) => {
                // Stretches are a week apart, so none before this one reaches the edit.
                let near = stretches.iter().skip((edit.from / 7).saturating_sub(1));
                let touched = near.take_while(|days| days.start < edit.end()).filter(|days| days.end > edit.from);
                let change = |days: &Range<usize>| {
                    let (old, new) =
                        days.clone().fold((OFF, OFF), |(old, new), day| (old | row[day], new | edit.on(day, row)));
                    i32::from(new != OFF) - i32::from(old != OFF)
                };
                touched.map(change).sum()
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) least: i32,
    pub(crate) most: i32,
    pub(crate) unit: u32,
    pub(crate) price: Score,
}

/// A measure, with the bounds of every rule that uses it.
#[derive(Clone, Debug)]
pub(crate) struct Total {
    pub(crate) measure: Measure,
    pub(crate) bounds: Vec<Bound>,
}

impl Total {
    pub(crate) fn bound(&mut self, least: Option<u32>, most: Option<u32>, unit: u32, price: Score) {
        let least = least.map_or(0, |least| least as i32);
        let most = most.map_or(i32::MAX, |most| most as i32);
        self.bounds.push(Bound { least, most, unit, price });
    }

    pub(crate) fn is_hard(&self) -> bool {
        self.bounds.iter().any(|bound| bound.price[HARD] > 0)
    }

    /// The least and most that its hard bounds allow.
    pub(crate) fn hard_bounds(&self) -> (i32, i32) {
        let hard = self.bounds.iter().filter(|bound| bound.price[HARD] > 0);
        hard.fold((0, i32::MAX), |(least, most), bound| (least.max(bound.least), most.min(bound.most)))
    }

    /// Whether it sums up only some of the roster's days.
    pub(crate) fn is_partial(&self, days: usize) -> bool {
        matches!(&self.measure, Measure::Sum(range, _) if range.len() < days)
    }

    #[inline]
    pub(crate) fn cost(&self, value: i32) -> Score {
        let mut cost = Score::default();
        for bound in &self.bounds {
            let excess = (bound.least - value).max(value - bound.most);
            if excess > 0 {
                cost += bound.price * i64::from((excess as u32).div_ceil(bound.unit));
            }
        }
        cost
    }
}
