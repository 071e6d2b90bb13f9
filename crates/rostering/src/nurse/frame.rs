//! What a rule can see of its ward.

use std::ops::Range;

use metaheur_files::{Date, Names};

use super::Shift;
use super::member::Member;
use super::terms::{OFF, Symbol};

/// The calendar, shifts and staff. A ward holds its rules, so they are shown this part of it and not the whole.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame<'a> {
    pub(crate) start: Date,
    pub(crate) days: usize,
    pub(crate) shifts: &'a [Shift],
    /// The skills that each symbol calls for.
    pub(crate) needs: &'a [u64],
    pub(crate) members: &'a [Member],
    pub(crate) nurse_names: &'a Names,
}

impl<'a> Frame<'a> {
    pub(crate) fn symbols(&self) -> usize {
        self.needs.len()
    }

    pub(crate) fn shift(&self, symbol: Symbol) -> Option<&'a Shift> {
        (symbol != OFF).then(|| &self.shifts[usize::from(symbol) - 1])
    }

    pub(crate) fn word(&self, symbol: Symbol) -> &'a str {
        self.shift(symbol).map_or("off", |shift| &shift.id)
    }

    /// The roster's days, in calendar weeks from Monday to Sunday. The first and last may be short.
    pub(crate) fn weeks(&self) -> Vec<Range<usize>> {
        let mondays = (1..self.days).filter(|&day| (self.start.weekday() as usize + day).is_multiple_of(7));
        let bounds: Vec<_> = std::iter::once(0).chain(mondays).chain([self.days]).collect();
        bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }
}
