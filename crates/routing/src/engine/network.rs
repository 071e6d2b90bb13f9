//! What does not change during a search.

use super::{Node, Plane, Table, neighbours};
use crate::Segment;
use crate::chain::TINY;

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
    /// Whether a customer may need others to be reached at all, or cheaply.
    pub(crate) has_detours: bool,
    /// Where legs are straight lines.
    pub(crate) plane: Option<Plane>,
}

impl<'a> Network<'a> {
    /// With `points`, neighbours are found without looking at every leg.
    pub(crate) fn new(
        sites: Vec<Site>,
        costs: Table<'a>,
        times: Option<Table<'a>>,
        points: Option<Vec<[f64; 3]>>,
    ) -> Self {
        let is_matrix = points.is_none();
        let neighbours = neighbours(&costs, points);
        let mut network = Self { sites, costs, times, neighbours, has_detours: false, plane: None };
        network.has_detours = is_matrix && network.is_tiny() || !network.serves_each_alone();
        network
    }

    pub(crate) fn is_tiny(&self) -> bool {
        self.sites.len() <= TINY
    }

    fn serves_each_alone(&self) -> bool {
        (1..self.sites.len() as Node).all(|node| {
            let start = self.site(node).ready.max(self.site(0).ready + self.gap(0, node));
            start <= self.site(node).due && start + self.gap(node, 0) <= self.site(0).due
        })
    }

    /// The cheaper of the legs between two nodes.
    pub(super) fn nearness(&self, one: Node, other: Node) -> i32 {
        self.costs.get(one, other).min(self.costs.get(other, one))
    }

    pub(super) fn times_are_costs(&self) -> bool {
        self.times.is_none()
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
