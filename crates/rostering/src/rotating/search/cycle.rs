//! A roster that meets the demand, with the automaton's state at each cell.

use metaheur::{Rng, Solution};
use metaheur_files::{Error, Result};

use crate::rotating::automaton::{Automaton, Step};
use crate::rotating::symbol::Symbol;
use crate::rotating::{Instance, Plan, diagnose};

/// An instance, compiled for the search.
#[derive(Clone, Debug)]
pub struct Model<'a> {
    instance: &'a Instance,
    pub(super) automaton: Automaton,
}

impl<'a> Model<'a> {
    /// Compiles the rules.
    ///
    /// # Errors
    /// If a day needs more employees than there are, so that no roster meets the demand.
    pub fn new(instance: &'a Instance) -> Result<Self> {
        match diagnose::overfull_days(instance).next() {
            Some(conflict) => Err(Error::new(conflict.to_string(), "add employees")),
            None => Ok(Self { instance, automaton: Automaton::new(&instance.rules()) }),
        }
    }
}

/// A roster in which every day has exactly the shifts that it needs.
///
/// Its cost is the days by which runs and blocks are too short or too long, plus the forbidden sequences.
#[derive(Clone, Debug)]
pub struct Cycle<'a> {
    pub(super) model: &'a Model<'a>,
    pub(in crate::rotating) days: usize,
    pub(in crate::rotating) cells: Vec<Symbol>,
    /// The step that each cell makes.
    pub(in crate::rotating) steps: Vec<Step>,
    pub(super) cost: i64,
}

impl<'a> Cycle<'a> {
    /// Deals each day's shifts to the rows at random.
    pub fn random(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        Self::dealt(model, None, rng)
    }

    /// The plan, but with the cells of any shift that a day has too often dealt anew.
    ///
    /// # Errors
    /// If the plan is for a workplace of another size.
    pub fn near(model: &'a Model<'a>, plan: &Plan, rng: &mut Rng) -> Result<Self> {
        plan.fits(model.instance).map(|()| Self::dealt(model, Some(plan), rng))
    }

    pub(in crate::rotating) fn dealt(model: &'a Model<'a>, kept: Option<&Plan>, rng: &mut Rng) -> Self {
        let instance = model.instance;
        let days = instance.days();
        let mut cells = kept.map_or_else(|| vec![0; instance.employees() * days], |plan| plan.cells.clone());
        for day in 0..days {
            let mut left: Vec<_> = (0..instance.symbols()).map(|it| instance.required(it as Symbol, day)).collect();
            let mut open: Vec<_> = (day..cells.len()).step_by(days).collect();
            rng.shuffle(&mut open);
            open.retain(|&at| {
                let left = &mut left[usize::from(cells[at])];
                let stays = kept.is_some() && *left > 0;
                *left -= usize::from(stays);
                !stays
            });
            let symbols = left.iter().zip(0..).flat_map(|(&count, symbol)| std::iter::repeat_n(symbol, count));
            open.into_iter().zip(symbols).for_each(|(at, symbol)| cells[at] = symbol);
        }
        let mut cycle = Self { model, days, cells, steps: Vec::new(), cost: 0 };
        cycle.refresh();
        cycle
    }

    /// The roster.
    pub fn plan(&self) -> Plan {
        Plan { days: self.days, cells: self.cells.clone() }
    }

    pub(super) fn refresh(&mut self) {
        let automaton = &self.model.automaton;
        self.steps.clear();
        self.steps.extend(steps(automaton, self.cells.len(), |at| self.cells[at]));
        self.cost = self.steps.iter().map(|step| i64::from(step.cost)).sum();
    }
}

/// The steps round a cycle of `size` cells.
pub(super) fn steps(automaton: &Automaton, size: usize, cell: impl Fn(usize) -> Symbol) -> impl Iterator<Item = Step> {
    let lead_in = (1..=automaton.memory).rev().map(|back| cell((size - back % size) % size));
    let mut state = lead_in.fold(0, |state, symbol| automaton.step(state, symbol).next);
    (0..size).map(move |at| {
        let step = automaton.step(state, cell(at));
        state = step.next;
        step
    })
}

impl Solution for Cycle<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        steps(&self.model.automaton, self.cells.len(), |at| self.cells[at]).map(|step| i64::from(step.cost)).sum()
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn copy_from(&mut self, source: &Self) {
        self.cells.clone_from(&source.cells);
        self.steps.clone_from(&source.steps);
        self.model = source.model;
        self.days = source.days;
        self.cost = source.cost;
    }
}
