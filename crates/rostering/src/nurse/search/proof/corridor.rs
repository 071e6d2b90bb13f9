//! A nurse's cheapest row among those whose load stays near her present row's, in single floats that fill a vector register.

use rustc_hash::FxHashMap;

use super::network::Network;
use crate::nurse::terms::{Symbol, symbols_of};

/// The loads that are followed on each day, and the lane of the present row's.
const LANES: usize = 8;
const OWN: usize = LANES / 2;

/// A node's least cost to the end in each lane, between two lanes that no row can take.
type Values = [f32; LANES + 2];

/// The arcs of a node that differ only in their symbols, as the roles of a shift do.
#[derive(Clone, Copy, Debug)]
struct Bundle {
    next: u32,
    class: u32,
    cost: f32,
}

/// A network laid out for that search.
#[derive(Debug)]
pub(super) struct Corridor {
    /// The symbols of each class of bundles, and what they add to the load.
    classes: Vec<(u64, usize)>,
    bundles: Vec<Bundle>,
    /// The first bundle of each node, and the first node of each day. The end is one more day, with one node.
    nodes: Vec<u32>,
    days: Vec<usize>,
}

/// The buffers of the search.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    values: Vec<Values>,
    /// By day and class: its cheapest symbol's price, and the place in `Values` to which it leads from the first lane.
    offers: Vec<(f32, usize)>,
}

impl Corridor {
    /// Whether a network has no total but its load, to which a day adds at most one.
    pub(super) fn suits(network: &Network) -> bool {
        network.tracks.is_empty() && network.load.amounts.iter().all(|&amount| amount <= 1)
    }

    pub(super) fn new(network: &Network) -> Self {
        let mut corridor = Self { classes: Vec::new(), bundles: Vec::new(), nodes: vec![0], days: vec![0] };
        let mut numbers = FxHashMap::default();
        let amount = |symbol: Symbol| network.load.amounts[usize::from(symbol)];
        for layer in &network.graph.0 {
            let next_day = (corridor.nodes.len() - 1 + layer.len()) as u32;
            for arcs in layer {
                for alike in
                    arcs.chunk_by(|a, b| (a.next, a.cost, amount(a.symbol)) == (b.next, b.cost, amount(b.symbol)))
                {
                    let key = (alike.iter().fold(0, |mask, arc| mask | 1 << arc.symbol), amount(alike[0].symbol));
                    let class = *numbers.entry(key).or_insert_with(|| {
                        corridor.classes.push(key);
                        corridor.classes.len() as u32 - 1
                    });
                    corridor.bundles.push(Bundle { next: next_day + alike[0].next, class, cost: alike[0].cost as f32 });
                }
                corridor.nodes.push(corridor.bundles.len() as u32);
            }
            corridor.days.push(next_day as usize);
        }
        corridor
    }

    /// The number of its bundles.
    pub(super) fn size(&self) -> usize {
        self.bundles.len()
    }

    /// Replaces `row` by the cheapest one near it, if there is a valid one. `prices` are by day and symbol.
    pub(super) fn improve(&self, network: &Network, prices: &[f32], row: &mut [Symbol], scratch: &mut Scratch) {
        let amounts = &network.load.amounts;
        scratch.offers.clear();
        for (prices, &own) in prices.chunks(amounts.len()).zip(&*row) {
            let offer = |&(mask, amount): &(u64, usize)| {
                (prices[usize::from(cheapest(mask, prices))], 1 + amount - amounts[usize::from(own)])
            };
            scratch.offers.extend(self.classes.iter().map(offer));
        }
        let load: usize = row.iter().map(|&symbol| amounts[usize::from(symbol)]).sum();
        let end = |lane: usize| {
            let place = (load + lane).checked_sub(OWN + network.load.spans[row.len()].start);
            place.and_then(|place| network.load.costs.get(place)).map_or(f32::INFINITY, |&cost| cost as f32)
        };
        self.fill(std::array::from_fn(end), scratch);
        if self.days[1] > 0 && scratch.values[0][1 + OWN].is_finite() {
            self.follow(prices, row, scratch);
        }
    }

    fn bundles_of(&self, node: usize) -> &[Bundle] {
        &self.bundles[self.nodes[node] as usize..self.nodes[node + 1] as usize]
    }

    fn fill(&self, end: [f32; LANES], Scratch { values, offers }: &mut Scratch) {
        let last = self.nodes.len() - 1;
        values.resize(values.len().max(last + 1), [f32::INFINITY; LANES + 2]);
        values[last][1..=LANES].copy_from_slice(&end);
        for (nodes, offers) in self.days.windows(2).zip(offers.chunks(self.classes.len().max(1))).rev() {
            for node in nodes[0]..nodes[1] {
                let mut least = [f32::INFINITY; LANES];
                for bundle in self.bundles_of(node) {
                    let (price, place) = offers[bundle.class as usize];
                    let cost = bundle.cost + price;
                    for (least, after) in least.iter_mut().zip(&values[bundle.next as usize][place..place + LANES]) {
                        // Unlike `f32::min`, which must mind NaN, this is one vector instruction.
                        *least = if *least < cost + after { *least } else { cost + after };
                    }
                }
                values[node][1..=LANES].copy_from_slice(&least);
            }
        }
    }

    fn follow(&self, prices: &[f32], row: &mut [Symbol], scratch: &Scratch) {
        let days = prices.chunks(prices.len() / row.len()).zip(scratch.offers.chunks(self.classes.len()));
        let mut node = 0;
        let mut lane = OWN;
        for (symbol, (prices, offers)) in row.iter_mut().zip(days) {
            let value = |bundle: &Bundle| {
                let (price, place) = offers[bundle.class as usize];
                bundle.cost + price + scratch.values[bundle.next as usize][place + lane]
            };
            let Some(best) = self.bundles_of(node).iter().min_by(|a, b| value(a).total_cmp(&value(b))) else { return };
            *symbol = cheapest(self.classes[best.class as usize].0, prices);
            lane = lane + offers[best.class as usize].1 - 1;
            node = best.next as usize;
        }
    }
}

#[inline]
pub(super) fn cheapest(mask: u64, prices: &[f32]) -> Symbol {
    symbols_of(mask).min_by(|&a, &b| prices[usize::from(a)].total_cmp(&prices[usize::from(b)])).unwrap_or_default()
}
