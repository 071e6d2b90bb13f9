//! A column of numbers, which may be written with a unit or a currency.

use std::collections::BTreeMap;

use metaheur_files::table::{Row, Table};
use metaheur_files::{Warning, quoted};

/// How a column writes its numbers.
pub(crate) struct Numbers<'a> {
    table: &'a Table,
    column: usize,
    /// The cells that are not empty, the numbers among them that have no unit, and those of each unit.
    filled: usize,
    plain: usize,
    units: BTreeMap<&'static str, (usize, Row<'a>)>,
}

impl<'a> Numbers<'a> {
    pub(crate) fn of(table: &'a Table, column: usize, rows: &[usize]) -> Self {
        let mut numbers = Self { table, column, filled: 0, plain: 0, units: BTreeMap::new() };
        for row in rows.iter().map(|&row| table.row(row)).filter(|row| !row.get(column).is_empty()) {
            numbers.filled += 1;
            match table.quantity(row.get(column)) {
                Some((_, "")) => numbers.plain += 1,
                Some((_, unit)) => numbers.units.entry(unit).or_insert((0, row)).0 += 1,
                None => {}
            }
        }
        numbers
    }

    fn with_units(&self) -> usize {
        self.units.values().map(|unit| unit.0).sum()
    }

    /// Whether most of its cells can be read.
    pub(crate) fn are_most(&self) -> bool {
        2 * (self.plain + if self.units.len() == 1 { self.with_units() } else { 0 }) >= self.filled
    }

    /// Where units differ, no number that has one can be compared with the others.
    pub(crate) fn read(&self, row: Row) -> Option<f64> {
        let (number, unit) = self.table.quantity(row.get(self.column))?;
        (unit.is_empty() || self.units.len() == 1).then_some(number)
    }

    /// If most of its cells are numbers, and their units differ.
    pub(crate) fn mixed_units(&self) -> Option<Warning> {
        let mut rows = self.units.values().map(|unit| unit.1);
        let (one, other) =
            rows.next().zip(rows.next()).filter(|_| 2 * (self.plain + self.with_units()) >= self.filled)?;
        let [heading, first, second] = [self.table.headings(), one, other].map(|row| quoted(row.get(self.column)));
        let cause = format!("{first} and {second} in {heading} have different units, and are not read as numbers");
        Some(self.table.place(Warning::new(cause, "convert them to one unit"), other))
    }
}

/// A warning that quotes the first cell among these rows that is not empty. `what` is what it should have been.
pub(crate) fn unread(table: &Table, column: usize, rows: impl Iterator<Item = usize>, what: &str) -> Option<Warning> {
    let mut rows = rows.map(|row| table.row(row)).filter(|row| !row.get(column).is_empty());
    let first = rows.next()?;
    let [heading, cell] = [table.headings(), first].map(|row| quoted(row.get(column)));
    let others = match rows.count() {
        0 => String::new(),
        count => format!(", and neither are {count} more"),
    };
    let warning =
        Warning::new(format!("{cell} in {heading} is not {what}{others}"), "correct it, or leave the cell empty");
    Some(table.place(warning, first))
}
