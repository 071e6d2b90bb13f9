//! A route's most jobs, distance, time at the wheel and duration.

use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::model::Kind;
use crate::fleet::report::RouteReport;
use crate::fleet::route::{Obstacle, Size, Verdict, require};
use crate::floats::{TOLERANCE, tidy};

pub(super) fn check(drive: &Drive, route: &RouteReport, violations: &mut Vec<Violation>) {
    let vehicle = drive.vehicle();
    for (rule, what, size, limit) in [
        ("max-stops", "a number of jobs", drive.jobs().count() as f64, vehicle.max_stops.map(|it| it as f64)),
        ("max-distance", "a distance", route.distance, vehicle.max_distance.map(|it| it.to_f64())),
        ("max-driving", "a time at the wheel", route.driving, vehicle.max_driving.map(|it| it.to_f64())),
        ("max-duration", "a duration", route.duration, vehicle.max_duration.map(|it| it.to_f64())),
    ] {
        if let Some(limit) = limit.filter(|limit| size > limit + TOLERANCE) {
            violations.push(drive.breach(
                rule,
                None,
                format!("has {what} of {}, where the most is {limit}", tidy(size)),
            ));
        }
    }
}

#[inline]
pub(super) fn stops(kind: &Kind, jobs: usize) -> Verdict {
    require(jobs <= kind.max_stops, Obstacle::Stops)
}

#[inline]
pub(super) fn travel(kind: &Kind, size: Size) -> Verdict {
    require(size.distance <= kind.max_distance, Obstacle::Distance)?;
    require(size.driving <= kind.max_driving, Obstacle::Driving)
}

#[inline]
pub(super) fn duration(kind: &Kind, size: Size) -> Verdict {
    require(size.duration <= kind.max_duration, Obstacle::Duration)
}
