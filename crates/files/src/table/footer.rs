//! The totals and notes that people put below a table.

use super::grid::Row;
use super::{Table, key};
use crate::Warning;
use crate::clock::seconds_of;
use crate::error::quoted;

const SUMS: [&str; 10] =
    ["total", "totals", "grandtotal", "subtotal", "sum", "totale", "totaal", "summe", "gesamt", "somme"];
const MEANS: [&str; 3] = ["average", "mean", "avg"];
/// The most rows that are taken for a footer.
const LONGEST: usize = 20;

/// Takes the footer off a table's rows. A note is reported, since it could be a row, and so is a last row that could be
/// a footer.
pub(super) fn cut(table: &mut Table) -> Vec<Warning> {
    let start = (table.len().saturating_sub(LONGEST)..table.len()).find(|&start| is_footer_from(table, start));
    let start = start.unwrap_or(table.len());
    let notes = (start..table.len()).map(|at| table.row(at)).filter(|&row| !sums_up(table, row, start));
    let mut warnings: Vec<_> = notes.map(|row| table.place(note_warning(row), row)).collect();
    table.end = table.heading.body + start;
    warnings.extend(start.checked_sub(1).and_then(|last| last_row_warning(table, last)));
    warnings
}

/// Makes rows again of the footer, as far as its last that `is_row`.
pub(super) fn reclaim(table: &mut Table, is_row: impl Fn(Row) -> bool) {
    let Some(last) = (table.end..table.grid.height()).rfind(|&at| is_row(table.grid.row(at))) else { return };
    let lines = table.grid.row(table.end).line()..=table.grid.row(last).line();
    table.warnings.retain(|warning| warning.line().is_none_or(|line| !lines.contains(&line)));
    table.end = last + 1;
}

/// Whether all rows from this one on are totals or notes of the rows above it.
fn is_footer_from(table: &Table, start: usize) -> bool {
    let is_labelled = |row| label(row, &SUMS).or(label(row, &MEANS)).is_some();
    let belongs =
        |row| sums_up(table, row, start) || is_labelled(row) && is_set_off(table, start) || is_note(table, row, start);
    start > 0 && (start..table.len()).map(|at| table.row(at)).all(belongs)
}

/// Whether more empty lines stand above a row than above the one before it.
fn is_set_off(table: &Table, index: usize) -> bool {
    let gap = |index: usize| {
        let above = index.checked_sub(1).map_or(table.headings(), |above| table.row(above));
        let breaks: usize = above.cells().map(|cell| cell.matches('\n').count()).sum();
        table.row(index).line().saturating_sub(above.line() + breaks).max(1)
    };
    index > 0 && gap(index) > gap(index - 1)
}

/// The row's only word, if it is one such as `Total` or `Total hours`.
fn label<'a>(row: Row<'a>, labels: &[&str]) -> Option<&'a str> {
    let mut words = row.cells().filter(|cell| cell.contains(char::is_alphabetic));
    let label = words.next()?;
    let first_word = label.split_whitespace().next()?;
    // A merged label stands in several cells.
    let is_known = labels.contains(&&*key(label)) || labels.contains(&&*key(first_word));
    (is_known && words.all(|word| word == label)).then_some(label)
}

/// Whether a row sums up the first `above` rows. The word alone could be a supplier's name.
fn sums_up(table: &Table, row: Row, above: usize) -> bool {
    let amounts = || row.cells().enumerate().filter_map(|(column, cell)| Some((column, amount(table, cell)?)));
    let amounts_above = |column| table.rows().take(above).filter_map(move |row| amount(table, row.get(column)));
    // A sheet shows rounded numbers, and adds the true ones.
    let is_sum =
        |(column, shown): (usize, f64)| (amounts_above(column).sum::<f64>() - shown).abs() < 1e-3 * shown.abs();
    let is_mean = |(column, shown): (usize, f64)| {
        (amounts_above(column).sum::<f64>() / amounts_above(column).count() as f64 - shown).abs() <= 0.5
    };
    if label(row, &SUMS).is_some() {
        return amounts().any(is_sum) || table.has_unstored(row);
    }
    if label(row, &MEANS).is_some() {
        return amounts().any(is_mean) || table.has_unstored(row);
    }
    let first_column = table.headings().cells().position(|cell| !cell.is_empty()).unwrap_or(0);
    let has_only_numbers = amounts().count() == row.filled().count();
    above > 1 && row.get(first_column).is_empty() && has_only_numbers && amounts().all(is_sum)
}

/// A number, or hours as in `7:30`.
fn amount(table: &Table, cell: &str) -> Option<f64> {
    table.number(cell).or_else(|| seconds_of(cell).map(|seconds| f64::from(seconds) / 3600.0))
}

/// Whether a row is a remark that does not look like its column's cells in the first `above` rows.
fn is_note(table: &Table, row: Row, above: usize) -> bool {
    let is_set_off = is_set_off(table, above);
    let most_cells = if is_set_off { table.headings().filled().count().div_ceil(2) } else { 1 };
    let Some((column, text)) = row.cells().enumerate().find(|it| !it.1.is_empty()) else { return false };
    if row.filled().count() > most_cells || !text.contains(char::is_alphabetic) {
        return false;
    }
    // A wide table may have few cells in each row.
    let filled = row.filled().count();
    if filled > 2 && table.rows().take(above).any(|other| other.filled().count() <= filled) {
        return false;
    }
    let mut others = table.rows().take(above).map(|row| row.get(column)).filter(|cell| !cell.is_empty());
    if is_marked(text) {
        return !others.any(is_marked);
    }
    let words = |cell: &str| cell.split_whitespace().count();
    if is_sentence(text) && (is_set_off || words(text) > 2) {
        return others.all(|cell| words(cell) < words(text));
    }
    // Words among numbers or dates.
    let is_alone = row.filled().count() == 1;
    is_set_off && is_alone && others.all(|cell| !cell.contains(char::is_alphabetic)) && !text.contains(char::is_numeric)
}

/// As in `* part time` or `Source: payroll`.
fn is_marked(text: &str) -> bool {
    text.starts_with(['*', '†', '©']) || text.starts_with("# ") || text.ends_with(':') || text.contains(": ")
}

/// Several words that are not a name such as `Anna van Berg`.
fn is_sentence(text: &str) -> bool {
    const PARTICLES: [&str; 12] = ["al", "bin", "da", "de", "del", "den", "der", "di", "du", "la", "van", "von"];
    let is_plain = |word: &str| word.starts_with(char::is_lowercase) && !PARTICLES.contains(&word);
    let words = || text.split_whitespace();
    words().count() > 1 && (words().any(is_plain) || words().any(|word| word.parse::<crate::Date>().is_ok()))
}

fn note_warning(row: Row) -> Warning {
    let text = quoted(row.filled().next().unwrap_or_default());
    Warning::new(
        format!("{text} is taken for a note or a total below the table"),
        "if it is a row, move it up among the others",
    )
}

fn last_row_warning(table: &Table, last: usize) -> Option<Warning> {
    let row = table.row(last);
    let is_alone = row.filled().count() == 1 && table.headings().filled().count() > 1;
    let stray = row.filled().next().filter(|_| is_alone && is_set_off(table, last));
    let text = quoted(label(row, &SUMS).or(label(row, &MEANS)).or(stray)?);
    Some(table.place(Warning::new(format!("{text} is taken for a row"), "if it is a total or a note, delete it"), row))
}
