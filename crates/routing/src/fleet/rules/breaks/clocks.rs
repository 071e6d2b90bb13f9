//! The earliest and latest times along a route, for each number of breaks that are over. With them, an insertion is tested
//! without going through the route.

use super::{departures, is_light, latest_return};
use crate::engine::Node;
use crate::fleet::limits;
use crate::fleet::model::{Kind, Model, Rest};
use crate::fleet::route::{Clock, NEVER, Route, Stop};

/// The earliest time of what cannot be reached, and the latest of what leads nowhere.
const TOO_LATE: i64 = 2 * NEVER;
const TOO_EARLY: i64 = -1;

/// A vehicle on its way, as early as it can be.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'w> {
    model: &'w Model<'w>,
    kind: &'w Kind,
    place: u32,
    /// By the number of breaks that are over.
    times: [i64; limits::BREAKS + 1],
}

impl<'w> Walk<'w> {
    /// When it leaves a stop of a route.
    #[inline]
    pub(crate) fn leaving(model: &'w Model<'w>, kind: &'w Kind, route: &Route, at: usize) -> Self {
        let mut walk = Self { model, kind, place: route.stops[at].place, times: [TOO_LATE; _] };
        match at {
            0 => departures(kind, route.stops[0].head.first_end).zip(&mut walk.times).for_each(|(time, it)| *it = time),
            _ => clocks(kind, route, at).iter().zip(&mut walk.times).for_each(|(clock, it)| *it = clock.done),
        }
        walk
    }

    /// On along a leg, with any of the next breaks that `allows` lets it take. It drives while it waits for one.
    #[inline]
    pub(crate) fn drive(&mut self, drive: i32, allows: impl Fn(&Rest) -> bool) {
        let breaks = &self.kind.breaks[..];
        for taken in (0..=breaks.len()).rev() {
            let mut rested = self.times[taken];
            if rested >= TOO_LATE {
                continue;
            }
            let mut arrival = rested + i64::from(drive);
            self.times[taken] = arrival;
            for (rest, time) in breaks[taken..].iter().zip(&mut self.times[taken + 1..]) {
                let Some(start) = earliest(&rest.windows, rested).filter(|_| allows(rest)) else { break };
                rested = start + rest.duration;
                arrival += rest.duration;
                *time = arrival.max(rested).min(*time);
            }
        }
    }

    /// On through a node's work. `None` if no window is left.
    #[inline]
    pub(crate) fn serve(&mut self, node: Node, release: i64) -> Option<()> {
        let visit = self.model.visit(node);
        let work = self.model.tasks(self.kind)[node as usize].span_from(self.place, visit.place).work;
        let mut first = TOO_LATE;
        for time in &mut self.times[..=self.kind.breaks.len()] {
            *time = earliest(&visit.windows, *time).map_or(TOO_LATE, |start| release.max(start + work));
            first = first.min(*time);
        }
        self.place = visit.place;
        (first < TOO_LATE).then_some(())
    }

    /// Whether the rest of a route can be driven, now that the vehicle has arrived at one of its stops.
    #[inline]
    pub(crate) fn is_in_time(&self, route: &Route, at: usize) -> bool {
        match route.stops[at].node {
            0 => (0..=self.kind.breaks.len()).any(|taken| self.times[taken] <= latest_return(self.kind, taken)),
            _ => clocks(self.kind, route, at).iter().zip(&self.times).any(|(clock, &time)| time <= clock.due),
        }
    }
}

#[inline]
fn clocks<'r>(kind: &Kind, route: &'r Route, at: usize) -> &'r [Clock] {
    let states = kind.breaks.len() + 1;
    &route.clocks[at * states..][..states]
}

/// The first start from a time on.
#[inline]
fn earliest(windows: &[[i64; 2]], time: i64) -> Option<i64> {
    windows.iter().find(|window| time <= window[1]).map(|window| time.max(window[0]))
}

/// The last start up to a time.
#[inline]
fn latest(windows: &[[i64; 2]], time: i64) -> i64 {
    windows.iter().take_while(|window| window[0] <= time).fold(TOO_EARLY, |last, window| last.max(time.min(window[1])))
}

/// `None` if the route has no timetable.
pub(super) fn set(model: &Model, kind: &Kind, route: &mut Route) -> Option<()> {
    let states = kind.breaks.len() + 1;
    let last = route.stops.len() - 1;
    route.clocks.resize(route.stops.len() * states, Clock::default());
    let mut walk = Walk::leaving(model, kind, route, 0);
    for at in 1..=last {
        walk.drive(route.stops[at - 1].drive, |rest| is_light(model, route, at - 1, rest));
        let Stop { node, release, .. } = route.stops[at];
        if at < last {
            walk.serve(node, release)?;
        }
        route.clocks[at * states..][..states].iter_mut().zip(walk.times).for_each(|(clock, time)| clock.done = time);
    }
    walk.is_in_time(route, last).then_some(())?;

    (0..states).for_each(|taken| route.clocks[last * states + taken].due = latest_return(kind, taken));
    for at in (1..last).rev() {
        let Stop { node, place, release, .. } = route.stops[at];
        let work = model.tasks(kind)[node as usize].span_from(route.stops[at - 1].place, place).work;
        for taken in 0..states {
            let leaves = latest_departure(model, kind, route, at, taken);
            let due = if leaves < release { TOO_EARLY } else { latest(&model.visit(node).windows, leaves - work) };
            route.clocks[at * states + taken].due = due;
        }
    }
    Some(())
}

/// From a stop, with so many breaks over.
#[inline]
fn latest_departure(model: &Model, kind: &Kind, route: &Route, at: usize, taken: usize) -> i64 {
    let drive = i64::from(route.stops[at].drive);
    let next = clocks(kind, route, at + 1);
    let mut leaves = next[taken].due - drive;
    let mut resting = 0;
    for (last, rest) in kind.breaks.iter().enumerate().skip(taken).take_while(|it| is_light(model, route, at, it.1)) {
        let due = next[last + 1].due;
        resting += rest.duration;
        if due - drive - resting > leaves {
            let rests = kind.breaks[taken..=last].iter().rev();
            let first_start = rests.fold(due, |end, rest| latest(&rest.windows, end - rest.duration));
            leaves = leaves.max(first_start.min(due - drive - resting));
        }
    }
    leaves
}
