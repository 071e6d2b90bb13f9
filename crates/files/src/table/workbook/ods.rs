//! What calamine does not tell of an ods file: its merged cells, and its size before it is held in memory.

use std::collections::HashMap;
use std::io::{BufReader, Read};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{MAX_HELD, broken};
use crate::table::MAX_BYTES;
use crate::table::merges::Merge;
use crate::{Result, at_most};

/// By the sheet's name.
pub(super) type Merges = HashMap<String, Vec<Merge>>;

/// More than any sheet has rows, and few enough that no sum of them overflows.
const MANY: usize = 1 << 21;

/// The reader's place in `content.xml`. One element may stand for many equal rows or cells.
#[derive(Default)]
struct Survey {
    merges: Merges,
    sheet: String,
    /// The rows above this element, and its own.
    above: usize,
    rows: usize,
    /// The columns left of this element, and its own.
    left: usize,
    columns: usize,
    /// The sheet's rows and columns up to its last value.
    height: usize,
    width: usize,
    /// Of the sheets before it.
    earlier_cells: usize,
    bytes: usize,
}

pub(super) fn survey(content: impl Read) -> Result<Merges> {
    let mut reader = Reader::from_reader(BufReader::new(content));
    let mut survey = Survey::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(broken)? {
            Event::Start(element) | Event::Empty(element) => survey.enter(&element)?,
            Event::Text(text) if !text.trim().is_empty() => survey.count_text(text.len())?,
            Event::Eof => return Ok(survey.merges),
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.try_get_attribute(name).ok()??;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

fn count(element: &BytesStart, name: &str) -> usize {
    attribute(element, name).and_then(|it| it.parse().ok()).unwrap_or(1).clamp(1, MANY)
}

impl Survey {
    fn enter(&mut self, element: &BytesStart) -> Result<()> {
        match element.name().as_ref() {
            "table:table" => {
                *self = Self {
                    merges: std::mem::take(&mut self.merges),
                    sheet: attribute(element, "table:name").unwrap_or_default(),
                    earlier_cells: self.cells(),
                    bytes: self.bytes,
                    ..Self::default()
                };
            }
            "table:table-row" => {
                self.above += self.rows;
                self.rows = count(element, "table:number-rows-repeated");
                self.left = 0;
                self.columns = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => return self.enter_cell(element),
            "text:s" => return self.count_text(count(element, "text:c")),
            _ => {}
        }
        Ok(())
    }

    fn enter_cell(&mut self, cell: &BytesStart) -> Result<()> {
        self.left += self.columns;
        self.columns = count(cell, "table:number-columns-repeated");
        let is_value = |name: &str| name.starts_with("office:") || name == "table:formula";
        if !cell.attributes().flatten().any(|it| is_value(it.key.as_ref())) {
            return Ok(());
        }
        self.height = self.above + self.rows;
        self.width = self.width.max(self.left + self.columns);
        at_most(self.cells(), MAX_HELD, "cells")?;
        let tall = count(cell, "table:number-rows-spanned");
        let wide = count(cell, "table:number-columns-spanned");
        if tall * wide > 1 {
            let merge = Merge { lines: self.above + 1..=self.above + tall, columns: self.left..=self.left + wide - 1 };
            self.merges.entry(self.sheet.clone()).or_default().push(merge);
        }
        self.count_text(
            attribute(cell, "office:string-value").or(attribute(cell, "table:formula")).map_or(0, |it| it.len()),
        )
    }

    fn count_text(&mut self, length: usize) -> Result<()> {
        self.bytes = self.bytes.saturating_add(length.saturating_mul(self.rows * self.columns));
        at_most(self.bytes, MAX_BYTES, "bytes of text")
    }

    fn cells(&self) -> usize {
        self.earlier_cells.saturating_add(self.height.saturating_mul(self.width))
    }
}
