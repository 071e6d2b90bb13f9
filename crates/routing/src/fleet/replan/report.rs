//! The check of a replanned day: its past as it is written, and then the check of its rest.

use std::collections::BTreeMap;

use metaheur::{Place, Violation};

use super::past::Past;
use super::rest::Rest;
use crate::fleet::check::{check, report};
use crate::fleet::report::{Activity, Event, Report, RouteReport};
use crate::fleet::rules::coverage::MISSING;

impl Rest<'_> {
    pub(crate) fn check(&self) -> Report {
        let rest = check(&self.instance, &self.part(self.plan));
        let mut violations = self.breaches_of_the_past();
        violations.extend(rest.violations.into_iter().filter(|violation| violation.rule() != MISSING));
        for &job in rest.unserved.iter().filter(|&&job| !self.instance.problem().jobs[job].is_optional()) {
            let id = &self.day.problem().jobs[self.job_of_day(job)].id;
            violations.push(Violation::new(MISSING, format!("{id} is not served")).at(Place::named(id)));
        }

        let mut ahead: BTreeMap<_, _> = rest.routes.into_iter().map(|route| (route.route, route)).collect();
        let joined = self.pasts.values().filter_map(|past| self.joined(past, ahead.remove(&past.report.route)));
        let mut routes: Vec<_> = joined.collect();
        routes.sort_by_key(|route| route.route);
        let mut unserved: Vec<_> = rest.unserved.into_iter().map(|job| self.job_of_day(job)).collect();
        unserved.sort_unstable();
        report(self.day, self.plan, routes, unserved, violations)
    }

    fn breaches_of_the_past(&self) -> Vec<Violation> {
        let mut violations = Vec::new();
        let mut is_served = vec![false; self.is_done.len()];
        for past @ Past { route, report, unknown, .. } in self.pasts.values() {
            let done = route.done().len();
            for (at, stop) in route.stops.iter().enumerate() {
                let job = stop.job.as_ref().and_then(|id| self.day.job_ids.get(id)).filter(|&job| self.is_done[job]);
                let (rule, what) = match job {
                    _ if unknown.contains(&at) => {
                        ("unknown-stop", "has a stop that is done, and lacks its times or is unknown")
                    }
                    Some(job) if at >= done || std::mem::replace(&mut is_served[job], true) => {
                        ("repeated-job", "has a job that is done already")
                    }
                    _ if at >= done && past.is_out() => ("out", "has a stop after it has dropped out"),
                    _ => continue,
                };
                violations
                    .push(Violation::new(rule, format!("{} {what}", report.name)).at(Place::Cell(report.route, at)));
            }
        }
        violations
    }

    /// A vehicle's whole day, if it has one.
    fn joined(&self, past: &Past, ahead: Option<RouteReport>) -> Option<RouteReport> {
        let mut route = past.report.clone();
        let is_back = past.back().is_some();
        route.done = route.events.len() - usize::from(is_back && !route.events.is_empty());
        match ahead {
            Some(ahead) => self.append(&mut route, past, ahead),
            None if is_back => {}
            None => route.events.push(stopped(route.events.last()?)),
        }
        let (first, last) = route.events.first().zip(route.events.last())?;
        route.duration = last.start - first.end;
        Some(route.priced(self.day.problem().vehicles[past.seat.vehicle].costs))
    }

    fn append(&self, route: &mut RouteReport, past: &Past, ahead: RouteReport) {
        route.distance += ahead.distance;
        route.driving += ahead.driving;
        route.work += ahead.work;
        route.costs.tolls += ahead.costs.tolls;
        let is_over = ahead.events.len() == 2 && ahead.events[1].location.is_none();
        let mut events = ahead.events.into_iter().map(|event| self.event_of_day(event, past, ahead.vehicle));
        let start = events.next();
        match route.events.last_mut() {
            None => route.events.extend(start),
            // An open route that has no more stops ended with its last.
            Some(last) if is_over => {
                let end = stopped(last);
                return route.events.push(end);
            }
            Some(last) if last.activity == Activity::End => {
                let stop = Some(past.route.done().len())
                    .filter(|&at| past.route.stops.get(at).is_some_and(|it| it.reload.is_some()));
                *last = Event {
                    activity: Activity::Reload,
                    stop,
                    arrival: last.arrival,
                    start: last.start,
                    window: None,
                    ..start.unwrap_or(last.clone())
                };
            }
            Some(_) => {}
        }
        route.events.extend(events);
    }

    /// `kind` is the vehicle's in the rest, whose breaks are the last of those that it has in the day.
    fn event_of_day(&self, event: Event, past: &Past, kind: usize) -> Event {
        let activity = match event.activity {
            Activity::Job(job) if job != self.job_of_day(job) => Activity::Fetch(self.job_of_day(job)),
            Activity::Break(index) => {
                let left = &self.instance.problem().vehicles[kind].breaks;
                let breaks = &self.day.problem().vehicles[past.seat.vehicle].breaks;
                Activity::Break(breaks.len() - left.len() + index)
            }
            activity => activity,
        };
        Event { activity, ..event }
    }
}

/// The end of a day that goes nowhere after an event.
fn stopped(last: &Event) -> Event {
    let time = last.end;
    Event {
        activity: Activity::End,
        stop: None,
        location: None,
        arrival: time,
        start: time,
        window: None,
        ..last.clone()
    }
}
