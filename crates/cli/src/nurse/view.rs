//! A roster as a grid and as rows.

use maud::{Markup, html};
use metaheur_files::{Decimal, Minutes, Weekday};
use metaheur_pages::{legend, section};
use metaheur_rostering::nurse::format::ORIGINAL_SHEET;
use metaheur_rostering::nurse::{Breach, Instance, Nurse, Plan, Report, Shift};

use super::changes::priced;
use super::{show, summary};
use crate::handout::{Checked, View};
use crate::report::grid::{self, Cell, Column, Grid, Line};
use crate::report::list;
use crate::sheet::{self, Sheet, row};

/// A breach of more days marks the nurse, and not her cells.
const LONGEST_MARK: isize = 13;

pub(super) type Shown<'a> = Checked<'a, Instance, Plan, Report>;

pub(super) fn label(nurse: &Nurse) -> String {
    if nurse.name.is_empty() || nurse.name == nurse.id {
        nurse.id.clone()
    } else {
        format!("{} {}", nurse.id, nurse.name)
    }
}

impl Shown<'_> {
    fn shift(&self, nurse: usize, day: usize) -> Option<(usize, &Shift)> {
        self.plan.shift(nurse, day).map(|shift| (shift, &self.instance.problem().shifts[shift]))
    }

    fn line(&self, index: usize, cost: i64) -> Line {
        let (nurse, days) = (&self.instance.problem().nurses[index], 0..self.instance.days());
        let on_leave = |date| nurse.leave.iter().any(|leave| (leave.first()..=leave.last()).contains(&date));
        let cell = |day| match self.shift(index, day) {
            Some((at, shift)) => Cell::coloured(&shift.id, at),
            None => Cell::new(if on_leave(self.instance.date(day)) { "x" } else { "" }),
        };
        let shifts = days.clone().filter_map(|day| self.shift(index, day)).count();
        Line {
            label: Cell::new(label(nurse)),
            cells: days.map(cell).collect(),
            totals: vec![shifts.to_string(), cost.to_string()],
        }
    }

    fn cover(&self, (at, shift): (usize, &Shift)) -> Line {
        let count = |day| (0..self.instance.nurses()).filter(|&nurse| self.plan.shift(nurse, day) == Some(at)).count();
        let cells = (0..self.instance.days()).map(|day| Cell::new(count(day))).collect();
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
        let (class, note) = (if breach.is_hard() { "hard" } else { "soft" }, priced(breach));
        if last - first > LONGEST_MARK {
            return line.label.mark(class, &note);
        }
        let cells = line.cells.iter_mut().take((last + 1).max(0) as usize).skip(first.max(0) as usize);
        cells.for_each(|cell| cell.mark(class, &note));
    }

    pub(super) fn grid(&self) -> Grid {
        let (dates, costs) = ((0..self.instance.days()).map(|day| self.instance.date(day)), self.report.by_nurse());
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

    pub(super) fn legend(&self) -> Markup {
        legend(self.instance.problem().shifts.iter().map(|shift| {
            let times = shift.start.zip(shift.end).map(|(start, end)| format!("{start}–{end}")).unwrap_or_default();
            format!("{} {} {times}", shift.id, shift.name)
        }))
    }
}

impl View for Shown<'_> {
    const FURTHER_SHEETS: &'static [&'static str] = &["Grid"];

    fn json(&self) -> serde_json::Value {
        summary::checked(self.instance, self.report)
    }

    fn text(&self) -> String {
        show::checked(self.instance, self.plan, self.report)
    }

    fn title(&self) -> [&str; 2] {
        ["Roster", &self.instance.problem().name]
    }

    fn pictures(&self) -> Markup {
        let caption =
            format!("An x is leave, and a black line marks a weighted rule that is broken. {}", grid::CAPTION);
        html! {
            (section("Roster", &caption, html! { (self.legend()) (self.grid()) }))
            (list("Weighted rules broken", self.report.breaches().iter().filter(|it| !it.is_hard()).map(priced)))
        }
    }

    fn sheets(&self) -> Vec<Sheet> {
        let (days, nurses) = (|| 0..self.instance.days(), || self.instance.problem().nurses.iter().enumerate());
        let shifts = nurses().flat_map(|nurse| days().map(move |day| (nurse, day))).filter_map(|((at, nurse), day)| {
            let ((_, shift), date) = (self.shift(at, day)?, self.instance.date(day));
            let [start, end] =
                [shift.start, shift.end].map(|it| it.map(|it| Minutes(Decimal::from(it.minutes() as i32))));
            Some(row![&nurse.id, &nurse.name, date, date.weekday().to_string(), &shift.id, start, end])
        });
        let cell = |nurse, day| {
            self.shift(nurse, day).map_or(sheet::Cell::Empty, |(at, it)| sheet::Cell::Coloured(it.id.clone(), at))
        };
        let rows = nurses()
            .map(|(at, it)| row![&it.id, &it.name].into_iter().chain(days().map(|day| cell(at, day))).collect());
        let headings = row!["nurse", "name"].into_iter().chain(days().map(|day| self.instance.date(day).into()));
        let grid = Sheet::new(Self::FURTHER_SHEETS[0], headings.collect(), rows);
        let original = grid.hidden_as(ORIGINAL_SHEET);
        vec![
            Sheet::new("Shifts", row!["nurse", "name", "date", "weekday", "shift", "start", "end"], shifts),
            grid,
            original,
        ]
    }
}
