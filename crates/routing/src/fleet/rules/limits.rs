//! A route's most jobs, distance and duration.

use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::model::Kind;
use crate::fleet::route::{Obstacle, Verdict, require};
use crate::floats::{TOLERANCE, tidy};

pub(super) fn check(drive: &Drive, distance: f64, duration: f64, violations: &mut Vec<Violation>) {
    let vehicle = drive.vehicle();
    for (rule, what, size, limit) in [
        ("max-stops", "a number of jobs", drive.jobs().count() as f64, vehicle.max_stops.map(|it| it as f64)),
        ("max-distance", "a distance", distance, vehicle.max_distance.map(|it| it.to_f64())),
        ("max-duration", "a duration", duration, vehicle.max_duration.map(|it| it.to_f64())),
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
pub(super) fn distance(kind: &Kind, distance: i64) -> Verdict {
    require(distance <= kind.max_distance, Obstacle::Distance)
}

#[inline]
pub(super) fn duration(kind: &Kind, duration: i64) -> Verdict {
    require(duration <= kind.max_duration, Obstacle::Duration)
}
