//! Cells that both stops and vehicles have.

use metaheur_files::table::import::{Cells, Times};
use metaheur_files::{Decimal, Error, Locate, Minutes, Result};
use unicode_normalization::UnicodeNormalization;

/// The end of a window that gives none.
pub(super) const LAST: i32 = 48 * 60;

/// Words that commas, semicolons or slashes separate.
pub(super) fn words(cell: &str) -> Vec<String> {
    cell.split([',', ';', '/']).map(line).filter(|word| !word.is_empty()).collect()
}

/// On one line, as a sheet shows it, and with one spelling for each accent.
pub(super) fn line(cell: &str) -> String {
    cell.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

/// Minutes, or hours and minutes as in `0:45`.
pub(super) fn duration(cells: &Cells, name: &str) -> Result<Option<Decimal>> {
    cells.read(name, |cell| cell.parse::<Minutes>()?.0.up_to(100 * LAST))
}

/// From a column of whole windows, or from those of their starts and ends.
pub(super) fn windows(cells: &Cells, [whole, from, to]: [&str; 3], times: Times) -> Result<Vec<[Minutes; 2]>> {
    let mut windows = cells.periods(whole)?;
    if let ends @ ([Some(_), _] | [_, Some(_)]) = [cells.time(from, &times)?, cells.time(to, &times)?] {
        if !windows.is_empty() {
            return Err(Error::new(format!("both `{whole}` and `{from}` or `{to}` are given"), "keep one"));
        }
        windows.push([ends[0].unwrap_or_default(), ends[1].unwrap_or(LAST.into())]);
    }
    windows.iter().try_for_each(|&window| Minutes::interval(window, 100 * LAST).map(drop)).within(whole)?;
    Ok(windows)
}
