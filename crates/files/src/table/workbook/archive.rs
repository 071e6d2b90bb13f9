//! A first look at a zipped workbook.

use std::io::{self, Cursor, Read, Write};

use zip::ZipArchive;

use super::broken;
use crate::{Error, Result};

/// The most bytes of XML in a workbook.
const MAX_UNPACKED: u64 = 1 << 30;
/// The element of xlsx for a merged cell.
const MERGE: &[u8] = b"mergeCell";

/// Unpacks all of it once without keeping any, since a small archive can hide any size, and lie about it. Returns whether
/// it may have merged cells.
pub(super) fn survey(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<bool> {
    let mut left = MAX_UNPACKED + 1;
    let mut lookout = Lookout::default();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        left -=
            if part.size() >= left { left } else { io::copy(&mut part.take(left), &mut lookout).map_err(broken)? };
        if left == 0 {
            let cause = format!("the workbook unpacks to more than the limit of {} MiB", MAX_UNPACKED >> 20);
            return Err(Error::new(cause, "save the sheet as CSV, or split it"));
        }
    }
    Ok(lookout.has_merges)
}

/// Takes any bytes, and notes whether they mention a merged cell.
#[derive(Default)]
struct Lookout {
    /// The last few bytes, since the word may be cut in two.
    tail: Vec<u8>,
    has_merges: bool,
}

impl Write for Lookout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.tail.extend(bytes);
        self.has_merges |= memchr::memmem::find(&self.tail, MERGE).is_some();
        self.tail.drain(..self.tail.len().saturating_sub(MERGE.len()));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
