//! A roster's grid: people down, days across.

use std::ops::Range;

use maud::{Markup, Render, html};
use metaheur_pages::colour;

/// The most columns of one table, and those of each where there are more.
const WIDEST: usize = 35;
const PART: usize = 28;
/// The longest note, in bytes, to which another sentence is added.
const NOTE: usize = 300;

pub(crate) const CAPTION: &str = "A red frame marks a broken hard rule. Point at a mark to read the rule.";

#[derive(Clone, Default)]
pub(crate) struct Cell {
    text: String,
    classes: Vec<&'static str>,
    note: String,
    badge: String,
}

impl Cell {
    pub(crate) fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    pub(crate) fn coloured(text: impl ToString, index: usize) -> Self {
        Self { classes: vec![colour(index)], ..Self::new(text) }
    }

    /// Adds a class of the style sheet, and a sentence to the note.
    pub(crate) fn mark(&mut self, class: &'static str, note: &str) {
        if !self.classes.contains(&class) {
            self.classes.push(class);
        }
        if self.note.len() < NOTE && !note.is_empty() {
            self.note = [&self.note, note].join("\n").trim_start().to_owned();
        }
    }

    pub(crate) fn broken(mut self, note: Option<String>) -> Self {
        note.into_iter().for_each(|note| self.mark("hard", &note));
        self
    }

    /// Adds small text.
    pub(crate) fn badge(&mut self, text: &str) {
        self.badge = [&self.badge, text].join(" ").trim_start().to_owned();
    }

    fn html(&self, is_heading: bool) -> Markup {
        let [class, note] = [self.classes.join(" "), self.note.clone()].map(|it| Some(it).filter(|it| !it.is_empty()));
        let content = html! { (self.text) @if !self.badge.is_empty() { small { (self.badge) } } };
        html! {
            @if is_heading { th class=[class] title=[note] { (content) } }
            @else { td class=[class] title=[note] { (content) } }
        }
    }
}

pub(crate) struct Line {
    pub(crate) label: Cell,
    pub(crate) cells: Vec<Cell>,
    pub(crate) totals: Vec<String>,
}

pub(crate) struct Column {
    pub(crate) titles: [String; 2],
    pub(crate) shaded: bool,
}

pub(crate) struct Grid {
    /// What stands in the corner of a table that starts at each column. It may be short of them.
    pub(crate) corners: Vec<String>,
    pub(crate) columns: Vec<Column>,
    pub(crate) totals: Vec<&'static str>,
    pub(crate) lines: Vec<Line>,
    pub(crate) cover: Vec<Line>,
}

impl Grid {
    fn part(&self, columns: Range<usize>) -> Markup {
        let is_last = columns.end == self.columns.len();
        let cells = |line: &Line| {
            html! {
                (line.label.html(true))
                @for cell in &line.cells[columns.clone()] { (cell.html(false)) }
                @for total in line.totals.iter().filter(|_| is_last) { td.total { (total) } }
            }
        };
        html! { div.scroll { table.grid data-first=(columns.start) {
            thead { tr {
                th { (self.corners.get(columns.start).map_or("", String::as_str)) }
                @for Column { titles: [top, bottom], shaded } in &self.columns[columns.clone()] {
                    th.shaded[*shaded] { (top) @if !bottom.is_empty() { br; (bottom) } }
                }
                @for total in self.totals.iter().filter(|_| is_last) { th.total { (total) } }
            } }
            tbody.people { @for line in &self.lines { tr { (cells(line)) } } }
            tbody.cover { @for line in &self.cover { tr { (cells(line)) } } }
        } } }
    }
}

impl Render for Grid {
    fn render(&self) -> Markup {
        let count = self.columns.len();
        let size = if count <= WIDEST { WIDEST } else { PART };
        html! { @for first in (0..count).step_by(size) { (self.part(first..count.min(first + size))) } }
    }
}
