//! A row's cells by their headings.

use metaheur_files::table::{Row, Table};
use metaheur_files::{Decimal, Error, Hours, Locate, Result, at_most, text, unknown};

pub(super) struct Cells<'a> {
    table: &'a Table,
    row: Row<'a>,
    columns: &'a [(&'a str, usize)],
}

/// Reads each row. The first `required` of the names must be headings. Other columns are skipped, unless they look like
/// a misspelt one that is missing.
pub(super) fn rows<T>(
    table: &Table,
    names: &[&str],
    required: usize,
    most: usize,
    read: impl Fn(&Cells) -> Result<T>,
) -> Result<Vec<T>> {
    at_most(table.len(), most, "rows").map_err(|error| table.locate(error, table.headings()))?;
    let (mut columns, mut missing) = (Vec::new(), Vec::new());
    for (at, &name) in names.iter().enumerate() {
        match if at < required { Some(table.column(name)?) } else { table.find(name)? } {
            Some(column) => columns.push((name, column)),
            None => missing.push(name),
        }
    }
    let others = table.headings().cells().enumerate().filter(|(at, _)| columns.iter().all(|known| known.1 != *at));
    if let Some((_, heading)) =
        others.into_iter().find(|(_, it)| missing.iter().any(|name| metaheur_files::is_slip(it, name)))
    {
        return Err(table.locate(unknown("column", heading, missing), table.headings()));
    }
    table
        .rows()
        .map(|row| read(&Cells { table, row, columns: &columns }).map_err(|error| table.locate(error, row)))
        .collect()
}

impl Cells<'_> {
    pub(super) fn text(&self, name: &str) -> &str {
        self.columns.iter().find(|column| column.0 == name).map_or("", |column| self.row.get(column.1))
    }

    pub(super) fn required(&self, name: &str) -> Result<&str> {
        Some(self.text(name))
            .filter(|it| !it.is_empty())
            .ok_or_else(|| Error::new("the cell is empty", "fill it in").within(name))
    }

    pub(super) fn read<T>(&self, name: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        let cell = self.text(name);
        let plain = self.table.number(cell).map_or(cell.to_owned(), |number| number.to_string());
        (!cell.is_empty()).then(|| parse(&plain).within(name)).transpose()
    }

    pub(super) fn decimal(&self, name: &str) -> Result<Option<Decimal>> {
        self.read(name, str::parse)
    }

    pub(super) fn count(&self, name: &str) -> Result<Option<usize>> {
        self.read(name, |cell| text::whole(cell).map(|count| count as usize))
    }

    /// In minutes.
    pub(super) fn hours(&self, name: &str) -> Result<Option<Decimal>> {
        self.read(name, |cell| {
            cell.parse().map(|hours: Hours| Decimal::from_thousandths(1000 * i64::from(hours.minutes())))
        })
    }

    pub(super) fn truth(&self, name: &str) -> Result<bool> {
        Ok(self.text(name).eq_ignore_ascii_case("x") || self.read(name, text::truth)? == Some(true))
    }

    pub(super) fn list<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
        let words = self.text(name).split([' ', ',', ';', '/']).filter(|word| !word.is_empty());
        words.map(parse).collect::<Result<_>>().within(name)
    }
}
