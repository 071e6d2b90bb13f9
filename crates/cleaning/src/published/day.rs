//! The second step's state.

use std::cell::Cell;

use metaheur::{Context, Lex, Solution};

use crate::search::{Duty, Model, Preview, Score};

/// One day's valid routes, and the tasks that are on none. Its cost is the number of those, and then the paid time. Tasks are
/// numbered as in a [`Week`](crate::search::Week).
#[derive(Clone, Debug)]
pub struct Day<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) day: usize,
    pub(super) routes: Vec<Route>,
    pub(super) unrouted: Vec<u32>,
    /// The lengths of duty that the staff could still take, in rising order.
    pub(super) targets: Vec<i32>,
    /// A move between routes starts at a task whose number leaves the first as its remainder by the second.
    pub(super) sample: (usize, usize),
    /// Counts the changes to routes.
    pub(super) changes: u32,
    /// Whether the search has no plan yet, which makes this day's construction worth a wait.
    is_first: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Route {
    /// Its times are those of the forward slack: the least duration.
    pub(super) duty: Duty,
    pub(super) preview: Preview,
    /// The most that it may last.
    pub(super) limit: i32,
    /// The day's count of changes when it last changed; and, for each kind of move, when none of its moves was a gain.
    pub(super) changed: u32,
    pub(super) scanned: [Cell<u32>; 5],
}

impl<'a> Day<'a> {
    pub(super) fn empty(
        model: &'a Model<'a>,
        patterns: &[u8],
        day: usize,
        mut targets: Vec<i32>,
        is_first: bool,
    ) -> Self {
        let rooms = model.rooms.iter().zip(patterns).filter(|it| it.1 >> day & 1 == 1);
        let unrouted = rooms.flat_map(|it| it.0.tasks.clone()).collect();
        targets.sort_unstable();
        Self { model, day, routes: Vec::new(), unrouted, targets, sample: (0, 1), changes: 0, is_first }
    }

    /// Each route's tasks, in order.
    pub fn routes(&self) -> impl Iterator<Item = Vec<usize>> {
        self.routes.iter().map(|route| route.duty.sites().map(|task| task as usize).collect())
    }

    /// The tasks that are on no route.
    pub fn unrouted(&self) -> impl Iterator<Item = usize> {
        self.unrouted.iter().map(|&task| task as usize)
    }

    /// The walk between two tasks, in thousandths of a minute. `None` unless both are in one building.
    pub fn walk(&self, from: usize, to: usize) -> Option<i64> {
        let [from, to] = (from.max(to) < self.model.tasks).then_some([from as u32, to as u32])?;
        (self.model.base_of(from) == self.model.base_of(to)).then(|| self.model.travel(from, to).into())
    }

    /// Adds a route of tasks that are on none. Returns whether it keeps the rules; if not, nothing changes.
    pub fn add_route(&mut self, tasks: &[usize]) -> bool {
        let left: Vec<_> = self.unrouted.iter().copied().filter(|&task| !tasks.contains(&(task as usize))).collect();
        let are_unrouted = left.len() + tasks.len() == self.unrouted.len();
        if tasks.is_empty() || !are_unrouted || tasks.iter().any(|&task| self.walk(tasks[0], task).is_none()) {
            return false;
        }
        let sites: Vec<_> = tasks.iter().map(|&task| task as u32).collect();
        let mut duty = Duty::unused(self.model, self.day);
        let is_valid = duty.splice(self.model, 1..1, &sites) && duty.span.length() <= self.model.longest_duty;
        if is_valid {
            self.unrouted = left;
            self.push(duty, self.model.longest_duty);
        }
        is_valid
    }

    /// Takes a route apart, if there is one at that position. The later ones move up.
    pub fn remove_route(&mut self, route: usize) {
        if route < self.routes.len() {
            let Route { duty, limit, .. } = self.routes.remove(route);
            self.unrouted.extend(duty.sites());
            self.targets.insert(self.targets.partition_point(|&target| target < limit), limit);
        }
    }

    /// A route uses up the shortest target that holds it. Without one, it may grow to the `usual` length.
    pub(super) fn push(&mut self, duty: Duty, usual: i32) {
        let target = self.targets.iter().position(|&target| target >= duty.span.length());
        let limit = target.map_or(usual.max(duty.span.length()), |at| self.targets.remove(at));
        self.changes += 1;
        self.routes.push(Route {
            preview: Preview::of(&duty),
            duty,
            limit,
            changed: self.changes,
            scanned: Default::default(),
        });
    }

    pub(super) fn replace(&mut self, route: usize, duty: Duty) {
        self.changes += 1;
        self.routes[route].preview = Preview::of(&duty);
        self.routes[route].duty = duty;
        self.routes[route].changed = self.changes;
    }

    /// Lets the moves between routes start at one in so many tasks.
    pub(super) fn look_at(&mut self, remainder: usize, every: usize) {
        self.sample = (remainder, every);
        self.routes.iter_mut().for_each(|route| route.scanned = Default::default());
    }

    pub(super) fn is_late(&self, cx: &mut Context) -> bool {
        if self.is_first { cx.is_overdue() } else { cx.should_stop() }
    }
}

impl Solution for Day<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let lengths = self.routes.iter().map(|route| i64::from(route.duty.span.length()));
        Lex([self.unrouted.len() as i64, lengths.sum()])
    }
}
