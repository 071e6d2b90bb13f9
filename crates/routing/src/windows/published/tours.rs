//! One scenario's routes as the paper's search has them.

use metaheur::{Context, Lex, Solution};

use crate::Segment;
use crate::engine::{Column, DayPool, Fleet, Network, Node, Score};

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

/// One scenario's valid routes, and the customers that are on none. A customer is known by its position plus one.
#[derive(Clone, Debug)]
pub struct Tours<'a> {
    network: &'a Network<'a>,
    pub(super) fleet: &'a Fleet,
    /// The last is empty, so that a move can open one.
    pub(super) tours: Vec<Tour>,
    unrouted: Vec<Node>,
}

impl<'a> Tours<'a> {
    pub(super) fn empty(network: &'a Network<'a>, fleet: &'a Fleet) -> Self {
        let mut empty = Self { network, fleet, tours: Vec::new(), unrouted: fleet.customers.clone() };
        empty.rewrite([]);
        empty
    }

    /// Algorithm 2: fills one route after another with the customers that are on none, in the order of their windows'
    /// starts. Those that fit on no route are left.
    #[must_use]
    pub fn greedy(mut self, cx: &mut Context) -> Self {
        let mut waiting = std::mem::take(&mut self.unrouted);
        waiting.sort_by_key(|&node| self.network.site(node).ready);
        while !cx.is_overdue() {
            let mut head = self.depot();
            let fits = |node: &mut Node| {
                self.join(head, [*node], self.depot()).map(|_| head = self.extended(head, *node)).is_some()
            };
            let nodes: Vec<_> = waiting.extract_if(.., fits).collect();
            if nodes.is_empty() {
                break;
            }
            self.rewrite([(self.tours.len() - 1, nodes)]);
        }
        Self { unrouted: waiting, ..self }
    }

    /// Each route's customers, in order.
    pub fn routes(&self) -> impl Iterator<Item = Vec<usize>> {
        self.used().map(|tour| tour.nodes.iter().map(|&node| node as usize).collect())
    }

    /// The customers that are on no route.
    pub fn unrouted(&self) -> impl Iterator<Item = usize> {
        self.unrouted.iter().map(|&node| node as usize)
    }

    /// The cost of the leg between two customers, where 0 is the depot. `None` if there is no such customer.
    pub fn leg(&self, from: usize, to: usize) -> Option<i64> {
        (from.max(to) < self.network.sites.len()).then(|| self.network.costs.get(from as Node, to as Node).into())
    }

    /// Adds a route of customers that are on none. Returns whether it keeps the rules; if not, nothing changes.
    pub fn add_route(&mut self, customers: &[usize]) -> bool {
        let nodes: Vec<_> = customers.iter().map(|&customer| Node::try_from(customer).unwrap_or(0)).collect();
        let left: Vec<_> = self.unrouted.iter().copied().filter(|node| !nodes.contains(node)).collect();
        let are_unrouted = left.len() + nodes.len() == self.unrouted.len();
        let is_valid = are_unrouted && self.join(self.depot(), nodes.iter().copied(), self.depot()).is_some();
        if is_valid {
            self.unrouted = left;
            self.rewrite([(self.tours.len() - 1, nodes)]);
        }
        is_valid
    }

    /// Takes a route apart, if there is one at that position. The later ones move up.
    pub fn remove_route(&mut self, route: usize) {
        if route < self.tours.len() - 1 {
            self.unrouted.extend(self.tours.remove(route).nodes);
        }
    }

    fn used(&self) -> impl Iterator<Item = &Tour> {
        self.tours[..self.tours.len() - 1].iter()
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = Column> {
        self.used().map(|tour| Column::new(tour.nodes.clone(), tour.cost))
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
        let mut heads = vec![self.depot()];
        let mut tails = vec![self.depot()];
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
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let stops = || self.tours.iter().flat_map(|tour| [&0].into_iter().chain(&tour.nodes));
        let legs = stops().zip(stops().skip(1)).map(|(&from, &to)| i64::from(self.network.costs.get(from, to)));
        Lex([self.unrouted.len() as i64, legs.sum()])
    }
}
