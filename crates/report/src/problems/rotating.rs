//! A rotating roster as a grid and as rows.

mod text;

use maud::html;
use metaheur::{Place, Progress};
use metaheur_files::{Decimal, Minutes};
use metaheur_pages::{legend, section};
use metaheur_rostering::rotating::{Instance, Shift};
use serde::Serialize;

use crate::grid::{self, Cell, Column, Grid, Line};
use crate::{Checked, Html, Sheet, View, row, sheet};

impl Checked<'_, Instance> {
    fn shift(&self, row: usize, day: usize) -> Option<(usize, &Shift)> {
        self.plan.shift(row, day).map(|shift| (shift, &self.instance.problem().shifts[shift]))
    }

    fn grid(&self) -> Grid {
        let marks = self.marks();
        let days = 0..self.instance.days();
        let rows = 0..self.plan.rows();
        let line = |row: usize| {
            let plain =
                |day| self.shift(row, day).map_or_else(Cell::default, |(at, shift)| Cell::coloured(&shift.id, at));
            Line {
                label: Cell::new(row + 1),
                cells: days.clone().map(|day| plain(day).broken(marks.at([Place::Cell(row, day)]))).collect(),
                totals: vec![days.clone().filter_map(|day| self.shift(row, day)).count().to_string()],
            }
        };
        let cover = |(at, shift): (usize, &Shift)| {
            let cell = |day: usize| match rows.clone().filter(|&row| self.plan.shift(row, day) == Some(at)).count() {
                count if count == shift.required[day] as usize => Cell::new(count),
                count => {
                    Cell::new(format!("{count} of {}", shift.required[day])).broken(marks.at([Place::Column(day)]))
                }
            };
            Line {
                label: Cell::new(format!("on {}", shift.id)),
                cells: days.clone().map(cell).collect(),
                totals: Vec::new(),
            }
        };
        let column = |day| Column {
            titles: [self.instance.day_name(day), String::new()],
            shaded: days.len() % 7 == 0 && day % 7 > 4,
        };
        Grid {
            corners: vec!["Row".into()],
            columns: days.clone().map(column).collect(),
            totals: vec!["shifts"],
            lines: rows.clone().map(line).collect(),
            cover: self.instance.problem().shifts.iter().enumerate().map(cover).collect(),
        }
    }
}

impl View for Instance {
    const TITLE: &'static str = "Rotating roster";
    const PLAN: &'static str = "roster";
    const FURTHER_SHEETS: &'static [&'static str] = &["Grid"];

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.instance, checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        let weeks = checked.instance.employees() * checked.instance.days() / 7;
        checked.report.free_weekends.map(|free| format!("{free} of {weeks} weekends are free.")).unwrap_or_default()
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        format!("rules broken by {} days", progress.best)
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let names = checked.instance.problem().shifts.iter().map(|it| format!("{} {}", it.id, it.name));
        let caption = format!("Everyone works the rows in turn, each starting on another. {}", grid::CAPTION);
        Html(section("Roster", &caption, html! { (legend(names)) (checked.grid().draw().0) }))
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let days = || 0..checked.instance.days();
        let rows = || 0..checked.plan.rows();
        let shifts = rows().flat_map(|row| days().map(move |day| (row, day))).filter_map(|(row, day)| {
            let (_, shift) = checked.shift(row, day)?;
            let start = shift.start.map(|start| start.minutes());
            let end = start.zip(shift.hours).map(|(start, hours)| (start + hours.minutes()) % 1440);
            let [start, end] = [start, end].map(|time| time.map(|it| Minutes(Decimal::from(it as i32))));
            Some(row![row + 1, checked.instance.day_name(day), &shift.id, &shift.name, start, end])
        });
        let cell = |row, day| {
            checked.shift(row, day).map_or(sheet::Cell::Empty, |(at, it)| sheet::Cell::Coloured(it.id.clone(), at))
        };
        let grid = rows().map(|row| row![row + 1].into_iter().chain(days().map(|day| cell(row, day))).collect());
        let headings = row!["row"].into_iter().chain(days().map(|day| checked.instance.day_name(day).into()));
        vec![
            Sheet::new("Shifts", row!["row", "day", "shift", "shift name", "start", "end"], shifts),
            Sheet::new(Self::FURTHER_SHEETS[0], headings.collect(), grid),
        ]
    }
}
