//! Each break starts within a window: on a leg with no more than its load or, unless it must be on the route, before the departure
//! or after the return. The search settles the choice among a job's windows in the same pass.

mod clocks;
mod duration;

pub(crate) use clocks::Walk;
use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model, Rest};
use crate::fleet::route::{Obstacle, Route, Verdict};

pub(super) fn check(drive: &Drive, lacks_breaks: bool, violations: &mut Vec<Violation>) {
    if lacks_breaks {
        violations.push(drive.breach("break", None, "has no time for its breaks".into()));
    }
}

/// Whether the stops' spans are only bounds.
#[inline]
pub(crate) fn applies(model: &Model, kind: &Kind) -> bool {
    model.has.times && (model.has.several_windows || !kind.breaks.is_empty())
}

/// Whether a [`Walk`] cannot tell all that an insertion does.
#[inline]
pub(super) fn needs_replay(model: &Model, kind: &Kind) -> bool {
    applies(model, kind) && (model.has.durations || model.has.releases || kind.rests_by_load)
}

/// Sets the clocks, and corrects the duration if that counts.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    if applies(model, kind) {
        let obstacle = if kind.breaks.is_empty() { Obstacle::Late } else { Obstacle::Break };
        clocks::set(model, kind, route).ok_or(obstacle)?;
        if model.has.durations {
            route.size.duration = duration::least(model, kind, route).ok_or(obstacle)?;
        }
    }
    Ok(())
}

/// Whether the load allows a break on the leg from a stop.
#[inline]
pub(crate) fn is_light(model: &Model, route: &Route, at: usize, rest: &Rest) -> bool {
    rest.max_load.iter().enumerate().all(|(unit, &most)| route.loads[at * model.units + unit].on_board <= most)
}

/// For each number of breaks that can be over before the departure, the earliest time for that.
#[inline]
fn departures(kind: &Kind, earliest: i64) -> impl Iterator<Item = i64> {
    let mut ends = kind.breaks.iter().map_while(|rest| rest.off_route).map(|it| it[0]);
    let times = std::iter::successors(Some(earliest), move |&time| Some(time.max(ends.next()?)));
    times.take_while(move |&time| time <= kind.departure.last_begin)
}

/// The latest return with so many breaks over. It is negative if one of the others must be on the route.
#[inline]
fn latest_return(kind: &Kind, taken: usize) -> i64 {
    let closings = kind.breaks[taken..].iter().map(|rest| rest.off_route.map_or(-1, |it| it[1]));
    closings.fold(kind.shift.last_begin, i64::min)
}
