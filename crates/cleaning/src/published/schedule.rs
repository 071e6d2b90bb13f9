//! The second step's state, and its greedy construction.

use metaheur::Solution;

use crate::search::{Duty, Model};

const WAITS: [i32; 4] = [10_000, 40_000, 120_000, i32::MAX];

/// One day's routes. Their cost is the walking.
#[derive(Clone)]
pub(super) struct Day<'a> {
    pub(super) model: &'a Model<'a>,
    /// Each with the most that it may last. Its times are those of the forward slack: the least duration.
    pub(super) routes: Vec<(Duty, i32)>,
}

impl<'a> Day<'a> {
    /// Fills route after route from the lowest floor up. Each is built to the longest of the `targets` that is left, and
    /// uses up the shortest that holds it.
    ///
    /// The paper sets no limit on the wait for a task. Here it is the least of a few with which the targets suffice.
    ///
    /// It takes seconds in a large hospital, so it asks `is_late` before each route, and then gives up.
    pub(super) fn greedy(
        model: &'a Model<'a>,
        patterns: &[u8],
        day: usize,
        targets: Vec<i32>,
        mut is_late: impl FnMut() -> bool,
    ) -> Option<Self> {
        let mut with = |wait| Self::waiting_up_to(model, patterns, day, targets.clone(), wait, &mut is_late);
        let mut best = with(WAITS[0])?;
        for wait in WAITS.into_iter().skip(1) {
            if best.routes.len() > targets.len() {
                best = std::cmp::min_by_key(best, with(wait)?, |day| day.routes.len());
            }
        }
        Some(best)
    }

    fn waiting_up_to(
        model: &'a Model<'a>,
        patterns: &[u8],
        day: usize,
        mut targets: Vec<i32>,
        wait: i32,
        mut is_late: impl FnMut() -> bool,
    ) -> Option<Self> {
        let rooms = model.rooms.iter().zip(patterns).filter(|it| it.1 >> day & 1 == 1);
        let mut open: Vec<_> = rooms.flat_map(|it| it.0.tasks.clone()).collect();
        open.sort_by_key(|&task| (model.site(task).spot.floor, model.site(task).due));
        targets.sort_unstable();
        let (mut routes, least) = (Vec::new(), targets.first().copied().unwrap_or(model.longest_duty));
        while !open.is_empty() {
            if is_late() {
                return None;
            }
            let target = targets.last().map_or(least, |&target| target);
            let mut route = fill(model, day, [target, wait], &mut open);
            if !route.is_used() {
                route = fill(model, day, [model.longest_duty, wait], &mut open);
            }
            if !route.is_used() {
                break;
            }
            let used = targets.iter().position(|&it| it >= route.span.length());
            let limit = used.map_or(target.max(route.span.length()), |at| targets.remove(at));
            routes.push((route, limit));
        }
        Some(Self { model, routes })
    }
}

/// On each floor, appends the task whose window closes first, and of equals the nearest, while one fits.
fn fill(model: &Model, day: usize, limits: [i32; 2], open: &mut Vec<u32>) -> Duty {
    let (mut route, mut from) = (Duty::unused(model, day), 0);
    while from < open.len() {
        let (site, last) = (model.site(open[from]), route.sites().next_back());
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

impl Solution for Day<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        let legs = self.routes.iter().flat_map(|route| route.0.stops.windows(2));
        legs.map(|leg| i64::from(self.model.travel(leg[0].site, leg[1].site))).sum()
    }
}
