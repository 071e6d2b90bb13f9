//! The cells of one sheet, kept in one text.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::{MAX_BYTES, MAX_CELLS, Wanted, key};
use crate::{Result, at_most};

/// The rows that may stand above the headings.
const TITLES: usize = 20;

/// The text of every cell, trimmed, without the rows that are empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    text: String,
    /// Where each cell ends.
    ends: Vec<u32>,
    /// Each row's line, and where its cells end in `ends`.
    rows: Vec<(u32, u32)>,
    /// The line and column of each formula whose value is not stored, in order. Its cell is empty.
    pub(super) unstored: Vec<(usize, usize)>,
    /// The lines into which a merged cell reaches down, in order.
    pub(super) continued: Vec<usize>,
}

/// One row of a [`Table`](super::Table).
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    grid: &'a Grid,
    line: usize,
    first: usize,
    len: usize,
}

/// Where a grid's headings are.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Heading {
    pub(super) row: usize,
    /// The first row below them.
    pub(super) body: usize,
    /// How many of the wanted ones are there.
    pub(super) found: usize,
}

impl Grid {
    /// Growing by doubling would need twice the memory for a table that is near the limits.
    pub(super) fn with_capacity(bytes: usize, cells: usize, rows: usize) -> Self {
        let text = String::with_capacity(bytes);
        Self { text, ends: Vec::with_capacity(cells), rows: Vec::with_capacity(rows), ..Self::default() }
    }

    pub(super) fn push(&mut self, cell: &str) -> Result<()> {
        self.text.push_str(cell.trim());
        at_most(self.text.len(), MAX_BYTES, "bytes of text")?;
        self.ends.push(self.text.len() as u32);
        at_most(self.ends.len(), MAX_CELLS, "cells")
    }

    pub(super) fn end_row(&mut self, line: usize) {
        let first = self.rows.last().map_or(0, |row| row.1 as usize);
        while self.ends.len() > first && self.cell(self.ends.len() - 1).is_empty() {
            self.ends.pop();
        }
        self.rows.extend((self.ends.len() > first).then_some((line as u32, self.ends.len() as u32)));
    }

    fn cell(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before] as usize)..self.ends[index] as usize]
    }

    pub(super) fn cells(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.cell(index))
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(super) fn height(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let (line, end) = self.rows[index];
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].1);
        Row { grid: self, line: line as usize, first: first as usize, len: (end - first) as usize }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.height()).map(|index| self.row(index))
    }

    /// The row that has most of the wanted headings. Without any, the first of about the full width. A heading is wanted
    /// under any of its names.
    pub(super) fn heading(&self, wanted: &Wanted) -> Heading {
        let top = self.rows().take(TITLES + 1);
        let widest = top.clone().map(|row| row.filled().count()).max().unwrap_or(0);
        let rank = |(at, row): (usize, Row)| (row.count_wanted(wanted), 2 * row.filled().count() > widest, Reverse(at));
        let Some((found, _, Reverse(first))) = top.enumerate().map(rank).max() else { return Heading::default() };
        // Headings may be merged over several rows. The one that tells most columns apart names them.
        let is_continued = |&at: &usize| self.continued.binary_search(&self.row(at).line).is_ok();
        let below = (first + 1..self.height()).take(TITLES).take_while(is_continued).count();
        let distinct = |row: Row| row.filled().collect::<HashSet<_>>().len();
        let row = (first..=first + below).max_by_key(|&at| (self.row(at).count_wanted(wanted), distinct(self.row(at))));
        Heading { row: row.unwrap_or(first), body: first + below + 1, found }
    }
}

/// `Area (m²)` gives `Area` and `m²`.
pub(super) fn without_unit(heading: &str) -> (&str, &str) {
    let bracketed = heading.strip_suffix([')', ']', '）']).and_then(|rest| rest.rsplit_once(['(', '[', '（']));
    bracketed.map_or((heading, ""), |(name, unit)| (name.trim(), unit.trim()))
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

    fn count_wanted(self, wanted: &Wanted) -> usize {
        let keys: HashSet<_> = self.filled().flat_map(|cell| [key(cell), key(without_unit(cell).0)]).collect();
        wanted.iter().filter(|names| names.iter().any(|name| keys.contains(name))).count()
    }

    /// The cells that are not empty.
    pub(super) fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }
}
