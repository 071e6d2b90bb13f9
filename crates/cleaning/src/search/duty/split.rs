//! A duty of several routes, whose waiting must be shared out between the routes and the breaks.

use std::ops::Range;

use super::{Duty, Span, Stop};
use crate::search::Model;

/// One route, from its departure just in time to its return.
#[derive(Clone, Copy)]
struct Trip {
    span: Span,
    first_begin: i32,
    last_end: i32,
}

impl Trip {
    /// Follows the stops from the base up to its next stop, which it returns too.
    fn follow(model: &Model, base: Stop, stops: &mut impl Iterator<Item = Stop>) -> Option<(Self, Stop)> {
        let span = Span { work: base.leg, last_begin: base.due, first_end: base.ready + base.leg };
        let mut stops = stops.peekable();
        let mut trip = Self { span, first_begin: base.ready.max(stops.peek()?.ready - base.leg), last_end: base.due };
        loop {
            let stop = stops.next()?;
            let Span { work, last_begin, first_end } = &mut trip.span;
            *last_begin = (stop.due - *work).min(*last_begin);
            if !model.is_task(stop.site) {
                return Some((trip, stop));
            }
            let step = stop.service + stop.leg;
            *work += step;
            *first_end = stop.ready.max(*first_end) + step;
            trip.last_end = base.due.min(stop.due + step);
        }
    }
}

/// Whether stops that can keep their windows can also keep the limits on routes and on waits. Each has its leg to the next,
/// and the base stands first, last, and between two routes.
#[inline(never)]
pub(in crate::search) fn can_be_timed(model: &Model, mut stops: impl Iterator<Item = Stop>) -> bool {
    let Some(mut base) = stops.next() else { return true };
    // When the next route may leave.
    let mut leaves = [base.ready, base.due];
    while let Some((Trip { span, first_begin, last_end }, next)) = Trip::follow(model, base, &mut stops) {
        let first = leaves[0].max(first_begin).max(span.first_end - model.longest_route);
        let last = leaves[1].min(span.last_begin);
        if first > last || span.work > model.longest_route {
            return false;
        }
        let latest_return = last_end.min(last.saturating_add(model.longest_route));
        leaves = [span.first_end.max(first + span.work), latest_return.saturating_add(model.max_wait)];
        base = next;
    }
    true
}

impl Duty {
    /// Each stop's start: the earliest that keeps all limits. That of the base between routes is the return to it.
    pub(in crate::search) fn starts(&self, model: &Model) -> Vec<i32> {
        let mut starts: Vec<_> = self.stops.iter().map(|stop| stop.ready).collect();
        starts[0] = self.begin;
        // A visit that is put off may put off the route before it, so each route may need a round.
        for _ in 0..=2 * self.breaks.len() + 1 {
            for (at, before) in self.stops[..starts.len() - 1].iter().enumerate() {
                starts[at + 1] = starts[at + 1].max(starts[at] + before.service + before.leg);
            }
            self.routes().for_each(|visits| self.put_off(model, visits, &mut starts));
        }
        starts
    }

    /// The positions of each route's visits.
    fn routes(&self) -> impl Iterator<Item = Range<usize>> {
        let breaks = || self.breaks.iter().map(|&at| at as usize);
        [0].into_iter().chain(breaks()).zip(breaks().chain([self.stops.len() - 1])).map(|(from, to)| from + 1..to)
    }

    /// Starts a route later if it is too long, and ends the one before it later if the break is.
    fn put_off(&self, model: &Model, Range { start: first, end }: Range<usize>, starts: &mut [i32]) {
        let walk = self.stops[first - 1].leg;
        starts[first] = starts[first].max(starts[end] - model.longest_route + walk);
        if let Some(last) = first.checked_sub(2) {
            let back = (starts[first] - walk).saturating_sub(model.max_wait);
            starts[last] = starts[last].max(back - self.stops[last].service - self.stops[last].leg);
        }
    }
}
