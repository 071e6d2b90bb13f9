//! A vehicle reloads only where it may, and makes no more trips than it may.

use metaheur::Violation;

use crate::fleet::custom::Call;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model, Role};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    for (at, &call) in drive.calls.iter().enumerate() {
        if let Call::Reload(location) = call
            && !drive.links().reloads.contains(&location)
        {
            let id = &drive.instance.problem().locations[location].id;
            violations.push(drive.breach("reload", Some(at), format!("may not reload at {id}")));
        }
    }
    let trips = 1 + drive.calls.len() - drive.jobs().count();
    if let Some(most) = drive.vehicle().max_trips.filter(|&most| trips > most) {
        violations.push(drive.breach("reload", None, format!("makes {trips} trips, where {most} are allowed")));
    }
}

/// Notes each stop's trip, and counts the jobs.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    route.jobs = route.len();
    if !model.has.reloads {
        return Ok(());
    }
    let mut trip = 0;
    for (stop, at) in route.stops.iter_mut().zip(0..) {
        if model.visit(stop.node).role == Role::Reload {
            require(kind.reloads.contains(&stop.node), Obstacle::Reload)?;
            route.jobs -= 1;
            trip = at;
        }
        stop.trip = trip;
    }
    require(route.len() - route.jobs < kind.max_trips, Obstacle::Reload)
}
