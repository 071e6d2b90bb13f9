//! A nurse's valid rows, as the paths of a layered graph with as few nodes as can be.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::track::Track;
use crate::nurse::search::{HARD, Model, REGULATION};
use crate::nurse::terms::{Symbol, has};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Arc {
    /// A node of the next day. All arcs of the last day lead to node 0.
    pub(super) next: u32,
    pub(super) symbol: Symbol,
    pub(super) cost: i64,
}

/// For each day and node, its arcs. The first day has one node, or none if no row is valid.
#[derive(Clone, Debug)]
pub(super) struct Graph(pub(super) Vec<Vec<Box<[Arc]>>>);

impl Graph {
    /// The automaton's walks from `start` over the mask's symbols. `None` if making them takes more arcs than `room`.
    pub(super) fn new(model: &Model, start: u32, mask: u64, room: usize) -> Option<Self> {
        let edges = &model.rules.edges;
        Self::unfold(model.days, start, room, |day, state, arcs| {
            for symbol in (0..model.symbols as Symbol).filter(|&symbol| has(mask, symbol)) {
                let edge = edges[state as usize + usize::from(symbol)];
                let mut cost = model.score(edge.cost);
                if day + 1 == model.days {
                    cost += model.score(edges[edge.next as usize + model.symbols].cost);
                }
                arcs.extend((cost[HARD] == 0).then_some((edge.next, symbol, cost[REGULATION])));
            }
        })
    }

    /// The same rows under one more total.
    pub(super) fn with(&self, track: &Track, room: usize) -> Option<Self> {
        Self::unfold(self.0.len(), (0u32, 0), room, |day, (node, value), arcs| {
            for arc in self.0[day].get(node as usize).into_iter().flatten() {
                let step = track.step(day, value, arc.symbol);
                arcs.extend(step.map(|(value, cost)| ((arc.next, value), arc.symbol, arc.cost + cost)));
            }
        })
    }

    pub(super) fn arcs(&self) -> usize {
        self.0.iter().flatten().map(|arcs| arcs.len()).sum()
    }

    fn unfold<K: Copy + Eq + Hash>(
        days: usize,
        start: K,
        mut room: usize,
        mut successors: impl FnMut(usize, K, &mut Vec<(K, Symbol, i64)>),
    ) -> Option<Self> {
        let mut layers = Vec::new();
        let mut states = vec![start];
        let mut found = Vec::new();
        for day in 0..days {
            let mut numbers = FxHashMap::default();
            let mut layer = Vec::new();
            for state in std::mem::take(&mut states) {
                successors(day, state, &mut found);
                room = room.checked_sub(found.len())?;
                let arc = |(next, symbol, cost)| {
                    let next = *numbers.entry(next).or_insert_with(|| {
                        states.push(next);
                        states.len() as u32 - 1
                    });
                    Arc { next, symbol, cost }
                };
                layer.push(found.drain(..).map(arc).collect());
            }
            layers.push(layer);
        }
        Some(Self(layers).merged(states.len()))
    }

    /// Drops dead ends, and merges the nodes whose ways on differ only by a constant, which moves to earlier arcs.
    fn merged(mut self, ends: usize) -> Self {
        let mut fates = vec![Some((0, 0)); ends];
        for (day, layer) in self.0.iter_mut().enumerate().rev() {
            let mut numbers = FxHashMap::default();
            let old = std::mem::take(layer);
            let fate = |arcs: Box<[Arc]>| {
                let renew = |arc: &Arc| {
                    fates[arc.next as usize].map(|(next, more)| Arc { next, cost: arc.cost + more, ..*arc })
                };
                let mut arcs: Box<[Arc]> = arcs.iter().filter_map(renew).collect();
                let shared = arcs.iter().map(|arc| if day == 0 { 0 } else { arc.cost }).min()?;
                arcs.iter_mut().for_each(|arc| arc.cost -= shared);
                arcs.sort_unstable();
                let number = *numbers.entry(arcs).or_insert_with_key(|arcs| {
                    layer.push(arcs.clone());
                    layer.len() as u32 - 1
                });
                Some((number, shared))
            };
            fates = old.into_iter().map(fate).collect();
        }
        self
    }
}
