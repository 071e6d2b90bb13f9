//! How far along its route a vehicle is, by the times that the route states.

use metaheur_files::Minutes;

use crate::fleet::plan::{Route, Stop};

/// How many of a route's stops are done or under way.
pub(super) fn done_by(route: &Route, now: Minutes, is_out: bool) -> usize {
    let has_begun = |stop: &&Stop| stop.arrival.is_some_and(|arrival| arrival.0 + stop.wait < now.0);
    let begun = route.stops.iter().take_while(has_begun).count();
    if is_out {
        return begun;
    }
    // The leg that it is on starts at the last stop with a place.
    let leg = route.stops[..begun].iter().rposition(|stop| stop.pause.is_none()).map_or(0, |last| last + 1);
    let breaks = route.stops[leg..].iter().take_while(|stop| stop.pause.is_some()).count();
    let is_driving = is_on_leg(route, leg, now);
    if is_driving { route.stops.len().min(leg + breaks + 1) } else { begun }.max(route.done().len())
}

/// Whether the vehicle has driven any of the leg that begins before the stop at a position, or has reached its end.
fn is_on_leg(route: &Route, first: usize, now: Minutes) -> bool {
    let mut time = first.checked_sub(1).map_or(route.departure, |before| route.stops[before].end);
    for stop in &route.stops[first..] {
        if time >= Some(now) || stop.pause.is_none() || stop.arrival > time {
            break;
        }
        time = stop.end;
    }
    time < Some(now)
}

/// Whether it has set out for its end.
pub(super) fn is_homeward(route: &Route, now: Minutes) -> bool {
    is_on_leg(route, route.stops.iter().rposition(|stop| stop.pause.is_none()).map_or(0, |last| last + 1), now)
}
