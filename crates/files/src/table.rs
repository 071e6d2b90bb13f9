//! Tables with headings, from CSV, xlsx, ods or xls, as people keep them.

mod footer;
mod grid;
#[doc(hidden)]
pub mod import;
mod load;
mod marks;
mod merges;
mod separated;
mod units;
mod workbook;

use std::path::{Path, PathBuf};

pub use self::grid::Row;
use self::grid::{Grid, Heading};
use self::marks::Mark;
#[doc(hidden)]
pub use self::units::Unit;
use crate::error::quoted;
use crate::names::key;
use crate::{Error, Locate, Result, Warning, names};

/// The largest file, and the most text in a workbook, in bytes.
pub const MAX_BYTES: usize = 256 << 20;
/// The most cells.
pub const MAX_CELLS: usize = 50_000_000;

/// The headings to look for, each as the [keys](key) of its names.
type Wanted = [Vec<String>];

fn keys(headings: &[&str]) -> Vec<Vec<String>> {
    headings.iter().map(|heading| vec![key(heading)]).collect()
}

/// The rows below a line of headings, without the totals and notes at their end.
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
    heading: Heading,
    /// Where the rows end in the grid, and the footer starts.
    end: usize,
    mark: Mark,
    path: Option<PathBuf>,
    /// Empty for a text.
    sheet: String,
    warnings: Vec<Warning>,
}

impl Table {
    /// Reads an xlsx, ods or xls workbook, or text that commas, semicolons, tabs or bars separate, in UTF-8, UTF-16 or else
    /// Windows-1252. `wanted` are some of the headings: they tell which sheet and row have them. Titles may stand above.
    /// A merged cell stands for each cell that it covers, and a hidden sheet is not read.
    ///
    /// # Errors
    /// If the file cannot be read, is beyond the limits, or is empty.
    pub fn read(path: impl AsRef<Path>, wanted: &[&str]) -> Result<Self> {
        let wanted = keys(wanted);
        load::one(path.as_ref(), &wanted, &wanted)
    }

    /// Like [`read`](Self::read), but every sheet that has the wanted headings, with its name. The hidden ones of our own
    /// exports are among them. Text is one sheet, whatever it has, and its name is empty.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    #[doc(hidden)]
    pub fn sheets(path: impl AsRef<Path>, wanted: &[&str]) -> Result<Vec<(String, Self)>> {
        Ok(load::all(path.as_ref(), &keys(wanted))?.into_iter().map(|table| (table.sheet.clone(), table)).collect())
    }

    /// Like [`sheets`](Self::sheets), for one heading that has any of some names.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    #[doc(hidden)]
    pub fn sheets_with_any(path: &Path, names: &[&str]) -> Result<Vec<(String, Self)>> {
        Ok(load::all(path, &[keys(names).concat()])?.into_iter().map(|table| (table.sheet.clone(), table)).collect())
    }

    /// Like [`parse`](Self::parse), for one heading that has any of some names.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    #[doc(hidden)]
    pub fn parse_with_any(text: &str, names: &[&str]) -> Result<Self> {
        Self::of_text(text, &[keys(names).concat()])
    }

    /// The names of a workbook's visible sheets, or `None` for a text.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    #[doc(hidden)]
    pub fn sheet_names(path: &Path) -> Result<Option<Vec<String>>> {
        load::names(path)
    }

    /// A sheet by its name, or else the first, for one heading that has any of some names. `None` if it is empty.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    #[doc(hidden)]
    pub fn read_sheet(path: &Path, sheet: Option<&str>, names: &[&str]) -> Result<Option<Self>> {
        let wanted = [keys(names).concat()];
        sheet.map_or_else(|| load::one(path, &wanted, &wanted).map(Some), |sheet| load::named(path, sheet, &wanted))
    }

    /// Reads separated text.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn parse(text: &str, wanted: &[&str]) -> Result<Self> {
        Self::of_text(text, &keys(wanted))
    }

    fn of_text(text: &str, wanted: &Wanted) -> Result<Self> {
        let (grid, separator) = separated::read(text)?;
        let mark = marks::of(&grid, separator);
        Self::of(grid, mark, wanted, "")
    }

    fn of(grid: Grid, mark: Mark, wanted: &Wanted, sheet: &str) -> Result<Self> {
        if grid.height() == 0 {
            let empty = Error::new("the table is empty", "write a line of headings, and the rows below it").at_line(1);
            return Err(grid.unstored.first().map_or(empty, |&(line, column)| unstored(line, column)));
        }
        let heading = grid.heading(wanted);
        let mut table =
            Self { heading, end: grid.height(), grid, mark, path: None, sheet: sheet.to_owned(), warnings: Vec::new() };
        table.admit_formulas(|line, _| line == table.headings().line())?;
        table.warnings = footer::cut(&mut table);
        Ok(table)
    }

    fn in_file(mut self, path: &Path) -> Self {
        self.path = Some(path.to_owned());
        self.warnings = self.warnings.into_iter().map(|warning| warning.in_file(path)).collect();
        self
    }

    /// What may not be read as it was meant: notes below the table, and other sheets with the same headings.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The line of headings.
    pub fn headings(&self) -> Row<'_> {
        self.grid.row(self.heading.row)
    }

    /// The number of rows below it.
    pub fn len(&self) -> usize {
        self.end - self.heading.body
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
        assert!(index < self.len(), "the table has no row {index}");
        self.grid.row(self.heading.body + index)
    }

    /// All of them.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// The totals and notes below them.
    #[doc(hidden)]
    pub fn footer(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (self.end..self.grid.height()).map(|index| self.grid.row(index))
    }

    /// Each column's position and heading. A column that only repeats the one before it, as a merged one does, is left out.
    pub fn columns(&self) -> impl Iterator<Item = (usize, &str)> {
        let adds_nothing = |row: Row, at: usize| row.get(at).is_empty() || row.get(at) == row.get(at - 1);
        let repeats = move |at: usize, heading: &str| {
            at > 0 && heading == self.headings().get(at - 1) && self.rows().all(|row| adds_nothing(row, at))
        };
        self.headings().cells().enumerate().filter(move |&(at, heading)| !heading.is_empty() && !repeats(at, heading))
    }

    /// The position of a column, if there is one. Case, spaces and punctuation count only where they tell two apart.
    ///
    /// # Errors
    /// If two columns have the name, its numbers have two readings, or it has a formula whose value is not stored.
    pub fn find(&self, name: &str) -> Result<Option<usize>> {
        let wanted = key(name);
        let mut found: Vec<_> = self.columns().filter(|column| column.1 == name).collect();
        if found.is_empty() && !wanted.is_empty() {
            found.extend(self.columns().filter(|column| key(column.1) == wanted));
        }
        match found[..] {
            [] => Ok(None),
            [(column, _)] => self.admit(column).map(|()| Some(column)),
            _ => Err(self.locate(Error::new(format!("two columns are called {name}"), "rename one"), self.headings())),
        }
    }

    /// Refuses a column whose cells cannot be trusted.
    fn admit(&self, column: usize) -> Result<()> {
        let is_body = |line| line > self.headings().line() && self.footer().all(|row| row.line() != line);
        self.admit_formulas(|line, at| at == column && is_body(line))?;
        self.admit_numbers(column)
    }

    /// Refuses a formula whose value is not stored, if it is at a line and column that is read.
    ///
    /// # Errors
    /// If there is one.
    #[doc(hidden)]
    pub fn admit_formulas(&self, is_read: impl Fn(usize, usize) -> bool) -> Result<()> {
        let first = self.grid.unstored.iter().find(|&&(line, column)| is_read(line, column));
        first.map_or(Ok(()), |&(line, column)| {
            Err(self.path.iter().fold(unstored(line, column), |it, path| it.in_file(path)))
        })
    }

    fn has_unstored(&self, row: Row) -> bool {
        self.grid.unstored.binary_search_by_key(&row.line(), |cell| cell.0).is_ok()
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
        self.find(name)?.ok_or_else(|| self.missing(name, self.columns().map(|column| column.1)))
    }

    /// The error for a column that is none of these.
    fn missing<'a>(&self, name: &str, headings: impl Iterator<Item = &'a str>) -> Error {
        let headings: Vec<_> = headings.collect();
        let remedy = match names::nearest(name, &headings) {
            Some(nearest) => format!("did you mean {}?", quoted(nearest)),
            None => "add it, or rename one".to_owned(),
        };
        let all: Vec<_> = self.headings().filled().collect();
        let cause = format!("the column {} is missing among {}", quoted(name), names::listed(&all));
        self.locate(Error::new(cause, remedy), self.headings())
    }

    /// Adds the file and a row's line to an error.
    pub fn locate(&self, error: Error, row: Row) -> Error {
        self.place(error, row)
    }

    /// The same for a warning too.
    #[doc(hidden)]
    pub fn place<T: Locate>(&self, message: T, row: Row) -> T {
        self.path
            .iter()
            .fold(crate::error::at_row(message, &self.sheet, row.line()), |message, path| message.in_file(path))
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

/// A column as a spreadsheet names it.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

fn unstored(line: usize, column: usize) -> Error {
    let cause = format!("the formula in cell {}{line} has no stored value", letters(column));
    Error::new(cause, "open the workbook in a spreadsheet, and save it again").at_line(line)
}

/// Writes cells as one line of CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front.
///
/// ```
/// assert_eq!(metaheur_files::table::line(["-1.5", "=1+1", "a,b"]), "-1.5,'=1+1,\"a,b\"\n");
/// ```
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
