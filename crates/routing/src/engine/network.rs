//! What does not change during a search.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::{Node, Table};
use crate::Segment;

/// The neighbours that are kept for each node.
const NEIGHBOURS: usize = 64;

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
        let neighbours = match points.filter(|_| costs.around(0).is_none()) {
            Some(points) => by_distance(&points),
            None => (0..sites.len() as Node).map(|node| by_cost(&costs, node, sites.len())).collect(),
        };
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

fn by_cost(costs: &Table, node: Node, size: usize) -> Vec<Node> {
    let nearness = |other| match costs.around(node) {
        Some([into, out]) => into[other as usize].min(out[other as usize]),
        None => costs.get(node, other).min(costs.get(other, node)),
    };
    // Ties are broken round the node, or all who share a place would have the same few neighbours.
    let others = (1..size as Node).filter(|&other| other != node);
    let mut others: Vec<_> = others.map(|other| (nearness(other), other.wrapping_sub(node), other)).collect();
    if others.len() > NEIGHBOURS {
        others.select_nth_unstable(NEIGHBOURS);
        others.truncate(NEIGHBOURS);
    }
    others.sort_unstable();
    others.iter().map(|other| other.2).collect()
}

fn by_distance(points: &[[f64; 3]]) -> Vec<Vec<Node>> {
    // A hair's shift in the third axis keeps the tree quick where many share a place.
    let hair = crate::travel::diagonal(points).max(1.0) * 1e-12;
    let apart = |node: usize| [points[node][0], points[node][1], points[node][2] + hair * node as f64];
    let tree = RTree::bulk_load((1..points.len()).map(|node| GeomWithData::new(apart(node), node as Node)).collect());
    let nearest = |node: usize| {
        let others = tree.nearest_neighbor_iter(&apart(node)).map(|other| other.data);
        others.filter(|&other| other as usize != node).take(NEIGHBOURS).collect()
    };
    (0..points.len()).map(nearest).collect()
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
