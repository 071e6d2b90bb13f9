//! The rows of the overview and of each driver's table.

use metaheur_files::Decimal;
use metaheur_routing::fleet::{Activity, Amounts, Break, Event, Instance, Job, RouteReport, State};

use crate::rows::Rows;
use crate::sheet::Cell;
use crate::{Checked, row};

fn tenths(number: f64) -> f64 {
    (10.0 * number).round() / 10.0
}

/// For each of a route's events, its number if it is a job.
pub(super) fn numbers(route: &RouteReport) -> impl Iterator<Item = Option<usize>> {
    let mut numbers = 1..;
    route.events.iter().map(move |event| matches!(event.activity, Activity::Job(_)).then(|| numbers.next()).flatten())
}

impl Checked<'_, Instance> {
    pub(super) fn overview(&self) -> Rows {
        let mut headings = row!["vehicle", "stops", "leaves", "break", "back", "distance", "cost"];
        headings.extend(self.instance.units().iter().map(|unit| Cell::from(format!("{unit} loaded"))));
        headings.push("note".into());
        let row = |route: &RouteReport| {
            let last = &route.events[route.events.len() - 1];
            let pause = route.events.iter().find(|event| matches!(event.activity, Activity::Break(_)));
            let pause =
                pause.map(|it| self.rough_time(it.start)).or(self.rests_afterwards(route).then(|| "after".into()));
            let back = if self.activity(route, last).0 == "out" { "out".into() } else { self.rough_time(last.start) };
            let mut row = row![&route.name, numbers(route).flatten().count(), self.rough_time(route.events[0].end)];
            row.extend(row![pause, back, tenths(route.distance)]);
            row.push(((100.0 * route.costs.total()).round() / 100.0).into());
            row.extend(route.events[0].load.iter().map(|&load| Cell::from(load)));
            row.push((&self.instance.problem().vehicles[route.vehicle].note).into());
            row
        };
        Rows::new(headings, self.report.routes.iter().map(row).collect())
    }

    pub(super) fn left_out(&self) -> Rows {
        let jobs = self.report.unserved.iter().map(|&job| &self.instance.problem().jobs[job]);
        let rows = jobs.zip(self.unserved()).map(|(job, [_, _, reason])| row![&job.id, &job.address, reason]);
        Rows::new(row!["left out", "address", "reason"], rows.collect())
    }

    /// A row for each event.
    pub(super) fn day(&self, route: &RouteReport) -> Rows {
        let mut headings = row!["no.", "stop", "address", "window", "arrive", "start", "leave"];
        for what in ["deliver", "collect", "on board"] {
            headings.extend(self.instance.units().iter().map(|unit| Cell::from(format!("{what} {unit}"))));
        }
        headings.push("note".into());
        let row = |((at, event), number): ((usize, &Event), Option<usize>)| {
            let job = self.job_at(event);
            let mut row = row![number, self.title(route, event), job.map(|job| &job.address), self.window(event)];
            row.extend(self.times(event));
            row.extend(self.loads(event));
            row.push(self.note(route, at).into());
            row
        };
        Rows::new(headings, route.events.iter().enumerate().zip(numbers(route)).map(row).collect())
    }

    /// The job at whose address an event is.
    pub(super) fn job_at(&self, event: &Event) -> Option<&Job> {
        let jobs = &self.instance.problem().jobs;
        let place = &self.instance.problem().locations[event.location?].id;
        match event.activity {
            Activity::Job(job) => Some(&jobs[job]),
            Activity::Fetch(_) => jobs.iter().find(|job| job.location == *place),
            _ => None,
        }
    }

    /// What else the driver should know of the event at a position.
    fn note(&self, route: &RouteReport, at: usize) -> String {
        let problem = self.instance.problem();
        let event = &route.events[at];
        let own = match event.activity {
            Activity::Job(job) => problem.jobs[job].note.clone(),
            Activity::Fetch(job) => {
                let holder = self
                    .plan
                    .routes
                    .iter()
                    .find(|it| it.state == Some(State::Out) && it.on_board.contains(&problem.jobs[job].id));
                holder.map(|holder| format!("from {}", holder.vehicle)).unwrap_or_default()
            }
            Activity::End if self.rests_afterwards(route) => "then the break".to_owned(),
            _ => String::new(),
        };
        let done = (at > 0 && at < route.done).then(|| "done".to_owned());
        done.into_iter().chain([own]).filter(|note| !note.is_empty()).collect::<Vec<_>>().join("; ")
    }

    /// Whether its day is over before its last break is due.
    fn rests_afterwards(&self, route: &RouteReport) -> bool {
        let breaks = &self.instance.problem().vehicles[route.vehicle].breaks;
        let back = route.events[route.events.len() - 1].start;
        let is_due =
            |pause: &Break| pause.other_windows.iter().chain([&pause.window]).any(|it| back <= it[1].0.to_f64());
        let is_taken = || route.events.iter().any(|event| event.activity == Activity::Break(breaks.len() - 1));
        breaks.last().is_some_and(is_due) && !is_taken() && !self.is_out(route)
    }

    fn title(&self, route: &RouteReport, event: &Event) -> String {
        let place = event.location.map(|location| &self.instance.problem().locations[location].id);
        match (self.activity(route, event), place) {
            (("job", id), _) => id.to_owned(),
            (("break", id), _) if id.to_lowercase().starts_with("break") => "Break".to_owned(),
            (("break", id), _) => format!("Break: {id}"),
            (("fetch", id), _) => format!("Fetch {id}"),
            (("reload", _), Some(place)) => format!("Reload at {place}"),
            (("departure", _), Some(place)) => format!("Leave {place}"),
            (("departure", _), None) => "Begin".to_owned(),
            (("out", _), _) => "Drops out".to_owned(),
            (_, Some(place)) => format!("Return to {place}"),
            (_, None) => "Finish".to_owned(),
        }
    }

    pub(super) fn window(&self, event: &Event) -> Option<String> {
        let window = event.window.filter(|_| matches!(event.activity, Activity::Job(_) | Activity::Break(_)))?;
        let [from, to] = window.map(|time| self.rough_time(time).text());
        // A window that has only one end was given a day or more on the other side.
        let day = 1440.0 * self.instance.problem().minute().unwrap_or(f64::INFINITY);
        match [window[0] == 0.0, window[1] >= 2.0 * day && window[0] < day] {
            [true, true] => None,
            [true, false] => Some(format!("by {to}")),
            [false, true] => Some(format!("from {from}")),
            [false, false] => Some(format!("{from}–{to}")),
        }
    }

    /// Its arrival, its start if the driver has to wait, and when the vehicle goes on.
    fn times(&self, event: &Event) -> [Cell; 3] {
        let [arrival, start, end] = [event.arrival, event.start, event.end].map(|time| self.rough_time(time));
        let start = if start == arrival { Cell::Empty } else { start };
        match event.activity {
            Activity::Start => [Cell::Empty, Cell::Empty, end],
            Activity::End => [arrival, Cell::Empty, Cell::Empty],
            _ => [arrival, start, end],
        }
    }

    /// By unit: what is delivered, what is collected, and what is on board then.
    fn loads(&self, event: &Event) -> Vec<Cell> {
        let none = Amounts::new();
        let amounts = match event.activity {
            Activity::Job(job) => [self.instance.unloaded(job), &self.instance.problem().jobs[job].pickup],
            Activity::Fetch(job) => [&none, self.instance.unloaded(job)],
            _ => [&none; 2],
        };
        let units = self.instance.units();
        let handled = amounts.into_iter().flat_map(|amounts| units.iter().map(|unit| amounts.get(unit).copied()));
        let handled = handled.map(|amount| Cell::from(amount.filter(|amount: &Decimal| !amount.is_zero())));
        handled.chain(event.load.iter().map(|&load| load.into())).collect()
    }
}
