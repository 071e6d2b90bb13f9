//! Each leg needs a road.

use metaheur::Violation;

use crate::engine::NO_WAY;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model};
use crate::fleet::route::{Obstacle, Route, Size, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    for (at, leg) in drive.legs().enumerate() {
        if let Some(leg) = leg.filter(|&leg| drive.driving(leg).is_none()) {
            let [from, to] = leg.map(|location| &drive.instance.problem().locations[location].id);
            violations.push(drive.breach("no-road", Some(at), format!("has no road from {from} to {to}")));
        }
    }
}

/// Looks up the legs that have changed.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    let roads = &model.roads[kind.roads];
    let mut size = Size::default();
    let mut toward = kind.end;
    for stop in route.stops.iter_mut().rev().skip(1) {
        if stop.toward != toward {
            stop.toward = toward;
            stop.leg = roads.distances.get(stop.place, toward);
            stop.drive = roads.times.as_ref().map_or(stop.leg, |times| times.get(stop.place, toward));
            require(stop.leg != NO_WAY, Obstacle::Road)?;
        }
        size.distance += i64::from(stop.leg);
        size.driving += i64::from(stop.drive);
        toward = stop.place;
    }
    if roads.tolls.is_some() {
        size.tolls = route.stops.windows(2).map(|leg| roads.toll(leg[0].place, leg[1].place)).sum();
    }
    route.size = size;
    Ok(())
}
