//! The rules, one to a file. Each has `check`, which judges a plan's route plainly, and `update`, which judges the search's route
//! and keeps its sums. Most also test an insertion in constant time. The two sides share no code.

mod access;
pub(super) mod backhauls;
pub(super) mod breaks;
pub(super) mod capacity;
pub(super) mod coverage;
mod custom;
pub(super) mod goods;
mod limits;
mod pairs;
mod reloads;
mod roads;
pub(super) mod windows;

use metaheur::Violation;

use super::drive::Drive;
use super::model::{Kind, Model};
use super::report::RouteReport;
use super::route::{Route, Size, Verdict};

/// `lacks_breaks` says that the windows can be kept only without the breaks.
pub(super) fn check(drive: &Drive, route: &RouteReport, lacks_breaks: bool, violations: &mut Vec<Violation>) {
    access::check(drive, violations);
    roads::check(drive, violations);
    pairs::check(drive, violations);
    backhauls::check(drive, violations);
    reloads::check(drive, violations);
    goods::check(drive, violations);
    capacity::check(drive, &route.events, violations);
    windows::check(drive, &route.events, violations);
    breaks::check(drive, lacks_breaks, violations);
    limits::check(drive, route, violations);
    custom::check(drive, violations);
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
    backhauls::update(model, kind, route)?;
    reloads::update(model, kind, route)?;
    goods::update(model, kind, route)?;
    limits::stops(kind, route.jobs)?;
    capacity::update(model, kind, route)?;
    limits::travel(kind, route.size)?;
    windows::update(model, kind, route)?;
    breaks::update(model, kind, route)?;
    limits::duration(kind, route.size)?;
    custom::update(model, kind, route)?;
    route.cost = (kind.rates.cost(route.size) + 0.5) as i64;
    Ok(())
}

/// Whether a route of this size keeps its vehicle's limits.
#[inline]
pub(super) fn is_within_limits(kind: &Kind, size: Size) -> bool {
    limits::travel(kind, size).and(limits::duration(kind, size)).is_ok()
}

/// Whether the tests of constant time can pass an insertion that breaks a rule, or misjudge its cost.
#[inline]
pub(super) fn needs_replay(model: &Model, kind: &Kind) -> bool {
    breaks::needs_replay(model, kind)
        || model.has.missing_roads
        || model.has.loaded_pairs
        || !model.instance.rules.is_empty()
}
