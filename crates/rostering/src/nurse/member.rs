//! One nurse's facts, as the rules need them.

use std::ops::Range;

use metaheur_files::{Error, Result, Weekday};

use super::terms::Symbol;

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) id: String,
    pub(crate) contract: Option<usize>,
    pub(crate) percent: u32,
    pub(crate) weekend: Weekend,
    pub(crate) skills: u64,
    pub(crate) history: Vec<Symbol>,
    pub(crate) on_leave: Vec<bool>,
    /// From the first day of the history to some days after the roster.
    pub(crate) leave: Vec<Leave>,
    /// Positions in the ward's list.
    pub(crate) requests: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leave {
    No,
    Plain,
    /// With the minutes that the day counts for.
    Credited(u16),
}

impl Member {
    /// Days count from the start of the roster, and may lie in the history.
    pub(crate) fn leave_on(&self, day: isize) -> Leave {
        self.leave[self.history.len().wrapping_add_signed(day)]
    }

    /// The minutes that some days' leave counts for, where a plain day counts for `usual`.
    pub(crate) fn credit(&self, days: Range<isize>, usual: u32) -> u32 {
        let minutes = |day| match self.leave_on(day) {
            Leave::No => 0,
            Leave::Plain => usual,
            Leave::Credited(minutes) => minutes.into(),
        };
        days.map(minutes).fold(0, u32::saturating_add)
    }
}

/// The days in a row that make a nurse's weekend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Weekend {
    pub(crate) first: Weekday,
    pub(crate) length: usize,
}

impl Weekend {
    pub(crate) const USUAL: Self = Self { first: Weekday::Sat, length: 2 };

    pub(crate) fn new(days: &[Weekday]) -> Result<Self> {
        let length = days.len();
        let starts = |first: &&Weekday| (0..length).all(|offset| days.contains(&first.plus(offset as isize)));
        match days.iter().take(4).find(starts) {
            _ if days.is_empty() => Ok(Self::USUAL),
            Some(&first) if length <= 4 => Ok(Self { first, length }),
            _ => Err(Error::new("a weekend is one to four days in a row", "write it as in [\"sat\", \"sun\"]")),
        }
    }

    /// Which day of the weekend this is, from 0.
    pub(crate) fn position(self, day: Weekday) -> Option<usize> {
        Some(day.since(self.first)).filter(|&position| position < self.length)
    }

    /// The weekends among `days` days that start on `start`. One at either end may be cut short.
    pub(crate) fn ranges(self, start: Weekday, days: usize) -> Vec<Range<usize>> {
        let clip = |day: usize| day.saturating_sub(7).min(days);
        let firsts = (self.first.since(start)..days + 7).step_by(7);
        firsts.map(|first| clip(first)..clip(first + self.length)).filter(|range| !range.is_empty()).collect()
    }
}
