//! From a file to the table that is meant.

use std::path::Path;

use super::grid::Grid;
use super::marks::Mark;
use super::workbook::{Tab, Workbook};
use super::{MAX_BYTES, MAX_CELLS, Table, Wanted};
use crate::error::quoted;
use crate::{Error, Locate, Result, Warning, at_most, text};

/// The names of the hidden sheets that our own exports keep for themselves start with this.
const OWN_SHEET: &str = "metaheur ";

/// The table of a text, or the first visible sheet that has the most of the `needed` headings.
pub(super) fn one(path: &Path, needed: &Wanted, known: &Wanted) -> Result<Table> {
    let mut tables = load(path, known, |workbook| Ok(vec![best_sheet(workbook, needed, known)?]))?;
    Ok(tables.swap_remove(0))
}

/// The table of a text, or each sheet that has all the wanted headings. The limits hold for all sheets together.
pub(super) fn all(path: &Path, wanted: &Wanted) -> Result<Vec<Table>> {
    load(path, wanted, |workbook| {
        let mut tables = Vec::new();
        let mut bytes = 0;
        let mut cells = 0;
        for tab in workbook.tabs().into_iter().filter(|tab| !tab.is_hidden || tab.name.starts_with(OWN_SHEET)) {
            let grid = workbook.sheet(&tab.name)?;
            bytes += grid.bytes();
            cells += grid.cells().len();
            at_most(bytes, MAX_BYTES, "bytes of text").and(at_most(cells, MAX_CELLS, "cells"))?;
            if headings_found(&grid, wanted) == Some(wanted.len()) {
                tables.push(Table::of(grid, Mark::Point, wanted, &tab.name)?);
            }
        }
        Ok(tables)
    })
}

/// The sheet of this name, unless it is empty.
pub(super) fn named(path: &Path, name: &str, known: &Wanted) -> Result<Option<Table>> {
    let mut tables = load(path, known, |workbook| {
        let grid = Some(workbook.sheet(name)?).filter(|grid| grid.height() > 0);
        grid.into_iter().map(|grid| Table::of(grid, Mark::Point, known, name)).collect()
    })?;
    Ok(tables.pop())
}

pub(super) fn names(path: &Path) -> Result<Option<Vec<String>>> {
    let bytes = text::bytes(path, MAX_BYTES).in_file(path)?;
    let tabs = Workbook::open(&bytes).in_file(path)?.map(|workbook| workbook.tabs());
    Ok(tabs.map(|tabs| tabs.into_iter().filter(|tab| !tab.is_hidden).map(|tab| tab.name).collect()))
}

fn load(path: &Path, known: &Wanted, choose: impl FnOnce(&mut Workbook) -> Result<Vec<Table>>) -> Result<Vec<Table>> {
    let bytes = text::bytes(path, MAX_BYTES).in_file(path)?;
    let tables = Workbook::open(&bytes).and_then(|workbook| match workbook {
        Some(mut workbook) => choose(&mut workbook),
        None => Ok(vec![Table::of_text(&text::decode_western(&bytes)?, known)?]),
    });
    Ok(tables.in_file(path)?.into_iter().map(|table| table.in_file(path)).collect())
}

/// `None` for an empty sheet.
fn headings_found(grid: &Grid, wanted: &Wanted) -> Option<usize> {
    (grid.height() > 0).then(|| grid.heading(wanted).found)
}

fn best_sheet(workbook: &mut Workbook, needed: &Wanted, known: &Wanted) -> Result<Table> {
    let (hidden, visible): (Vec<_>, Vec<_>) = workbook.tabs().into_iter().partition(|tab| tab.is_hidden);
    let mut best: Option<(Option<usize>, Grid, String)> = None;
    let mut rivals = Vec::new();
    for Tab { name, .. } in visible {
        let is_settled = best.as_ref().is_some_and(|best| best.0 == Some(needed.len()));
        if is_settled {
            rivals.extend((!needed.is_empty() && fits(workbook, &name, needed)).then_some(name));
            continue;
        }
        let grid = workbook.sheet(&name)?;
        let found = headings_found(&grid, needed);
        if best.as_ref().is_none_or(|best| found > best.0) {
            best = Some((found, grid, name));
        }
    }
    let (found, grid, name) = best.unwrap_or_default();
    if let Some(tab) = hidden.iter().filter(|_| found != Some(needed.len())).find(|it| fits(workbook, &it.name, needed))
    {
        let cause = format!("only the hidden sheet {} has the columns that are needed", quoted(&tab.name));
        return Err(Error::new(cause, "unhide it if it is the one to read"));
    }
    let mut table = Table::of(grid, Mark::Point, known, &name)?;
    table.warnings.extend(rivals.iter().map(|rival| {
        let cause = format!("the sheet {} is read, and {} has such columns too", quoted(&name), quoted(rival));
        Warning::new(cause, "move the one that is meant to the front, or hide the other")
    }));
    Ok(table)
}

/// A sheet that is not read may be broken.
fn fits(workbook: &mut Workbook, name: &str, needed: &Wanted) -> bool {
    workbook.sheet(name).is_ok_and(|grid| headings_found(&grid, needed) == Some(needed.len()))
}
