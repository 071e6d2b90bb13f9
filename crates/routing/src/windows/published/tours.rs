//! One scenario's routes as the paper's search has them.

use metaheur::{Context, Solution};

use crate::Segment;
use crate::engine::{DayPool, Fleet, Network, Node};

/// A part of a route from the depot or to it: its segment, its cost, and the node at its open end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part(Segment, i64, Node);

#[derive(Clone, Debug)]
pub(super) struct Tour {
    pub(super) nodes: Vec<Node>,
    pub(super) cost: i64,
    /// For each position: the part before it, and the part from it on.
    pub(super) heads: Vec<Part>,
    pub(super) tails: Vec<Part>,
}

/// Valid routes. The last is empty, so that a move can open one.
#[derive(Clone, Debug)]
pub(super) struct Tours<'a> {
    network: &'a Network<'a>,
    fleet: &'a Fleet,
    pub(super) tours: Vec<Tour>,
}

impl<'a> Tours<'a> {
    /// Algorithm 2: fills one route after another, in the order of the windows' starts. A customer who fits on none is
    /// left out. `None` if the search must stop first.
    pub(super) fn greedy(network: &'a Network<'a>, fleet: &'a Fleet, cx: &mut Context) -> Option<Self> {
        let (mut this, mut waiting) = (Self { network, fleet, tours: Vec::new() }, fleet.customers.clone());
        waiting.sort_by_key(|&node| network.site(node).ready);
        while this.tours.last().is_none_or(|tour| !tour.nodes.is_empty()) {
            if cx.should_stop() {
                return None;
            }
            let mut head = this.depot();
            let fits = |node: &mut Node| {
                this.join(head, [*node], this.depot()).map(|_| head = this.extended(head, *node)).is_some()
            };
            let nodes = waiting.extract_if(.., fits).collect();
            this.tours.push(this.tour(nodes));
        }
        Some(this)
    }

    fn depot(&self) -> Part {
        Part(self.fleet.segment(self.network, 0), 0, 0)
    }

    /// Two parts in a row. The open end is that of the second.
    fn link(&self, Part(first, cost, from): Part, Part(second, more, to): Part) -> Part {
        let (drive, leg) = (self.network.times().get(from, to), self.network.costs.get(from, to));
        Part(first.then(drive.into(), second), cost + i64::from(leg) + more, to)
    }

    fn extended(&self, head: Part, node: Node) -> Part {
        self.link(head, Part(self.fleet.segment(self.network, node), 0, node))
    }

    /// The cost of a route from a head through some nodes to a tail, if it is valid.
    pub(super) fn join(&self, head: Part, middle: impl IntoIterator<Item = Node>, tail: Part) -> Option<i64> {
        let Part(route, cost, _) =
            self.link(middle.into_iter().fold(head, |head, node| self.extended(head, node)), tail);
        self.fleet.allows(route).then_some(cost)
    }

    fn tour(&self, nodes: Vec<Node>) -> Tour {
        let (mut heads, mut tails) = (vec![self.depot()], vec![self.depot()]);
        for (at, (&next, &before)) in nodes.iter().zip(nodes.iter().rev()).enumerate() {
            heads.push(self.extended(heads[at], next));
            let Part(segment, cost, _) =
                self.link(Part(self.fleet.segment(self.network, before), 0, before), tails[at]);
            tails.push(Part(segment, cost, before));
        }
        tails.reverse();
        Tour { cost: self.link(heads[0], tails[0]).1, nodes, heads, tails }
    }

    pub(super) fn rewrite<const N: usize>(&mut self, changes: [(usize, Vec<Node>); N]) {
        for (index, nodes) in changes {
            self.tours[index] = self.tour(nodes);
        }
        self.tours.retain(|tour| !tour.nodes.is_empty());
        self.tours.push(self.tour(Vec::new()));
    }

    pub(super) fn add_to(&self, pool: &mut DayPool) {
        self.tours.iter().for_each(|tour| pool.add(tour.nodes.iter().copied(), tour.cost));
    }
}

impl Solution for Tours<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        let stops = || self.tours.iter().flat_map(|tour| [&0].into_iter().chain(&tour.nodes));
        stops().zip(stops().skip(1)).map(|(&from, &to)| i64::from(self.network.costs.get(from, to))).sum()
    }
}
