//! From a workbook's typed cells to text.

use calamine::{Data, ExcelDateTime};
use jiff::SignedDuration;

use crate::table::MAX_CELLS;
use crate::table::grid::Grid;
use crate::{Result, at_most};

/// Takes a sheet's cells row by row, each at its row and column from 0.
#[derive(Default)]
pub(super) struct Filler {
    grid: Grid,
    row: u32,
    next_column: u32,
}

impl Filler {
    pub(super) fn put(&mut self, (row, column): (u32, u32), value: &Data) -> Result<()> {
        if row != self.row {
            self.grid.end_row(self.row as usize + 1);
            self.row = row;
            self.next_column = 0;
        }
        let text = text(value);
        if !text.is_empty() {
            (self.next_column..column).try_for_each(|_| self.grid.push(""))?;
            self.grid.push(&text)?;
            self.next_column = column.saturating_add(1);
        }
        Ok(())
    }

    pub(super) fn note_unstored(&mut self, (row, column): (u32, u32)) -> Result<()> {
        self.grid.unstored.push((row as usize + 1, column as usize));
        at_most(self.grid.unstored.len(), MAX_CELLS, "cells")
    }

    pub(super) fn finish(mut self) -> Grid {
        self.grid.end_row(self.row as usize + 1);
        self.grid.unstored.sort_unstable();
        self.grid
    }
}

fn text(value: &Data) -> std::borrow::Cow<'_, str> {
    match value {
        Data::String(text) => text.into(),
        Data::Int(number) => number.to_string().into(),
        Data::Float(number) => number.to_string().into(),
        Data::Bool(truth) => truth.to_string().into(),
        Data::DateTime(time) => moment(time).into(),
        Data::DateTimeIso(text) => text.strip_suffix("T00:00:00").unwrap_or(text).into(),
        Data::DurationIso(text) => {
            text.parse().map_or(text.into(), |it: SignedDuration| clock(it.as_secs_f64()).into())
        }
        Data::Error(error) => error.to_string().into(),
        Data::Empty => "".into(),
    }
}

fn clock(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let seconds = seconds.abs().round() as u64;
    format!("{sign}{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// The first few days are clock times, which may run past midnight.
fn moment(time: &ExcelDateTime) -> String {
    if time.is_duration() || time.as_f64() < 8.0 {
        return clock(86_400.0 * time.as_f64());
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
