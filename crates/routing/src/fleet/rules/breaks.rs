//! Each break starts within its window: on a leg, before the departure, or after the return. The search settles the choice
//! among several windows, and the set-ups, in the same pass.

use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model};
use crate::fleet::route::{Obstacle, Route, Span, Verdict};
use crate::fleet::timetable::Timetable;

pub(super) fn check(drive: &Drive, timetable: &Timetable, violations: &mut Vec<Violation>) {
    if timetable.lacks_breaks {
        violations.push(drive.breach("break", None, "has no time for its breaks".into()));
    }
}

/// The breaks that are over, and the times so far.
type Label = (usize, Span);

#[inline]
pub(super) fn applies(model: &Model, kind: &Kind) -> bool {
    model.has.times && (model.has.uneven_times || !kind.breaks.is_empty())
}

/// Corrects the duration.
#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &mut Route) -> Verdict {
    if applies(model, kind) {
        let obstacle = if kind.breaks.is_empty() { Obstacle::Late } else { Obstacle::Break };
        route.duration = least_duration(model, kind, route).ok_or(obstacle)?;
    }
    Ok(())
}

fn least_duration(model: &Model, kind: &Kind, route: &Route) -> Option<i64> {
    let mut labels = vec![(0, route.stops[0].head)];
    for (taken, pause) in kind.breaks.iter().enumerate() {
        labels.push((taken + 1, labels[taken].1.held_until(pause.first_end)));
    }
    let mut next = Vec::new();
    for (from, to) in route.stops.iter().zip(&route.stops[1..]) {
        let visit = model.visit(to.node);
        let work = visit.span.work + if from.place == to.place { 0 } else { visit.setup };
        for &(taken, head) in &labels {
            for (taken, there) in arrivals(head, from.drive, &kind.breaks[taken..]).zip(taken..).map(|it| (it.1, it.0))
            {
                let due = kind.breaks.get(taken).map_or(kind.shift.last_begin, |pause| pause.last_begin);
                let spans =
                    visit.windows.iter().filter_map(|&it| there.then(0, Span::of(it, work).held_until(to.release)));
                spans.filter(|span| span.first_end <= due).for_each(|span| keep(&mut next, (taken, span)));
            }
        }
        std::mem::swap(&mut labels, &mut next);
        next.clear();
    }
    let duration = |&(taken, span): &Label| {
        let due = kind.breaks[taken..].iter().fold(kind.shift.last_begin, |due, pause| due.min(pause.last_begin));
        span.then(0, Span::of([0, due], 0)).map(Span::length)
    };
    labels.iter().filter_map(duration).min()
}

/// The spans up to the end of a leg, with none of the breaks on it, with the first, and so on. The vehicle drives while it
/// waits for one.
#[inline]
fn arrivals(head: Span, drive: i32, breaks: &[Span]) -> impl Iterator<Item = Span> {
    let mut left = breaks.iter();
    let pauses = std::iter::successors(Some(Span::FREE), move |pauses| pauses.then(0, *left.next()?));
    pauses.map_while(move |pauses| head.then(0, Span { work: pauses.work + i64::from(drive), ..pauses }))
}

/// Adds a label that no other beats.
#[inline]
fn keep(labels: &mut Vec<Label>, new: Label) {
    let beats = |(taken, a): Label, (other, b): Label| {
        taken == other && a.work <= b.work && a.first_end <= b.first_end && a.last_begin >= b.last_begin
    };
    if !labels.iter().any(|&old| beats(old, new)) {
        labels.retain(|&old| !beats(new, old));
        labels.push(new);
    }
}
