//! A route's shortest day, over all choices of windows and of legs for the breaks.

use super::{departures, is_light, latest_return};
use crate::fleet::model::{Kind, Model};
use crate::fleet::route::{Route, Span};

/// The breaks that are over, and the times so far.
type Label = (usize, Span);

/// The route's clocks must be set. They rule out the labels that lead nowhere.
pub(super) fn least(model: &Model, kind: &Kind, route: &Route) -> Option<i64> {
    let start = route.stops[0].head;
    let mut labels: Vec<Label> =
        departures(kind, start.first_end).map(|time| start.held_until(time)).enumerate().collect();
    let mut next = Vec::new();
    let mut pauses = Vec::new();
    for (at, (from, to)) in route.stops.iter().zip(&route.stops[1..]).enumerate() {
        let work = model.tasks(kind)[to.node as usize].span_from(from.place, to.place).work;
        let clocks = &route.clocks[(at + 1) * (kind.breaks.len() + 1)..];
        for &(taken, head) in &labels {
            list_pauses(model, kind, (route, at), (taken, head), &mut pauses);
            for &(taken, pause) in &pauses {
                // The vehicle drives while it waits for a break.
                let there = head.then(0, Span { work: pause.work + i64::from(from.drive), ..pause });
                let Some(there) = there.filter(|there| there.first_end <= clocks[taken].due) else { continue };
                let tasks = model.visit(to.node).windows.iter().map(|&it| Span::of(it, work).held_until(to.release));
                tasks.filter_map(|task| there.then(0, task)).for_each(|span| keep(&mut next, (taken, span)));
            }
        }
        std::mem::swap(&mut labels, &mut next);
        next.clear();
    }
    let duration =
        |&(taken, span): &Label| span.then(0, Span::of([0, latest_return(kind, taken)], 0)).map(Span::length);
    labels.iter().filter_map(duration).min()
}

/// The ways to rest on the leg from a stop: not at all, through the next break, and so on.
#[inline]
fn list_pauses(
    model: &Model,
    kind: &Kind,
    (route, at): (&Route, usize),
    (taken, head): Label,
    pauses: &mut Vec<Label>,
) {
    pauses.clear();
    pauses.push((taken, Span::FREE));
    let mut level = 0..1;
    for (index, rest) in kind.breaks.iter().enumerate().skip(taken).take_while(|it| is_light(model, route, at, it.1)) {
        for before in level.clone() {
            let pause = pauses[before].1;
            let spans = rest.windows.iter().filter_map(|&window| pause.then(0, Span::of(window, rest.duration)));
            spans.filter(|span| head.first_end <= span.last_begin).for_each(|span| keep(pauses, (index + 1, span)));
        }
        level = level.end..pauses.len();
    }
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
