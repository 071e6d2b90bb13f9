//! One route, with the times that make an insertion's test constant.

use std::ops::Range;

use super::{Network, Node};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stop {
    pub(crate) node: Node,
    /// The cost and the time of the leg to the next stop.
    pub(super) leg: i32,
    drive: i32,
    /// The earliest end of its service.
    pub(super) departure: i64,
    /// The latest start of its service that keeps the rest of the route on time.
    pub(crate) latest: i64,
}

/// Its first and last stops are the depot.
#[derive(Debug)]
pub(crate) struct Route {
    pub(crate) stops: Vec<Stop>,
    pub(super) load: i64,
    pub(crate) cost: i64,
}

metaheur::clone_reusing!(Route { stops, load, cost });

impl Route {
    pub(super) fn empty(network: &Network) -> Self {
        let depot = Stop { node: 0, leg: 0, drive: 0, departure: network.site(0).ready, latest: network.site(0).due };
        Self { stops: vec![depot; 2], load: 0, cost: 0 }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.stops.len() - 2
    }

    pub(crate) fn customers(&self) -> impl DoubleEndedIterator<Item = Node> + Clone {
        self.stops[1..self.stops.len() - 1].iter().map(|stop| stop.node)
    }

    /// Replaces some stops with others. Returns whether the route is still on time.
    pub(super) fn splice(&mut self, network: &Network, range: Range<usize>, nodes: &[Node]) -> bool {
        let before = range.start - 1;
        let after = range.start + nodes.len();
        self.cost -= self.stops[before..range.end].iter().map(|stop| i64::from(stop.leg)).sum::<i64>();
        let new = |&node: &Node| Stop { node, leg: 0, drive: 0, departure: 0, latest: 0 };
        match nodes {
            [] => drop(self.stops.drain(range)),
            [node] if range.is_empty() => self.stops.insert(range.start, new(node)),
            _ => drop(self.stops.splice(range, nodes.iter().map(new))),
        }
        for at in before..after {
            let to = self.stops[at + 1].node;
            let stop = &mut self.stops[at];
            stop.leg = network.costs.get(stop.node, to);
            stop.drive = network.times().get(stop.node, to);
            self.cost += i64::from(stop.leg);
        }
        self.retime(network, before, after)
    }

    /// Works out the times from a change between two stops outwards, as far as they differ.
    #[inline]
    fn retime(&mut self, network: &Network, before: usize, after: usize) -> bool {
        let stops = &mut self.stops[..];
        for at in before + 1..stops.len() {
            let site = network.site(stops[at].node);
            let arrival = stops[at - 1].departure + i64::from(stops[at - 1].drive);
            let departure = arrival.max(site.ready) + site.service;
            if std::mem::replace(&mut stops[at].departure, departure) == departure && at >= after {
                break;
            }
        }
        let mut on_time = true;
        for at in (0..after).rev() {
            let site = network.site(stops[at].node);
            let leave_by = stops[at + 1].latest - i64::from(stops[at].drive);
            let latest = site.due.min(leave_by - site.service);
            on_time &= stops[at].departure <= leave_by;
            if std::mem::replace(&mut stops[at].latest, latest) == latest && at <= before {
                break;
            }
        }
        on_time
    }
}
