//! Text in which a character separates the cells.

use super::MAX_CELLS;
use super::grid::Grid;
use crate::{Error, Locate, Result, at_most};

/// The cells, and the separator that most of the first lines use. Quoted cells may span lines.
pub(super) fn read(text: &str) -> Result<(Grid, u8)> {
    let has = |line: &str, separator: u8| line.split('"').step_by(2).any(|bare| bare.as_bytes().contains(&separator));
    let uses = |&separator: &u8| text.lines().take(200).filter(|line| has(line, separator)).count();
    // The last of equals wins, since commas beside another separator are decimal ones.
    let separator = [b',', b'|', b';', b'\t'].into_iter().filter(|it| uses(it) > 0).max_by_key(uses).unwrap_or(b',');
    let ends = text.bytes().filter(|&byte| byte == separator || byte == b'\n').count();
    at_most(ends, MAX_CELLS, "cells")?;
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let lines = text.bytes().filter(|&byte| byte == b'\n').count();
    let mut grid = Grid::with_capacity(text.len() - ends, ends + 1, lines + 1);
    let mut record = csv::StringRecord::new();
    let mut line = 1;
    let mut counted = 0;
    while reader.read_record(&mut record).map_err(|error| Error::new(error.to_string(), "check the quotes"))? {
        // A record's position is before the empty lines above it.
        let rest = &text[record.position().map_or(0, |position| position.byte() as usize)..];
        let start = text.len() - rest.trim_start_matches(['\r', '\n']).len();
        line += text[std::mem::replace(&mut counted, start)..start].bytes().filter(|&byte| byte == b'\n').count();
        let source = &text[start..reader.position().byte() as usize];
        if record.as_slice().contains('\n') && source.bytes().filter(|&byte| byte == b'"').count() % 2 == 1 {
            return Err(Error::new("a quote is not closed", "close it or remove it").at_line(line));
        }
        // A table copied out of a message may have a title above its fence, or only one fence.
        let is_fence = record.len() == 1 && source.starts_with("```");
        if !(is_fence || line == 1 && source.trim_start_matches('"').starts_with("sep=")) {
            record.iter().try_for_each(|cell| grid.push(cell))?;
            grid.end_row(line);
        }
    }
    Ok((grid, separator))
}
