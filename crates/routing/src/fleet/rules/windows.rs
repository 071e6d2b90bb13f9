//! Work starts within a window, a route lies within its shift, and a trip leaves after its releases.

use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model, Task, Visit};
use crate::fleet::report::{Activity, Event};
use crate::fleet::route::{Obstacle, Route, Span, Stop, Verdict};
use crate::floats::is_past;

pub(super) fn check(drive: &Drive, events: &[Event], violations: &mut Vec<Violation>) {
    for event in events {
        let Some([_, due]) = event.window.filter(|window| is_past(event.start, window[1])) else { continue };
        let whither = match event.activity {
            Activity::Job(job) => &*drive.job(job).id,
            Activity::End => "its end",
            _ => continue,
        };
        let what = format!("reaches {whither} at {}, after {}", drive.moment(event.start), drive.moment(due));
        violations.push(drive.breach("late", event.stop.and_then(|stop| drive.stops.binary_search(&stop).ok()), what));
    }
}

/// Works out each stop's head and tail. They take several windows as one, and leave out breaks.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    if !model.has.times {
        return Ok(());
    }
    if model.has.releases {
        note_releases(model, route);
    }
    let tasks = model.tasks(kind);
    let [first, middle @ .., last] = &mut route.stops[..] else { return Ok(()) };
    first.head = kind.departure.held_until(first.release);
    let mut before = &*first;
    for stop in middle.iter_mut() {
        // The tail is the stop's own span until the way back.
        stop.tail = own_span(tasks, before.place, stop);
        stop.head = before.head.then(before.drive, stop.tail).ok_or(Obstacle::Late)?;
        before = stop;
    }
    last.head = before.head.then(before.drive, kind.shift).ok_or(Obstacle::Late)?;
    route.size.duration = last.head.length();
    route.size.work = last.head.work - route.size.driving;

    last.tail = kind.shift;
    let mut tail = last.tail;
    for stop in middle.iter_mut().rev() {
        tail = stop.tail.then(stop.drive, tail).ok_or(Obstacle::Late)?;
        stop.tail = tail;
    }
    Ok(())
}

fn note_releases(model: &Model, route: &mut Route) {
    let mut release = 0;
    for stop in route.stops.iter_mut().rev() {
        let visit = model.visit(stop.node);
        release = release.max(visit.release);
        if visit.ends_trip() {
            stop.release = std::mem::take(&mut release);
        }
    }
}

/// That of a job or a reload alone, for a vehicle that comes from a place.
#[inline]
pub(crate) fn own_span(tasks: &[Task], from: u32, stop: &Stop) -> Span {
    tasks[stop.node as usize].span_from(from, stop.place).held_until(stop.release)
}

/// Whether a stop gains or loses its set-up if the vehicle comes from another place than now.
#[inline]
pub(crate) fn changes_setup(model: &Model, route: &Route, at: usize, from: u32) -> bool {
    let stop = &route.stops[at];
    model.has.setups && stop.node > 0 && (from == stop.place) != (route.stops[at - 1].place == stop.place)
}

/// A stop's tail for a vehicle that comes from a place, if that is on time.
#[inline]
pub(crate) fn tail_from(model: &Model, kind: &Kind, route: &Route, at: usize, from: u32) -> Option<Span> {
    let stop = &route.stops[at];
    match changes_setup(model, route, at, from) {
        true => own_span(model.tasks(kind), from, stop).then(stop.drive, route.stops[at + 1].tail),
        false => Some(stop.tail),
    }
}

/// The span from the start through a job that is put after a stop, if that is on time. Its release may hold up the trip.
#[inline]
pub(crate) fn head_with(route: &Route, after: usize, drive: i32, visit: &Visit, task: &Task) -> Option<Span> {
    let from = &route.stops[after];
    let mut head = from.head;
    if visit.release > 0 {
        let trip = from.trip as usize;
        let depot = &route.stops[trip];
        (visit.release + i64::from(depot.drive) <= route.stops[trip + 1].tail.last_begin).then_some(())?;
        head = head.held_until(visit.release + from.head.work - depot.head.work);
    }
    head.then(drive, task.span_from(from.place, visit.place))
}
