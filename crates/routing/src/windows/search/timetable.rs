//! The earliest start of every visit and promise that keeps all routes of all scenarios.
//!
//! A visit waits for the one before it and for its promise, and a promise must reach each of its visits. These are
//! difference constraints, so promises exist exactly if their least solution keeps every upper limit. A delay is pushed
//! along them; after a removal, only the times that rested on the changed routes are worked out again.

use super::Model;
use crate::engine::Node;

/// The links of a visit that is on no route.
const APART: [Node; 2] = [Node::MAX; 2];

/// Visits are numbered by scenario and node, and the promises follow as one more scenario.
#[derive(Clone, Debug)]
pub(super) struct Timetable<'a> {
    model: &'a Model<'a>,
    nodes: usize,
    /// 2⁶⁴ over the nodes, rounded up.
    reciprocal: u64,
    times: Vec<i64>,
    /// The nodes before and after each visit.
    links: Vec<[Node; 2]>,
    /// What each change that is not yet kept has replaced.
    trail: Vec<(usize, i64, [Node; 2])>,
    queue: Vec<usize>,
    queued: Vec<bool>,
}

impl<'a> Timetable<'a> {
    pub(super) fn new(model: &'a Model<'a>) -> Self {
        let sites = &model.network.sites;
        let layers = model.fleets.len() + 1;
        let times: Vec<_> = sites.iter().map(|site| site.ready).cycle().take(layers * sites.len()).collect();
        let links = vec![APART; times.len()];
        let queued = vec![false; times.len()];
        let reciprocal = (u64::MAX / sites.len() as u64).saturating_add(1);
        Self { model, nodes: sites.len(), reciprocal, times, links, trail: Vec::new(), queue: Vec::new(), queued }
    }

    pub(super) fn copy_from(&mut self, source: &Self) {
        self.times.copy_from_slice(&source.times);
        self.links.copy_from_slice(&source.links);
        self.keep();
    }

    #[inline]
    fn at(&self, day: usize, node: Node) -> usize {
        day * self.nodes + node as usize
    }

    /// The scenario and node of a time. A product is quicker than a division.
    #[inline]
    fn owner(&self, at: usize) -> (usize, Node) {
        let day = ((u128::from(self.reciprocal) * at as u128) >> 64) as usize;
        (day, (at - day * self.nodes) as Node)
    }

    /// For the depot, its opening.
    #[inline]
    pub(super) fn start(&self, day: usize, node: Node) -> i64 {
        self.times[self.at(day, node)]
    }

    #[inline]
    pub(super) fn promise(&self, node: Node) -> i64 {
        self.start(self.model.fleets.len(), node)
    }

    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn undo_to(&mut self, mark: usize) {
        for (at, time, links) in self.trail.drain(mark..).rev() {
            self.times[at] = time;
            self.links[at] = links;
        }
    }

    pub(super) fn keep(&mut self) {
        self.trail.clear();
    }

    #[inline]
    fn set(&mut self, at: usize, time: i64, links: [Node; 2]) {
        self.trail.push((at, self.times[at], self.links[at]));
        self.times[at] = time;
        self.links[at] = links;
    }

    #[inline]
    fn enqueue(&mut self, at: usize) {
        if !std::mem::replace(&mut self.queued[at], true) {
            self.queue.push(at);
        }
    }

    /// Calls `f` with each time that must wait for this one, and the least that it can be.
    #[inline]
    fn successors(&mut self, at: usize, mut f: impl FnMut(&mut Self, usize, i64)) {
        let (day, node) = self.owner(at);
        let days = self.model.fleets.len();
        let time = self.times[at];
        if day == days {
            for visit in (node as usize..at).step_by(self.nodes) {
                if self.links[visit] != APART {
                    f(self, visit, time);
                }
            }
        } else if self.links[at] != APART {
            f(self, self.at(days, node), time - self.model.widths[node as usize]);
            if let [_, next @ 1..=Node::MAX] = self.links[at] {
                f(self, self.at(day, next), time + self.model.network.gap(node, next));
            }
        }
    }

    /// The least that a time can be, given those that it waits for.
    fn floor(&self, at: usize) -> i64 {
        let (day, node) = self.owner(at);
        if day == self.model.fleets.len() {
            let visits = (node as usize..at).step_by(self.nodes).filter(|&visit| self.links[visit] != APART);
            return visits
                .map(|visit| self.times[visit] - self.model.widths[node as usize])
                .fold(self.times[at], i64::max);
        }
        match self.links[at] {
            APART => self.times[at],
            [before, _] => self.promise(node).max(self.start(day, before) + self.model.network.gap(before, node)),
        }
    }

    fn is_late(&self, at: usize) -> bool {
        let network = &self.model.network;
        let node = self.owner(at).1;
        let time = self.times[at];
        time > network.site(node).due || self.links[at][1] == 0 && time + network.gap(node, 0) > network.site(0).due
    }

    /// Pushes the queued times on (Bellman and Ford). It fails at a late time, or at a cycle of delays: one that comes
    /// back to its `source`, or that shows in who delayed whom, which is noted once the work gets long.
    fn settle(&mut self, source: Option<usize>) -> bool {
        let mut done = 0;
        let mut holds = true;
        let mut causes = Vec::new();
        let stretch = self.queue.len() + self.times.len() / 8 + 16;
        let mut next_look = stretch;
        while holds && let Some(&at) = self.queue.get(done) {
            self.queued[at] = false;
            done += 1;
            holds = !self.is_late(at);
            if done == next_look {
                next_look += stretch;
                causes.resize(self.times.len(), None);
                holds &= std::iter::successors(Some(at), |&time| causes[time]).nth(causes.len()).is_none();
            }
            self.successors(at, |this, next, least| {
                if least > this.times[next] {
                    holds &= Some(next) != source;
                    causes.get_mut(next).into_iter().for_each(|cause| *cause = Some(at));
                    this.set(next, least, this.links[next]);
                    this.enqueue(next);
                }
            });
        }
        self.queue.drain(..).skip(done).for_each(|at| self.queued[at] = false);
        holds
    }

    fn ready(&self, at: usize) -> i64 {
        self.model.network.site(self.owner(at).1).ready
    }

    /// Sets back the queued times, and queues and sets back all that rest on them.
    fn loosen(&mut self) {
        let mut done = 0;
        while let Some(&at) = self.queue.get(done) {
            self.successors(at, |this, next, least| {
                if least == this.times[next] && least > this.ready(next) {
                    this.enqueue(next);
                }
            });
            self.set(at, self.ready(at), self.links[at]);
            done += 1;
        }
    }

    /// Works out the queued times and pushes them on. If no promises then hold, it goes back to `mark`.
    fn conclude(&mut self, mark: usize, source: Option<usize>) -> bool {
        for index in 0..self.queue.len() {
            let at = self.queue[index];
            self.times[at] = self.floor(at);
        }
        let holds = self.settle(source);
        if !holds {
            self.undo_to(mark);
        }
        holds
    }

    /// Puts a visit between two others, unless no promises would then hold.
    pub(super) fn insert(&mut self, day: usize, [before, node, after]: [Node; 3]) -> bool {
        let mark = self.mark();
        let at = self.at(day, node);
        let network = &self.model.network;
        // A detour that is quicker than the direct leg lets times fall.
        let shortcut = after != 0 && network.gap(before, node) + network.gap(node, after) < network.gap(before, after);
        if shortcut {
            self.enqueue(self.at(day, after));
            self.loosen();
        }
        for (neighbour, side) in [(before, 1), (after, 0)].into_iter().filter(|link| link.0 != 0) {
            let other = self.at(day, neighbour);
            let mut links = self.links[self.at(day, neighbour)];
            links[side] = node;
            self.set(other, self.times[other], links);
        }
        self.set(at, self.ready(at), [before, after]);
        self.enqueue(at);
        self.conclude(mark, (!shortcut).then_some(at))
    }

    /// Replaces the visits of some routes of a scenario with other routes, unless no promises would then hold.
    pub(super) fn replace<R: Iterator<Item = Node>>(
        &mut self,
        day: usize,
        old: impl Iterator<Item = Node> + Clone,
        new: impl Iterator<Item = R>,
    ) -> bool {
        let mark = self.mark();
        old.clone().for_each(|node| self.enqueue(self.at(day, node)));
        self.loosen();
        old.for_each(|node| self.links[day * self.nodes + node as usize] = APART);
        for route in new {
            let mut route = route.peekable();
            let mut before = 0;
            while let Some(node) = route.next() {
                let at = self.at(day, node);
                let after = route.peek().copied().unwrap_or(0);
                self.set(at, self.ready(at), [std::mem::replace(&mut before, node), after]);
                self.enqueue(at);
            }
        }
        self.conclude(mark, None)
    }
}
