//! Teams and jobs as a Gantt chart and as rows.

mod text;

use maud::{Markup, html};
use metaheur::{Place, Progress, Violation};
use metaheur_pages::{legend, section, table};
use metaheur_rostering::technicians::{Booking, Instance, Job, Team};
use serde::Serialize;

use crate::sheet::Cell;
use crate::timeline::{Bar, Lane, Timeline};
use crate::tours::positions;
use crate::{Checked, Html, Sheet, View, row};

/// The broken rules that stand above the outsourced jobs.
const NAMED: usize = 10;

/// A job that the problem knows, with its position in its team's list, its start and its end.
type Booked<'a> = (usize, &'a Job, [f64; 2]);

impl Checked<'_, Instance> {
    /// By day, each with its position in the plan.
    fn teams(&self) -> Vec<(usize, &Team, Vec<Booked<'_>>)> {
        let jobs = &self.instance.problem().jobs;
        let position = positions(jobs.iter().map(|it| &*it.id));
        let booked = |(at, booking): (usize, &Booking)| {
            let job = &jobs[position(&booking.job)?];
            let start = f64::from(booking.start);
            Some((at, job, [start, start + f64::from(job.duration)]))
        };
        let teams = self.plan.teams.iter().enumerate();
        let mut teams: Vec<_> =
            teams.map(|(at, it)| (at, it, it.jobs.iter().enumerate().filter_map(booked).collect())).collect();
        teams.sort_by_key(|it| it.1.day);
        teams
    }

    fn gantt(&self) -> Markup {
        let problem = self.instance.problem();
        let marks = self.marks();
        let teams = self.teams();
        let technician = positions(problem.technicians.iter().map(|it| &*it.id));
        let lane = |(team, it, jobs): &(usize, &Team, Vec<Booked>)| {
            let bar = |&(at, job, span): &Booked| {
                let broken = marks.at([Place::Cell(*team, at), Place::named(&job.id)]);
                Bar { span, label: job.id.clone(), colour: job.priority as usize - 1, broken, ..Bar::default() }
            };
            let span = Some([0.0, problem.day_length.into()]);
            let members = it.technicians.iter().filter_map(|id| technician(id));
            let members =
                members.map(|member| Place::named(format!("{} on day {}", problem.technicians[member].id, it.day)));
            let broken = marks.at([Place::Row(*team)].into_iter().chain(members));
            Lane { label: it.technicians.join(", "), span, bars: jobs.iter().map(bar).collect(), broken }
        };
        let days: Vec<(_, Vec<_>)> = teams
            .chunk_by(|a, b| a.1.day == b.1.day)
            .map(|day| (day[0].1.day, day.iter().map(lane).collect()))
            .collect();
        let timeline = Timeline::new(days.iter().flat_map(|day| &day.1));
        let priorities = problem.jobs.iter().map(|it| it.priority);
        let body = html! {
            (legend((1..=priorities.max().unwrap_or(0).min(8)).map(|priority| format!("priority {priority}"))))
            @for (day, lanes) in &days { h3 { "Day " (day) } (timeline.draw(lanes).0) }
        };
        section("Teams and jobs", "Each lane is a team, named by its members. Red marks a broken rule.", body)
    }

    fn outsourced(&self) -> impl Iterator<Item = &Job> {
        self.report.outsourced.iter().map(|&job| &self.instance.problem().jobs[job])
    }
}

impl View for Instance {
    const TITLE: &'static str = "Technicians";

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.instance, checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        format!("Cost {}.", checked.report.cost)
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        match progress.best.0 {
            [0, cost] => format!("cost {cost}"),
            [unassigned, _] => format!("{unassigned} jobs have no team yet"),
        }
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let cost = |job: &Job| job.cost.map_or("not allowed".into(), |cost| cost.to_string());
        let rows = checked.outsourced().map(|job| vec![job.id.clone(), job.priority.to_string(), cost(job)]);
        let caption =
            format!("They cost {} of the budget of {}.", checked.report.spent, checked.instance.problem().budget);
        let is_its_fault = |it: &&Violation| ["budget", "missing"].contains(&it.rule());
        let faults: Vec<_> = checked.report.violations.iter().filter(is_its_fault).collect();
        let body = html! {
            @for fault in faults.iter().take(NAMED) { p.broken { "! " (fault) } }
            div.columns.broken[faults.iter().any(|it| it.rule() == "budget")] { (table(&["job", "priority", "cost"], rows)) }
        };
        let outsourced = section("Outsourced jobs", &caption, body);
        Html(html! { (checked.gantt()) @if !checked.report.outsourced.is_empty() { (outsourced) } })
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let teams = checked.teams();
        let booked = teams.iter().flat_map(|(at, team, jobs)| {
            let members = team.technicians.join(", ");
            jobs.iter().map(move |(_, job, [start, end])| {
                row![&job.id, job.priority, team.day, at + 1, &members, *start, *end, "no"]
            })
        });
        let outsourced =
            checked.outsourced().map(|job| [row![&job.id, job.priority], vec![Cell::Empty; 5], row!["yes"]].concat());
        let headings = row!["job", "priority", "day", "team", "technicians", "start", "end", "outsourced"];
        vec![Sheet::new("Jobs", headings, booked.chain(outsourced))]
    }
}
