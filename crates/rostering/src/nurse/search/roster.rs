//! The search's solution, and the exact change in cost of any edit to it.

mod screening;

use std::sync::Arc;

use metaheur::{Solution, Stamps};
use metaheur_files::Result;

use super::guide::Guide;
use super::model::Model;
use super::screen::Screen;
use super::trade::Trade;
use super::{HARD, Score};
use crate::nurse::increments::Edit;
use crate::nurse::terms::Symbol;
use crate::nurse::{Instance, Plan, limits};

/// Whether a move can change how many nurses work each shift.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numbers {
    Kept,
    Changed,
}

/// A roster under search, with the caches that make its moves fast.
#[derive(Clone, Debug)]
pub struct Roster<'a> {
    pub(super) model: &'a Model<'a>,
    /// By nurse and day.
    pub(super) cells: Vec<Symbol>,
    pub(super) rows: Vec<Row>,
    /// For each demand.
    pub(super) counts: Vec<i32>,
    /// For each even share: each nurse's duties, and the cost.
    pub(super) shares: Vec<(Vec<i32>, Score)>,
    /// The cells that differ from the leash's.
    changes: usize,
    pub(super) screen: Screen,
    stamps: Stamps,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// The value of each total.
    pub(super) totals: Vec<i32>,
    /// The cost of the rules that read the whole row.
    pub(super) slow: Score,
}

impl<'a> Roster<'a> {
    /// The state for a plan. Shifts on days of leave are dropped.
    ///
    /// # Errors
    /// If the plan was made for a ward of another size.
    pub fn new(model: &'a Model<'a>, plan: &Plan) -> Result<Self> {
        plan.fits(model.instance)?;
        Ok(Self::from_cells(model, plan.cells()))
    }

    pub(crate) fn from_cells(model: &'a Model<'a>, cells: &[Symbol]) -> Self {
        let cells = model.corrected(cells);
        let rules = &model.rules;
        let rows = cells.chunks(model.days).enumerate().map(|(nurse, row)| Row {
            totals: rules.rows[nurse].totals.iter().map(|total| total.measure.of(row)).collect(),
            slow: rules.slow_cost(model.instance, nurse, row),
        });
        let shares = rules.shares.iter().map(|share| {
            let duties: Vec<_> =
                cells.chunks(model.days).enumerate().map(|(nurse, row)| share.count(nurse, row)).collect();
            let cost = share.cost(|nurse| duties[nurse]);
            (duties, cost)
        });
        let mut roster = Self {
            model,
            rows: rows.collect(),
            counts: model.count_cover(&cells),
            shares: shares.collect(),
            changes: model.leash.as_ref().map_or(0, |(origin, _)| differences(origin, &cells)),
            screen: Screen::new(model, Arc::new(Guide::new(model, Trade::usual(model).weights))),
            stamps: Stamps::new(model.nurses),
            cells,
        };
        roster.refresh_screen();
        roster
    }

    /// The roster as a plan.
    pub fn plan(&self) -> Plan {
        Plan::from_cells(self.model.instance, self.cells.clone())
    }

    pub(crate) fn instance(&self) -> &'a Instance {
        self.model.instance
    }

    /// The number of nurses times the number of days.
    pub fn size(&self) -> usize {
        self.cells.len()
    }

    /// Changes how the levels of the score are traded against each other.
    pub(super) fn steer(&mut self, guide: &Arc<Guide>) {
        self.screen.guide = Arc::clone(guide);
        self.refresh_screen();
        (0..self.model.nurses).for_each(|nurse| self.stamps.touch(nurse));
    }

    pub(super) fn keeps_hard_cover(&self) -> bool {
        self.model.rules.needs.iter().zip(&self.counts).all(|(need, &count)| need.cost(count)[HARD] == 0)
    }

    /// Whether every shift has the only number of nurses that hard bounds allow, so that only swaps make sense.
    pub(super) fn has_rigid_cover(&self) -> bool {
        let model = self.model;
        let demands = &self.model.instance.demands;
        let mut plain =
            (0..model.days).flat_map(|day| (1..model.symbols).map(move |s| demands.range(day, s as Symbol).start));
        plain.all(|demand| model.rules.needs[demand].allows_only(self.counts[demand]))
    }

    #[inline]
    pub(super) fn row(&self, nurse: usize) -> &[Symbol] {
        &self.cells[nurse * self.model.days..][..self.model.days]
    }

    /// `None` if an edit touches a fixed cell, or too many cells would have changed.
    pub(super) fn delta(&self, edits: &[Edit], numbers: Numbers) -> Option<Score> {
        if self.allows(edits) { self.unlimited_delta(edits, numbers) } else { None }
    }

    #[inline]
    pub(super) fn allows(&self, edits: &[Edit]) -> bool {
        self.model.leash.as_ref().is_none_or(|(_, most)| self.changes_after(edits) <= *most)
    }

    pub(super) fn unlimited_delta(&self, edits: &[Edit], numbers: Numbers) -> Option<Score> {
        let model = self.model;
        let mut delta = Score::default();
        for edit in edits {
            delta += self.row_delta(edit)?;
        }
        if numbers == Numbers::Changed || model.covers_skills {
            delta += model.cover_delta(&self.cells, &self.counts, edits);
        }
        if !model.rules.ties.all.is_empty() {
            delta += model.rules.ties.delta(&self.cells, model.days, edits);
        }
        for (share, (duties, cost)) in model.rules.shares.iter().zip(&self.shares) {
            let mut moved = [(usize::MAX, 0); 3];
            for (slot, edit) in moved.iter_mut().zip(edits) {
                *slot = (edit.nurse, share.change(self.row(edit.nurse), edit));
            }
            if moved.iter().any(|&(_, change)| change != 0) {
                let change =
                    |nurse| moved.iter().map(|&(who, change)| if who == nurse { change } else { 0 }).sum::<i32>();
                delta += share.cost(|nurse| duties[nurse] + change(nurse)) - *cost;
            }
        }
        Some(delta)
    }

    #[inline]
    fn row_delta(&self, edit: &Edit) -> Option<Score> {
        let model = self.model;
        let nurse = edit.nurse;
        let row = self.row(edit.nurse);
        let edges = &model.rules.edges;
        let cells = model.cells_of(nurse);
        let days = self.screen.days_of(nurse);
        let mut delta = Score::default();
        let mut exchange = |old: u32, new: u32| {
            if old != new {
                delta += model.score(new) - model.score(old);
            }
        };
        // The automaton runs through the edit, and on until it is back in the state that it had on that day.
        let mut day = edit.from;
        let mut state = days[edit.from].state;
        while day < edit.end() || state != days[day].state {
            let old = usize::from(days[day].symbol);
            let new = edit.symbols.get(day - edit.from).map(|&new| usize::from(new));
            if let Some(new) = new.filter(|&new| new != old) {
                if model.fixed(nurse, day).is_some() {
                    return None;
                }
                exchange(cells[day * model.symbols + old], cells[day * model.symbols + new]);
            }
            let edge = edges[state as usize + new.unwrap_or(old)];
            exchange(edges[days[day].state as usize + old].cost, edge.cost);
            day += 1;
            state = edge.next;
        }
        for (total, &value) in model.rules.rows[nurse].totals.iter().zip(&self.rows[nurse].totals) {
            let change = total.measure.change(row, edit);
            if change != 0 {
                delta += total.cost(value + change) - total.cost(value);
            }
        }
        if model.rules.has_slow_rules(nurse) {
            delta += self.slow_delta(edit);
        }
        Some(delta)
    }

    #[inline(never)]
    fn slow_delta(&self, edit: &Edit) -> Score {
        let edited = &mut [0; limits::DAYS][..self.model.days];
        edited.copy_from_slice(self.row(edit.nurse));
        edited[edit.from..edit.end()].copy_from_slice(edit.symbols);
        self.model.rules.slow_cost(self.model.instance, edit.nurse, edited) - self.rows[edit.nurse].slow
    }

    fn changes_after(&self, edits: &[Edit]) -> usize {
        let Some((origin, _)) = &self.model.leash else { return 0 };
        edits.iter().fold(self.changes, |changes, edit| {
            let first = edit.nurse * self.model.days + edit.from;
            let origin = &origin[first..][..edit.symbols.len()];
            changes + differences(origin, edit.symbols) - differences(origin, &self.cells[first..])
        })
    }

    pub(super) fn apply(&mut self, edits: &[Edit], numbers: Numbers) {
        let model = self.model;
        self.changes = self.changes_after(edits);
        if !model.rules.ties.all.is_empty() {
            self.screen.note_shared(model.rules.ties.delta(&self.cells, model.days, edits));
        }
        for edit in edits {
            let nurse = edit.nurse;
            let row = &self.cells[edit.nurse * model.days..][..model.days];
            for (total, value) in model.rules.rows[nurse].totals.iter().zip(&mut self.rows[nurse].totals) {
                *value += total.measure.change(row, edit);
            }
            for (share, (duties, _)) in model.rules.shares.iter().zip(&mut self.shares) {
                duties[nurse] += share.change(row, edit);
            }
            if numbers == Numbers::Changed || model.covers_skills {
                self.recount(edit);
            }
            self.cells[nurse * model.days + edit.from..][..edit.symbols.len()].copy_from_slice(edit.symbols);
            if model.rules.has_slow_rules(nurse) {
                self.rows[nurse].slow = model.rules.slow_cost(model.instance, nurse, self.row(nurse));
            }
            self.refresh_row(nurse, edit.from..edit.end());
            self.stamps.touch(nurse);
        }
        for (share, (duties, cost)) in model.rules.shares.iter().zip(&mut self.shares) {
            let old = std::mem::replace(cost, share.cost(|nurse| duties[nurse]));
            self.screen.note_shared(*cost - old);
        }
    }

    fn recount(&mut self, edit: &Edit) {
        let model = self.model;
        for (day, &new) in (edit.from..).zip(edit.symbols) {
            let old = self.row(edit.nurse)[day];
            for (symbol, change) in [(old, -1), (new, 1)].into_iter().filter(|_| old != new) {
                let plain = model.instance.demands.range(day, symbol).start;
                for demand in model.demands_met(edit.nurse, day, symbol) {
                    let need = &model.rules.needs[demand];
                    let count = &mut self.counts[demand];
                    *count += change;
                    match demand == plain {
                        true => self.screen.note_count(day * model.symbols + usize::from(symbol), need, *count),
                        false => self.screen.note_shared(need.cost(*count) - need.cost(*count - change)),
                    }
                }
            }
        }
    }

    /// One nurse's own cost, from scratch.
    pub(super) fn evaluate_row(&self, nurse: usize) -> Score {
        self.model.evaluate_row(nurse, self.row(nurse))
    }
}

fn differences(a: &[Symbol], b: &[Symbol]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

impl Solution for Roster<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        self.model.evaluate(&self.cells)
    }

    fn copy_from(&mut self, source: &Self) {
        if !std::ptr::eq(self.model, source.model) {
            return self.clone_from(source);
        }
        let days = self.model.days;
        self.stamps.catch_up(&source.stamps, |nurse| {
            self.cells[nurse * days..][..days].copy_from_slice(source.row(nurse));
            self.rows[nurse].totals.copy_from_slice(&source.rows[nurse].totals);
            self.rows[nurse].slow = source.rows[nurse].slow;
            self.screen.copy_row(&source.screen, nurse);
        });
        self.screen.copy_shared(&source.screen);
        self.counts.copy_from_slice(&source.counts);
        for (mine, theirs) in self.shares.iter_mut().zip(&source.shares) {
            mine.0.copy_from_slice(&theirs.0);
            mine.1 = theirs.1;
        }
        self.changes = source.changes;
    }
}
