//! The cheapest way to the roster's end from each day, node and load, by backward dynamic programming.

use super::network::Network;
use crate::nurse::terms::Symbol;

/// It heeds no track, so it is exact without any and a lower bound with some.
#[derive(Debug, Default)]
pub(super) struct CompletionBounds(Vec<Vec<f64>>);

impl CompletionBounds {
    /// `prices` are by day and symbol.
    pub(super) fn fill(&mut self, network: &Network, prices: &[f64]) {
        let layers = &network.graph.0;
        let load = &network.load;
        self.0.resize_with(layers.len() + 1, Vec::new);
        self.0[layers.len()].clone_from(&load.costs);
        for (day, (layer, prices)) in layers.iter().zip(prices.chunks(load.amounts.len())).enumerate().rev() {
            let [today, tomorrow] = &mut self.0[day..day + 2] else { continue };
            let (span, next_span) = (&load.spans[day], &load.spans[day + 1]);
            today.clear();
            today.resize(layer.len() * span.len(), f64::INFINITY);
            for (arcs, values) in layer.iter().zip(today.chunks_mut(span.len().max(1))) {
                let amount = |symbol| load.amounts[usize::from(symbol)];
                for alike in arcs.chunk_by(|a, b| a.next == b.next && amount(a.symbol) == amount(b.symbol)) {
                    let costs = alike.iter().map(|arc| arc.cost as f64 + prices[usize::from(arc.symbol)]);
                    let cost = costs.fold(f64::INFINITY, lower);
                    let amount = amount(alike[0].symbol);
                    let first = next_span.start.max(span.start + amount);
                    if cost < f64::INFINITY && first < next_span.end && first - amount < span.end {
                        let after = &tomorrow[alike[0].next as usize * next_span.len()..][..next_span.len()];
                        let pairs =
                            values[first - amount - span.start..].iter_mut().zip(&after[first - next_span.start..]);
                        pairs.for_each(|(value, after)| *value = lower(*value, cost + after));
                    }
                }
            }
        }
    }

    /// The row that has the least cost of all, at the prices of the last filling, and that cost.
    pub(super) fn cheapest(&self, network: &Network, prices: &[f64]) -> Option<(Vec<Symbol>, f64)> {
        let amounts = &network.load.amounts;
        let mut node = 0;
        let mut load = 0;
        let mut row = Vec::new();
        for (day, (layer, prices)) in network.graph.0.iter().zip(prices.chunks(amounts.len())).enumerate() {
            let ways = layer.get(node)?.iter().map(|arc| {
                let symbol = usize::from(arc.symbol);
                (arc, arc.cost as f64 + prices[symbol] + self.at(network, day + 1, arc.next, load + amounts[symbol]))
            });
            let (arc, _) = ways.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, cost)| cost.is_finite())?;
            node = arc.next as usize;
            load += amounts[usize::from(arc.symbol)];
            row.push(arc.symbol);
        }
        Some((row, self.at(network, 0, 0, 0)))
    }

    #[inline]
    pub(super) fn at(&self, network: &Network, day: usize, node: u32, load: usize) -> f64 {
        let span = &network.load.spans[day];
        if span.contains(&load) { self.0[day][node as usize * span.len() + load - span.start] } else { f64::INFINITY }
    }
}

/// Unlike `f64::min`, which must mind NaN, this is one vector instruction.
#[inline(always)]
fn lower(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}
