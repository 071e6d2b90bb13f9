//! A roster as the user sees it.

use metaheur_files::{Error, Result};

use super::Instance;
use super::symbol::Symbol;

/// A row for each employee. Read one after another, the rows form a cycle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Plan {
    pub(super) days: usize,
    pub(super) cells: Vec<Symbol>,
}

impl Plan {
    /// A roster from its cells, row after row. Each is a shift's position, or `None` for a day off.
    ///
    /// # Errors
    /// If there are too few or too many cells, or no such shift.
    pub fn new(instance: &Instance, cells: impl IntoIterator<Item = Option<usize>>) -> Result<Self> {
        let symbol = |cell: Option<usize>| cell.map_or(0, |shift| shift.min(254) as Symbol + 1);
        let plan = Self { days: instance.days(), cells: cells.into_iter().map(symbol).collect() };
        plan.fits(instance).map(|()| plan)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.cells.len() / self.days
    }

    /// The position of the shift in a cell, or `None` for a day off or a cell outside the roster.
    pub fn shift(&self, row: usize, day: usize) -> Option<usize> {
        usize::from(*self.cells.chunks(self.days).nth(row)?.get(day)?).checked_sub(1)
    }

    pub(super) fn fits(&self, instance: &Instance) -> Result<()> {
        let (rows, days) = (instance.employees(), instance.days());
        let known = self.cells.iter().all(|&symbol| usize::from(symbol) < instance.symbols());
        if known && self.days == days && self.cells.len() == rows * days {
            return Ok(());
        }
        let remedy = format!("give {rows} rows of {days} days, with the workplace's shifts");
        Err(Error::new("the roster is not for this workplace", remedy))
    }
}
