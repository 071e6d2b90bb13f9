//! In the rest of a day, a vehicle that is under way delivers what it has on board before it reloads, and anything else after.
//! Taking a job from its usual vehicle has a price.

use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::instance::Goods;
use crate::fleet::model::{Kind, Model, Visit};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    let Some((under_way, [leaves, _])) = drive.links().under_way.as_ref().zip(drive.vehicle().shift) else { return };
    let first_trip = drive.trip_from(0).count();
    for (at, job) in drive.jobs() {
        let goods = drive.instance.jobs[job].goods;
        let is_left_behind = under_way.is_loaded && goods == Goods::AtDepot || drive.job(job).release > leaves;
        let what = match at < first_trip {
            true if is_left_behind => "has not loaded the goods for",
            false if goods == Goods::OnBoard => "reloads before it has delivered",
            _ => continue,
        };
        violations.push(drive.breach("goods", Some(at), format!("{what} {}", drive.job(job).id)));
    }
}

/// Also counts the moves.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    if kind.rates.moves > 0.0 {
        route.size.moves = route.nodes().map(|node| kind.moves(model.visit(node))).sum();
    }
    let is_in_order = || route.stops.iter().all(|stop| allows(kind, stop.trip, model.visit(stop.node)));
    require(kind.under_way.is_none() || is_in_order(), Obstacle::Goods)
}

/// Whether a job may be on the trip that begins at a position.
#[inline]
pub(crate) fn allows(kind: &Kind, trip: u32, visit: &Visit) -> bool {
    kind.under_way.as_ref().is_none_or(|under_way| match trip {
        0 => !(under_way.is_loaded && visit.goods == Goods::AtDepot) && visit.release <= kind.departure.last_begin,
        _ => visit.goods != Goods::OnBoard,
    })
}
