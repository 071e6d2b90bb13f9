//! The first routes, by the savings of Clarke and Wright (1964).

use std::cmp::Reverse;

use metaheur::Rng;

use super::{Fleet, Inserter, Network, Node, Routes};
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
        let mut chains = vec![None; network.sites.len()];
        let mut next = vec![0; network.sites.len()];
        for &node in &fleet.customers {
            chains[node as usize] = Some(Chain { first: node, last: node, segment: fleet.segment(network, node) });
        }
        let depot = fleet.segment(network, 0);
        let drive = |from, to| i64::from(network.times().get(from, to));
        for (_, from, to) in savings(network, pairs) {
            let (Some(head), Some(tail)) = (chains[from as usize], chains[to as usize]) else { continue };
            let joined = Chain { last: tail.last, segment: head.segment.then(drive(from, to), tail.segment), ..head };
            let route = || depot.then(drive(0, head.first), joined.segment).then(drive(tail.last, 0), depot);
            if head.last == from && tail.first == to && head.first != to && fleet.allows(route()) {
                next[from as usize] = to;
                // A chain is known only at its two ends.
                chains[from as usize] = None;
                chains[to as usize] = None;
                chains[head.first as usize] = Some(joined);
                chains[tail.last as usize] = Some(joined);
            }
        }
        let firsts = fleet.customers.iter().filter(|&&node| chains[node as usize].is_some_and(|it| it.first == node));
        let follow =
            |&first| std::iter::successors(Some(first), |&it: &Node| Some(next[it as usize]).filter(|&it| it != 0));
        let mut lists: Vec<Vec<_>> = firsts.map(|first| follow(first).collect()).collect();
        lists.sort_by_key(|list| Reverse(list.len()));
        let mut routes = Self::of(network, fleet, lists);
        Inserter::default().fill(&mut routes, rng);
        routes
    }
}

/// The largest first.
fn savings(network: &Network, pairs: impl Iterator<Item = (Node, Node)>) -> Vec<(Reverse<i64>, Node, Node)> {
    let cost = |from, to| i64::from(network.costs.get(from, to));
    let savings = pairs.map(|(from, to)| (Reverse(cost(from, 0) + cost(0, to) - cost(from, to)), from, to));
    let mut savings: Vec<_> = savings.filter(|saving| saving.0.0 >= 0).collect();
    savings.sort_unstable();
    savings
}
