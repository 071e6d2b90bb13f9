//! A roster as the user sees it.

use std::sync::Arc;

use metaheur_files::{Error, Result};

use super::Instance;
use super::member::Absences;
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
    /// These cells are off.
    pub(crate) absences: Absences,
    pub(crate) unheeded: Unheeded,
}

/// The nurse and day of shifts that a file's wishes mark as absences. They are a remark on the file, and no part of the roster.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct Unheeded(pub(crate) Vec<(usize, usize)>);

impl PartialEq for Unheeded {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A cell that changed. `None` is a day off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// Whose.
    pub nurse: usize,
    /// When.
    pub day: usize,
    /// The old shift.
    pub from: Option<usize>,
    /// The new shift.
    pub to: Option<usize>,
    /// The old and the new [duty](Instance::duties). They differ also where only a role or a second shift changes.
    pub duties: [Option<usize>; 2],
}

impl Change {
    /// In words, as in `B on 2027-03-05: off in place of N`.
    ///
    /// # Panics
    /// If it is a change to another ward's roster.
    pub fn describe(&self, instance: &Instance) -> String {
        let nurse = &instance.problem().nurses[self.nurse].id;
        let [old, new] = self.duties.map(|duty| duty.map_or("off", |duty| &instance.duties()[duty].id));
        format!("{nurse} on {}: {new} in place of {old}", instance.date(self.day))
    }
}

impl Plan {
    /// A roster in which nobody works.
    pub fn new(instance: &Instance) -> Self {
        Self::from_cells(instance, vec![OFF; instance.nurses() * instance.days()])
    }

    pub(crate) fn from_cells(instance: &Instance, cells: Vec<Symbol>) -> Self {
        let shifts = instance.duties().iter().map(|duty| duty.shifts[0]).collect();
        Self {
            days: instance.days(),
            shifts,
            cells,
            doubles: Vec::new(),
            absences: instance.absences(),
            unheeded: Unheeded::default(),
        }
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

    /// Gives a nurse a shift or another [duty](Instance::duties), or the day off, in place of what was there. It ends
    /// an absence on that day.
    ///
    /// # Panics
    /// If there is no such nurse, day or shift.
    pub fn set(&mut self, nurse: usize, day: usize, shift: Option<usize>) {
        assert!(day < self.days && shift.is_none_or(|shift| shift < self.shifts.len()), "no such day or shift");
        self.cells[nurse * self.days + day] = symbol(shift);
        self.doubles.retain(|double| (double.0, double.1) != (nurse, day));
        self.absences.remove(&(nurse, day));
    }

    /// Takes a nurse off the roster for a day, as after a sick call. Her shift is then open, and its hours are still credited to
    /// her. No search gives her another on that day. Our JSON and the grid of an export keep an absence.
    ///
    /// # Panics
    /// If there is no such nurse or day.
    pub fn set_absent(&mut self, nurse: usize, day: usize) {
        let missed = self.duty(nurse, day).or(self.missed(nurse, day));
        self.set(nurse, day, None);
        self.absences.insert((nurse, day), symbol(missed));
    }

    /// Whether a nurse is [absent](Self::set_absent) on a day.
    pub fn is_absent(&self, nurse: usize, day: usize) -> bool {
        self.absences.contains_key(&(nurse, day))
    }

    /// The duty that an absent nurse would have worked, if any.
    pub fn missed(&self, nurse: usize, day: usize) -> Option<usize> {
        usize::from(*self.absences.get(&(nurse, day))?).checked_sub(1)
    }

    /// The nurse and day of each absence.
    pub fn absences(&self) -> impl Iterator<Item = (usize, usize)> {
        self.absences.keys().copied()
    }

    /// The cells in which another roster differs from this one, day by day.
    ///
    /// # Panics
    /// If it is for a smaller ward.
    pub fn changes_to(&self, new: &Self) -> Vec<Change> {
        let nurses = self.cells.len() / self.days;
        let cells = (0..self.days).flat_map(|day| (0..nurses).map(move |nurse| (nurse, day)));
        let change = |(nurse, day)| Change {
            nurse,
            day,
            from: self.shift(nurse, day),
            to: new.shift(nurse, day),
            duties: [self.duty(nurse, day), new.duty(nurse, day)],
        };
        cells.map(change).filter(|change| change.duties[0] != change.duties[1]).collect()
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
