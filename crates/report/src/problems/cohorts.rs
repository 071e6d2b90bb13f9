//! Groups and hours as pictures and rows.

mod text;

use std::collections::{BTreeMap, HashMap};

use maud::{Markup, html};
use metaheur::{Lex, Place, Progress};
use metaheur_files::Decimal;
use metaheur_pages::{colour, legend, section};
use metaheur_rostering::cohorts::{Assignment, Instance, Sector, Week};
use serde::Serialize;

use crate::grid::{self, Cell, Column, Grid, Line};
use crate::tours::positions;
use crate::{Checked, Html, Sheet, View, row};

/// An assignment, with its position in the plan and that of its first shift in the rotation.
type Member<'a> = (usize, usize, &'a Assignment);

fn hours(week: &Week) -> String {
    week.0.iter().map(|(shift, hours)| format!("{shift} {hours}")).collect::<Vec<_>>().join(", ")
}

impl Checked<'_, Instance> {
    /// By sector, each in the order of its groups.
    fn members(&self) -> BTreeMap<usize, Vec<Member<'_>>> {
        let workplace = self.instance.problem();
        let mut members = BTreeMap::<_, Vec<_>>::new();
        let (sector, first) = (
            positions(workplace.sectors.iter().map(|it| &*it.id)),
            positions(workplace.rotation.iter().map(|it| &**it)),
        );
        for (at, it) in self.plan.assignments.iter().enumerate() {
            if let Some((sector, first)) = sector(&it.sector).zip(first(&it.first_shift)) {
                members.entry(sector).or_default().push((at, first, it));
            }
        }
        members.values_mut().for_each(|members| members.sort_by_key(|member| member.1));
        members
    }

    fn cover(&self, sector: &Sector, members: &[Member]) -> Vec<Line> {
        let mut sums = HashMap::<_, Decimal>::new();
        let shift = positions(sector.shifts.iter().map(|it| &*it.id));
        for (week, hours) in members.iter().flat_map(|member| member.2.weeks.iter().enumerate()) {
            hours.0.iter().for_each(|(id, hours)| *sums.entry((shift(id), week)).or_default() += *hours);
        }
        let lines = sector.shifts.iter().enumerate().map(|(at, shift)| {
            let cell = |week| {
                let sum = sums.get(&(Some(at), week)).copied().unwrap_or_default();
                let short = (sum < shift.required_hours).then(|| "too few hours are covered".to_owned());
                Cell::new(format!("{sum} of {}", shift.required_hours)).broken(short)
            };
            Line {
                label: Cell::new(format!("on {}", shift.id)),
                cells: (0..self.instance.weeks()).map(cell).collect(),
                totals: Vec::new(),
            }
        });
        lines.collect()
    }

    fn grids(&self) -> Markup {
        let workplace = self.instance.problem();
        let weeks = self.instance.weeks();
        let marks = self.marks();
        let employee = positions(workplace.employees.iter().map(|it| &*it.id));
        let line = |&(at, first, it): &Member| {
            let contract = employee(&it.employee).map(|at| workplace.employees[at].contract_hours).unwrap_or_default();
            let off = it.weeks.iter().map(|week| week.total().max(contract) - week.total().min(contract));
            let cell = |week: usize| {
                let cell = Cell::coloured(it.weeks.get(week).map(hours).unwrap_or_default(), (first + week) % weeks);
                cell.broken(marks.at([Place::Cell(at, week)]))
            };
            Line {
                label: Cell::new(&it.employee).broken(marks.at([Place::Row(at), Place::named(&it.employee)])),
                cells: (0..weeks).map(cell).collect(),
                totals: vec![contract.to_string(), off.sum::<Decimal>().to_string()],
            }
        };
        let members = self.members();
        html! { (legend(&workplace.rotation)) div.side { @for (at, sector) in workplace.sectors.iter().enumerate() {
            @let members = members.get(&at).map_or(&[][..], Vec::as_slice);
            (Grid {
                corners: vec![sector.id.clone()],
                columns: (1..=weeks).map(|it| Column { titles: [format!("week {it}"), String::new()], shaded: false }).collect(),
                totals: vec!["contract", "deviation"],
                lines: members.iter().map(line).collect(),
                cover: self.cover(sector, members),
            }.draw().0)
        } } }
    }

    fn groups(&self) -> Markup {
        let workplace = self.instance.problem();
        html! { div.groups { @for (sector, members) in self.members() {
            @for group in members.chunk_by(|a, b| a.1 == b.1) { div class=(colour(group[0].1)) {
                b { (workplace.sectors[sector].id) ", from " (workplace.rotation[group[0].1]) }
                @if workplace.sectors[sector].max_group_size.is_some_and(|most| group.len() > most as usize) {
                    strong { " is too large" }
                }
                br;
                (group.iter().map(|it| &*it.2.employee).collect::<Vec<_>>().join(", "))
            } }
        } } }
    }
}

impl View for Instance {
    const TITLE: &'static str = "Cohorts";
    const FURTHER_SHEETS: &'static [&'static str] = &["Grid"];

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.instance, checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        format!("Deviation {} h, risk {}.", checked.report.deviation(), checked.report.risk())
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        let Lex([broken, deviation]) = progress.best;
        let hours = Decimal::from_thousandths;
        match progress.bound {
            _ if broken > 0 => "no valid plan yet".to_owned(),
            Some(Lex([0, bound])) => format!("deviation {} h, at least {}", hours(deviation), hours(bound)),
            _ => format!("deviation {} h", hours(deviation)),
        }
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let caption =
            format!("People meet only those in their own box: {} colleagues on average.", checked.report.risk());
        Html(
            html! { (section("Who meets whom", &caption, checked.groups())) (section("Shifts and hours", grid::CAPTION, checked.grids())) },
        )
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let who = |it: &Assignment| row![&it.employee, &it.sector, &it.first_shift];
        let shifts = checked.plan.assignments.iter().flat_map(|it| {
            let worked =
                it.weeks.iter().zip(1usize..).flat_map(|(week, number)| week.0.iter().map(move |it| (number, it)));
            worked.map(move |(week, (shift, hours))| [who(it), row![week, shift, *hours]].concat())
        });
        let grid = checked
            .plan
            .assignments
            .iter()
            .map(|it| who(it).into_iter().chain(it.weeks.iter().map(|it| hours(it).into())).collect());
        let weeks = (1..=checked.instance.weeks()).map(|week| format!("week {week}").into());
        vec![
            Sheet::new("Shifts", row!["employee", "sector", "first shift", "week", "shift", "hours"], shifts),
            Sheet::new(
                Self::FURTHER_SHEETS[0],
                row!["employee", "sector", "first shift"].into_iter().chain(weeks).collect(),
                grid,
            ),
        ]
    }
}
