//! Refuses most bad moves before their exact delta is worked out.
//!
//! It prices the automaton, the cells, the workload and plain cover, and supposes that every other cost would vanish.
//! That is a lower bound on the rise in energy, so a move that it refuses would have been refused anyway.

use std::sync::Arc;

use super::coverage::Need;
use super::guide::{Guide, RowGuide, Step};
use super::model::Model;
use super::{HARD, Score};
use crate::nurse::terms::Symbol;

/// One nurse's day. After the last come the roster's end, as one more symbol, and a day in state 0.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Day {
    /// The automaton's state before it.
    pub(super) state: u32,
    /// The energy of its edge.
    pub(super) step: f32,
    /// That of its edge and its cell.
    pub(super) both: f32,
    pub(super) symbol: Symbol,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Summary {
    /// The workload.
    pub(super) load: i32,
    /// The energy of all totals and slow rules.
    pub(super) rest: f32,
}

#[derive(Clone, Debug)]
pub(super) struct Screen {
    pub(super) guide: Arc<Guide>,
    pub(super) stride: usize,
    pub(super) days: Vec<Day>,
    pub(super) summaries: Vec<Summary>,
    /// By day and symbol: the rise in plain cover's energy for one nurse fewer, and for one more.
    pub(super) margins: Vec<[f32; 2]>,
    /// The cost of cover by skill, of joint cover, and of the rules about several nurses.
    pub(super) shared: Score,
    shared_energy: f32,
}

impl Screen {
    /// A blank screen, for `refresh_screen` to fill.
    pub(super) fn new(model: &Model, guide: Arc<Guide>) -> Self {
        let stride = model.days + 2;
        Self {
            guide,
            stride,
            days: vec![Day::default(); model.nurses * stride],
            summaries: vec![Summary::default(); model.nurses],
            margins: vec![[0.0; 2]; model.days * model.symbols],
            shared: Score::default(),
            shared_energy: 0.0,
        }
    }

    #[inline]
    pub(super) fn days_of(&self, nurse: usize) -> &[Day] {
        &self.days[nurse * self.stride..][..self.stride]
    }

    /// Whether a nurse's totals and slow rules cost as much as a broken hard rule.
    pub(super) fn has_broken_total(&self, nurse: usize) -> bool {
        self.summaries[nurse].rest >= self.guide.weights[HARD] as f32
    }

    pub(super) fn note_count(&mut self, slot: usize, need: &Need, count: i32) {
        self.margins[slot] = [-1, 1].map(|change| self.guide.energy(need.cost(count + change) - need.cost(count)));
    }

    pub(super) fn note_shared(&mut self, change: Score) {
        self.shared += change;
        self.shared_energy = self.guide.energy(self.shared);
    }

    pub(super) fn copy_row(&mut self, source: &Self, nurse: usize) {
        self.days[nurse * self.stride..][..self.stride].copy_from_slice(source.days_of(nurse));
        self.summaries[nurse] = source.summaries[nurse];
    }

    pub(super) fn copy_shared(&mut self, source: &Self) {
        if !Arc::ptr_eq(&self.guide, &source.guide) {
            self.guide = Arc::clone(&source.guide);
        }
        self.margins.copy_from_slice(&source.margins);
        self.shared = source.shared;
        self.shared_energy = source.shared_energy;
    }

    /// Whether a move whose rows and cover rise by at least `bound` is surely above the limit.
    #[inline]
    pub(super) fn refuses(&self, bound: f32, limit: f64) -> bool {
        // The margin is for the rounding of sums.
        bound - self.shared_energy > limit as f32 + 1e-3
    }
}

/// Follows one nurse's automaton through new symbols, and adds up how the energy changes.
pub(super) struct Trial<'a> {
    steps: &'a [Step],
    days: &'a [Day],
    cells: &'a [f32],
    symbols: usize,
    row: &'a RowGuide,
    summary: Summary,
    state: u32,
    rise: f32,
}

impl<'a> Trial<'a> {
    #[inline(always)]
    pub(super) fn new(screen: &'a Screen, model: &Model, nurse: usize, from: usize) -> Self {
        let guide = &*screen.guide;
        let days = screen.days_of(nurse);
        let size = model.days * model.symbols;
        Self {
            steps: &guide.steps,
            days,
            cells: &guide.cells[nurse * size..][..size],
            symbols: model.symbols,
            row: &guide.rows[nurse],
            summary: screen.summaries[nurse],
            state: days[from].state,
            rise: 0.0,
        }
    }

    #[inline(always)]
    pub(super) fn old(&self, day: usize) -> Symbol {
        self.days[day].symbol
    }

    /// Takes the next day, with a new symbol.
    #[inline(always)]
    pub(super) fn put(&mut self, day: usize, symbol: Symbol) {
        let old = self.days[day];
        let step = self.steps[self.state as usize + usize::from(symbol)];
        self.rise += step.energy + self.cells[day * self.symbols + usize::from(symbol)] - old.both;
        self.summary.load += self.row.amount(symbol) - self.row.amount(old.symbol);
        self.state = step.next;
    }

    /// Whether the days from this one on cost what they did.
    #[inline(always)]
    pub(super) fn has_rejoined(&self, day: usize) -> bool {
        self.state == self.days[day].state
    }

    /// Takes the next day as it is.
    #[inline(always)]
    pub(super) fn keep(&mut self, day: usize) {
        let old = self.days[day];
        let step = self.steps[self.state as usize + usize::from(old.symbol)];
        self.rise += step.energy - old.step;
        self.state = step.next;
    }

    /// The lower bound, once the trial has rejoined.
    #[inline(always)]
    pub(super) fn bound(&self) -> f32 {
        self.rise + self.row.load.energy(self.summary.load) - self.summary.rest
    }
}
