//! Each node's nearest others.

use rstar::primitives::GeomWithData;
use rstar::{PointDistance, RTree};

use super::{Node, Table};

/// The neighbours that are kept for each node.
pub(super) const NEIGHBOURS: usize = 64;
/// A circle with so many points in it was too wide a guess.
const CROWD: usize = 8 * NEIGHBOURS;

/// For each node, the nearest others but the depot, nearest first. With `points`, not every leg is looked at.
pub(crate) fn neighbours(costs: &Table, points: Option<Vec<[f64; 3]>>) -> Vec<Vec<Node>> {
    match points.filter(|_| costs.around(0).is_none()) {
        Some(points) => Tree::new(&points, 1).all_neighbours(),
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
    let tree = Tree::new(points, 0);
    (0..points.len() as Node).map(move |node| tree.nearest(node))
}

struct Tree {
    points: Vec<[f64; 3]>,
    tree: RTree<GeomWithData<[f64; 3], Node>>,
}

impl Tree {
    /// Points before `first` are nobody's neighbours.
    fn new(points: &[[f64; 3]], first: usize) -> Self {
        // A hair's shift in the third axis keeps the tree quick where many share a place.
        let hair = crate::travel::diagonal(points).max(1.0) * 1e-12;
        // The tree cuts along that axis too. On a plane such a cut would part neighbours, unless the plane is tilted a little.
        let tilt = if points.iter().all(|point| point[2] == 0.0) { 1e-4 } else { 0.0 };
        let apart = |(&[x, y, z], node): (&[f64; 3], u32)| [x, y, z + tilt * (x - y) + hair * f64::from(node)];
        let points: Vec<_> = points.iter().zip(0..).map(apart).collect();
        let tree = RTree::bulk_load(
            points.iter().zip(0..).skip(first).map(|(&point, node)| GeomWithData::new(point, node)).collect(),
        );
        Self { points, tree }
    }

    fn nearest(&self, node: Node) -> Vec<Node> {
        let others = self.tree.nearest_neighbor_iter(&self.points[node as usize]).map(|other| other.data);
        others.filter(|&other| other != node).take(NEIGHBOURS).collect()
    }

    /// The tree lists near points in a row, so each one's neighbours bound the distance of the next one's.
    fn all_neighbours(&self) -> Vec<Vec<Node>> {
        let mut all = vec![Vec::new(); self.points.len()];
        let mut found = Vec::new();
        let mut last = 0;
        all[0] = self.nearest(0);
        for node in self.tree.iter().map(|point| point.data) {
            all[node as usize] = self.near_to(node, &all[last], &mut found).unwrap_or_else(|| self.nearest(node));
            last = node as usize;
        }
        all
    }

    /// The same as `nearest` in a third of the time, if the `guess` is not far off.
    fn near_to(&self, node: Node, guess: &[Node], found: &mut Vec<(u64, Node)>) -> Option<Vec<Node>> {
        let centre = self.points[node as usize];
        let reach = guess.iter().map(|&other| self.points[other as usize].distance_2(&centre)).fold(0.0, f64::max);
        let others = self.tree.locate_within_distance(centre, reach).filter(|other| other.data != node);
        found.clear();
        found.extend(others.take(CROWD).map(|other| (other.geom().distance_2(&centre).to_bits(), other.data)));
        (NEIGHBOURS..CROWD).contains(&found.len()).then_some(())?;
        found.select_nth_unstable_by_key(NEIGHBOURS - 1, |other| other.0);
        found[..NEIGHBOURS].sort_unstable_by_key(|other| other.0);
        Some(found[..NEIGHBOURS].iter().map(|other| other.1).collect())
    }
}
