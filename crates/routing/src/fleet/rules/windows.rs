//! Work starts within a window, a route lies within its shift, and a trip leaves after its releases.

use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model, Visit};
use crate::fleet::report::{Activity, Event};
use crate::fleet::route::{Obstacle, Route, Span, Stop, Verdict};
use crate::floats::TOLERANCE;

pub(super) fn check(drive: &Drive, events: &[Event], violations: &mut Vec<Violation>) {
    for event in events {
        let Some([_, due]) = event.window.filter(|window| event.start > window[1] + TOLERANCE) else { continue };
        let whither = match event.activity {
            Activity::Job(job) => &*drive.job(job).id,
            Activity::End => "its end",
            _ => continue,
        };
        let what = format!("reaches {whither} at {}, after {}", drive.moment(event.start), drive.moment(due));
        violations.push(drive.breach("late", event.stop.and_then(|stop| drive.stops.binary_search(&stop).ok()), what));
    }
}

/// Works out each stop's head and tail. They take several windows as one, and leave out set-ups and breaks.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    if !model.has.times {
        return Ok(());
    }
    if model.has.releases {
        note_releases(model, route);
    }
    let [first, middle @ .., last] = &mut route.stops[..] else { return Ok(()) };
    first.head = kind.shift.held_until(first.release);
    let mut head = first.head;
    let mut drive = first.drive;
    for stop in middle.iter_mut() {
        head = head.then(drive, own_span(model, stop)).ok_or(Obstacle::Late)?;
        stop.head = head;
        drive = stop.drive;
    }
    last.head = head.then(drive, kind.shift).ok_or(Obstacle::Late)?;
    route.duration = last.head.length();

    last.tail = kind.shift;
    let mut tail = last.tail;
    for stop in middle.iter_mut().rev() {
        tail = own_span(model, stop).then(stop.drive, tail).ok_or(Obstacle::Late)?;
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

/// That of a job or a reload alone.
#[inline]
pub(crate) fn own_span(model: &Model, stop: &Stop) -> Span {
    model.visit(stop.node).span.held_until(stop.release)
}

/// The span from the start through a job that is put after a stop, if that is on time. Its release may hold up the trip.
#[inline]
pub(crate) fn head_with(route: &Route, after: usize, drive: i32, visit: &Visit) -> Option<Span> {
    let from = &route.stops[after];
    let mut head = from.head;
    if visit.release > 0 {
        let trip = from.trip as usize;
        let depot = &route.stops[trip];
        (visit.release + i64::from(depot.drive) <= route.stops[trip + 1].tail.last_begin).then_some(())?;
        head = head.held_until(visit.release + from.head.work - depot.head.work);
    }
    head.then(drive, visit.span)
}
