//! The row of totals that people put below a table.

use super::{Table, key};
use crate::clock::seconds_of;

const LABELS: [&str; 9] = ["total", "totals", "grandtotal", "sum", "totale", "totaal", "summe", "gesamt", "somme"];

/// Whether the last row has a word for a total as its only word, and the sum of some column. The word alone could be a
/// supplier's name.
pub(super) fn end(table: &Table) -> bool {
    let Some(above) = table.len().checked_sub(1) else { return false };
    let last = table.row(above);
    let mut words = last.cells().filter(|cell| cell.contains(char::is_alphabetic));
    if !words.next().is_some_and(|word| LABELS.contains(&&*key(word))) || words.next().is_some() {
        return false;
    }
    let mut sums = vec![0.0; last.cells().len()];
    for row in table.rows().take(above) {
        sums.iter_mut().zip(row.cells()).for_each(|(sum, cell)| *sum += amount(table, cell).unwrap_or(0.0));
    }
    // A sheet shows rounded numbers, and adds the true ones.
    let is_shown = |(sum, cell): (f64, _)| amount(table, cell).is_some_and(|it| (sum - it).abs() < 1e-3 * it.abs());
    sums.into_iter().zip(last.cells()).any(is_shown)
}

/// A number, or hours as in `7:30`.
fn amount(table: &Table, cell: &str) -> Option<f64> {
    table.number(cell).or_else(|| seconds_of(cell).map(|seconds| f64::from(seconds) / 3600.0))
}
