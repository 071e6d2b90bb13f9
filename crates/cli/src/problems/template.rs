//! What `import --template` does with its sheets.

use std::path::Path;

use metaheur_files::{Error, Locate, Minutes, Result, beside, by_extension};
use metaheur_report::{Sheet, sheet};

use crate::{Call, Reply};

/// Writes all sheets as a workbook, or as CSV the first at the path and those after it beside it, one for each suffix.
pub(super) fn write(path: &Path, sheets: &[Sheet], suffixes: &[&str], advice: &str, call: &mut Call) -> Result<Reply> {
    let files = match by_extension(path, &[("xlsx", true), ("csv", false)])? {
        true => vec![(path.to_owned(), sheet::workbook(sheets)?)],
        false => {
            let paths = std::iter::once(path.to_owned()).chain(suffixes.iter().map(|suffix| beside(path, suffix)));
            paths.zip(sheets.iter().map(Sheet::csv)).collect()
        }
    };
    let mut outputs = Vec::new();
    for (path, contents) in files {
        // It may be one that has been filled in.
        if path.is_file() {
            return Err(Error::new("it exists already", "choose another name for the template").in_file(&path));
        }
        outputs.push((call.claim(&path)?, contents));
    }
    Ok(Reply::text(advice.to_owned(), true).writing(outputs))
}

pub(super) fn clock(hours: i32, minutes: i32) -> Minutes {
    (60 * hours + minutes).into()
}
