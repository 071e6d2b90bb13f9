//! What an import understood.

use std::fmt::{self, Display};
use std::path::PathBuf;

use super::Import;
use crate::Warning;
use crate::error::quoted;
use crate::names::key;
use crate::table::Table;

/// What was built from tables, with an account of how they were read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported<T> {
    /// What was built.
    pub value: T,
    /// One for each table.
    pub accounts: Vec<Account>,
    /// What may not be read as it was meant.
    pub warnings: Vec<Warning>,
}

impl<T> Imported<T> {
    /// With the accounts and warnings of these tables.
    #[doc(hidden)]
    pub fn new(value: T, imports: &[&Import]) -> Self {
        let accounts = imports.iter().map(|import| import.account()).collect();
        Self { value, accounts, warnings: imports.iter().flat_map(|import| import.warnings()).collect() }
    }
}

/// How one table was read. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Account {
    /// The file, if the table was one.
    pub file: Option<PathBuf>,
    /// The sheet, if the file is a workbook.
    pub sheet: Option<String>,
    /// The rows that were read.
    pub rows: usize,
    /// The lines below them that were taken for totals or notes.
    pub skipped: Vec<usize>,
    /// The heading of each column that was used, and the name that the importer knows it by.
    pub used: Vec<(String, String)>,
    /// The headings of the others.
    pub left: Vec<String>,
}

impl Account {
    /// That of a matrix, whose columns are one field.
    #[doc(hidden)]
    pub fn of_matrix(table: &Table, field: String) -> Self {
        Self {
            file: table.path.clone(),
            sheet: Some(table.sheet.clone()).filter(|name| !name.is_empty()),
            rows: table.len(),
            skipped: table.footer().map(|row| row.line()).collect(),
            used: vec![(field.clone(), field)],
            left: Vec::new(),
        }
    }
}

impl Import {
    fn account(&self) -> Account {
        let table = &self.table;
        let used = self.found.iter().map(|&(field, column)| (table.headings().get(column).into(), field.name.into()));
        Account {
            used: used.collect(),
            left: self.left().map(|column| column.1.to_owned()).collect(),
            ..Account::of_matrix(table, String::new())
        }
    }
}

impl Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.file.iter().map(|file| file.display().to_string());
        let place: Vec<_> = file.chain(self.sheet.iter().map(|name| format!("sheet {}", quoted(name)))).collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        let used = self.used.iter().map(|(heading, name)| match key(heading) == key(name) {
            true => name.clone(),
            false => format!("{} as {name}", quoted(heading)),
        });
        let plural = if self.rows == 1 { "" } else { "s" };
        write!(f, "{} row{plural}, with the columns {}.", self.rows, used.collect::<Vec<_>>().join(", "))?;
        if !self.left.is_empty() {
            write!(f, " Not used: {}.", self.left.iter().map(|it| quoted(it)).collect::<Vec<_>>().join(", "))?;
        }
        self.skipped.iter().try_for_each(|line| write!(f, " Line {line} is a total or a note."))
    }
}
