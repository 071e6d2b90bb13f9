//! One nurse's facts, as the rules need them.

use std::collections::BTreeMap;
use std::ops::Range;

use metaheur_files::{Error, Result, Weekday};

use super::terms::Symbol;

/// The most days after its own into which a shift can run.
pub(crate) const OVERHANG: usize = 4;

/// By nurse and day, what she would have worked.
pub(crate) type Absences = BTreeMap<(usize, usize), Symbol>;

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) id: String,
    pub(crate) contract: Option<usize>,
    pub(crate) percent: u32,
    pub(crate) weekend: Weekend,
    pub(crate) skills: u64,
    pub(crate) history: Vec<Symbol>,
    /// From the first day of the history to some days after the roster.
    pub(crate) leave: Vec<Leave>,
    /// The days on which a roster has her absent, each with what she would have worked.
    pub(crate) missed: BTreeMap<usize, Symbol>,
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

    pub(crate) fn is_on_leave(&self, day: usize) -> bool {
        self.leave_on(day as isize) != Leave::No
    }

    pub(crate) fn is_absent(&self, day: usize) -> bool {
        self.missed.contains_key(&day)
    }

    /// Whether she is on leave or absent.
    pub(crate) fn is_away(&self, day: usize) -> bool {
        self.is_on_leave(day) || self.is_absent(day)
    }

    /// What she would have worked on those of the days on which she is absent.
    pub(crate) fn missed_on(&self, days: &Range<usize>) -> impl Iterator<Item = Symbol> {
        self.missed.range(days.clone()).map(|(_, &symbol)| symbol)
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
