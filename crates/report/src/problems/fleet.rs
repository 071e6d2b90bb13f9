//! A fleet's routes as pictures and rows.

mod drivers;
mod pictures;
mod roads;
mod text;

use metaheur::Progress;
use metaheur_files::{Decimal, Minutes};
use metaheur_pages::number;
use metaheur_problem::Problem;
use metaheur_routing::fleet::{Activity, Event, Instance, RouteReport, State};
use serde::Serialize;

pub use self::drivers::geojson;
use crate::sheet::Cell;
use crate::{Checked, Html, Sheet, View, row};

impl Checked<'_, Instance> {
    /// What an event is, and the id of its job or break.
    fn activity(&self, route: &RouteReport, event: &Event) -> (&'static str, &str) {
        let problem = self.instance.problem();
        match event.activity {
            Activity::Start => ("departure", ""),
            Activity::Job(job) => ("job", &problem.jobs[job].id),
            Activity::Fetch(job) => ("fetch", &problem.jobs[job].id),
            Activity::Reload => ("reload", ""),
            Activity::Break(pause) => ("break", &problem.vehicles[route.vehicle].breaks[pause].id),
            _ if self.is_out(route) && event.location.is_none() => ("out", ""),
            _ => ("return", ""),
        }
    }

    fn time(&self, time: f64) -> Cell {
        match self.instance.problem().minute() {
            Some(minute) => Minutes(Decimal::nearest(time / minute)).into(),
            None => Decimal::nearest(time).into(),
        }
    }

    /// The same to the nearest minute, as a person is told it.
    fn rough_time(&self, time: f64) -> Cell {
        self.time(self.instance.problem().minute().map_or(time, |minute| minute * (time / minute).round()))
    }

    fn is_out(&self, route: &RouteReport) -> bool {
        self.plan.routes.get(route.route).is_some_and(|route| route.state == Some(State::Out))
    }

    /// Each job that is left out, with the rule and the reason if the plan gives them.
    fn unserved(&self) -> Vec<[&str; 3]> {
        let said: std::collections::HashMap<_, _> = self.plan.unserved.iter().map(|it| (&*it.job, it)).collect();
        let ids = self.report.unserved.iter().map(|&job| &*self.instance.problem().jobs[job].id);
        ids.map(|id| said.get(id).map_or([id, "", ""], |it| [id, &it.rule, &it.reason])).collect()
    }

    fn stops(&self) -> Sheet {
        let locations = &self.instance.problem().locations;
        let mut headings =
            row!["vehicle", "what", "id", "location", "arrival", "wait", "start", "end", "window from", "window to"];
        headings.extend(self.instance.units().iter().map(|unit| Cell::from(format!("{unit} on board"))));
        let row = |(route, event): (&RouteReport, &Event)| {
            let (what, id) = self.activity(route, event);
            let [arrival, start, end] = [event.arrival, event.start, event.end].map(|time| self.time(time));
            let [from, to] = [0, 1].map(|side| event.window.map(|window| self.time(window[side])));
            let location = event.location.map(|location| &locations[location].id);
            let mut row = row![
                &route.name,
                what,
                id,
                location,
                arrival,
                Decimal::nearest(event.start - event.arrival),
                start,
                end,
                from,
                to
            ];
            row.extend(event.load.iter().map(|&load| Cell::from(load)));
            row
        };
        let events = self.report.routes.iter().flat_map(|route| route.events.iter().map(move |event| (route, event)));
        Sheet::new("Stops", headings, events.map(row))
    }
}

impl View for Instance {
    const TITLE: &'static str = "Routes";
    const FURTHER_SHEETS: &'static [&'static str] = &["Unserved"];

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked)
    }

    fn figures(checked: &Checked<Self>) -> String {
        text::figures(checked)
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        match self.objective_of(progress.best) {
            Some(cost) => format!("cost {}", number(cost)),
            None => format!("{} jobs have no place yet", progress.best[0]),
        }
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        pictures::all(checked)
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let unserved = checked.unserved().into_iter().map(|cells| cells.map(Cell::from).to_vec());
        vec![checked.stops(), Sheet::new(Self::FURTHER_SHEETS[0], row!["job", "rule", "reason"], unserved)]
    }
}
