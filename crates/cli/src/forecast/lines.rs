//! A table of order lines that gains columns from their forecasts.

use metaheur_files::table::{self, Row};
use metaheur_forecast::{Forecasts, Model, Table};

use crate::call::Call;

pub(super) fn warn_of(model: &Model, forecasts: &Forecasts, call: &mut Call) {
    call.warn(&forecasts.warnings);
    call.warn(forecasts.notes.reasons().iter().map(|(reason, count)| format!("{count} {reason}")));
    call.warn(model.filters().iter().map(|filter| format!("the model was trained on a filtered table: {filter}")));
}

pub(super) fn rounded(number: f64) -> String {
    ((1000.0 * number).round() / 1000.0 + 0.0).to_string()
}

/// The table as CSV, with more cells after its headings and after each row.
pub(super) fn extended(table: &Table, titles: Vec<String>, cells: impl Iterator<Item = Vec<String>>) -> String {
    let width = table.rows().chain([table.headings()]).map(|row| row.cells().len()).max().unwrap_or(0);
    let line = |(row, more): (Row, Vec<String>)| {
        table::line((0..width).map(|column| row.get(column)).chain(more.iter().map(String::as_str)))
    };
    [(table.headings(), titles)].into_iter().chain(table.rows().zip(cells)).map(line).collect()
}
