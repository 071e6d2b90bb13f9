//! Dates, weekdays and lists as planners type them.

use metaheur_files::table::import::{Cells, Import};
use metaheur_files::{Date, DateOrder, Error, Locate, Result, text};

use crate::nurse::{Choice, Period, Problem};

/// Reads the columns `from` and `to`, in the order of day and month that all their cells show.
pub(super) struct Dates(Option<DateOrder>);

impl Dates {
    pub(super) fn new(import: &Import, ward: &Problem) -> Result<Self> {
        let cells = import.table().rows().flat_map(|row| ["from", "to"].map(|name| import.cells(row).text(name)));
        import.at_headings(DateOrder::near(cells.filter(|cell| !cell.is_empty()), None, Some(ward.start))).map(Self)
    }

    fn date(&self, cells: &Cells, name: &str) -> Result<Option<Date>> {
        let cell = Some(cells.text(name)).filter(|cell| !cell.is_empty());
        cell.map(|cell| DateOrder::read_in(self.0, cell).map_or_else(|| cell.parse(), Ok)).transpose().within(name)
    }

    pub(super) fn period(&self, cells: &Cells) -> Result<Option<Period>> {
        match (self.date(cells, "from")?, self.date(cells, "to")?) {
            (Some(first), last) => Period::new(first, last.unwrap_or(first)).map(Some),
            (None, Some(_)) => Err(Error::new("the row has a last day and no first", "fill in `from`")),
            (None, None) => Ok(None),
        }
    }
}

/// Words that may hold spaces.
pub(super) fn words(cell: &str) -> Vec<String> {
    cell.split([',', ';', '/', '\n']).map(str::trim).filter(|word| !word.is_empty()).map(Into::into).collect()
}

pub(super) fn choice(cells: &Cells, name: &str) -> Option<Choice> {
    Some(words(cells.text(name))).filter(|words| !words.is_empty()).map(Choice::new)
}

pub(super) fn number(cells: &Cells, name: &str) -> Result<Option<u32>> {
    cells.read(name, text::whole)
}

pub(super) fn optional(cells: &Cells, name: &str) -> Option<String> {
    Some(cells.text(name)).filter(|cell| !cell.is_empty()).map(Into::into)
}
