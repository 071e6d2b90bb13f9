//! Tables for a spreadsheet.

use metaheur_files::{Date, Decimal, Error, Minutes, Result, table};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use crate::text::{columns, printable};

/// The areas' colours of the reports.
const FILLS: [u32; 8] = [0x77AADD, 0xEEDD88, 0x44BB99, 0xFFAABB, 0x99DDFF, 0xEE8866, 0xBBCC33, 0xCCCCCC];

/// A cell of a sheet. Texts, numbers, [`Minutes`], dates and options of those turn into one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// Nothing.
    Empty,
    /// Text, which no spreadsheet takes for a formula.
    Text(String),
    /// Text on one of the reports' colours.
    Coloured(String, usize),
    /// A number.
    Number(f64),
    /// Minutes after midnight, shown as a clock time.
    Clock(Decimal),
    /// A date.
    Date(Date),
}

macro_rules! cells_from {
    ($($kind:ty => |$it:ident| $cell:expr),* $(,)?) => {
        $(impl From<$kind> for Cell {
            fn from($it: $kind) -> Self {
                $cell
            }
        })*
    };
}

cells_from! {
    &str => |it| Self::Text(it.to_owned()),
    &String => |it| Self::Text(it.clone()),
    String => |it| Self::Text(it),
    f64 => |it| Self::Number(it),
    usize => |it| Self::Number(it as f64),
    u32 => |it| Self::Number(it.into()),
    i32 => |it| Self::Number(it.into()),
    u64 => |it| Self::Number(it as f64),
    i64 => |it| Self::Number(it as f64),
    Decimal => |it| Self::Number(it.to_f64()),
    Minutes => |it| Self::Clock(it.0),
    Date => |it| Self::Date(it),
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// A row of [cells](crate::sheet::Cell) from values of any kinds, as in `row!["bin", 3, 0.5]`.
#[macro_export]
macro_rules! row {
    ($($value:expr),* $(,)?) => { vec![$($crate::sheet::Cell::from($value)),*] };
}

impl Cell {
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) | Self::Coloured(text, _) => text.clone(),
            Self::Number(number) => number.to_string(),
            Self::Clock(minutes) => Minutes(*minutes).to_string(),
            Self::Date(date) => date.to_string(),
        }
    }
}

/// A table with a name and headings.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub(crate) name: String,
    /// The first has the headings.
    rows: Vec<Vec<Cell>>,
    pub(crate) is_hidden: bool,
    /// Whether it is printed one page wide, with its name above.
    pub(crate) is_handout: bool,
}

struct Formats {
    clock: Format,
    date: Format,
    fills: [Format; 8],
}

impl Sheet {
    /// [`row!`](crate::row) makes the headings and each row.
    pub fn new(name: &str, headings: Vec<Cell>, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self {
            name: name.to_owned(),
            rows: [headings].into_iter().chain(rows).collect(),
            is_hidden: false,
            is_handout: false,
        }
    }

    pub(crate) fn hidden_as(&self, name: &str) -> Self {
        Self { name: name.to_owned(), is_hidden: true, ..self.clone() }
    }

    /// The sheet in columns, for a terminal.
    pub fn text(&self) -> String {
        let texts = |row: &Vec<Cell>| row.iter().map(|cell| printable(&cell.text())).collect();
        let rows: Vec<_> = self.rows.iter().map(texts).collect();
        let is_number = |column| matches!(self.rows.get(1).and_then(|row| row.get(column)), Some(Cell::Number(_)));
        columns(&rows, |column| 2 * usize::from(column > 0), is_number)
    }

    /// The sheet as a CSV file.
    pub fn csv(&self) -> Vec<u8> {
        let line = |row: &Vec<Cell>| table::line(row.iter().map(Cell::text).collect::<Vec<_>>().iter().map(|it| &**it));
        let text: String = self.rows.iter().map(line).collect();
        // Without the mark, Excel takes UTF-8 for its own code page.
        if text.is_ascii() { text } else { format!("\u{feff}{text}") }.into_bytes()
    }

    fn write(&self, sheet: &mut Worksheet, formats: &Formats) -> std::result::Result<(), XlsxError> {
        sheet
            .set_name(&self.name)?
            .set_hidden(self.is_hidden)
            .set_freeze_panes(1, 1)?
            .set_repeat_rows(0, 0)?
            .set_landscape();
        if self.is_handout {
            sheet.set_print_fit_to_pages(1, 0).set_print_gridlines(true).set_header("&L&A");
        }
        sheet.set_row_format(0, &Format::new().set_bold())?;
        for (cells, row) in self.rows.iter().zip(0..) {
            for (cell, column) in cells.iter().zip(0..=u16::MAX) {
                match cell {
                    Cell::Empty => sheet.write_blank(row, column, &Format::default())?,
                    Cell::Text(text) => sheet.write_string(row, column, text)?,
                    Cell::Coloured(text, at) => {
                        sheet.write_string_with_format(row, column, text, &formats.fills[at % 8])?
                    }
                    Cell::Number(number) => sheet.write_number(row, column, *number)?,
                    Cell::Clock(it) => {
                        sheet.write_number_with_format(row, column, it.to_f64() / 1440.0, &formats.clock)?
                    }
                    Cell::Date(date) => match ExcelDateTime::parse_from_str(&date.to_string()) {
                        Ok(date) => sheet.write_datetime_with_format(row, column, date, &formats.date)?,
                        Err(_) => sheet.write_string(row, column, date.to_string())?,
                    },
                };
            }
        }
        for column in 0..self.rows[0].len() {
            let widths =
                self.rows.iter().take(500).filter_map(|row| row.get(column)).map(|it| it.text().chars().count());
            sheet.set_column_width(column as u16, widths.max().unwrap_or(0).min(40) as f64 + 2.0)?;
        }
        Ok(())
    }
}

/// The sheets as an xlsx file.
///
/// # Errors
/// If a sheet is too large for that, or its name is not allowed.
pub fn workbook(sheets: &[Sheet]) -> Result<Vec<u8>> {
    let formats = Formats {
        clock: Format::new().set_num_format("[hh]:mm"),
        date: Format::new().set_num_format("yyyy-mm-dd"),
        fills: FILLS.map(|fill| Format::new().set_background_color(fill)),
    };
    let mut workbook = Workbook::new();
    let written = sheets.iter().try_for_each(|sheet| sheet.write(workbook.add_worksheet(), &formats));
    let bytes = written.and_then(|()| workbook.save_to_buffer());
    bytes.map_err(|error| Error::new(format!("a workbook cannot hold the plan: {error}"), "export it as CSV"))
}
