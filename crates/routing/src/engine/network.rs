//! What does not change during a search.

use super::{Node, Table, neighbours};
use crate::Segment;

/// A node's window and service time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) ready: i64,
    pub(crate) due: i64,
    pub(crate) service: i64,
}

#[derive(Debug)]
pub(crate) struct Network<'a> {
    pub(crate) sites: Vec<Site>,
    pub(crate) costs: Table<'a>,
    /// `None` if they are the costs.
    times: Option<Table<'a>>,
    /// For each node, the nearest other customers, nearest first.
    pub(super) neighbours: Vec<Vec<Node>>,
}

impl<'a> Network<'a> {
    /// With `points`, neighbours are found without looking at every leg.
    pub(crate) fn new(
        sites: Vec<Site>,
        costs: Table<'a>,
        times: Option<Table<'a>>,
        points: Option<Vec<[f64; 3]>>,
    ) -> Self {
        let neighbours = neighbours(&costs, points);
        Self { sites, costs, times, neighbours }
    }

    #[inline]
    pub(crate) fn times(&self) -> &Table<'a> {
        self.times.as_ref().unwrap_or(&self.costs)
    }

    #[inline]
    pub(crate) fn site(&self, node: Node) -> Site {
        self.sites[node as usize]
    }

    /// From the start of service at one node to the arrival at the next.
    #[inline]
    pub(crate) fn gap(&self, from: Node, to: Node) -> i64 {
        self.site(from).service + i64::from(self.times().get(from, to))
    }
}

/// One day's demand, and the vehicles for it.
#[derive(Debug)]
pub(crate) struct Fleet {
    /// Those that need a visit.
    pub(crate) customers: Vec<Node>,
    /// By node.
    pub(crate) demands: Vec<i64>,
    pub(crate) capacity: i64,
    pub(crate) vehicles: usize,
}

impl Fleet {
    pub(crate) fn segment(&self, network: &Network, node: Node) -> Segment {
        let Site { ready, due, service } = network.site(node);
        Segment::stop(self.demands[node as usize], [ready, due], service)
    }

    pub(crate) fn allows(&self, route: Segment) -> bool {
        route.load() <= self.capacity && route.lateness() == 0
    }
}
