//! How pricing carries each of a nurse's rules: in the graph, as the load, or in the labels.

use std::ops::Range;
use std::sync::Arc;

use metaheur::Context;
use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::track::Track;
use crate::nurse::increments::{Measure, Total, gcd};
use crate::nurse::search::compiled::RowRules;
use crate::nurse::search::{HARD, Model, REGULATION};
use crate::nurse::terms::Symbol;

/// The most arcs that a graph may take to make, and all of a ward's together.
const MOST_ARCS: usize = 1 << 19;
const ALL_ARCS: usize = 1 << 23;
/// The most arcs times loads of one nurse, and the most loads of a day.
const MOST_WORK: usize = 1 << 24;
const MOST_LOADS: usize = 1 << 13;

#[derive(Clone, Debug)]
pub(super) struct Network {
    pub(super) graph: Arc<Graph>,
    pub(super) load: Load,
    /// The totals that only labels follow.
    pub(super) tracks: Vec<Track>,
}

/// One sum over the whole roster, in steps of its amounts' common divisor. The table of bounds has an entry for each.
#[derive(Clone, Debug)]
pub(super) struct Load {
    /// For each symbol.
    pub(super) amounts: Vec<usize>,
    /// The loads that a valid row can have before each day, and at its end.
    pub(super) spans: Vec<Range<usize>>,
    /// For each load of the last span.
    pub(super) costs: Vec<f64>,
}

impl Load {
    fn none(model: &Model) -> Self {
        Self { amounts: vec![0; model.symbols], spans: vec![0..1; model.days + 1], costs: vec![0.0] }
    }

    fn new(model: &Model, total: &Total, mask: u64) -> Option<Self> {
        let Measure::Sum(_, amounts) = &total.measure else { return None };
        let amounts: Vec<_> = (0..).zip(amounts).map(|(symbol, &it)| it * (mask >> symbol & 1) as i32).collect();
        let step = amounts.iter().fold(0, |step, &it| gcd(step, it)).max(1);
        let (least, most) = total.hard_bounds();
        let amounts: Vec<_> = amounts.iter().map(|amount| (amount / step) as usize).collect();
        let stride = amounts.iter().copied().max()?;
        let least = (least as usize).div_ceil(step as usize);
        let span = |day: usize| {
            least.saturating_sub((model.days - day) * stride)..(day * stride).min((most / step) as usize) + 1
        };
        let spans: Vec<_> = (0..=model.days).map(span).collect();
        spans.iter().all(|span| span.len() < MOST_LOADS).then_some(())?;
        let cost = |load| Some(total.cost(load as i32 * step)).filter(|it| it[HARD] == 0).map(|it| it[REGULATION]);
        let costs = spans[model.days].clone().map(|load| cost(load).map_or(f64::INFINITY, |it| it as f64)).collect();
        Some(Self { amounts, spans, costs })
    }

    fn width(&self) -> usize {
        self.spans.iter().map(Range::len).sum::<usize>().div_ceil(self.spans.len())
    }
}

/// Makes graphs. Nurses on one contract share theirs.
struct GraphCache {
    graphs: FxHashMap<String, Option<Arc<Graph>>>,
    /// The arcs that may still be made.
    room: usize,
}

impl GraphCache {
    fn graph(&mut self, key: &str, make: impl FnOnce(usize) -> Option<Graph>) -> Option<Arc<Graph>> {
        let made = self.graphs.entry(key.to_owned()).or_insert_with(|| {
            let graph = make(self.room.min(MOST_ARCS));
            self.room = self.room.saturating_sub(graph.as_ref().map_or(MOST_ARCS, Graph::arcs));
            graph.map(Arc::new)
        });
        made.clone()
    }

    /// The first sum over the whole roster is the load. Weekends and weekly sums go into the graph while it stays small.
    fn network(&mut self, model: &Model, rules: &RowRules, mask: u64, cx: &mut Context) -> Option<Network> {
        let mut key = format!("{} {mask}", rules.start);
        let graph = self.graph(&key, |room| Graph::new(model, rules.start, mask, room))?;
        let is_whole = |total: &&Total| matches!(total.measure, Measure::Sum(..)) && !total.is_partial(model.days);
        let (mut whole, others): (Vec<_>, Vec<_>) = rules.totals.iter().partition(is_whole);
        let load = whole.first().and_then(|total| Load::new(model, total, mask));
        let load = load.filter(|load| load.width() * graph.arcs() <= MOST_WORK).inspect(|_| _ = whole.remove(0));
        let tracks = whole.into_iter().map(|total| Track::new(total, model.days)).collect();
        let mut network = Network { graph, load: load.unwrap_or_else(|| Load::none(model)), tracks };
        for total in others.into_iter().take_while(|_| !cx.should_stop()) {
            let track = Track::new(total, model.days);
            let longer = format!("{key} {total:?}");
            let folded = self.graph(&longer, |room| network.graph.with(&track, room));
            match folded.filter(|graph| network.load.width() * graph.arcs() <= MOST_WORK) {
                Some(graph) => (network.graph, key) = (graph, longer),
                None => network.tracks.push(track),
            }
        }
        (!cx.should_stop()).then_some(network)
    }
}

impl Network {
    /// One for each nurse, over the symbols of her mask. `None` if they are too large, or the search must stop.
    pub(super) fn all(model: &Model, masks: &[u64], cx: &mut Context) -> Option<Vec<Self>> {
        let mut cache = GraphCache { graphs: FxHashMap::default(), room: ALL_ARCS };
        model.rules.rows.iter().zip(masks).map(|(rules, &mask)| cache.network(model, rules, mask, cx)).collect()
    }

    /// The steps of one pricing, roughly.
    pub(super) fn work(&self) -> usize {
        self.graph.arcs() * (4 + self.load.width())
    }

    /// A row's cost by the graph and the totals, or `None` if it breaks a hard rule of theirs.
    pub(super) fn cost(&self, row: &[Symbol]) -> Option<i64> {
        let mut node = 0;
        let mut load = 0;
        let mut cost = 0;
        let mut values = vec![0; self.tracks.len()];
        for (day, &symbol) in row.iter().enumerate() {
            let arc = self.graph.0[day].get(node)?.iter().find(|arc| arc.symbol == symbol)?;
            node = arc.next as usize;
            load += self.load.amounts[usize::from(symbol)];
            cost += arc.cost;
            for (track, value) in self.tracks.iter().zip(&mut values) {
                let (next, more) = track.step(day, *value, symbol)?;
                *value = next;
                cost += more;
            }
        }
        let end = self.load.costs.get(load.checked_sub(self.load.spans[row.len()].start)?)?;
        end.is_finite().then(|| cost + *end as i64)
    }
}
