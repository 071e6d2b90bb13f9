//! One nurse's cheapest rows, by forward labelling with dominance, under completion bounds.

use rustc_hash::FxHashMap;

use super::completion::CompletionBounds;
use super::network::Network;
use crate::nurse::terms::Symbol;

/// A label is compared with this many of the best in its place, which keeps the work linear.
const RIVALS: usize = 32;

/// The first days of a row.
#[derive(Clone, Copy, Debug)]
struct Label {
    node: u32,
    load: u32,
    /// Without the tracks that have not ended.
    cost: f64,
    /// No row that begins so costs less.
    hope: f64,
    /// Where its tracks' values start.
    values: u32,
    /// A label of the day before.
    parent: u32,
    symbol: Symbol,
}

/// The buffers of pricing.
#[derive(Debug, Default)]
pub(super) struct Labels {
    completion: CompletionBounds,
    /// With the tolls.
    prices: Vec<f64>,
    days: Vec<Vec<Label>>,
    grown: Vec<Label>,
    /// Of the last day's labels, and of those being grown.
    values: [Vec<i32>; 2],
    places: FxHashMap<(u32, u32), Vec<u32>>,
}

impl Labels {
    /// Keeps at most `beam` labels a day. Returns the rows found under the limit, cheapest first, and a cost that no
    /// row is under. That is the first row's, or the limit, unless the beam has dropped a label with a lower hope.
    pub(super) fn search(
        &mut self,
        network: &Network,
        prices: &[f64],
        limit: f64,
        beam: usize,
        tolls: &mut [f64],
    ) -> (impl Iterator<Item = Vec<Symbol>>, f64) {
        let days = network.graph.0.len();
        let mut least = limit;
        let (relaxed, excess) = self.look_ahead(network, prices, tolls);
        self.days.resize_with(days + 1, Vec::new);
        self.days[0].clear();
        let start = Label { node: 0, load: 0, cost: 0.0, hope: 0.0, values: 0, parent: 0, symbol: 0 };
        self.days[0].extend(network.graph.0[0].first().map(|_| start));
        self.values[0] = vec![0; network.tracks.len()];
        for (day, prices) in prices.chunks(network.load.amounts.len()).enumerate() {
            self.grow(network, day, prices, limit, tolls);
            least = least.min(self.select(network, day + 1, beam));
        }
        let ends = &self.days[days];
        // At the end a hope is exact, and only it has the load's cost.
        let best = ends.first().map_or(limit, |best| best.hope);
        steer(tolls, &excess, best - relaxed);
        (ends.iter().map(|end| self.row(end)), best.min(least))
    }

    /// The completion bound cannot see the caps of tracks, so it charges a toll for each unit of one, and refunds the cap's. Returns
    /// the least cost by that measure, and by how much its row passes each cap.
    fn look_ahead(&mut self, network: &Network, prices: &[f64], tolls: &[f64]) -> (f64, Vec<f64>) {
        let days = network.graph.0.len();
        let symbols = network.load.amounts.len();
        let mut refund = 0.0;
        prices.clone_into(&mut self.prices);
        for (track, &toll) in network.tracks.iter().zip(tolls).filter(|(_, toll)| **toll > 0.0) {
            let Some((amounts, most)) = track.cap(days) else { continue };
            let charged = self.prices.chunks_mut(symbols).flat_map(|prices| prices.iter_mut().zip(amounts));
            charged.for_each(|(price, &amount)| *price += toll * f64::from(amount));
            refund += toll * f64::from(most);
        }
        self.completion.fill(network, &self.prices);
        let Some((row, cost)) = self.completion.cheapest(network, &self.prices).filter(|_| !tolls.is_empty()) else {
            return (f64::NEG_INFINITY, Vec::new());
        };
        let excess =
            |(amounts, most): (&[i32], i32)| row.iter().map(|&it| amounts[usize::from(it)]).sum::<i32>() - most;
        (cost - refund, network.tracks.iter().map(|track| track.cap(days).map_or(0, excess).into()).collect())
    }

    fn grow(&mut self, network: &Network, day: usize, prices: &[f64], limit: f64, tolls: &[f64]) {
        let goes_on = day + 1 < network.graph.0.len();
        let refund = network.tracks.iter().zip(tolls).map(|(track, toll)| toll * f64::from(track.most())).sum::<f64>();
        let [old, new] = &mut self.values;
        self.grown.clear();
        new.clear();
        for (parent, label) in (0..).zip(&self.days[day]) {
            'arcs: for arc in &network.graph.0[day][label.node as usize] {
                let symbol = arc.symbol;
                let values = new.len();
                let load = label.load as usize + network.load.amounts[usize::from(symbol)];
                let mut cost = label.cost + arc.cost as f64 + prices[usize::from(symbol)];
                let mut ahead =
                    self.completion.at(network, day + 1, arc.next, load) - if goes_on { refund } else { 0.0 };
                if cost + ahead >= limit {
                    continue;
                }
                for ((track, &value), toll) in network.tracks.iter().zip(&old[label.values as usize..]).zip(tolls) {
                    let Some((value, more)) = track.step(day, value, symbol) else {
                        new.truncate(values);
                        continue 'arcs;
                    };
                    cost += more as f64;
                    ahead = ahead + track.due(value) as f64 + toll * f64::from(value);
                    new.push(value);
                }
                if cost + ahead < limit {
                    let load = load as u32;
                    let values = values as u32;
                    self.grown.push(Label { node: arc.next, load, cost, hope: cost + ahead, values, parent, symbol });
                }
            }
        }
        self.values.swap(0, 1);
    }

    /// Keeps the most hopeful labels that none dominates, and returns the best hope of those that found no room.
    fn select(&mut self, network: &Network, day: usize, beam: usize) -> f64 {
        let kept = &mut self.days[day];
        let values = &self.values[0];
        kept.clear();
        self.places.clear();
        self.grown.sort_unstable_by(|a, b| a.hope.total_cmp(&b.hope));
        for label in &self.grown {
            let dominates = |rival: &Label| {
                let pairs = values[rival.values as usize..].iter().zip(&values[label.values as usize..]);
                rival.cost <= label.cost && network.tracks.iter().zip(pairs).all(|(it, (&a, &b))| it.is_no_worse(a, b))
            };
            let rivals = self.places.entry((label.node, label.load)).or_default();
            if rivals.iter().take(RIVALS).any(|&rival| dominates(&kept[rival as usize])) {
                continue;
            }
            if kept.len() == beam {
                return label.hope;
            }
            rivals.push(kept.len() as u32);
            kept.push(*label);
        }
        f64::INFINITY
    }

    fn row(&self, end: &Label) -> Vec<Symbol> {
        let mut row = vec![0; self.days.len() - 1];
        let mut label = end;
        for (symbol, earlier) in row.iter_mut().zip(&self.days).rev() {
            *symbol = label.symbol;
            label = &earlier[label.parent as usize];
        }
        row
    }
}

/// A step of the subgradient method, as long as Polyak's rule says for the `gap` between a row and the bound.
fn steer(tolls: &mut [f64], excess: &[f64], gap: f64) {
    let slopes = || tolls.iter().zip(excess).filter(|(toll, excess)| **toll > 0.0 || **excess > 0.0);
    let step = 0.7 * gap / slopes().map(|(_, excess)| excess * excess).sum::<f64>();
    if step.is_finite() && step > 0.0 {
        tolls.iter_mut().zip(excess).for_each(|(toll, excess)| *toll = (*toll + step * excess).max(0.0));
    }
}
