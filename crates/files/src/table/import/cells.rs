//! A row's cells by their fields.

use super::{Field, Import, Times};
use crate::error::quoted;
use crate::table::grid::without_unit;
use crate::table::{Row, Unit};
use crate::{Decimal, Error, Hours, Locate, Minutes, Result, Warning, Weekday, text};

/// Each reader gives `None` for an empty cell or a missing column. Its error names the heading, and quotes the cell.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a> {
    pub(super) import: &'a Import,
    pub(super) row: Row<'a>,
}

#[allow(clippy::missing_errors_doc, reason = "the type says it for all")]
impl<'a> Cells<'a> {
    fn find(&self, name: &str) -> Option<(Field, usize)> {
        self.import.found.iter().copied().find(|found| found.0.name == name)
    }

    /// The heading as the user wrote it.
    fn heading<'n>(&self, name: &'n str) -> &'n str
    where
        'a: 'n,
    {
        self.find(name).map_or(name, |(_, column)| self.import.table.headings().get(column))
    }

    /// Whether the row starts with `#`.
    pub fn is_comment(&self) -> bool {
        self.row.get(0).starts_with('#')
    }

    /// Adds the file and this row's line to a warning.
    pub fn place(&self, warning: Warning) -> Warning {
        self.import.table.place(warning, self.row)
    }

    /// The text, which is empty if the column is missing.
    pub fn text(&self, name: &str) -> &'a str {
        self.find(name).map_or("", |(_, column)| self.row.get(column))
    }

    /// The text, which must not be empty.
    pub fn required(&self, name: &str) -> Result<&'a str> {
        let empty = || Error::new("the cell is empty", "fill it in").within(self.heading(name));
        Some(self.text(name)).filter(|text| !text.is_empty()).ok_or_else(empty)
    }

    /// `parse` gets a number in the field's unit and with a point, or else the text.
    pub fn read<T>(&self, name: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        let cell = self.text(name);
        let unit = self.find(name).map_or(Unit::None, |found| found.0.unit);
        let usual = Some(without_unit(self.heading(name)).1).filter(|written| unit.factor(written).is_some());
        let number = self.import.table.measure(cell, unit, usual.unwrap_or_default());
        self.parsed(name, |_| parse(&number.map_or(cell.to_owned(), |number| number.to_string())))
    }

    fn parsed<T>(&self, name: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        let cell = self.text(name);
        let as_written = |error: Error| match error.cause().contains(cell) {
            true => error,
            false => Error::new(format!("{} cannot be used: {}", quoted(cell), error.cause()), error.remedy()),
        };
        (!cell.is_empty()).then(|| parse(cell).map_err(as_written).within(self.heading(name))).transpose()
    }

    /// Any number.
    pub fn decimal(&self, name: &str) -> Result<Option<Decimal>> {
        self.read(name, str::parse)
    }

    /// A number from 0 to `limit`.
    pub fn amount(&self, name: &str, limit: i32) -> Result<Option<Decimal>> {
        self.read(name, |cell| cell.parse::<Decimal>()?.up_to(limit))
    }

    /// A whole number from 0.
    pub fn count(&self, name: &str) -> Result<Option<usize>> {
        self.read(name, |cell| text::whole(cell).map(|count| count as usize))
    }

    /// Hours such as `7.5` or `7:30`, up to `most`.
    pub fn hours(&self, name: &str, most: i32) -> Result<Option<Hours>> {
        self.read(name, |cell| {
            let hours: Hours = cell.parse()?;
            Decimal::ratio(1000 * i128::from(hours.minutes()), 60).up_to(most).map(|_| hours)
        })
    }

    /// A time of day.
    pub fn time(&self, name: &str, times: &Times) -> Result<Option<Minutes>> {
        self.parsed(name, |cell| times.read(cell))
    }

    /// Stretches of the day, as in `8:00-12:00; 14-16`.
    pub fn periods(&self, name: &str) -> Result<Vec<[Minutes; 2]>> {
        let period = |text: &str| {
            let lacking =
                || Error::new(format!("{} is no stretch of time", quoted(text)), "write it as in 08:00-12:00");
            let (from, to) =
                text.split_once(['-', '–', '—']).or_else(|| text.split_once(" to ")).ok_or_else(lacking)?;
            Ok([Times::Digits.read(from.trim())?, Times::Digits.read(to.trim())?])
        };
        let periods =
            |cell: &str| cell.split([';', ',', '/', '\n']).flat_map(|it| it.split(" or ")).map(period).collect();
        self.parsed(name, periods).map(Option::unwrap_or_default)
    }

    /// `Mon-Fri`, `Sat, Sun`, `weekend` and their like. `daily` gives none, as an empty cell does.
    pub fn weekdays(&self, name: &str) -> Result<Vec<Weekday>> {
        let cell = self.text(name).to_lowercase().replace('–', "-").replace(" to ", "-").replace(" - ", "-");
        if ["all", "daily", "every day"].contains(&&*cell) {
            return Ok(Vec::new());
        }
        let mut days = Vec::new();
        for part in cell.split([',', ';', '/', ' ']).filter(|part| !part.is_empty()) {
            let (first, last) = match part {
                "weekday" | "weekdays" => ("mon", "fri"),
                "weekend" | "weekends" => ("sat", "sun"),
                _ => part.split_once('-').unwrap_or((part, part)),
            };
            let first: Weekday = first.parse().within(self.heading(name))?;
            let last: Weekday = last.parse().within(self.heading(name))?;
            days.extend((0..=last.since(first)).map(|offset| first.plus(offset as isize)));
        }
        Ok(days)
    }

    /// The number in an adopted column, and the unit that is written with it, which may be empty.
    pub fn quantity(&self, column: usize) -> Result<Option<(f64, &'static str)>> {
        let cell = self.row.get(column);
        let table = &self.import.table;
        let wrong =
            || Error::new(format!("{} is no number", quoted(cell)), "write one").within(table.headings().get(column));
        (!["", "-"].contains(&cell)).then(|| table.quantity(cell).ok_or_else(wrong)).transpose()
    }

    /// `yes`, `x` and the like. An empty cell is false.
    pub fn truth(&self, name: &str) -> Result<bool> {
        let read = |cell: &str| match &*cell.to_lowercase() {
            "x" | "y" => Ok(true),
            "-" | "n" => Ok(false),
            _ => text::truth(cell),
        };
        Ok(self.read(name, read)? == Some(true))
    }

    /// Words that spaces, commas, semicolons or slashes separate.
    pub fn list<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
        let words = |cell: &str| cell.split([' ', ',', ';', '/']).filter(|word| !word.is_empty()).map(&parse).collect();
        self.parsed(name, words).map(Option::unwrap_or_default)
    }
}
