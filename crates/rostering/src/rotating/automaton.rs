//! The rules on sequences as one automaton, for the search and the flow model alike.

use rustc_hash::{FxHashMap, FxHashSet};

use super::symbol::{OFF, Symbol};

/// What the rules need to know of the days so far. Counts stop at the last value that matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The symbol before the last, if the two begin a forbidden sequence of three.
    before: Option<Symbol>,
    pub(super) last: Symbol,
    /// Days of the last symbol in a row.
    run: u32,
    /// Working days in a row, or days off.
    pub(super) block: u32,
}

/// What one more day leads to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) next: u32,
    /// The days by which it shows runs and blocks to be too short or long, and the forbidden sequences that it ends.
    pub(super) cost: u16,
    /// The days up to this one that take part in what it breaks.
    pub(super) span: u16,
}

#[derive(Clone, Debug)]
pub(super) struct Automaton {
    #[cfg_attr(not(feature = "milp"), allow(dead_code))]
    pub(super) states: Vec<State>,
    pub(super) symbols: usize,
    steps: Vec<Step>,
    /// After this many days, the state is the same whatever it was before them.
    pub(super) memory: usize,
}

impl Automaton {
    pub(super) fn new(rules: &Rules) -> Self {
        let symbols = rules.runs.len();
        let first = State { before: None, last: OFF, run: 1, block: 1 };
        let (mut states, mut steps, mut known) = (vec![first], Vec::new(), FxHashMap::from_iter([(first, 0)]));
        while let Some(&state) = states.get(steps.len() / symbols) {
            for symbol in 0..symbols as Symbol {
                let (next, cost, span) = rules.step(state, symbol);
                let next = *known.entry(next).or_insert_with(|| {
                    states.push(next);
                    states.len() as u32 - 1
                });
                steps.push(Step { next, cost: cost as u16, span: span as u16 });
            }
        }
        let memory = states.iter().map(|state| state.run.max(state.block)).max().unwrap_or(0) as usize + 2;
        Self { states, symbols, steps, memory }
    }

    #[inline]
    pub(super) fn step(&self, state: u32, symbol: Symbol) -> Step {
        self.steps[state as usize * self.symbols + usize::from(symbol)]
    }
}

pub(super) struct Rules<'a> {
    /// For each symbol, its fewest and most days in a row.
    runs: Vec<[u32; 2]>,
    /// The same for working days.
    work: [u32; 2],
    forbidden: FxHashSet<&'a [Symbol]>,
    beginnings: FxHashSet<&'a [Symbol]>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(runs: Vec<[u32; 2]>, work: [u32; 2], forbidden: &'a [Vec<Symbol>]) -> Self {
        let sequences = || forbidden.iter().map(Vec::as_slice);
        let beginnings = sequences().filter(|days| days.len() == 3).map(|days| &days[..2]).collect();
        Self { runs, work, forbidden: sequences().collect(), beginnings }
    }

    /// An upper bound on the automaton's steps, known before it is built.
    pub(super) fn most_steps(&self) -> usize {
        let states = (0..self.runs.len() as Symbol).map(|symbol| {
            let befores = self.beginnings.iter().filter(|pair| pair[1] == symbol).count();
            let blocks = if symbol == OFF { 1 } else { self.work[1].max(1) as usize };
            (self.counted(symbol) as usize + befores) * blocks
        });
        states.sum::<usize>() * self.runs.len()
    }

    /// The most days of a symbol in a row, unless the limit on working days already sees to it.
    fn most(&self, symbol: Symbol) -> Option<u32> {
        Some(self.runs[usize::from(symbol)][1]).filter(|&most| symbol == OFF || most < self.work[1])
    }

    fn counted(&self, symbol: Symbol) -> u32 {
        self.most(symbol).unwrap_or(self.runs[usize::from(symbol)][0]).max(1)
    }

    /// The next state, and the step's cost and span.
    fn step(&self, state: State, symbol: Symbol) -> (State, u32, u32) {
        let State { before, last, .. } = state;
        let run = if symbol == last { state.run + 1 } else { 1 };
        let block = if (symbol == OFF) == (last == OFF) { state.block + 1 } else { 1 };
        let short =
            |fewest: u32, length: u32, ends: bool| (u32::from(ends) * fewest.saturating_sub(length), length + 2);
        let faults = [
            (u32::from(self.most(symbol).is_some_and(|most| run > most)), run),
            (u32::from(symbol != OFF && block > self.work[1]), block),
            short(self.runs[usize::from(last)][0], state.run, symbol != last),
            short(self.work[0], state.block, symbol == OFF && last != OFF),
            (u32::from(self.forbidden.contains(&[last, symbol][..])), 2),
            (u32::from(before.is_some_and(|before| self.forbidden.contains(&[before, last, symbol][..]))), 3),
        ];
        let span = faults.iter().filter(|fault| fault.0 > 0).map(|fault| fault.1).max().unwrap_or(0);
        let next = State {
            before: self.beginnings.contains(&[last, symbol][..]).then_some(last),
            last: symbol,
            run: run.min(self.counted(symbol)),
            block: block.min(if symbol == OFF { self.counted(OFF) } else { self.work[1].max(1) }),
        };
        (next, faults.iter().map(|fault| fault.0).sum(), span)
    }
}
