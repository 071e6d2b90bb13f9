//! Tables with headings, from CSV or xlsx, as people keep them.

mod marks;
mod separated;
mod totals;
mod workbook;

use std::path::{Path, PathBuf};

use self::marks::Mark;
use crate::{Error, Locate, Result, at_most, text, unknown};

/// The largest file, and the most text in a workbook, in bytes.
pub const MAX_BYTES: usize = 256 << 20;
/// The most cells.
pub const MAX_CELLS: usize = 50_000_000;
/// The rows that may stand above the headings.
const TITLES: usize = 20;

/// The text of every cell, trimmed, without the rows that are empty.
#[derive(Clone, Debug, Default)]
struct Grid {
    text: String,
    /// Where each cell ends.
    ends: Vec<u32>,
    /// Each row's line, and where its cells end in `ends`.
    rows: Vec<(u32, u32)>,
}

impl Grid {
    fn push(&mut self, cell: &str) -> Result<()> {
        self.text.push_str(cell.trim());
        at_most(self.text.len(), MAX_BYTES, "bytes of text")?;
        self.ends.push(self.text.len() as u32);
        at_most(self.ends.len(), MAX_CELLS, "cells")
    }

    fn end_row(&mut self, line: usize) {
        let first = self.rows.last().map_or(0, |row| row.1 as usize);
        while self.ends.len() > first && self.cell(self.ends.len() - 1).is_empty() {
            self.ends.pop();
        }
        self.rows.extend((self.ends.len() > first).then_some((line as u32, self.ends.len() as u32)));
    }

    fn cell(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before] as usize)..self.ends[index] as usize]
    }

    fn row(&self, index: usize) -> Row<'_> {
        let ((line, end), first) = (self.rows[index], index.checked_sub(1).map_or(0, |before| self.rows[before].1));
        Row { grid: self, line: line as usize, first: first as usize, len: (end - first) as usize }
    }

    /// The row that has most of the wanted headings, and how many. Without any, the first of about the full width.
    fn heading(&self, wanted: &[&str]) -> (usize, usize) {
        let top = || (0..self.rows.len().min(TITLES + 1)).map(|at| (at, self.row(at)));
        let filled = |row: Row| row.cells().filter(|cell| !cell.is_empty()).count();
        let widest = top().map(|it| filled(it.1)).max().unwrap_or(0);
        let rank = |(at, row): (usize, Row)| {
            let found = wanted.iter().filter(|name| row.cells().any(|cell| key(cell) == key(name))).count();
            (found, 2 * filled(row) > widest, std::cmp::Reverse(at))
        };
        top().map(rank).max().map_or((0, 0), |(found, _, at)| (at.0, found))
    }
}

/// A heading without case, spaces and punctuation.
pub(crate) fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The rows below a line of headings, without a last row that adds up the others under a word such as "Total".
///
/// ```
/// use metaheur_files::table::Table;
///
/// let table = Table::parse("Rooms of wing A\n\nRoom;Floor Area\n101;12,5\n", &["room"])?;
/// let (area, row) = (table.column("floor_area")?, table.row(0));
/// assert_eq!((row.line(), table.number(row.get(area))), (4, Some(12.5)));
/// # Ok::<(), metaheur_files::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    grid: Grid,
    heading: usize,
    mark: Mark,
    path: Option<PathBuf>,
}

/// One row of a [`Table`].
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    grid: &'a Grid,
    line: usize,
    first: usize,
    len: usize,
}

impl<'a> Row<'a> {
    /// Its line in the file, or its number in the sheet, from 1.
    pub fn line(self) -> usize {
        self.line
    }

    /// A cell's text, which is empty beyond the row's end. A workbook's dates are written as `2027-03-21`.
    pub fn get(self, column: usize) -> &'a str {
        if column < self.len { self.grid.cell(self.first + column) } else { "" }
    }

    /// The cells up to the last that is not empty.
    pub fn cells(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        (0..self.len).map(move |column| self.get(column))
    }
}

impl Table {
    /// Reads an xlsx workbook, or text that commas, semicolons, tabs or bars separate, in UTF-8, UTF-16 or else
    /// Windows-1252. `wanted` are some of the headings: they tell which sheet and row have them. Titles may stand above.
    ///
    /// # Errors
    /// If the file cannot be read, is beyond the limits, or is empty.
    pub fn read(path: impl AsRef<Path>, wanted: &[&str]) -> Result<Self> {
        let mut sheets =
            Self::load(path.as_ref(), wanted, |bytes| Ok(vec![(String::new(), workbook::read(bytes, wanted)?)]))?;
        Ok(sheets.swap_remove(0).1)
    }

    /// Like [`read`](Self::read), but every sheet that has the wanted headings, with its name. Text is one sheet,
    /// whatever it has, and its name is empty.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    #[doc(hidden)]
    pub fn sheets(path: impl AsRef<Path>, wanted: &[&str]) -> Result<Vec<(String, Self)>> {
        Self::load(path.as_ref(), wanted, |bytes| workbook::all(bytes, wanted))
    }

    fn load(
        path: &Path,
        wanted: &[&str],
        unpack: impl FnOnce(&[u8]) -> Result<Vec<(String, Grid)>>,
    ) -> Result<Vec<(String, Self)>> {
        let sheets = text::bytes(path, MAX_BYTES).and_then(|bytes| match &bytes[..] {
            [b'P', b'K', 3, 4, ..] => unpack(&bytes)?
                .into_iter()
                .map(|(name, grid)| Ok((name, Self::of(grid, Mark::Point, wanted)?)))
                .collect(),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                Err(Error::new("this workbook is old or has a password", "save it as xlsx or CSV"))
            }
            _ => Ok(vec![(String::new(), Self::parse(&text::decode_western(&bytes)?, wanted)?)]),
        });
        let mut sheets: Vec<_> = sheets.in_file(path)?;
        sheets.iter_mut().for_each(|(_, table)| table.path = Some(path.to_owned()));
        Ok(sheets)
    }

    /// Reads separated text.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn parse(text: &str, wanted: &[&str]) -> Result<Self> {
        let (grid, separator) = separated::read(text)?;
        let mark = marks::of(&grid, separator);
        Self::of(grid, mark, wanted)
    }

    fn of(grid: Grid, mark: Mark, wanted: &[&str]) -> Result<Self> {
        if grid.rows.is_empty() {
            return Err(Error::new("the table is empty", "write a line of headings, and the rows below it").at_line(1));
        }
        let mut table = Self { heading: grid.heading(wanted).0, grid, mark, path: None };
        if totals::end(&table) {
            table.grid.rows.pop();
        }
        Ok(table)
    }

    /// The line of headings.
    pub fn headings(&self) -> Row<'_> {
        self.grid.row(self.heading)
    }

    /// The number of rows below it.
    pub fn len(&self) -> usize {
        self.grid.rows.len() - self.heading - 1
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// One of them.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, index: usize) -> Row<'_> {
        self.grid.row(self.heading + 1 + index)
    }

    /// All of them.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// The position of a column, if there is one. Case, spaces and punctuation count only where they tell two apart.
    ///
    /// # Errors
    /// If two columns have the name, or its numbers have two readings.
    pub fn find(&self, name: &str) -> Result<Option<usize>> {
        let positions = |same: &dyn Fn(&str) -> bool| {
            self.headings().cells().enumerate().filter(|it| same(it.1)).map(|it| it.0).collect::<Vec<_>>()
        };
        let exact = positions(&|cell| cell == name);
        match if exact.is_empty() { positions(&|cell| !key(name).is_empty() && key(cell) == key(name)) } else { exact }
            [..]
        {
            [] => Ok(None),
            [column] => self.admit_numbers(column).map(|()| Some(column)),
            _ => Err(self.locate(Error::new(format!("two columns are called {name}"), "rename one"), self.headings())),
        }
    }

    fn admit_numbers(&self, column: usize) -> Result<()> {
        let cells = self.rows().map(|row| row.get(column));
        let Some(at) = (self.mark == Mark::Unclear).then(|| marks::first_unclear(cells)).flatten() else {
            return Ok(());
        };
        let cause = format!("`{}` has two readings", self.row(at).get(column));
        Err(self.locate(
            Error::new(cause, "leave out the marks of thousands, or write decimals with a comma"),
            self.row(at),
        ))
    }

    /// Like [`find`](Self::find).
    ///
    /// # Errors
    /// Also if there is none; the message names the nearest.
    pub fn column(&self, name: &str) -> Result<usize> {
        self.find(name)?.ok_or_else(|| self.locate(unknown("column", name, self.headings().cells()), self.headings()))
    }

    /// Adds the file and a row's line to an error.
    #[doc(hidden)]
    pub fn locate(&self, error: Error, row: Row) -> Error {
        self.path.iter().fold(error.at_line(row.line), |error, path| error.in_file(path))
    }

    /// A cell as a finite number, with the table's decimal mark, and any marks of thousands.
    pub fn number(&self, cell: &str) -> Option<f64> {
        let (decimal, thousands) = if self.mark == Mark::Comma { (',', '.') } else { ('.', ',') };
        let (whole, fraction) = cell.split_once(decimal).unwrap_or((cell, ""));
        let mut groups = whole.split([thousands, ' ', '\u{a0}', '\u{202f}', '\'']);
        let first = groups.next().unwrap_or_default();
        let grouped = first.len() < whole.len()
            && !first.trim_start_matches(['-', '0']).is_empty()
            && groups.clone().all(|it| it.len() == 3);
        let number = match grouped || self.mark == Mark::Comma && cell.contains(',') {
            true if grouped || first == whole => format!("{first}{}.{fraction}", groups.collect::<String>()).parse(),
            _ => cell.parse::<f64>(),
        };
        number.ok().filter(|number| number.is_finite())
    }
}

/// Writes cells as one line of CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front.
///
/// ```
/// assert_eq!(metaheur_files::table::line(["-1.5", "=1+1", "a,b"]), "-1.5,'=1+1,\"a,b\"\n");
/// ```
#[doc(hidden)]
pub fn line<'a>(cells: impl IntoIterator<Item = &'a str>) -> String {
    let write = |cell: &str| {
        let is_formula = cell.starts_with(['=', '+', '-', '@', '\t', '\r'])
            && cell.len() > 1
            && cell.replace(',', ".").parse::<f64>().is_err();
        let cell = format!("{}{cell}", if is_formula { "'" } else { "" });
        if cell.contains([',', ';', '|', '\t', '"', '\n', '\r']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    cells.into_iter().map(write).collect::<Vec<_>>().join(",") + "\n"
}
