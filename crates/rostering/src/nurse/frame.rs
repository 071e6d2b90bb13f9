//! What a rule can see of its ward.

use std::ops::Range;

use metaheur_files::{Date, Names};

use super::duty::Duties;
use super::member::Member;
use super::terms::{OFF, Symbol};
use super::{Duty, Safeguard, Shift};

/// The calendar, shifts and staff. A ward holds its rules, so they are shown this part of it and not the whole.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame<'a> {
    pub(crate) start: Date,
    pub(crate) days: usize,
    pub(crate) shifts: &'a [Shift],
    pub(crate) duties: &'a Duties,
    pub(crate) safeguards: &'a [Safeguard],
    /// The skills that each symbol calls for.
    pub(crate) needs: &'a [u64],
    pub(crate) members: &'a [Member],
    pub(crate) nurse_names: &'a Names,
}

impl<'a> Frame<'a> {
    pub(crate) fn symbols(&self) -> usize {
        self.needs.len()
    }

    pub(crate) fn duty(&self, symbol: Symbol) -> Option<&'a Duty> {
        (symbol != OFF).then(|| &self.duties.all[usize::from(symbol) - 1])
    }

    /// The duty's first shift.
    pub(crate) fn shift(&self, symbol: Symbol) -> Option<&'a Shift> {
        self.duty(symbol).map(|duty| &self.shifts[duty.shifts[0]])
    }

    pub(crate) fn word(&self, symbol: Symbol) -> &'a str {
        self.duty(symbol).map_or("off", |duty| &duty.id)
    }

    pub(crate) fn span(&self, symbol: Symbol) -> Option<(u32, u32)> {
        self.duty(symbol)?.span
    }

    pub(crate) fn minutes(&self, symbol: Symbol) -> u32 {
        self.duty(symbol).and_then(|duty| duty.minutes).unwrap_or(0)
    }

    /// Each symbol, from the day off on.
    pub(crate) fn each_symbol(&self) -> impl Iterator<Item = Symbol> + use<> {
        0..self.symbols() as Symbol
    }

    pub(crate) fn has(&self, safeguard: Safeguard) -> bool {
        self.safeguards.contains(&safeguard)
    }

    /// The roster's days, in calendar weeks from Monday to Sunday. The first and last may be short.
    pub(crate) fn weeks(&self) -> Vec<Range<usize>> {
        let mondays = (1..self.days).filter(|&day| (self.start.weekday() as usize + day).is_multiple_of(7));
        let bounds: Vec<_> = std::iter::once(0).chain(mondays).chain([self.days]).collect();
        bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }
}
