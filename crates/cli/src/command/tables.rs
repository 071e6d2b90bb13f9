//! A spreadsheet that is given where a problem's file belongs.

use std::path::Path;

use metaheur_files::{Error, Locate};

/// The error of reading a file as a problem, with the way to import it if its name says that it is a table.
pub(super) fn point_to_import(error: Error, problem: &str, source: &Path) -> Error {
    let importer = match problem {
        "vrp" => "fleet",
        "nurse" | "fleet" | "homecare" | "patrol" | "cleaning" => problem,
        _ => return error,
    };
    if !source.is_file() {
        return error;
    }
    let remedy = format!("make a problem of it with `{importer} import`");
    match source.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "xlsx" | "xlsm" | "xls" | "ods" => Error::new("a workbook is not read here", remedy).in_file(source),
        // The field's own texts are sometimes saved under such a name.
        "csv" | "tsv" => {
            let remedy = format!("a table is not read here, so {remedy}, or else {}", error.remedy());
            error.with_remedy(remedy)
        }
        _ => error,
    }
}
