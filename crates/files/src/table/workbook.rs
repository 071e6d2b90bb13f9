//! The sheets of an xlsx workbook.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, Xlsx};
use zip::ZipArchive;

use super::{Grid, MAX_BYTES, MAX_CELLS};
use crate::{Error, Result, at_most};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The most bytes of XML in a workbook.
const MAX_UNPACKED: u64 = 1 << 30;

fn broken(error: impl ToString) -> Error {
    let cause: String = error.to_string().chars().filter(|c| !c.is_control()).take(200).collect();
    Error::new(format!("the workbook cannot be read: {cause}"), "save it again as xlsx or CSV")
}

/// Unpacks all of it once without keeping any, since a small archive can hide any size, and lie about it.
fn open(bytes: &[u8]) -> Result<Workbook<'_>> {
    let (mut archive, mut left) = (ZipArchive::new(Cursor::new(bytes)).map_err(broken)?, MAX_UNPACKED + 1);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let size =
            if part.size() >= left { left } else { io::copy(&mut part.take(left), &mut io::sink()).map_err(broken)? };
        left -= size;
        if left == 0 {
            let cause = format!("the workbook unpacks to more than the limit of {} MiB", MAX_UNPACKED >> 20);
            return Err(Error::new(cause, "save the sheet as CSV, or split it"));
        }
    }
    Xlsx::new(Cursor::new(bytes)).map_err(broken)
}

/// The first sheet that has all the wanted headings, or else the first that has the most.
pub(super) fn read(bytes: &[u8], wanted: &[&str]) -> Result<Grid> {
    let (mut workbook, mut best) = (open(bytes)?, (None, Grid::default()));
    for name in names(&workbook) {
        let grid = sheet(&mut workbook, &name)?;
        let found = (!grid.rows.is_empty()).then(|| grid.heading(wanted).1);
        if found > best.0 {
            best = (found, grid);
        }
        if found == Some(wanted.len()) {
            break;
        }
    }
    Ok(best.1)
}

/// Every sheet that has all the wanted headings. The limits hold for all sheets together.
pub(super) fn all(bytes: &[u8], wanted: &[&str]) -> Result<Vec<(String, Grid)>> {
    let (mut workbook, mut found, mut sizes) = (open(bytes)?, Vec::new(), [0; 2]);
    for name in names(&workbook) {
        let grid = sheet(&mut workbook, &name)?;
        sizes = [sizes[0] + grid.text.len(), sizes[1] + grid.ends.len()];
        at_most(sizes[0], MAX_BYTES, "bytes of text").and(at_most(sizes[1], MAX_CELLS, "cells"))?;
        if !grid.rows.is_empty() && grid.heading(wanted).1 == wanted.len() {
            found.push((name, grid));
        }
    }
    Ok(found)
}

fn names(workbook: &Workbook) -> Vec<String> {
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    sheets.map(|sheet| sheet.name.clone()).collect()
}

/// Cell by cell, since a sheet may claim a million rows and columns.
fn sheet(workbook: &mut Workbook, name: &str) -> Result<Grid> {
    let (mut cells, mut grid) = (workbook.worksheet_cells_reader(name).map_err(broken)?, Grid::default());
    let (mut row, mut next) = (0, 0);
    while let Some(cell) = cells.next_cell().map_err(broken)? {
        let ((its_row, column), text) = (cell.get_position(), text(cell.get_value()));
        if its_row != row {
            grid.end_row(row as usize + 1);
            (row, next) = (its_row, 0);
        }
        if !text.is_empty() {
            (next..column).try_for_each(|_| grid.push(""))?;
            grid.push(&text)?;
            next = column.saturating_add(1);
        }
    }
    grid.end_row(row as usize + 1);
    Ok(grid)
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) => moment(time),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// The first few days are clock times, which may run past midnight.
fn moment(time: &ExcelDateTime) -> String {
    if time.is_duration() || time.as_f64() < 8.0 {
        let seconds = (86_400.0 * time.as_f64()).round() as u64;
        return format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    if time.as_f64() > 3e6 {
        return time.as_f64().to_string();
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
