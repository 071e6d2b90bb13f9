//! A nurse's valid rows as walks round one week, with as few nodes as can be. Unlike a graph, it does not grow with the roster.

use rustc_hash::FxHashMap;

use crate::nurse::search::{HARD, Model, REGULATION};
use crate::nurse::terms::{OFF, Symbol, has, symbols_of};

/// The arcs of a node that differ only in their symbols.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bundle {
    /// A node of the next weekday.
    pub(super) next: u32,
    pub(super) class: u32,
    pub(super) cost: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Class {
    pub(super) symbols: u64,
    /// What each of them adds to the nurse's load.
    pub(super) amount: i32,
    /// For work, the days off before it, as far as they can lie in the same weekend.
    pub(super) rest: Option<usize>,
}

/// The nodes of one weekday.
#[derive(Debug, Default)]
pub(super) struct Day {
    bundles: Vec<Bundle>,
    /// Where each node's bundles end.
    ends: Vec<u32>,
    /// What it costs if the roster ends before each node.
    pub(super) finish: Vec<f32>,
}

impl Day {
    #[inline]
    pub(super) fn bundles_of(&self, node: u32) -> &[Bundle] {
        let first = node.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.bundles[first as usize..self.ends[node as usize] as usize]
    }

    #[inline]
    pub(super) fn nodes(&self) -> impl Iterator<Item = &[Bundle]> {
        let mut first = 0;
        self.ends.iter().map(move |&end| &self.bundles[std::mem::replace(&mut first, end as usize)..end as usize])
    }
}

/// Its first day is the roster's, and a row starts at that day's node 0.
#[derive(Debug, Default)]
pub(super) struct Week {
    pub(super) days: [Day; 7],
    pub(super) classes: Vec<Class>,
}

/// A state of the automaton on a weekday, after some days off.
struct State {
    weekday: usize,
    rest: usize,
    finish: Option<i64>,
    /// Each symbol that keeps the hard rules, with its cost and the next state.
    arcs: Vec<(Symbol, i64, usize)>,
}

impl Week {
    /// The walks from `start` over the mask's symbols. `amounts` are their loads, and days off are counted up to `longest_rest`.
    pub(super) fn new(model: &Model, start: u32, mask: u64, amounts: &[i32], longest_rest: usize) -> Self {
        let states = reachable(model, start, mask, longest_rest);
        let (kinds, members) = merged(&states);
        let mut counts = [0; 7];
        let number = |&member: &usize| {
            counts[states[member].weekday] += 1;
            counts[states[member].weekday] - 1
        };
        let nodes: Vec<u32> = members.iter().map(number).collect();
        let mut week = Self::default();
        for state in members.iter().map(|&member| &states[member]) {
            let arc = |&(symbol, cost, next): &(Symbol, i64, usize)| {
                ((nodes[kinds[next]], cost, amounts[usize::from(symbol)], symbol != OFF), symbol)
            };
            let mut arcs: Vec<_> = state.arcs.iter().map(arc).collect();
            arcs.sort_unstable();
            for alike in arcs.chunk_by(|a, b| a.0 == b.0) {
                let (next, cost, amount, works) = alike[0].0;
                let symbols = alike.iter().fold(0, |mask, arc| mask | 1 << arc.1);
                let class = week.number(Class { symbols, amount, rest: works.then_some(state.rest) });
                week.days[state.weekday].bundles.push(Bundle { next, class, cost: cost as f32 });
            }
            let day = &mut week.days[state.weekday];
            day.ends.push(day.bundles.len() as u32);
            day.finish.push(state.finish.map_or(f32::INFINITY, |cost| cost as f32));
        }
        week
    }

    fn number(&mut self, class: Class) -> u32 {
        let known = self.classes.iter().position(|&other| other == class);
        known.unwrap_or_else(|| {
            self.classes.push(class);
            self.classes.len() - 1
        }) as u32
    }

    #[inline]
    pub(super) fn day(&self, day: usize) -> &Day {
        &self.days[day % 7]
    }

    /// The bundle of a node that has a symbol.
    pub(super) fn bundle(&self, day: usize, node: u32, symbol: Symbol) -> Option<Bundle> {
        self.day(day).bundles_of(node).iter().copied().find(|it| has(self.classes[it.class as usize].symbols, symbol))
    }

    /// The bundles of all seven days.
    pub(super) fn size(&self) -> usize {
        self.days.iter().map(|day| day.bundles.len()).sum()
    }
}

fn reachable(model: &Model, start: u32, mask: u64, longest_rest: usize) -> Vec<State> {
    let edges = &model.rules.edges;
    let soft = |cost: u32| Some(model.score(cost)).filter(|score| score[HARD] == 0).map(|score| score[REGULATION]);
    let mut keys = vec![(start, 0, longest_rest)];
    let mut numbers = FxHashMap::from_iter([(keys[0], 0)]);
    let mut states = Vec::new();
    while let Some(&(state, weekday, rest)) = keys.get(states.len()) {
        let arc = |symbol: Symbol| {
            let edge = edges[state as usize + usize::from(symbol)];
            let cost = soft(edge.cost)?;
            let key = (edge.next, (weekday + 1) % 7, if symbol == OFF { longest_rest.min(rest + 1) } else { 0 });
            let next = *numbers.entry(key).or_insert_with(|| {
                keys.push(key);
                keys.len() - 1
            });
            Some((symbol, cost, next))
        };
        let arcs = symbols_of(mask).filter_map(arc).collect();
        states.push(State { weekday, rest, finish: soft(edges[state as usize + model.symbols].cost), arcs });
    }
    states
}

/// Merges the states that have the same futures (Moore's algorithm). Returns each state's kind, and a state of each kind.
fn merged(states: &[State]) -> (Vec<usize>, Vec<usize>) {
    let mut kinds = vec![0; states.len()];
    let mut count = 0;
    loop {
        let mut known = FxHashMap::default();
        let mut members = Vec::new();
        let refine = |(index, state): (usize, &State)| {
            let future: Vec<_> = state.arcs.iter().map(|&(symbol, cost, next)| (symbol, cost, kinds[next])).collect();
            *known.entry((state.weekday, state.rest, state.finish, future)).or_insert_with(|| {
                members.push(index);
                members.len() - 1
            })
        };
        kinds = states.iter().enumerate().map(refine).collect();
        if std::mem::replace(&mut count, members.len()) == members.len() {
            return (kinds, members);
        }
    }
}
