//! Merged cells, whose text stands for every cell that they cover.

use std::ops::RangeInclusive;

use super::MAX_CELLS;
use super::grid::{Grid, Row};
use crate::{Result, at_most};

/// The lines, from 1, and the columns, from 0, that one cell covers.
#[derive(Clone, Debug)]
pub(super) struct Merge {
    pub(super) lines: RangeInclusive<usize>,
    pub(super) columns: RangeInclusive<usize>,
}

/// A row that has nothing of its own stays empty, so a record that is two rows tall is read once.
pub(super) fn fill(grid: Grid, mut merges: Vec<Merge>) -> Result<Grid> {
    if merges.is_empty() {
        return Ok(grid);
    }
    merges.sort_by_key(|merge| *merge.lines.start());
    let width = grid.rows().map(|row| row.cells().len()).max().unwrap_or(0);
    let mut waiting = merges.into_iter().peekable();
    let mut open: Vec<(Merge, &str)> = Vec::new();
    let mut filled = Grid::default();
    let mut covered = 0;
    for row in grid.rows() {
        open.retain(|(merge, _)| merge.lines.contains(&row.line()));
        filled.continued.extend((!open.is_empty()).then_some(row.line()));
        while let Some(merge) = waiting.next_if(|merge| *merge.lines.start() <= row.line()) {
            open.extend(text_of(&merge, row).map(|text| (merge, text)));
        }
        let mut cells: Vec<_> = row.cells().collect();
        for (merge, text) in &open {
            let columns = *merge.columns.start()..width.min(merge.columns.end() + 1);
            covered += columns.len().max(1);
            at_most(covered, MAX_CELLS, "merged cells")?;
            cells.resize(cells.len().max(columns.end), "");
            columns.for_each(|column| cells[column] = text);
        }
        cells.into_iter().try_for_each(|cell| filled.push(cell))?;
        filled.end_row(row.line());
    }
    filled.unstored = grid.unstored.clone();
    Ok(filled)
}

/// What a merge that starts in this row spreads. A title or a note stays one cell, or it would pass for a full row.
fn text_of<'a>(merge: &Merge, row: Row<'a>) -> Option<&'a str> {
    let text = row.get(*merge.columns.start());
    let is_banner = merge.columns.start() < merge.columns.end() && row.filled().nth(1).is_none();
    (*merge.lines.start() == row.line() && !text.is_empty() && !is_banner).then_some(text)
}
