//! Merges a nurse's machines into one table, so that a day costs one look-up however many rules there are.

use metaheur::Cost;
use metaheur_files::Weekday;
use rustc_hash::FxHashMap;

use super::Score;
use crate::nurse::increments::Priced;
use crate::nurse::terms::Symbol;

/// The most edges of one table. A machine that would pass it is left to be run by itself.
const MOST_EDGES: usize = 1 << 18;
/// The most edges that are made for a ward, which bounds the time and memory of compiling.
const ALL_EDGES: usize = 1 << 22;

/// Numbers the few different scores of a ward, to keep its tables small. Number 0 is no cost.
#[derive(Clone, Debug)]
pub(super) struct Palette {
    pub(super) scores: Vec<Score>,
    numbers: FxHashMap<Score, u32>,
}

impl Palette {
    pub(super) fn new() -> Self {
        Self { scores: vec![Score::ZERO], numbers: FxHashMap::from_iter([(Score::ZERO, 0)]) }
    }

    /// The number of a numbered score plus `extra`.
    pub(super) fn plus(&mut self, number: u32, extra: Score) -> u32 {
        if extra == Score::ZERO {
            return number;
        }
        let sum = self.scores[number as usize] + extra;
        *self.numbers.entry(sum).or_insert_with(|| {
            self.scores.push(sum);
            self.scores.len() as u32 - 1
        })
    }
}

/// A state is the position of its first edge. Its edges are one for each symbol, and last one for the roster's end.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Edge {
    pub(super) next: u32,
    /// A number of the palette.
    pub(super) cost: u32,
}

/// Its first seven states are the starts on Monday to Sunday.
struct Table {
    edges: Vec<Edge>,
    /// Where it stands among the ward's edges, once a nurse uses it.
    offset: Option<u32>,
}

pub(super) struct Builder {
    width: usize,
    tables: Vec<Table>,
    /// What became of a table when a machine was added. Nurses on one contract share all this work.
    products: FxHashMap<(usize, String), Option<usize>>,
    made: usize,
    /// Every table in use. State 0 follows the roster's end.
    pub(super) edges: Vec<Edge>,
}

impl Builder {
    pub(super) fn new(symbols: usize) -> Self {
        let width = symbols + 1;
        let week = (0..7 * width).map(|edge| Edge { next: ((edge / width + 1) % 7 * width) as u32, cost: 0 });
        let tables = vec![Table { edges: week.collect(), offset: None }];
        Self { width, tables, products: FxHashMap::default(), made: 0, edges: vec![Edge::default(); width] }
    }

    /// Takes in as many of the machines as fit, leaves the others, and returns the state for a start on `weekday`.
    pub(super) fn start(&mut self, machines: &mut Vec<Priced>, weekday: Weekday, palette: &mut Palette) -> u32 {
        let mut table = 0;
        machines.retain(|machine| {
            let key = (table, format!("{machine:?}"));
            let product = self.products.get(&key).copied().unwrap_or_else(|| {
                let edges = self.product(table, machine, palette)?;
                self.tables.push(Table { edges, offset: None });
                Some(self.tables.len() - 1)
            });
            self.products.insert(key, product);
            table = product.unwrap_or(table);
            product.is_none()
        });
        self.publish(table) + (weekday as usize * self.width) as u32
    }

    fn product(&mut self, table: usize, (machine, price): &Priced, palette: &mut Palette) -> Option<Vec<Edge>> {
        let width = self.width;
        let old = &self.tables[table].edges;
        let mut states: Vec<_> = Weekday::ALL.map(|day| ((day as usize * width) as u32, 0, day)).into();
        let mut places: FxHashMap<_, _> = states.iter().map(|&(start, own, _)| ((start, own), start)).collect();
        let mut edges = Vec::new();
        while let Some(&(state, own, weekday)) = states.get(edges.len() / width) {
            self.made += width;
            if states.len() * width > MOST_EDGES || self.made > ALL_EDGES {
                return None;
            }
            let (end, days) = old[state as usize..][..width].split_last()?;
            for (symbol, edge) in days.iter().enumerate() {
                let (own, units) = machine.step(own, weekday, symbol as Symbol);
                let next = *places.entry((edge.next, own)).or_insert_with(|| {
                    states.push((edge.next, own, weekday.plus(1)));
                    ((states.len() - 1) * width) as u32
                });
                edges.push(Edge { next, cost: palette.plus(edge.cost, *price * units as i64) });
            }
            edges.push(Edge { next: 0, cost: palette.plus(end.cost, *price * machine.finish(own) as i64) });
        }
        Some(edges)
    }

    fn publish(&mut self, table: usize) -> u32 {
        let Table { edges, offset } = &mut self.tables[table];
        let width = self.width;
        *offset.get_or_insert_with(|| {
            let offset = self.edges.len() as u32;
            let next = |index: usize, edge: &Edge| if index % width == width - 1 { 0 } else { edge.next + offset };
            self.edges.extend(edges.iter().enumerate().map(|(index, edge)| Edge { next: next(index, edge), ..*edge }));
            offset
        })
    }
}
