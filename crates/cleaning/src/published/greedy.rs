//! The second step's construction.

use metaheur::Context;

use super::day::Day;
use crate::search::{Duty, Model};

/// The limits on the wait for a task that are tried.
const WAITS: [i32; 4] = [10_000, 40_000, 120_000, i32::MAX];

/// Fills route after route with the tasks that are on none, from the lowest floor up. Each is built to the longest duty that
/// the staff could still take.
///
/// The paper sets no limit on the wait for a task. Here it is the least of a few with which the staff suffices.
pub fn construct<'a>(day: Day<'a>, cx: &mut Context) -> Day<'a> {
    let mut best = waiting_up_to(day.clone(), WAITS[0], cx);
    for wait in WAITS.into_iter().skip(1) {
        if best.routes.len() > day.targets.len() {
            let other = waiting_up_to(day.clone(), wait, cx);
            best = std::cmp::min_by_key(best, other, |day| (day.unrouted.len(), day.routes.len()));
        }
    }
    best
}

/// It takes seconds in a large hospital, so it gives up once it is late.
fn waiting_up_to<'a>(mut day: Day<'a>, wait: i32, cx: &mut Context) -> Day<'a> {
    let model = day.model;
    let shortest = day.targets.first().copied().unwrap_or(model.longest_duty);
    day.unrouted.sort_by_key(|&task| (model.site(task).spot.floor, model.site(task).due));
    while !day.unrouted.is_empty() && !day.is_late(cx) {
        let target = day.targets.last().copied().unwrap_or(shortest);
        let mut route = fill(model, day.day, [target, wait], &mut day.unrouted);
        if !route.is_used() {
            route = fill(model, day.day, [model.longest_duty, wait], &mut day.unrouted);
        }
        if !route.is_used() {
            break;
        }
        day.push(route, target);
    }
    day
}

/// On each floor, appends the task whose window closes first, and of equals the nearest, while one fits.
fn fill(model: &Model, day: usize, limits: [i32; 2], open: &mut Vec<u32>) -> Duty {
    let mut route = Duty::unused(model, day);
    let mut from = 0;
    while from < open.len() {
        let site = model.site(open[from]);
        let last = route.sites().next_back();
        let floor = from..from + open[from..].partition_point(|&it| model.site(it).spot.floor == site.spot.floor);
        let distance = |task| model.travel(last.unwrap_or(model.base_of(task)), task);
        let fitting = floor.clone().filter(|&at| route.could_append(model, open[at], limits));
        let due = fitting.clone().next().map(|at| model.site(open[at]).due);
        match fitting.take_while(|&at| Some(model.site(open[at]).due) == due).min_by_key(|&at| distance(open[at])) {
            Some(at) => {
                let end = route.stops.len().max(2) - 1;
                route.splice(model, end..end, &[open.remove(at)]);
            }
            None => from = floor.end,
        }
    }
    route
}
