//! A plan with all that a driver needs to know.

use super::drive::minutes;
use super::instance::Instance;
use super::plan::{Plan, Route, State, Stop};
use super::problem::Amounts;
use super::report::{Activity, Event, Report, RouteReport};

/// The routes as their check drives them. One without a stop goes, unless it tells that its vehicle has dropped out.
pub(super) fn with_times(instance: &Instance, report: &Report, plan: Plan) -> Plan {
    let mut driven = report.routes.iter().peekable();
    let route = |(index, route): (usize, &Route)| match driven.next_if(|it| it.route == index) {
        Some(report) => Some(timed(instance, report, route)),
        None => route.state.map(|_| route.clone()),
    };
    Plan {
        objective: Some(report.objective()),
        routes: plan.routes.iter().enumerate().filter_map(route).collect(),
        ..plan
    }
}

/// What is done stays as it is written.
pub(super) fn timed(instance: &Instance, report: &RouteReport, old: &Route) -> Route {
    let problem = instance.problem();
    let load = |event: &Event| instance.units().iter().cloned().zip(event.load.iter().copied()).collect::<Amounts>();
    let mut route = Route { vehicle: report.name.clone(), stops: old.done().to_vec(), ..old.clone() };
    for event in &report.events[report.done..] {
        let location = event.location.map(|location| problem.locations[location].id.clone());
        let stop = match event.activity {
            Activity::Start => {
                route.departure = Some(minutes(event.end));
                route.load = load(event);
                continue;
            }
            Activity::End => {
                route.back = if old.state == Some(State::Out) { old.back } else { Some(minutes(event.start)) };
                continue;
            }
            Activity::Job(job) => Stop::job(&problem.jobs[job].id),
            Activity::Fetch(job) => Stop { fetch: Some(problem.jobs[job].id.clone()), at: location, ..Stop::default() },
            Activity::Reload => Stop { reload: location, ..Stop::default() },
            Activity::Break(pause) => {
                Stop { pause: Some(problem.vehicles[report.vehicle].breaks[pause].id.clone()), ..Stop::default() }
            }
        };
        let [arrival, wait, end] = [event.arrival, event.start - event.arrival, event.end].map(minutes);
        route.stops.push(Stop { arrival: Some(arrival), wait: wait.0, end: Some(end), load: load(event), ..stop });
    }
    route
}
