//! Each node's nearest others.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::{Node, Table};

/// The neighbours that are kept for each node.
const NEIGHBOURS: usize = 64;

/// For each node, the nearest others but the depot, nearest first. With `points`, not every leg is looked at.
pub(crate) fn neighbours(costs: &Table, points: Option<Vec<[f64; 3]>>) -> Vec<Vec<Node>> {
    match points.filter(|_| costs.around(0).is_none()) {
        Some(points) => by_distance(&points, 1).collect(),
        None => (0..costs.size as Node).map(|node| by_cost(costs, node, costs.size)).collect(),
    }
}

impl Table<'_> {
    /// For each node, up to 64 others but the depot, nearest first.
    pub fn neighbours(&self) -> Vec<Vec<Node>> {
        neighbours(self, None)
    }
}

fn by_cost(costs: &Table, node: Node, size: usize) -> Vec<Node> {
    let nearness = |other| match costs.around(node) {
        Some([into, out]) => into[other as usize].min(out[other as usize]),
        // A large matrix is read by rows, since a column lies in as many cache lines as it has cells.
        None => costs.get(node, other),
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

/// For each point, the positions of up to 64 others, nearest first. Each is worked out when it is asked for.
///
/// # Panics
/// If a coordinate is not a number.
pub fn nearest(points: &[[f64; 3]]) -> impl Iterator<Item = Vec<Node>> {
    by_distance(points, 0)
}

/// Points before `first` are nobody's neighbours.
fn by_distance(points: &[[f64; 3]], first: usize) -> impl Iterator<Item = Vec<Node>> {
    // A hair's shift in the third axis keeps the tree quick where many share a place.
    let hair = crate::travel::diagonal(points).max(1.0) * 1e-12;
    let apart = move |node: usize| [points[node][0], points[node][1], points[node][2] + hair * node as f64];
    let tree =
        RTree::bulk_load((first..points.len()).map(|node| GeomWithData::new(apart(node), node as Node)).collect());
    let nearest = move |node: usize| {
        let others = tree.nearest_neighbor_iter(&apart(node)).map(|other| other.data);
        others.filter(|&other| other as usize != node).take(NEIGHBOURS).collect()
    };
    (0..points.len()).map(nearest)
}
