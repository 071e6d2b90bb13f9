//! Which goods are on which vehicle when a day is replanned.

use std::collections::{BTreeMap, BTreeSet};

use crate::fleet::instance::{Goods, Instance};
use crate::fleet::plan::{Replanned, Route, Stop};
use crate::fleet::problem::Amounts;

/// Notes on `route` what the vehicle of an old one carries after so many stops. A trip's goods are loaded once it has left for
/// its first job.
pub(super) fn note(instance: &Instance, terms: Replanned, (old, done): (&Route, usize), route: &mut Route) {
    let (past, future) = old.stops.split_at(done);
    if past.iter().rfind(|stop| stop.pause.is_none()).is_some_and(|stop| stop.reload.is_some()) {
        return;
    }
    let trip = &future[..future.iter().take_while(|stop| stop.reload.is_none()).count()];
    let is_same_trip = past[old.done().len().min(done)..].iter().all(|stop| stop.reload.is_none());
    let known = |id: &Option<String>| instance.job_ids.get(id.as_ref()?);
    let to_fetch: BTreeSet<_> = trip.iter().filter_map(|stop| known(&stop.fetch)).collect();
    let served: BTreeSet<_> = past.iter().filter_map(|stop| known(&stop.job)).collect();
    let coming: BTreeSet<_> = trip.iter().filter_map(|stop| known(&stop.job)).collect();
    let is_on_board = |job: &usize| match instance.source(*job) {
        _ if served.contains(job) || to_fetch.contains(job) => false,
        Some(pickup) => !coming.contains(&pickup),
        None => instance.jobs[*job].goods != Goods::None && !terms.shared_goods,
    };
    let held = old.on_board.iter().filter(|_| is_same_trip).filter_map(|id| instance.job_ids.get(id));
    let on_board: BTreeSet<_> = coming.iter().copied().chain(held).filter(is_on_board).collect();
    route.on_board = on_board.into_iter().map(|job| instance.problem().jobs[job].id.clone()).collect();

    if is_same_trip {
        route.cancelled.clone_from(&old.cancelled);
    }
    for (at, stop) in old.stops[..done + trip.len()].iter().enumerate().filter(|_| !terms.shared_goods) {
        if stop.arrival >= Some(terms.at) && lost_id(instance, stop).is_some() {
            let before = at.checked_sub(1).map_or(&old.load, |before| &old.stops[before].load);
            add_drop(&mut route.cancelled, before, &stop.load);
        }
    }
}

/// The id of a stop's job or location, if the instance does not have it.
pub(super) fn lost_id<'s>(instance: &Instance, stop: &'s Stop) -> Option<&'s str> {
    let job = [&stop.job, &stop.fetch].into_iter().flatten().find(|id| instance.job_ids.get(id).is_none());
    let location = [&stop.reload, &stop.at].into_iter().flatten().find(|id| instance.location_ids.get(id).is_none());
    job.or(location).map(String::as_str)
}

/// Adds what is no longer on board after a stop.
fn add_drop(sum: &mut Amounts, before: &Amounts, after: &Amounts) {
    for (unit, &load) in before {
        if let Some(&left) = after.get(unit).filter(|&&left| left < load) {
            let sum = sum.entry(unit.clone()).or_default();
            *sum += load - left;
        }
    }
}

/// Goods that have been fetched are no longer with the vehicle that dropped out.
pub(super) fn keep_last_holders(routes: &mut [Route]) {
    let mut fetches = Vec::new();
    for (index, route) in routes.iter().enumerate() {
        fetches.extend(route.done().iter().filter_map(|stop| Some((stop.arrival, stop.fetch.clone()?, index))));
    }
    fetches.sort_unstable();
    let holders: BTreeMap<_, _> = fetches.into_iter().map(|(_, job, route)| (job, route)).collect();
    for (index, route) in routes.iter_mut().enumerate() {
        route.on_board.retain(|job| holders.get(job).is_none_or(|&holder| holder == index));
    }
}
