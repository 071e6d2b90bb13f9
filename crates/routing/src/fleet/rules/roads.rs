//! Each leg needs a road.

use metaheur::Violation;

use crate::engine::NO_WAY;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

/// Returns the distance of the legs that have one.
pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) -> f64 {
    let legs = drive.instance.legs(drive.links().profile);
    let mut distance = 0.0;
    for (at, leg) in drive.legs().enumerate() {
        let Some([from, to]) = leg else { continue };
        if legs.distance(from, to).is_finite() {
            distance += legs.distance(from, to);
        } else {
            let [from, to] = [from, to].map(|location| &drive.instance.problem().locations[location].id);
            violations.push(drive.breach("no-road", Some(at), format!("has no road from {from} to {to}")));
        }
    }
    distance
}

/// Looks up the legs that have changed.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    let roads = &model.roads[kind.profile];
    let mut distance = 0;
    let mut toward = kind.end;
    for stop in route.stops.iter_mut().rev().skip(1) {
        if stop.toward != toward {
            stop.toward = toward;
            stop.leg = roads.distances.get(stop.place, toward);
            stop.drive = roads.times.as_ref().map_or(stop.leg, |times| times.get(stop.place, toward));
            require(stop.leg != NO_WAY, Obstacle::Road)?;
        }
        distance += i64::from(stop.leg);
        toward = stop.place;
    }
    route.distance = distance;
    Ok(())
}
