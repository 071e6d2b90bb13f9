//! The first routes, by the savings of Clarke and Wright (1964).

use std::cmp::Reverse;

use metaheur::Rng;

use super::{Fleet, Inserter, NEVER, Network, Node, Routes};
use crate::Segment;

/// Neighbours that a route may be joined to.
const JOINED: usize = 40;
/// The most customers of whom all pairs are sorted, in about a tenth of a second.
const ALL_PAIRS: usize = 1000;

/// A chain of customers, known at both its ends.
#[derive(Clone, Copy)]
struct Chain {
    first: Node,
    last: Node,
    segment: Segment,
}

impl Chain {
    fn turned_if(self, turns: bool) -> Self {
        if turns { Self { first: self.last, last: self.first, ..self } } else { self }
    }
}

impl<'a> Routes<'a> {
    /// Joins routes end to start at near neighbours, while that saves. If there are then more than vehicles, the customers of the shortest
    /// are put in where they fit.
    pub(crate) fn by_savings(network: &'a Network<'a>, fleet: &'a Fleet, rng: &mut Rng) -> Self {
        let near = |node: Node| network.neighbours[node as usize].iter().take(JOINED);
        let pairs = fleet.customers.iter().flat_map(|&from| near(from).map(move |&to| (from, to)));
        Self::joined(network, fleet, pairs, rng)
    }

    /// The same between any two customers, unless they are very many.
    pub(crate) fn by_all_savings(network: &'a Network<'a>, fleet: &'a Fleet, rng: &mut Rng) -> Self {
        if fleet.customers.len() > ALL_PAIRS {
            return Self::by_savings(network, fleet, rng);
        }
        let pairs = fleet.customers.iter().flat_map(|&from| fleet.customers.iter().map(move |&to| (from, to)));
        Self::joined(network, fleet, pairs.filter(|(from, to)| from != to), rng)
    }

    fn joined(
        network: &'a Network<'a>,
        fleet: &'a Fleet,
        pairs: impl Iterator<Item = (Node, Node)>,
        rng: &mut Rng,
    ) -> Self {
        let mut chains = Chains::new(network, fleet);
        savings(network, pairs).into_iter().for_each(|(_, from, to)| chains.join(from, to));
        let mut lists = chains.lists();
        lists.sort_by_key(|list| Reverse(list.len()));
        let mut routes = Self::of(network, fleet, lists);
        Inserter::default().fill(&mut routes, rng);
        routes
    }
}

/// Routes that grow at their ends.
struct Chains<'a> {
    network: &'a Network<'a>,
    fleet: &'a Fleet,
    /// Whether a chain can be driven either way at the same cost.
    may_turn: bool,
    /// By node. A chain is known only at its two ends.
    ends: Vec<Option<Chain>>,
    /// The exclusive or of each customer's two neighbours in its chain, where the depot is 0. It leads either way.
    links: Vec<Node>,
}

impl<'a> Chains<'a> {
    fn new(network: &'a Network<'a>, fleet: &'a Fleet) -> Self {
        let mut ends = vec![None; network.sites.len()];
        for &node in &fleet.customers {
            ends[node as usize] = Some(Chain { first: node, last: node, segment: fleet.segment(network, node) });
        }
        let may_turn = network.plane.is_some() && network.sites.iter().all(|site| site.due >= NEVER);
        Self { network, fleet, may_turn, links: vec![0; ends.len()], ends }
    }

    /// Lets `to` follow `from`, if both are at the right ends of two chains that make a valid route.
    fn join(&mut self, from: Node, to: Node) {
        let Some(head) = self.ends[from as usize].map(|it| it.turned_if(self.may_turn && it.last != from)) else {
            return;
        };
        let Some(tail) = self.ends[to as usize].map(|it| it.turned_if(self.may_turn && it.first != to)) else { return };
        if head.last != from || tail.first != to || head.first == to {
            return;
        }
        let depot = self.fleet.segment(self.network, 0);
        let drive = |from, to| i64::from(self.network.times().get(from, to));
        let joined = Chain { last: tail.last, segment: head.segment.then(drive(from, to), tail.segment), ..head };
        if self.fleet.allows(depot.then(drive(0, head.first), joined.segment).then(drive(tail.last, 0), depot)) {
            self.links[from as usize] ^= to;
            self.links[to as usize] ^= from;
            self.ends[from as usize] = None;
            self.ends[to as usize] = None;
            self.ends[head.first as usize] = Some(joined);
            self.ends[tail.last as usize] = Some(joined);
        }
    }

    fn lists(&self) -> Vec<Vec<Node>> {
        let is_first = |node: &Node| self.ends[*node as usize].is_some_and(|chain| chain.first == *node);
        let next =
            |&(before, node): &(Node, Node)| Some((node, self.links[node as usize] ^ before)).filter(|it| it.1 != 0);
        let follow = |first| std::iter::successors(Some((0, first)), next).map(|(_, node)| node).collect();
        self.fleet.customers.iter().copied().filter(is_first).map(follow).collect()
    }
}

/// The largest first.
fn savings(network: &Network, pairs: impl Iterator<Item = (Node, Node)>) -> Vec<(Reverse<i64>, Node, Node)> {
    let cost = |from, to| i64::from(network.costs.get(from, to));
    let spokes: Vec<_> = (0..network.sites.len() as Node).map(|node| [cost(0, node), cost(node, 0)]).collect();
    let saving = |from: Node, to: Node| spokes[from as usize][1] + spokes[to as usize][0] - cost(from, to);
    let savings = pairs.map(|(from, to)| (Reverse(saving(from, to)), from, to));
    let mut savings: Vec<_> = savings.filter(|saving| saving.0.0 >= 0).collect();
    savings.sort_unstable();
    savings
}
