//! What does not change while a region is searched, in numbers of its own.

use super::pieces::Piece;
use crate::engine::{NEIGHBOURS, NEVER, Network, Node, Routes};

/// Single floats hold every whole number up to this.
const WHOLE: f64 = (1 << 24) as f64;
/// A customer's heat grows with this power of the distance to its neighbours, since a village's steps are larger than a town's.
const SPARSITY: f64 = 0.6;
/// The neighbours that this distance is taken from.
const AROUND: usize = 10;

/// What all rounds need to know of a network.
pub(super) struct Survey {
    /// Whether any time can be missed.
    pub(super) is_timed: bool,
    /// A region counts times in multiples of this, and rounds them against itself.
    pub(super) tick: i64,
    /// For each node, a factor on the temperature.
    heats: Vec<f32>,
}

impl Survey {
    pub(super) fn new(network: &Network) -> Self {
        let horizon = network.sites.iter().map(|site| site.due).filter(|&due| due < NEVER).max();
        let mut tick = network.plane.as_ref().and_then(|plane| plane.grain).map_or(1, |grain| grain.size);
        while horizon.is_some_and(|horizon| (horizon / tick) as f64 >= WHOLE) {
            tick *= 10;
        }
        Self { is_timed: horizon.is_some(), tick, heats: heats(network) }
    }

    #[inline]
    pub(super) fn up(&self, time: i64) -> f32 {
        (time as u64).div_ceil(self.tick as u64) as f32
    }

    fn down(&self, time: i64) -> f32 {
        if time < NEVER { (time / self.tick) as f32 } else { f32::INFINITY }
    }
}

fn heats(network: &Network) -> Vec<f32> {
    let reach = |(node, near): (usize, &Vec<Node>)| {
        near.iter().take(AROUND).map(|&other| f64::from(network.costs.get(node as Node, other))).sum::<f64>()
    };
    let reaches: Vec<_> = network.neighbours.iter().enumerate().map(reach).collect();
    let mean = |numbers: &[f64]| numbers[1..].iter().sum::<f64>() / (numbers.len() - 1) as f64;
    // Customers that share a place need some heat too.
    let least = 0.05 * mean(&reaches) + 1.0;
    let heats: Vec<_> = reaches.iter().map(|reach| (reach + least).powf(SPARSITY)).collect();
    let usual = mean(&heats);
    heats.iter().map(|heat| (heat / usual) as f32).collect()
}

/// A customer, or the end of a piece.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Site {
    /// Its number in the network.
    pub(super) node: Node,
    /// They are set only where legs follow from them.
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) ready: f32,
    pub(super) due: f32,
    pub(super) service: f32,
    pub(super) demand: i64,
    pub(super) remoteness: i32,
    pub(super) heat: f32,
}

/// Where a customer is in a round: its region, and its number there.
pub(super) type Home = (u16, u16);
pub(super) const NOWHERE: Home = (u16::MAX, 0);

pub(super) struct Region {
    /// The customers piece by piece, and then the depot and the other ends of pieces.
    pub(super) sites: Vec<Site>,
    /// Those of each piece.
    pub(super) ends: Vec<[Node; 2]>,
    pub(super) customers: usize,
    pub(super) capacity: i64,
    /// Each customer's neighbours in the region, and where they begin.
    neighbours: Vec<Node>,
    starts: Vec<u32>,
}

impl Region {
    pub(super) fn new(routes: &Routes, survey: &Survey, pieces: &[Piece], number: u16, homes: &[Home]) -> Self {
        let customers = pieces.iter().flat_map(|piece| piece.customers(routes));
        let mut sites: Vec<_> = customers.map(|node| customer(routes, survey, node)).collect();
        let mut neighbours = vec![0; NEIGHBOURS * sites.len()];
        let mut starts = vec![0];
        let mut count = 0;
        for site in &sites {
            for &other in &routes.network.neighbours[site.node as usize] {
                let (region, own) = homes[other as usize];
                neighbours[count] = own.into();
                count += usize::from(region == number);
            }
            starts.push(count as u32);
        }
        let customers = sites.len();
        let end = |node, [ready, due]: [i64; 2]| Site {
            node,
            ready: survey.up(ready),
            due: survey.down(due),
            ..Site::default()
        };
        sites.push(end(0, [routes.network.site(0).ready, routes.network.site(0).due]));
        let add_ends = |piece: &Piece| {
            if piece.is_whole {
                return [customers as Node; 2];
            }
            sites.extend(piece.ends.map(|at| end(routes.routes[piece.route].stops[at].node, piece.hours)));
            [sites.len() as Node - 2, sites.len() as Node - 1]
        };
        let ends = pieces.iter().map(add_ends).collect();
        Self { sites, ends, customers, capacity: routes.fleet.capacity, neighbours, starts }
    }

    /// Nearest first.
    #[inline(always)]
    pub(super) fn near(&self, customer: Node) -> &[Node] {
        &self.neighbours[self.starts[customer as usize] as usize..self.starts[customer as usize + 1] as usize]
    }

    #[inline(always)]
    pub(super) fn site(&self, site: Node) -> &Site {
        &self.sites[site as usize]
    }
}

fn customer(routes: &Routes, survey: &Survey, node: Node) -> Site {
    let site = routes.network.site(node);
    Site {
        node,
        ready: survey.up(site.ready),
        due: survey.down(site.due),
        service: survey.up(site.service),
        demand: routes.fleet.demands[node as usize],
        remoteness: routes.network.costs.get(0, node),
        heat: survey.heats[node as usize],
        ..Site::default()
    }
}
