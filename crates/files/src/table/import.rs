//! What every importer does with a table: it finds the columns that it knows, reads their cells, and accounts for the rest.

mod account;
mod cells;
mod times;

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

pub use self::account::{Account, Imported};
pub use self::cells::Cells;
pub use self::times::Times;
use super::grid::without_unit;
use super::{Row, Table, Unit, key, keys, letters, load};
use crate::error::quoted;
use crate::{Error, Result, Warning, at_most, is_slip, nearest, unknown};

/// A column that an importer knows.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    name: &'static str,
    synonyms: &'static [&'static str],
    unit: Unit,
    is_required: bool,
}

impl Field {
    /// A column that may be left out.
    pub const fn optional(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, unit: Unit::None, is_required: false }
    }

    /// A column that must be there.
    pub const fn required(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { is_required: true, ..Self::optional(name, synonyms) }
    }

    /// Lets its numbers and its heading have a unit.
    #[must_use]
    pub const fn measured_in(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        [self.name].into_iter().chain(self.synonyms.iter().copied())
    }

    fn keys(&self) -> Vec<String> {
        keys(&self.names().collect::<Vec<_>>()).concat()
    }

    /// Whether a heading is one of its names, perhaps with a unit that fits.
    fn answers_to(&self, heading: &str) -> bool {
        let (bare, unit) = without_unit(heading);
        let is_name = |text: &str| self.names().any(|name| key(name) == key(text));
        is_name(heading) || is_name(bare) && self.unit.factor(unit).is_some()
    }
}

/// On one line, as a sheet shows it, and with one spelling for each accent.
pub fn line(cell: &str) -> String {
    cell.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

/// A table whose columns have been matched with an importer's fields.
#[derive(Debug)]
pub struct Import {
    table: Table,
    /// Each field that the table has, with its column.
    found: Vec<(Field, usize)>,
    missing: Vec<Field>,
}

impl Import {
    /// Reads the table that has the required fields.
    ///
    /// # Errors
    /// As [`Table::read`], or if a required column is missing, or one is a plain misspelling.
    pub fn read(path: &Path, fields: &[Field]) -> Result<Self> {
        let needed: Vec<_> = fields.iter().filter(|field| field.is_required).map(Field::keys).collect();
        let known: Vec<_> = fields.iter().map(Field::keys).collect();
        Self::of(load::one(path, &needed, &known)?, fields)
    }

    /// Reads the table that has the most of the fields, for one whose required fields do not tell it from other sheets.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_likeliest(path: &Path, fields: &[Field]) -> Result<Self> {
        let known: Vec<_> = fields.iter().map(Field::keys).collect();
        Self::of(load::one(path, &known, &known)?, fields)
    }

    /// Reads a workbook's sheet of this name. `None` if it is empty.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_sheet(path: &Path, sheet: &str, fields: &[Field]) -> Result<Option<Self>> {
        let known: Vec<_> = fields.iter().map(Field::keys).collect();
        load::named(path, sheet, &known)?.map(|table| Self::of(table, fields)).transpose()
    }

    /// Takes the unused columns whose heading `read` knows, as a name and a unit, for a field of which there can be several.
    ///
    /// # Errors
    /// If the cells of such a column cannot be trusted.
    pub fn adopt<T>(&mut self, field: &'static str, read: impl Fn(&str, &str) -> Option<T>) -> Result<Vec<(usize, T)>> {
        let known = |(column, heading): (usize, &str)| {
            let (name, unit) = without_unit(heading);
            Some((column, read(name, unit)?))
        };
        let adopted: Vec<_> = self.left().filter_map(known).collect();
        for &(column, _) in &adopted {
            self.table.admit(column)?;
            self.found.push((Field::optional(field, &[]), column));
        }
        self.found.sort_by_key(|found| found.1);
        Ok(adopted)
    }

    /// The name of its sheet, which is empty for a text.
    pub fn sheet(&self) -> &str {
        &self.table.sheet
    }

    /// Whether it has a field's column.
    pub fn has(&self, name: &str) -> bool {
        self.found.iter().any(|found| found.0.name == name)
    }

    /// Reads separated text. `None` if it does not have the headings of the required fields.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn parse(text: &str, fields: &[Field]) -> Result<Option<Self>> {
        let known: Vec<_> = fields.iter().map(Field::keys).collect();
        let has = |table: &Table, field: &Field| table.columns().any(|column| field.answers_to(column.1));
        let is_headed = |table: &Table| fields.iter().all(|field| !field.is_required || has(table, field));
        Table::of_text(text, &known).ok().filter(is_headed).map(|table| Self::of(table, fields)).transpose()
    }

    /// Names the file that a parsed text came from.
    #[must_use]
    pub fn in_file(self, path: &Path) -> Self {
        Self { table: self.table.in_file(path), ..self }
    }

    fn of(table: Table, fields: &[Field]) -> Result<Self> {
        let mut import = Self { table, found: Vec::new(), missing: Vec::new() };
        let mut unnamed = Vec::new();
        // A field's own name goes before any other field's synonym.
        for &field in fields {
            match import.table.find(field.name)? {
                Some(column) => import.found.push((field, column)),
                None => unnamed.push(field),
            }
        }
        unnamed.into_iter().try_for_each(|field| import.match_by_synonym(field))?;
        import.found.sort_by_key(|found| found.1);
        import.admit_missing()?;
        Ok(import)
    }

    fn match_by_synonym(&mut self, field: Field) -> Result<()> {
        let candidates: Vec<_> = self.left().filter(|column| field.answers_to(column.1)).collect();
        match candidates[..] {
            [] => self.missing.push(field),
            [(column, _)] => {
                self.table.admit(column)?;
                self.found.push((field, column));
            }
            [(_, one), (_, other), ..] => {
                let cause = format!("both {} and {} could be the column `{}`", quoted(one), quoted(other), field.name);
                return Err(self.at_headings(Error::new(cause, "give that name to the one that is meant")));
            }
        }
        Ok(())
    }

    fn admit_missing(&self) -> Result<()> {
        if let Some(field) = self.missing.iter().find(|field| field.is_required) {
            return Err(self.table.missing(field.name, self.left().map(|column| column.1)));
        }
        let names = || self.missing.iter().map(|field| field.name);
        match self.left().find(|(_, heading)| names().any(|name| is_slip(heading, name))) {
            Some((_, heading)) => Err(self.at_headings(unknown("column", heading, names()))),
            None => Ok(()),
        }
    }

    /// The columns that are no field.
    fn left(&self) -> impl Iterator<Item = (usize, &str)> {
        self.table.columns().filter(|column| self.found.iter().all(|found| found.1 != column.0))
    }

    /// Adds the file and the line of the headings to an error or a warning.
    pub fn at_headings<T: crate::Locate>(&self, message: T) -> T {
        self.table.place(message, self.table.headings())
    }

    /// The table.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Takes back the rows that were taken for notes, as far as the last whose cell in a field is one that the importer knows.
    pub fn reclaim(&mut self, name: &str, is_known: impl Fn(&str) -> bool) {
        if let Some(&(_, column)) = self.found.iter().find(|(field, _)| field.name == name) {
            super::footer::reclaim(&mut self.table, |row| is_known(row.get(column)));
        }
    }

    /// One row's cells, by their fields.
    pub fn cells<'a>(&'a self, row: Row<'a>) -> Cells<'a> {
        Cells { import: self, row }
    }

    /// Reads each row.
    ///
    /// # Errors
    /// If there are more than `most`, or the first of `read`, with the row's line.
    pub fn rows<T>(&self, most: usize, mut read: impl FnMut(&Cells) -> Result<T>) -> Result<Vec<T>> {
        self.at_headings(at_most(self.table.len(), most, "rows"))?;
        self.table.rows().map(|row| self.table.place(read(&self.cells(row)), row)).collect()
    }

    /// The table's own warnings, and one for each column that is not used.
    pub fn warnings(&self) -> Vec<Warning> {
        let unused = self.left().map(|(_, heading)| self.unused(heading));
        let columns = unused.chain(self.unheaded()).map(|warning| self.at_headings(warning));
        columns.chain(self.table.warnings().iter().cloned()).collect()
    }

    fn unused(&self, heading: &str) -> Warning {
        let names: Vec<_> = self.missing.iter().flat_map(Field::names).collect();
        let field_of = |name| self.missing.iter().find(|field| field.names().any(|it| it == name));
        let open: Vec<_> = self.missing.iter().map(|field| field.name).collect();
        let remedy = match nearest(heading, &names).and_then(field_of) {
            Some(field) => format!("if it is `{}`, give it that name", field.name),
            None if open.is_empty() => "delete it to be rid of this warning".to_owned(),
            None => format!("if it is one of {}, give it that name", crate::names::listed(&open)),
        };
        Warning::new(format!("the column {} is not used", quoted(heading)), remedy)
    }

    /// The first column that has cells and no heading.
    fn unheaded(&self) -> Option<Warning> {
        let is_stray =
            |&(column, cell): &(usize, &str)| !cell.is_empty() && self.table.headings().get(column).is_empty();
        let (column, cell) = self.table.rows().find_map(|row| row.cells().enumerate().find(is_stray))?;
        let cause = format!("column {} has no heading, so {} is not used", letters(column), quoted(cell));
        Some(Warning::new(cause, "give it one, and put quotes around any cell that holds the separator"))
    }
}
