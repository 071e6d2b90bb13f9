//! A roster as a grid and as rows.

mod calendar;
mod handout;
mod text;

use maud::html;
use metaheur::{Lex, Progress};
use metaheur_files::{Decimal, Minutes, Warning, Weekday};
use metaheur_pages::{list, section};
use metaheur_rostering::nurse::format::{ABSENT, LEAVE, ORIGINAL_SHEET};
use metaheur_rostering::nurse::{Breach, Duty, Instance, Nurse, Shift};
use serde::Serialize;

pub use self::handout::wall;
use crate::grid::{self, Cell, Column, Grid, Line};
use crate::view::Calendars;
use crate::{Checked, Html, Sheet, View, row, sheet};

/// A breach of more days marks the nurse, and not her cells.
const LONGEST_MARK: isize = 13;

/// A nurse's id, and any other name.
pub fn label(nurse: &Nurse) -> String {
    if nurse.name.is_empty() || nurse.name == nurse.id {
        nurse.id.clone()
    } else {
        format!("{} {}", nurse.id, nurse.name)
    }
}

/// A breach with its cost.
pub fn priced(breach: &Breach) -> String {
    if breach.is_hard() { format!("{breach} (hard)") } else { format!("{breach} (cost {})", breach.cost()) }
}

impl Checked<'_, Instance> {
    fn duty(&self, nurse: usize, day: usize) -> Option<&Duty> {
        self.plan.duty(nurse, day).map(|duty| &self.instance.duties()[duty])
    }

    /// The code of a nurse's leave on a day, or `usual` for an absence and for leave without one.
    fn leave<'b>(&'b self, nurse: usize, day: usize, usual: &'b str) -> Option<&'b str> {
        let code = self.instance.problem().nurses[nurse].leave_on(self.instance.date(day));
        let code = code.or(self.plan.is_absent(nurse, day).then_some(""))?;
        Some(if code.is_empty() { usual } else { code })
    }

    fn shifts_of(&self, nurse: usize) -> usize {
        (0..self.instance.days()).filter_map(|day| self.duty(nurse, day)).map(|duty| duty.shifts.len()).sum()
    }

    fn staff_on(&self, day: usize, shift: usize) -> usize {
        (0..self.instance.nurses())
            .filter_map(|nurse| self.duty(nurse, day))
            .filter(|it| it.shifts.contains(&shift))
            .count()
    }

    /// A row for each shift of a duty.
    fn rows(&self, index: usize, day: usize) -> Vec<Vec<sheet::Cell>> {
        let Some(duty) = self.duty(index, day) else { return Vec::new() };
        let nurse = &self.instance.problem().nurses[index];
        let date = self.instance.date(day);
        let row = |shift: &Shift| {
            let [start, end] =
                [shift.start, shift.end].map(|it| it.map(|it| Minutes(Decimal::from(it.minutes() as i32))));
            let id = if duty.role.is_some() { &duty.id } else { &shift.id };
            row![&nurse.id, &nurse.name, date, date.weekday().to_string(), id, start, end]
        };
        duty.shifts.iter().map(|&shift| row(&self.instance.problem().shifts[shift])).collect()
    }

    fn line(&self, index: usize, cost: i64) -> Line {
        let nurse = &self.instance.problem().nurses[index];
        let days = 0..self.instance.days();
        let cell = |day| match self.duty(index, day) {
            Some(duty) => Cell::coloured(&duty.id, duty.shifts[0]),
            None => Cell::new(self.leave(index, day, "x").unwrap_or_default()),
        };
        let shifts = self.shifts_of(index);
        Line {
            label: Cell::new(label(nurse)),
            cells: days.map(cell).collect(),
            totals: vec![shifts.to_string(), cost.to_string()],
        }
    }

    fn cover(&self, (at, shift): (usize, &Shift)) -> Line {
        let cells = (0..self.instance.days()).map(|day| Cell::new(self.staff_on(day, at))).collect();
        Line { label: Cell::new(format!("on {}", shift.id)), cells, totals: Vec::new() }
    }

    fn mark(&self, grid: &mut Grid, breach: &Breach) {
        let line = match (breach.nurse, breach.shift) {
            (Some(nurse), _) => &mut grid.lines[nurse],
            (None, Some(shift)) => &mut grid.cover[shift],
            (None, None) => return,
        };
        let [first, last] =
            [breach.period.first(), breach.period.last()].map(|it| it.since(self.instance.problem().start));
        let class = if breach.is_hard() { "hard" } else { "soft" };
        let note = priced(breach);
        if last - first > LONGEST_MARK {
            return line.label.mark(class, &note);
        }
        let cells = line.cells.iter_mut().take((last + 1).max(0) as usize).skip(first.max(0) as usize);
        cells.for_each(|cell| cell.mark(class, &note));
    }

    /// The roster as its page shows it, for a page of your own.
    #[doc(hidden)]
    pub fn grid(&self) -> Grid {
        let dates = (0..self.instance.days()).map(|day| self.instance.date(day));
        let costs = self.report.by_nurse();
        let column = |date: metaheur_files::Date| Column {
            titles: [format!("{:.2}", date.weekday()), date.day().to_string()],
            shaded: date.weekday() > Weekday::Fri,
        };
        let mut grid = Grid {
            corners: dates.clone().map(|date| date.to_string()).collect(),
            columns: dates.map(column).collect(),
            totals: vec!["shifts", "cost"],
            lines: (0..self.instance.nurses()).map(|it| self.line(it, costs.get(&it).copied().unwrap_or(0))).collect(),
            cover: self.instance.problem().shifts.iter().enumerate().map(|it| self.cover(it)).collect(),
        };
        self.report.breaches().iter().for_each(|breach| self.mark(&mut grid, breach));
        grid
    }

    /// The shifts that the colours of that grid stand for.
    #[doc(hidden)]
    pub fn legend(&self) -> Html {
        Html::legend(self.instance.problem().shifts.iter().map(|shift| {
            let times = shift.start.zip(shift.end).map(|(start, end)| format!("{start}–{end}")).unwrap_or_default();
            format!("{} {} {times}", shift.id, shift.name)
        }))
    }
}

impl View for Instance {
    const TITLE: &'static str = "Roster";
    const PLAN: &'static str = "roster";
    const FURTHER_SHEETS: &'static [&'static str] = &["Grid"];

    const CALENDARS: Option<fn(&Checked<Self>) -> Calendars> = Some(calendar::calendars);

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.instance, checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        format!("Cost {}.", checked.report.objective())
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn remarks(checked: &Checked<Self>) -> Vec<Warning> {
        checked.plan.warnings(checked.instance)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        let Lex([hard, regulation, _, comfort, _]) = progress.best;
        let regulation = regulation - self.most_reward();
        let detail = match progress.bound {
            _ if hard > 0 => format!(", hard rules broken by {hard}"),
            Some(Lex([_, bound, ..])) => {
                let bound = bound - self.most_reward();
                let gap = 100.0 * (regulation - bound) as f64 / regulation.abs().max(1) as f64;
                format!(", at least {bound}, gap {gap:.1}%")
            }
            None => String::new(),
        };
        format!("best cost {}{detail}", regulation + comfort)
    }

    fn account(checked: &Checked<Self>) -> String {
        text::account(checked.instance, checked.plan, checked.report)
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let caption = format!(
            "An x is leave or an absence, and a black line marks a weighted rule that is broken. {}",
            grid::CAPTION
        );
        Html(html! {
            (section("Roster", &caption, html! { (checked.legend().0) (checked.grid().draw().0) }))
            (list("Weighted rules broken", checked.report.breaches().iter().filter(|it| !it.is_hard()).map(priced)))
        })
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let days = || 0..checked.instance.days();
        let nurses = || checked.instance.problem().nurses.iter().enumerate();
        let shifts = nurses().flat_map(|(nurse, _)| days().flat_map(move |day| checked.rows(nurse, day)));
        let cell = |nurse, day| match checked.duty(nurse, day) {
            Some(duty) => sheet::Cell::Coloured(duty.id.clone(), duty.shifts[0]),
            None if checked.plan.is_absent(nurse, day) => {
                let missed = checked.plan.missed(nurse, day).map_or("off", |duty| &checked.instance.duties()[duty].id);
                format!("{ABSENT} {missed}").into()
            }
            None => checked.leave(nurse, day, LEAVE).into(),
        };
        let rows = nurses()
            .map(|(at, it)| row![&it.id, &it.name].into_iter().chain(days().map(|day| cell(at, day))).collect());
        let headings = row!["nurse", "name"].into_iter().chain(days().map(|day| checked.instance.date(day).into()));
        let grid = Sheet::new(Self::FURTHER_SHEETS[0], headings.collect(), rows);
        let original = grid.hidden_as(ORIGINAL_SHEET);
        vec![
            Sheet::new("Shifts", row!["nurse", "name", "date", "weekday", "shift", "start", "end"], shifts),
            grid,
            original,
        ]
    }
}
