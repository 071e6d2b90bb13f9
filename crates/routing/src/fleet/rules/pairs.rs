//! One trip serves both jobs of a pair, the pickup first.

use std::collections::BTreeMap;

use metaheur::Violation;

use crate::fleet::custom::Call;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Model, Role};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    let trips = drive.calls.iter().scan(0, |trip, call| {
        *trip += usize::from(matches!(call, Call::Reload(_)));
        Some(*trip)
    });
    let trips: Vec<_> = trips.collect();
    let positions: BTreeMap<_, _> = drive.jobs().map(|(at, job)| (job, at)).collect();
    for (at, job) in drive.jobs() {
        let Some(partner) = drive.instance.jobs[job].partner else { continue };
        let [id, other] = [job, partner].map(|it| &drive.job(it).id);
        match positions.get(&partner).filter(|&&it| trips[it] == trips[at]) {
            None => violations.push(drive.breach("pair", Some(at), format!("has {id} on a trip without {other}"))),
            Some(&pickup) if drive.job(job).from.is_some() && pickup > at => {
                violations.push(drive.breach("pair", Some(at), format!("has {id} before its pickup {other}")));
            }
            Some(_) => {}
        }
    }
}

#[inline]
pub(super) fn update(model: &Model, route: &Route) -> Verdict {
    if !model.has.pairs {
        return Ok(());
    }
    let mut open = 0_usize;
    for (at, stop) in route.stops.iter().enumerate() {
        let visit = model.visit(stop.node);
        match visit.role {
            Role::Pickup => open += 1,
            Role::Delivery => {
                require(open > 0 && route.stops[..at].iter().rev().any(|it| it.node == visit.partner), Obstacle::Pair)?;
                open -= 1;
            }
            _ => require(open == 0 || !visit.ends_trip(), Obstacle::Pair)?,
        }
    }
    Ok(())
}
