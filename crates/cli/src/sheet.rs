//! Tables for a spreadsheet.

use metaheur_files::{Date, Decimal, Error, Minutes, Result, table};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

/// The areas' colours of the reports.
const FILLS: [u32; 8] = [0x77AADD, 0xEEDD88, 0x44BB99, 0xFFAABB, 0x99DDFF, 0xEE8866, 0xBBCC33, 0xCCCCCC];

#[derive(Clone)]
pub(crate) enum Cell {
    Empty,
    Text(String),
    Coloured(String, usize),
    Number(f64),
    Clock(Decimal),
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
    Decimal => |it| Self::Number(it.to_f64()),
    Minutes => |it| Self::Clock(it.0),
    Date => |it| Self::Date(it),
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// A row from values of any kinds.
macro_rules! row {
    ($($value:expr),* $(,)?) => { vec![$($crate::sheet::Cell::from($value)),*] };
}
pub(crate) use row;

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

#[derive(Clone)]
pub(crate) struct Sheet {
    pub(crate) name: &'static str,
    /// The first has the headings.
    rows: Vec<Vec<Cell>>,
    pub(crate) hidden: bool,
}

struct Formats {
    clock: Format,
    date: Format,
    fills: [Format; 8],
}

impl Sheet {
    pub(crate) fn new(name: &'static str, headings: Vec<Cell>, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self { name, rows: [headings].into_iter().chain(rows).collect(), hidden: false }
    }

    pub(crate) fn hidden_as(&self, name: &'static str) -> Self {
        Self { name, hidden: true, ..self.clone() }
    }

    pub(crate) fn csv(&self) -> Vec<u8> {
        let line = |row: &Vec<Cell>| table::line(row.iter().map(Cell::text).collect::<Vec<_>>().iter().map(|it| &**it));
        let text: String = self.rows.iter().map(line).collect();
        // Without the mark, Excel takes UTF-8 for its own code page.
        if text.is_ascii() { text } else { format!("\u{feff}{text}") }.into_bytes()
    }

    fn write(&self, sheet: &mut Worksheet, formats: &Formats) -> std::result::Result<(), XlsxError> {
        sheet
            .set_name(self.name)?
            .set_hidden(self.hidden)
            .set_freeze_panes(1, 1)?
            .set_repeat_rows(0, 0)?
            .set_landscape();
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

pub(crate) fn workbook(sheets: &[Sheet]) -> Result<Vec<u8>> {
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
