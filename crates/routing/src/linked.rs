//! Routes whose visits wait for visits on other routes, as those of two carers at one door do, or the rounds of two patrol cars.
//!
//! The routes are linked lists on the shared timetable. They are always valid: a change that leaves no valid times is refused.

mod graph;
mod network;
#[cfg(test)]
mod tests;

use self::graph::Graph;
pub use self::graph::{NONE, Node};
pub use self::network::{FREE, Network, Task, Tie};
pub use crate::timetable::Delays;
use crate::timetable::{self, Timetable};

/// A state to go back to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    trail: usize,
    times: timetable::Mark,
}

/// Some of a network's tasks on its routes, each at its earliest start.
#[derive(Clone, Debug)]
pub struct Routes<'a> {
    network: &'a Network<'a>,
    nodes: Vec<Node>,
    timetable: Timetable,
    /// What each change that is not yet kept has replaced.
    trail: Vec<(u32, Node)>,
}

impl<'a> Routes<'a> {
    /// Empty routes.
    pub fn new(network: &'a Network<'a>) -> Self {
        let mut nodes: Vec<_> = network.tasks.iter().map(|task| Node::apart(task.site)).collect();
        for route in 0..network.routes {
            let (start, end) = (network.start(route), network.end(route));
            nodes[start as usize] = Node { next: end, route, ..nodes[start as usize] };
            nodes[end as usize] = Node { previous: start, route, ..nodes[end as usize] };
        }
        let timetable = Timetable::new(network.tasks.iter().map(|task| task.ready.into()).collect());
        Self { network, nodes, timetable, trail: Vec::new() }
    }

    /// Makes it like another of the same network, with nothing to take back.
    pub fn copy_from(&mut self, source: &Self) {
        self.nodes.copy_from_slice(&source.nodes);
        self.timetable.copy_from(&source.timetable);
        self.trail.clear();
    }

    /// Where a task is.
    #[inline]
    pub fn node(&self, task: u32) -> &Node {
        &self.nodes[task as usize]
    }

    /// Whether a task is on a route.
    #[inline]
    pub fn is_placed(&self, task: u32) -> bool {
        self.node(task).route != NONE
    }

    /// When a task starts.
    #[inline]
    pub fn start(&self, task: u32) -> i64 {
        self.timetable.time(task as usize)
    }

    /// When it ends.
    #[inline]
    pub fn end(&self, task: u32) -> i64 {
        self.start(task) + i64::from(self.network.task(task).service)
    }

    /// What the starts cost.
    #[inline]
    pub fn delays(&self) -> Delays {
        self.timetable.delays()
    }

    /// A route's visits and pauses, in order.
    pub fn tasks(&self, route: u32) -> impl Iterator<Item = u32> + Clone {
        self.tasks_after(self.network.start(route))
    }

    /// Those that follow a task.
    pub fn tasks_after(&self, task: u32) -> impl Iterator<Item = u32> + Clone {
        let all = std::iter::successors(Some(self.node(task).next), |&task| Some(self.node(task).next));
        all.take_while(|&task| task != NONE && self.node(task).next != NONE)
    }

    /// The first visit or end after a task, and the leg that leads to it.
    #[inline]
    pub fn onward(&self, task: u32) -> (u32, i32) {
        let mut node = self.node(task);
        while self.network.task(node.next).is_pause {
            node = self.node(node.next);
        }
        (node.next, node.leg)
    }

    /// The travel that a task would add.
    #[inline]
    pub fn detour(&self, task: u32, after: u32) -> i64 {
        let (onward, leg) = self.onward(after);
        let [from, by, to] = [after, task, onward].map(|task| self.node(task).site);
        i64::from(self.network.legs.get(from, by)) + i64::from(self.network.legs.get(by, to)) - i64::from(leg)
    }

    /// The present state.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), times: self.timetable.mark() }
    }

    /// Goes back to a state since the last that was kept.
    pub fn undo_to(&mut self, mark: Mark) {
        for (task, node) in self.trail.drain(mark.trail..).rev() {
            self.nodes[task as usize] = node;
        }
        self.timetable.undo_to(mark.times);
    }

    /// Makes the changes final.
    pub fn keep(&mut self) {
        self.trail.clear();
        self.timetable.keep();
    }

    #[inline]
    fn edit(&mut self, task: u32) -> &mut Node {
        self.trail.push((task, self.nodes[task as usize]));
        &mut self.nodes[task as usize]
    }

    /// Makes one task follow another. The pauses after that are taken where it is.
    fn join(&mut self, mut from: u32, mut to: u32) {
        self.edit(to).previous = from;
        let site = self.node(from).site;
        while self.network.task(to).is_pause {
            *self.edit(from) = Node { next: to, leg: 0, ..*self.node(from) };
            self.edit(to).site = site;
            (from, to) = (to, self.node(to).next);
        }
        let leg = self.network.legs.get(site, self.node(to).site);
        *self.edit(from) = Node { next: to, leg, ..*self.node(from) };
    }

    /// Makes one visit the repeat of another. Either may be `NONE`.
    fn chain(&mut self, earlier: u32, later: u32) {
        if earlier != NONE {
            self.edit(earlier).later = later;
        }
        if later != NONE {
            self.edit(later).earlier = earlier;
        }
    }

    /// Puts a task after another, and between two of its repeats, unless no valid times would then exist or `admits` refuses their cost.
    pub fn insert(
        &mut self,
        task: u32,
        after: u32,
        [earlier, later]: [u32; 2],
        admits: impl Fn(Delays) -> bool,
    ) -> bool {
        let mark = self.mark();
        let Node { next, route, .. } = *self.node(after);
        let onward = self.onward(after).0;
        // A detour that is quicker than the direct leg lets times fall, and so may a pause that moves with it.
        let may_gain = onward != next || self.detour(task, after) + i64::from(self.network.task(task).service) < 0;
        if may_gain {
            self.timetable.enqueue(onward as usize);
            self.timetable.loosen(&Graph::new(self.network, &self.nodes));
        }
        *self.edit(task) = Node { next, route, ..*self.node(task) };
        self.join(after, task);
        self.join(task, next);
        self.chain(earlier, task);
        self.chain(task, later);
        self.timetable.enqueue(task as usize);
        let source = (!may_gain).then_some(task as usize);
        let holds = self.timetable.conclude(&Graph::new(self.network, &self.nodes), source, admits);
        if !holds {
            self.undo_to(mark);
        }
        holds
    }

    /// Takes some visits off their routes. `note` is told of each, with its route and the travel that is saved. If a missing or
    /// roundabout road then leaves no valid times, it fails, and must be taken back.
    pub fn remove(&mut self, visits: &[u32], mut note: impl FnMut(u32, u32, i64)) -> bool {
        for &visit in visits {
            let onward = self.onward(visit).0;
            self.timetable.enqueue(visit as usize);
            if onward != self.node(visit).next {
                self.timetable.enqueue(onward as usize);
            }
        }
        self.timetable.loosen(&Graph::new(self.network, &self.nodes));
        for &visit in visits {
            let node = *self.node(visit);
            self.join(node.previous, node.next);
            self.chain(node.earlier, node.later);
            *self.edit(visit) = Node::apart(node.site);
            self.timetable.enqueue(self.onward(node.previous).0 as usize);
            note(visit, node.route, self.detour(visit, node.previous));
        }
        self.timetable.conclude(&Graph::new(self.network, &self.nodes), None, |_| true)
    }

    /// The least start that a task's window and its ties to placed visits allow.
    #[inline]
    pub fn ready(&self, task: u32) -> i64 {
        let own = self.network.task(task);
        let placed = own.ties.iter().filter(|tie| self.is_placed(tie.other));
        placed.map(|tie| self.start(tie.other) + i64::from(tie.after)).fold(own.ready.into(), i64::max)
    }

    /// Nearly what a visit's start would add to the delays: its own, and those along its route and the routes that it is tied to.
    /// `None` if one of these would be too late.
    #[inline]
    pub fn estimate(&self, visit: u32, after: u32, start: i64) -> Option<Delays> {
        let task = self.network.task(visit);
        let mut added = (start <= task.due.into()).then(|| self.network.delay(task, start))?;
        let mut free = start + i64::from(task.service);
        let mut next = self.node(after).next;
        while self.network.task(next).is_pause {
            let pause = self.network.task(next);
            free = (free <= pause.due.into()).then(|| free.max(pause.ready.into()) + i64::from(pause.service))?;
            next = self.node(next).next;
        }
        self.push(next, free + i64::from(self.network.legs.get(task.site, self.node(next).site)), &mut added)?;
        for tie in task.ties.iter().filter(|tie| self.is_placed(tie.other)) {
            self.push(tie.other, start + i64::from(tie.before), &mut added)?;
        }
        Some(added)
    }

    /// Follows a delay along one route, until waiting has made up for it.
    #[inline]
    fn push(&self, mut at: u32, mut time: i64, added: &mut Delays) -> Option<()> {
        while at != NONE && time > self.start(at) {
            let task = self.network.task(at);
            if time > task.on_time.into() {
                let new = (time <= task.due.into()).then(|| self.network.delay(task, time))?;
                added.cost += new.cost - self.network.delay(task, self.start(at)).cost;
                added.worst = added.worst.max(new.worst);
            }
            time += i64::from(task.service) + i64::from(self.node(at).leg);
            at = self.node(at).next;
        }
        Some(())
    }
}
