//! Tables that are handed out, on a page or as a sheet.

use std::collections::BTreeSet;

use maud::{Markup, html};

use crate::Sheet;
use crate::sheet::Cell;

/// The most UTF-16 units of a sheet's name, less the room for a number.
const LONGEST: usize = 25;

#[derive(Clone, Debug)]
/// A heading above each column's cells.
pub(crate) struct Rows {
    pub(crate) headings: Vec<Cell>,
    pub(crate) rows: Vec<Vec<Cell>>,
}

impl Rows {
    /// Without the columns that have nothing to say.
    pub(crate) fn new(headings: Vec<Cell>, rows: Vec<Vec<Cell>>) -> Self {
        let is_used: Vec<_> = (0..headings.len())
            .map(|at| rows.is_empty() || rows.iter().any(|row| !row[at].text().is_empty()))
            .collect();
        let used = |row: Vec<Cell>| row.into_iter().zip(&is_used).filter(|it| *it.1).map(|it| it.0).collect();
        Self { headings: used(headings), rows: rows.into_iter().map(used).collect() }
    }
}

/// `class` gives that of each row.
pub(crate) fn table(Rows { headings, rows }: Rows, class: impl Fn(usize) -> &'static str) -> Markup {
    let is_figure = |column: usize| rows.iter().any(|row| matches!(row[column], Cell::Number(_) | Cell::Clock(_)));
    let figures: Vec<_> = (0..headings.len()).map(is_figure).collect();
    let is_window = |column: usize| headings[column].text() == "window";
    html! { div.scroll { table {
        thead { tr { @for (heading, &is_figure) in headings.iter().zip(&figures) { th.figure[is_figure] { (heading.text()) } } } }
        tbody { @for (at, row) in rows.iter().enumerate() { tr class=(class(at)) {
            @for (column, cell) in row.iter().enumerate() { td.figure[figures[column]].whole[is_window(column)] { (cell.text()) } }
        } } }
    } } }
}

/// Sheets to print. The `first` keep their names, and any of them may be absent. Those of `people` get the nearest that is free.
pub(crate) fn handouts<'a>(
    first: [(&str, Option<Rows>); 2],
    people: impl Iterator<Item = (&'a str, Rows)>,
) -> Vec<Sheet> {
    // Excel keeps the last for itself.
    let mut taken: BTreeSet<_> = [first[0].0, first[1].0, "history"].map(str::to_lowercase).into();
    let sheet = |name: &str, Rows { headings, rows }| {
        let mut sheet = Sheet::new(name, headings, rows);
        sheet.is_handout = true;
        sheet
    };
    let mut sheets: Vec<_> = first.into_iter().filter_map(|(name, rows)| Some(sheet(name, rows?))).collect();
    sheets.extend(people.map(|(name, rows)| sheet(&free_name(name, &mut taken), rows)));
    sheets
}

/// As near to a title as a workbook allows. `taken` has the names so far, in lower case.
fn free_name(title: &str, taken: &mut BTreeSet<String>) -> String {
    let mut stem = String::new();
    for letter in title.chars().map(|c| if "[]:*?/\\'".contains(c) { '_' } else { c }) {
        if stem.encode_utf16().count() < LONGEST - 1 {
            stem.push(letter);
        }
    }
    let mut names = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem} ({number})")));
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}
