//! The sheets of an xlsx, ods or xls workbook.

mod archive;
mod cells;
mod ods;

use std::io::Cursor;

use calamine::{Data, DataRef, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsx};

use self::cells::Filler;
use super::grid::Grid;
use super::merges::{self, Merge};
use crate::{Error, Result};

/// The most cells in an ods or xls workbook. Its empty cells count too, since it is held in memory whole.
const MAX_HELD: usize = 5_000_000;

pub(super) enum Workbook<'a> {
    /// With whether any sheet has merged cells. To look for them takes a second pass over a sheet.
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>, bool),
    Ods(Box<Ods<Cursor<&'a [u8]>>>, ods::Merges),
    Xls(Box<Xls<Cursor<&'a [u8]>>>),
}

pub(super) struct Tab {
    pub(super) name: String,
    pub(super) is_hidden: bool,
}

fn broken(error: impl ToString) -> Error {
    let cause: String = error.to_string().chars().filter(|c| !c.is_control()).take(200).collect();
    Error::new(format!("the workbook cannot be read: {cause}"), "save it again as xlsx or CSV, without a password")
}

impl<'a> Workbook<'a> {
    /// `None` if the bytes are no workbook.
    pub(super) fn open(bytes: &'a [u8]) -> Result<Option<Self>> {
        match bytes {
            [b'P', b'K', 3, 4, ..] => Self::unzip(bytes).map(Some),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                let mut options = XlsOptions::default();
                options.max_cells = MAX_HELD;
                Ok(Some(Self::Xls(Box::new(Xls::new_with_options(Cursor::new(bytes), options).map_err(broken)?))))
            }
            _ => Ok(None),
        }
    }

    fn unzip(bytes: &'a [u8]) -> Result<Self> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
        let has_merges = archive::survey(&mut archive)?;
        match archive.by_name("content.xml") {
            Ok(content) => {
                let merges = ods::survey(content)?;
                Ok(Self::Ods(Box::new(Ods::new(Cursor::new(bytes)).map_err(broken)?), merges))
            }
            Err(_) => Ok(Self::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(broken)?), has_merges)),
        }
    }

    /// The sheets that hold cells, in order.
    pub(super) fn tabs(&self) -> Vec<Tab> {
        let sheets = match self {
            Self::Xlsx(book, _) => book.sheets_metadata(),
            Self::Ods(book, _) => book.sheets_metadata(),
            Self::Xls(book) => book.sheets_metadata(),
        };
        let sheets = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|it| Tab { name: it.name.clone(), is_hidden: it.visible != SheetVisible::Visible }).collect()
    }

    pub(super) fn sheet(&mut self, name: &str) -> Result<Grid> {
        match self {
            Self::Xlsx(book, has_merges) => {
                let merged = has_merges.then(|| book.merge_cells_by_sheet_name(name)).transpose().map_err(broken)?;
                merges::fill(streamed(book, name)?, merged.iter().flatten().map(merge).collect())
            }
            Self::Ods(book, merged) => {
                let formulas = book.worksheet_formula(name).map_err(broken)?;
                let grid = held(&book.worksheet_range(name).map_err(broken)?, &formulas)?;
                merges::fill(grid, merged.get(name).cloned().unwrap_or_default())
            }
            Self::Xls(book) => {
                // This format stores a value with every formula.
                let grid = held(&book.worksheet_range(name).map_err(broken)?, &Range::empty())?;
                merges::fill(grid, book.merge_cells_by_sheet_name(name).map_err(broken)?.iter().map(merge).collect())
            }
        }
    }
}

fn merge(Dimensions { start, end }: &Dimensions) -> Merge {
    Merge { lines: start.0 as usize + 1..=end.0 as usize + 1, columns: start.1 as usize..=end.1 as usize }
}

/// Cell by cell, since a sheet may claim a million rows and columns.
fn streamed(book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Grid> {
    let mut reader = book.worksheet_cells_reader(name).map_err(broken)?;
    let mut filler = Filler::default();
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(broken)? {
        match cell.value {
            DataRef::Empty if cell.formula.is_some() => filler.note_unstored(cell.pos)?,
            value => filler.put(cell.pos, &value.into())?,
        }
    }
    Ok(filler.finish())
}

fn held(values: &Range<Data>, formulas: &Range<String>) -> Result<Grid> {
    let position = |start: Option<(u32, u32)>, row: usize, column: usize| {
        let (top, left) = start.unwrap_or_default();
        (top + row as u32, left + column as u32)
    };
    let mut filler = Filler::default();
    for (row, column, value) in values.used_cells() {
        filler.put(position(values.start(), row, column), value)?;
    }
    for (row, column, _) in formulas.used_cells() {
        let at = position(formulas.start(), row, column);
        if values.get_value(at).is_none_or(|value| *value == Data::Empty) {
            filler.note_unstored(at)?;
        }
    }
    Ok(filler.finish())
}
