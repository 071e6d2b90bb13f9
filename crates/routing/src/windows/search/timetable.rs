//! The earliest start of every visit and promise that keeps all routes of all scenarios.
//!
//! A visit waits for the one before it and for its promise, and a promise must reach each of its visits. These are the constraints
//! of the shared timetable, so promises exist exactly if that has a solution.

use super::Model;
use crate::engine::Node;
use crate::timetable::{self, Constraints};

/// The links of a visit that is on no route.
const APART: [Node; 2] = [Node::MAX; 2];

#[derive(Clone, Debug)]
pub(super) struct Timetable<'a> {
    graph: Graph<'a>,
    times: timetable::Timetable,
    /// What each change of links that is not yet kept has replaced.
    trail: Vec<(usize, [Node; 2])>,
}

/// A state to go back to. The default is that which was last kept.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark(usize, timetable::Mark);

/// Visits are numbered by scenario and node, and the promises follow as one more scenario.
#[derive(Clone, Debug)]
struct Graph<'a> {
    model: &'a Model<'a>,
    nodes: usize,
    /// 2⁶⁴ over the nodes, rounded up.
    reciprocal: u64,
    /// The nodes before and after each visit.
    links: Vec<[Node; 2]>,
}

impl Graph<'_> {
    #[inline]
    fn at(&self, day: usize, node: Node) -> usize {
        day * self.nodes + node as usize
    }

    #[inline]
    fn promise(&self, node: Node) -> usize {
        self.at(self.model.fleets.len(), node)
    }

    /// The scenario and node of a time. A product is quicker than a division.
    #[inline]
    fn owner(&self, at: usize) -> (usize, Node) {
        let day = ((u128::from(self.reciprocal) * at as u128) >> 64) as usize;
        (day, (at - day * self.nodes) as Node)
    }

    /// Those of a customer that are on a route.
    #[inline]
    fn visits(&self, node: Node) -> impl Iterator<Item = usize> {
        (node as usize..self.promise(node)).step_by(self.nodes).filter(|&visit| self.links[visit] != APART)
    }
}

impl Constraints for Graph<'_> {
    #[inline]
    fn ready(&self, at: usize) -> i64 {
        self.model.network.site(self.owner(at).1).ready
    }

    fn floor(&self, at: usize, times: &[i64]) -> i64 {
        let (day, node) = self.owner(at);
        if day == self.model.fleets.len() {
            return self
                .visits(node)
                .map(|visit| times[visit] - self.model.widths[node as usize])
                .fold(times[at], i64::max);
        }
        match self.links[at] {
            APART => times[at],
            [before, _] => {
                times[self.promise(node)].max(times[self.at(day, before)] + self.model.network.gap(before, node))
            }
        }
    }

    #[inline]
    fn successors(&self, at: usize, time: i64, mut visit: impl FnMut(usize, i64)) {
        let (day, node) = self.owner(at);
        if day == self.model.fleets.len() {
            self.visits(node).for_each(|it| visit(it, time));
        } else if self.links[at] != APART {
            visit(self.promise(node), time - self.model.widths[node as usize]);
            if let [_, next @ 1..=Node::MAX] = self.links[at] {
                visit(self.at(day, next), time + self.model.network.gap(node, next));
            }
        }
    }

    #[inline]
    fn is_late(&self, at: usize, time: i64) -> bool {
        let network = &self.model.network;
        let node = self.owner(at).1;
        time > network.site(node).due || self.links[at][1] == 0 && time + network.gap(node, 0) > network.site(0).due
    }
}

impl<'a> Timetable<'a> {
    pub(super) fn new(model: &'a Model<'a>) -> Self {
        let sites = &model.network.sites;
        let layers = model.fleets.len() + 1;
        let times: Vec<_> = sites.iter().map(|site| site.ready).cycle().take(layers * sites.len()).collect();
        let reciprocal = (u64::MAX / sites.len() as u64).saturating_add(1);
        let graph = Graph { model, nodes: sites.len(), reciprocal, links: vec![APART; times.len()] };
        Self { graph, times: timetable::Timetable::new(times), trail: Vec::new() }
    }

    pub(super) fn copy_from(&mut self, source: &Self) {
        self.times.copy_from(&source.times);
        self.graph.links.copy_from_slice(&source.graph.links);
        self.keep();
    }

    /// For the depot, its opening.
    #[inline]
    pub(super) fn start(&self, day: usize, node: Node) -> i64 {
        self.times.time(self.graph.at(day, node))
    }

    #[inline]
    pub(super) fn promise(&self, node: Node) -> i64 {
        self.times.time(self.graph.promise(node))
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.trail.len(), self.times.mark())
    }

    pub(super) fn undo_to(&mut self, Mark(links, times): Mark) {
        for (at, links) in self.trail.drain(links..).rev() {
            self.graph.links[at] = links;
        }
        self.times.undo_to(times);
    }

    pub(super) fn keep(&mut self) {
        self.trail.clear();
        self.times.keep();
    }

    #[inline]
    fn links(&mut self, day: usize, node: Node) -> &mut [Node; 2] {
        let at = self.graph.at(day, node);
        self.trail.push((at, self.graph.links[at]));
        &mut self.graph.links[at]
    }

    /// Works out the queued times and pushes them on. If no promises then hold, it goes back to `mark`.
    fn conclude(&mut self, mark: Mark, source: Option<usize>) -> bool {
        let holds = self.times.conclude(&self.graph, source, |_| true);
        if !holds {
            self.undo_to(mark);
        }
        holds
    }

    /// Puts a visit between two others, unless no promises would then hold.
    pub(super) fn insert(&mut self, day: usize, [before, node, after]: [Node; 3]) -> bool {
        let mark = self.mark();
        let at = self.graph.at(day, node);
        let network = &self.graph.model.network;
        // A detour that is quicker than the direct leg lets times fall.
        let shortcut = after != 0 && network.gap(before, node) + network.gap(node, after) < network.gap(before, after);
        if shortcut {
            self.times.enqueue(self.graph.at(day, after));
            self.times.loosen(&self.graph);
        }
        for (neighbour, side) in [(before, 1), (after, 0)].into_iter().filter(|link| link.0 != 0) {
            self.links(day, neighbour)[side] = node;
        }
        *self.links(day, node) = [before, after];
        self.times.enqueue(at);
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
        old.clone().for_each(|node| self.times.enqueue(self.graph.at(day, node)));
        self.times.loosen(&self.graph);
        old.for_each(|node| *self.links(day, node) = APART);
        for route in new {
            let mut route = route.peekable();
            let mut before = 0;
            while let Some(node) = route.next() {
                let after = route.peek().copied().unwrap_or(0);
                *self.links(day, node) = [std::mem::replace(&mut before, node), after];
                self.times.enqueue(self.graph.at(day, node));
            }
        }
        self.conclude(mark, None)
    }
}
