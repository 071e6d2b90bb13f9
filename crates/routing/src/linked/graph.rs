//! Linked routes as constraints on times.

use super::network::{FREE, Network, Task};
use crate::timetable::{Constraints, Delays};

/// No task, or no route.
pub const NONE: u32 = u32::MAX;

/// Where a task is.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// Its route.
    pub route: u32,
    /// The task before it there.
    pub previous: u32,
    /// The task after it.
    pub next: u32,
    /// Its own, or for a pause that of the task before.
    pub site: u32,
    /// To the next task.
    pub leg: i32,
    /// The visit that it repeats, on any route.
    pub earlier: u32,
    /// The visit that repeats it.
    pub later: u32,
}

impl Node {
    pub(super) fn apart(site: u32) -> Self {
        Self { route: NONE, previous: NONE, next: NONE, site, leg: 0, earlier: NONE, later: NONE }
    }
}

pub(super) struct Graph<'g> {
    network: &'g Network<'g>,
    tasks: &'g [Task],
    nodes: &'g [Node],
}

impl<'g> Graph<'g> {
    #[inline]
    pub(super) fn new(network: &'g Network<'g>, nodes: &'g [Node]) -> Self {
        Self { network, tasks: &network.tasks, nodes }
    }

    #[inline]
    fn is_placed(&self, task: u32) -> bool {
        self.nodes[task as usize].route != NONE
    }

    /// From a task's start to the arrival at the next.
    #[inline]
    fn stride(&self, at: usize) -> i64 {
        i64::from(self.tasks[at].service) + i64::from(self.nodes[at].leg)
    }
}

impl Constraints for Graph<'_> {
    #[inline]
    fn ready(&self, at: usize) -> i64 {
        self.tasks[at].ready.into()
    }

    #[inline]
    fn floor(&self, at: usize, times: &[i64]) -> i64 {
        let task = &self.tasks[at];
        let node = &self.nodes[at];
        let mut time = self.ready(at);
        if node.previous == NONE {
            return time;
        }
        time = time.max(times[node.previous as usize] + self.stride(node.previous as usize));
        if node.earlier != NONE {
            time = time.max(times[node.earlier as usize] + i64::from(task.gap));
        }
        for tie in task.ties.iter().filter(|tie| self.is_placed(tie.other)) {
            time = time.max(times[tie.other as usize] + i64::from(tie.after));
        }
        task.next_open(time)
    }

    #[inline]
    fn successors(&self, at: usize, time: i64, mut visit: impl FnMut(usize, i64)) {
        let task = &self.tasks[at];
        let node = &self.nodes[at];
        let mut follow = |next: u32, lag: i64| visit(next as usize, self.tasks[next as usize].next_open(time + lag));
        if node.next == NONE {
            return;
        }
        follow(node.next, self.stride(at));
        if node.later != NONE {
            follow(node.later, task.gap.into());
        }
        for tie in task.ties.iter().filter(|tie| tie.before != FREE && self.is_placed(tie.other)) {
            follow(tie.other, tie.before.into());
        }
    }

    #[inline]
    fn is_late(&self, at: usize, time: i64) -> bool {
        time > self.tasks[at].due.into()
    }

    #[inline]
    fn delay(&self, at: usize, time: i64) -> Delays {
        self.network.delay(&self.tasks[at], time)
    }
}
