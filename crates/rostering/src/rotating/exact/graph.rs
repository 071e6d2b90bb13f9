//! The steps that keep every rule, for each weekday.

use rustc_hash::FxHashMap;

use crate::rotating::Instance;
use crate::rotating::automaton::Automaton;
use crate::rotating::symbol::{OFF, Symbol};

/// One cell of a roster. Nodes are numbered by day first, so the lowest are on the first day.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) day: usize,
    pub(super) symbol: Symbol,
}

#[derive(Debug)]
pub(super) struct Graph {
    pub(super) arcs: Vec<Arc>,
    pub(super) days: usize,
    /// For each class of states: whether it is in a block of days off, and for how many days.
    ages: Vec<(bool, usize)>,
    /// The last symbol of one of its states.
    lasts: Vec<Symbol>,
}

impl Graph {
    /// `wanted` says whether a symbol can stand on a day at all.
    pub(super) fn new(instance: &Instance, wanted: impl Fn(Symbol, usize) -> bool) -> Self {
        let (automaton, days) = (Automaton::new(&instance.rules()), instance.days());
        let (class_of, members) = classes(&automaton);
        let node = |day: usize, class: usize| day % days * members.len() + class;
        let mut arcs = Vec::new();
        for (day, symbol) in (0..days).flat_map(|day| (0..automaton.symbols as Symbol).map(move |it| (day, it))) {
            let steps = members.iter().map(|&state| automaton.step(state, symbol)).enumerate();
            let valid = steps.filter(|(_, step)| step.cost == 0 && wanted(symbol, day));
            let ends = valid.map(|(class, step)| (node(day, class), node(day + 1, class_of[step.next as usize])));
            arcs.extend(ends.map(|(tail, head)| Arc { tail, head, day, symbol }));
        }
        let states = members.iter().map(|&state| automaton.states[state as usize]);
        let lasts = states.clone().map(|state| state.last).collect();
        Self { arcs, days, lasts, ages: states.map(|state| (state.last == OFF, state.block as usize)).collect() }
    }

    pub(super) fn nodes(&self) -> usize {
        self.days * self.ages.len()
    }

    /// Whether the day before the node is off.
    pub(super) fn follows_day_off(&self, node: usize) -> bool {
        self.ages[node % self.ages.len()].0
    }

    /// A symbol that can stand before the node. If there are several, they have the same futures.
    pub(super) fn symbol_before(&self, node: usize) -> Symbol {
        self.lasts[node % self.lasts.len()]
    }

    /// The kind of the node's block and the day on which it began, as a number below twice the days.
    pub(super) fn phase(&self, node: usize) -> usize {
        let (day, (off, age)) = (node / self.ages.len(), self.ages[node % self.ages.len()]);
        usize::from(off) * self.days + (day + self.days - age % self.days) % self.days
    }
}

/// Merges the states of one age that allow the same futures (Moore's algorithm). Returns each state's class, and a
/// state of each class.
fn classes(automaton: &Automaton) -> (Vec<usize>, Vec<u32>) {
    let states = automaton.states.iter();
    let mut class_of: Vec<_> = states.map(|state| 2 * state.block as usize + usize::from(state.last == OFF)).collect();
    let mut count = 0;
    loop {
        let (mut known, mut members) = (FxHashMap::default(), Vec::new());
        let refine = |state: u32| {
            let steps = (0..automaton.symbols as Symbol).map(|symbol| automaton.step(state, symbol));
            let future: Vec<_> = steps.map(|step| (step.cost == 0).then(|| class_of[step.next as usize])).collect();
            *known.entry((class_of[state as usize], future)).or_insert_with(|| {
                members.push(state);
                members.len() - 1
            })
        };
        class_of = (0..automaton.states.len() as u32).map(refine).collect();
        if std::mem::replace(&mut count, members.len()) == members.len() {
            return (class_of, members);
        }
    }
}
