//! A plan with all that a driver needs to know.

use crate::fleet::drive::minutes;
use crate::fleet::instance::Instance;
use crate::fleet::plan::{Plan, Route, Stop};
use crate::fleet::problem::Amounts;
use crate::fleet::report::{Activity, Event, Report, RouteReport};

/// The routes as their check drives them.
pub(super) fn with_times(instance: &Instance, plan: Plan, report: &Report) -> Plan {
    let routes = report.routes.iter().map(|route| timed(instance, route)).collect();
    Plan { objective: Some(report.objective()), routes, ..plan }
}

fn timed(instance: &Instance, report: &RouteReport) -> Route {
    let problem = instance.problem();
    let load = |event: &Event| instance.units().iter().cloned().zip(event.load.iter().copied()).collect::<Amounts>();
    let mut route = Route::new(&report.name, []);
    for event in &report.events {
        let stop = match (event.activity, event.location) {
            (Activity::Start, _) => {
                route.departure = Some(minutes(event.end));
                route.load = load(event);
                continue;
            }
            (Activity::Job(job), _) => Stop::job(&problem.jobs[job].id),
            (Activity::Reload, Some(location)) => Stop::reload(&problem.locations[location].id),
            (Activity::Break(pause), _) => {
                Stop { pause: Some(problem.vehicles[report.vehicle].breaks[pause].id.clone()), ..Stop::default() }
            }
            _ => {
                route.back = Some(minutes(event.start));
                continue;
            }
        };
        let [arrival, wait, end] = [event.arrival, event.start - event.arrival, event.end].map(minutes);
        route.stops.push(Stop { arrival: Some(arrival), wait: wait.0, end: Some(end), load: load(event), ..stop });
    }
    route
}
