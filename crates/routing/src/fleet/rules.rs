//! The rules, one to a file. Each has `check`, which judges a plan's route plainly, and `update`, which judges the search's route
//! and keeps its sums. Most also test an insertion in constant time. The two sides share no code.

mod access;
pub(super) mod backhauls;
mod breaks;
pub(super) mod capacity;
pub(super) mod coverage;
mod custom;
mod limits;
mod pairs;
mod reloads;
mod roads;
pub(super) mod windows;

use metaheur::Violation;

use super::drive::Drive;
use super::model::{Kind, Model};
use super::route::{Route, Verdict};
use super::timetable::Timetable;

/// Gives the timetable its loads, and returns the distance.
pub(super) fn check(drive: &Drive, timetable: &mut Timetable, violations: &mut Vec<Violation>) -> f64 {
    access::check(drive, violations);
    let distance = roads::check(drive, violations);
    pairs::check(drive, violations);
    backhauls::check(drive, violations);
    reloads::check(drive, violations);
    capacity::check(drive, &mut timetable.events, violations);
    windows::check(drive, &timetable.events, violations);
    breaks::check(drive, timetable, violations);
    limits::check(drive, distance, timetable.duration(), violations);
    custom::check(drive, violations);
    distance
}

/// Works out a route that has changed. If it breaks a rule, it is of no further use.
pub(super) fn update(model: &Model, route: &mut Route) -> Verdict {
    let kind = &model.kinds[route.kind];
    if !route.is_used() {
        route.clone_from(&kind.empty);
        return Ok(());
    }
    access::update(model, kind, route)?;
    roads::update(model, kind, route)?;
    pairs::update(model, route)?;
    backhauls::update(model, route)?;
    reloads::update(model, kind, route)?;
    limits::stops(kind, route.jobs)?;
    capacity::update(model, kind, route)?;
    limits::distance(kind, route.distance)?;
    windows::update(model, kind, route)?;
    breaks::update(model, kind, route)?;
    limits::duration(kind, route.duration)?;
    custom::update(model, kind, route)?;
    route.cost = (kind.rates.cost(route.distance, route.duration) + 0.5) as i64;
    Ok(())
}

/// Whether a route of this size keeps its vehicle's limits.
#[inline]
pub(super) fn is_within_limits(kind: &Kind, distance: i64, duration: i64) -> bool {
    limits::distance(kind, distance).and(limits::duration(kind, duration)).is_ok()
}

/// Whether the tests of constant time can pass an insertion that breaks a rule, or misjudge its cost.
#[inline]
pub(super) fn needs_replay(model: &Model, kind: &Kind) -> bool {
    breaks::applies(model, kind) || model.has.missing_roads || !model.instance.rules.is_empty()
}
