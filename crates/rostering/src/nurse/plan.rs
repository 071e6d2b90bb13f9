//! A roster as the user sees it.

use std::sync::Arc;

use metaheur_files::{Error, Result};

use super::Instance;
use super::terms::{OFF, Symbol, symbol};

/// Who works which shift on which day. Nurses, days and shifts are numbered as in the [`Instance`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    days: usize,
    /// Each duty's first shift.
    shifts: Arc<[usize]>,
    cells: Vec<Symbol>,
    /// Nurse, day and symbol of shifts that a file gave to a nurse who had one that day already.
    pub(crate) doubles: Vec<(usize, usize, Symbol)>,
}

impl Plan {
    /// A roster in which nobody works.
    pub fn new(instance: &Instance) -> Self {
        Self::from_cells(instance, vec![OFF; instance.nurses() * instance.days()])
    }

    pub(crate) fn from_cells(instance: &Instance, cells: Vec<Symbol>) -> Self {
        let shifts = instance.duties().iter().map(|duty| duty.shifts[0]).collect();
        Self { days: instance.days(), shifts, cells, doubles: Vec::new() }
    }

    /// A nurse's shift on a day, or `None` for a day off. Of a pair it is the first.
    ///
    /// # Panics
    /// If there is no such nurse or day.
    pub fn shift(&self, nurse: usize, day: usize) -> Option<usize> {
        self.duty(nurse, day).map(|duty| self.shifts[duty])
    }

    /// A nurse's [duty](Instance::duties) on a day, which also tells the role and any second shift. `None` is a day off.
    ///
    /// # Panics
    /// If there is no such nurse or day.
    pub fn duty(&self, nurse: usize, day: usize) -> Option<usize> {
        usize::from(self.row(nurse)[day]).checked_sub(1)
    }

    /// Gives a nurse a shift or another [duty](Instance::duties), or the day off, in place of what was there.
    ///
    /// # Panics
    /// If there is no such nurse, day or shift.
    pub fn set(&mut self, nurse: usize, day: usize, shift: Option<usize>) {
        assert!(day < self.days && shift.is_none_or(|shift| shift < self.shifts.len()), "no such day or shift");
        self.cells[nurse * self.days + day] = symbol(shift);
        self.doubles.retain(|double| (double.0, double.1) != (nurse, day));
    }

    /// Like `set`, but a shift that was there is kept for `check` to report.
    pub(crate) fn add(&mut self, nurse: usize, day: usize, shift: Option<usize>) {
        let Some(shift) = shift else { return };
        let earlier = std::mem::replace(&mut self.cells[nurse * self.days + day], shift as Symbol + 1);
        if earlier != OFF {
            self.doubles.push((nurse, day, earlier));
        }
    }

    pub(crate) fn row(&self, nurse: usize) -> &[Symbol] {
        &self.cells[nurse * self.days..][..self.days]
    }

    pub(crate) fn row_mut(&mut self, nurse: usize) -> &mut [Symbol] {
        &mut self.cells[nurse * self.days..][..self.days]
    }

    pub(crate) fn cells(&self) -> &[Symbol] {
        &self.cells
    }

    /// Nurse, day and symbol of every shift, day by day.
    pub(crate) fn assignments(&self) -> impl Iterator<Item = (usize, usize, Symbol)> {
        let nurses = self.cells.len() / self.days;
        let cells =
            (0..self.days).flat_map(move |day| (0..nurses).map(move |nurse| (nurse, day, self.row(nurse)[day])));
        self.doubles.iter().copied().chain(cells.filter(|&(_, _, symbol)| symbol != OFF))
    }

    pub(crate) fn fits(&self, instance: &Instance) -> Result<()> {
        let shape = (instance.days(), instance.symbols(), instance.nurses() * instance.days());
        if (self.days, self.shifts.len() + 1, self.cells.len()) == shape {
            return Ok(());
        }
        Err(Error::new(
            "the roster has other numbers of nurses, days or shifts than the ward",
            "use this ward's roster",
        ))
    }
}
