//! A grid as a roster has it: people down, days across.
//!
//! ```
//! use metaheur_report::grid::{Cell, Column, Grid, Line};
//!
//! let mut grid = Grid::new(["Mon", "Tue"].map(Column::new));
//! let late = Cell::coloured("L", 1).broken(Some("too little rest".into()));
//! grid.lines.push(Line::new(Cell::new("nurse 1"), [Cell::coloured("E", 0), late]));
//! assert!(grid.draw().as_str().contains("too little rest"));
//! ```

use std::ops::Range;

use maud::{Markup, html};
use metaheur_pages::colour;

use crate::Html;

/// The most columns of one table, and those of each where there are more.
const WIDEST: usize = 35;
const PART: usize = 28;
/// The longest note, in bytes, to which another sentence is added.
const NOTE: usize = 300;

pub(crate) const CAPTION: &str = "A red frame marks a broken hard rule. Point at a mark to read the rule.";

/// A cell. The default is empty.
#[derive(Clone, Debug, Default)]
pub struct Cell {
    text: String,
    classes: Vec<&'static str>,
    note: String,
    badge: String,
}

impl Cell {
    /// Plain text.
    pub fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    /// Text on a colour. Colours repeat after eight.
    pub fn coloured(text: impl ToString, index: usize) -> Self {
        Self { classes: vec![colour(index)], ..Self::new(text) }
    }

    /// Adds a class of the style sheet, and a sentence to the note.
    #[doc(hidden)]
    pub fn mark(&mut self, class: &'static str, note: &str) {
        if !self.classes.contains(&class) {
            self.classes.push(class);
        }
        if self.note.len() < NOTE && !note.is_empty() {
            self.note = [&self.note, note].join("\n").trim_start().to_owned();
        }
    }

    /// Frames it in red if a rule is broken here, as [`Marks`](crate::Marks) tell.
    #[must_use]
    pub fn broken(mut self, note: Option<String>) -> Self {
        note.into_iter().for_each(|note| self.mark("hard", &note));
        self
    }

    /// Adds small text.
    #[doc(hidden)]
    pub fn badge(&mut self, text: &str) {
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

/// A row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// Whose it is.
    pub label: Cell,
    /// One for each column.
    pub cells: Vec<Cell>,
    /// One for each of the grid's totals, or none.
    pub totals: Vec<String>,
}

impl Line {
    /// A row without totals.
    pub fn new(label: Cell, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { label, cells: cells.into_iter().collect(), totals: Vec::new() }
    }
}

/// A column's heading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Column {
    /// Two lines, of which the second may be empty.
    pub titles: [String; 2],
    /// Whether it stands out, as a weekend does.
    pub shaded: bool,
}

impl Column {
    /// A plain heading of one line.
    pub fn new(title: impl ToString) -> Self {
        Self { titles: [title.to_string(), String::new()], shaded: false }
    }
}

/// A grid. One of more than 35 columns is drawn as tables of 28.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grid {
    /// What stands in the corner of a table that starts at each column. It may be short of them.
    pub corners: Vec<String>,
    /// The columns.
    pub columns: Vec<Column>,
    /// The headings of the figures that end each line.
    pub totals: Vec<&'static str>,
    /// The rows.
    pub lines: Vec<Line>,
    /// Rows below those, such as the people on each shift.
    pub cover: Vec<Line>,
}

impl Grid {
    /// A grid without rows.
    pub fn new(columns: impl IntoIterator<Item = Column>) -> Self {
        Self { columns: columns.into_iter().collect(), ..Self::default() }
    }

    /// The picture.
    pub fn draw(&self) -> Html {
        let count = self.columns.len();
        let size = if count <= WIDEST { WIDEST } else { PART };
        Html(html! { @for first in (0..count).step_by(size) { (self.part(first..count.min(first + size))) } })
    }

    /// The picture as one table, however wide.
    #[doc(hidden)]
    pub fn draw_whole(&self) -> Html {
        Html(self.part(0..self.columns.len()))
    }

    fn part(&self, columns: Range<usize>) -> Markup {
        let is_last = columns.end == self.columns.len();
        let cells = |line: &Line| {
            html! {
                (line.label.html(true))
                @for at in columns.clone() { (line.cells.get(at).unwrap_or(&Cell::default()).html(false)) }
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
