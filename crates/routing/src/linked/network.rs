//! The tasks that linked routes can have.

use crate::engine::Table;
use crate::timetable::Delays;

/// The lag of a tie in the direction in which it binds nothing.
pub const FREE: i32 = i32::MIN;

/// A visit, a pause, or a route's start or end.
#[derive(Clone, Debug, Default)]
pub struct Task {
    /// Its row in the table of legs.
    pub site: u32,
    /// A pause is taken where the task before it is.
    pub is_pause: bool,
    /// How long it takes.
    pub service: i32,
    /// Its earliest start.
    pub ready: i32,
    /// Its last start that costs nothing. It is no later than `due`, and no earlier than `ready` if there is a rate.
    pub on_time: i32,
    /// Its last start of all.
    pub due: i32,
    /// What each unit after `on_time` costs.
    pub rate: i32,
    /// The least time from its start to that of its next repeat.
    pub gap: i32,
    /// The stretches between its windows, in order. Their ends are open to it.
    pub closed: Box<[[i32; 2]]>,
    /// They hold while both visits are on a route.
    pub ties: Box<[Tie]>,
}

/// One visit's side of a rule about two.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    /// The other visit.
    pub other: u32,
    /// This one starts at least so long before the other. It may be negative, or [`FREE`].
    pub before: i32,
    /// And at least so long after it.
    pub after: i32,
    /// Whether they must be on different routes. That is the caller's to see to.
    pub is_apart: bool,
}

impl Task {
    /// One that must start within a window.
    pub fn new(site: u32, service: i32, [ready, due]: [i32; 2]) -> Self {
        Self { site, service, ready, on_time: due, due, ..Self::default() }
    }

    /// The first time from this one on that is not between two windows.
    #[inline]
    pub fn next_open(&self, time: i64) -> i64 {
        self.closed_at(time).map_or(time, |[_, opens]| opens.into())
    }

    /// The last such time up to this one.
    #[inline]
    pub fn last_open(&self, time: i64) -> i64 {
        self.closed_at(time).map_or(time, |[closes, _]| closes.into())
    }

    #[inline]
    fn closed_at(&self, time: i64) -> Option<[i32; 2]> {
        self.closed.iter().copied().find(|&[closes, opens]| i64::from(closes) < time && time < i64::from(opens))
    }
}

/// The start and the end of each route, and then the other tasks.
#[derive(Debug)]
pub struct Network<'a> {
    /// Between sites.
    pub legs: &'a Table<'a>,
    /// Whether the largest lateness is kept track of.
    pub minds_worst: bool,
    pub(super) tasks: Vec<Task>,
    pub(super) routes: u32,
}

impl<'a> Network<'a> {
    /// Each route has a site, the hours within which it leaves and returns, and the rate for each unit until its return.
    pub fn new(legs: &'a Table<'a>, routes: impl IntoIterator<Item = (u32, [i32; 2], i32)>) -> Self {
        let ends = |(site, hours, rate): (u32, [i32; 2], i32)| {
            let start = Task::new(site, 0, hours);
            [start.clone(), if rate > 0 { Task { rate, on_time: hours[0], ..start } } else { start }]
        };
        let tasks: Vec<_> = routes.into_iter().flat_map(ends).collect();
        Self { legs, minds_worst: false, routes: tasks.len() as u32 / 2, tasks }
    }

    /// Returns the task's number.
    pub fn add(&mut self, task: Task) -> u32 {
        self.tasks.push(task);
        self.size() - 1
    }

    /// The number of tasks.
    pub fn size(&self) -> u32 {
        self.tasks.len() as u32
    }

    /// The second visit starts from `least` to `most` after the first.
    pub fn tie(&mut self, [first, second]: [u32; 2], least: i32, most: Option<i32>, is_apart: bool) {
        let back = most.map_or(FREE, |most| -most);
        for (own, other, before, after) in [(first, second, least, back), (second, first, back, least)] {
            let ties = &mut self.tasks[own as usize].ties;
            *ties = ties.iter().copied().chain([Tie { other, before, after, is_apart }]).collect();
        }
    }

    /// One task.
    #[inline]
    pub fn task(&self, task: u32) -> &Task {
        &self.tasks[task as usize]
    }

    /// The task with which a route starts.
    #[inline]
    pub fn start(&self, route: u32) -> u32 {
        2 * route
    }

    /// That with which it ends.
    #[inline]
    pub fn end(&self, route: u32) -> u32 {
        2 * route + 1
    }

    /// Whether a task is neither a start, an end nor a pause.
    #[inline]
    pub fn is_visit(&self, task: u32) -> bool {
        task >= 2 * self.routes && !self.task(task).is_pause
    }

    /// A time past the last start is refused, but may be priced first.
    #[inline]
    pub(super) fn delay(&self, task: &Task, time: i64) -> Delays {
        let late = (time.min(task.due.into()) - i64::from(task.on_time)).max(0);
        Delays { cost: late * i64::from(task.rate), worst: if self.minds_worst { late } else { 0 } }
    }
}
