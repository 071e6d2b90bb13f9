//! What a search minimises.

use std::sync::Arc;

use super::automaton::Palette;
use super::compiled::Compiled;
use super::{DISTANCE, PREFERENCE, Score};
use crate::nurse::increments::{Goal, Scale};
use crate::nurse::terms::{OFF, Symbol, has};
use crate::nurse::{Instance, Plan};

/// An instance, compiled for search. Any number of [`Roster`](super::Roster)s and threads can share one.
#[derive(Debug)]
pub struct Model<'a> {
    pub(crate) instance: &'a Instance,
    pub(super) rules: Arc<Compiled>,
    pub(super) nurses: usize,
    pub(super) days: usize,
    pub(super) symbols: usize,
    /// The rules' own, with a reoptimisation's goals on top.
    pub(super) palette: Palette,
    pub(super) cells: Vec<u32>,
    pub(super) scale: Scale,
    /// For each nurse and day, the only symbol that it may have.
    pub(super) fixed: Vec<Option<Symbol>>,
    /// A roster's cells, and in how many of them another may differ.
    pub(super) leash: Option<(Vec<Symbol>, usize)>,
    /// The days that a reoptimisation is about.
    pub(crate) troubles: Vec<usize>,
    /// Whether a swap can change the cover, which it does only for a skill.
    pub(super) covers_skills: bool,
    pub(super) has_roles: bool,
}

impl<'a> Model<'a> {
    /// Minimises broken hard rules, and then the weighted sum of the others.
    pub fn new(instance: &'a Instance) -> Self {
        Self::with_rules(instance, Arc::new(Compiled::new(instance, Goal::Sum)))
    }

    /// Minimises broken hard rules, then regulations, then comfort.
    pub fn ranked(instance: &'a Instance) -> Self {
        Self::with_rules(instance, Arc::new(Compiled::new(instance, Goal::Ranks)))
    }

    pub(crate) fn with_rules(instance: &'a Instance, rules: Arc<Compiled>) -> Self {
        Self {
            instance,
            nurses: instance.nurses(),
            days: instance.days(),
            symbols: instance.symbols(),
            palette: rules.palette.clone(),
            cells: rules.cells.clone(),
            scale: rules.scale,
            fixed: instance
                .members
                .iter()
                .flat_map(|member| (0..instance.days()).map(|day| member.is_away(day).then_some(OFF)))
                .collect(),
            leash: None,
            troubles: Vec::new(),
            covers_skills: instance.demands.all.iter().any(|demand| demand.skill != 0),
            has_roles: instance.duties().iter().any(|duty| duty.role.is_some()),
            rules,
        }
    }

    /// Adds a price to the mask's symbols in one cell.
    pub(crate) fn charge(&mut self, nurse: usize, day: usize, mask: u64, price: Score) {
        self.scale.note(price);
        let cells = &mut self.cells[(nurse * self.days + day) * self.symbols..][..self.symbols];
        for (_, cell) in (0..).zip(cells).filter(|&(symbol, _)| has(mask, symbol)) {
            *cell = self.palette.plus(*cell, price);
        }
    }

    /// Frees the days of leave on which the plan has a shift, so that a search can start from it as it is.
    pub(crate) fn starting_from(mut self, plan: &Plan) -> Self {
        self.fixed
            .iter_mut()
            .zip(plan.cells())
            .filter(|&(_, &symbol)| symbol != OFF)
            .for_each(|(fixed, _)| *fixed = None);
        self
    }

    #[inline]
    pub(crate) fn fixed(&self, nurse: usize, day: usize) -> Option<Symbol> {
        self.fixed[nurse * self.days + day]
    }

    pub(crate) fn fix(&mut self, nurse: usize, day: usize, symbol: Symbol) {
        self.fixed[nurse * self.days + day] = Some(symbol);
    }

    /// Allows no move that would leave more than `changes` cells different from `origin`.
    pub(crate) fn limit_changes(&mut self, origin: &[Symbol], changes: usize) {
        self.leash = Some((origin.to_vec(), changes));
    }

    /// The cells with the fixed ones put right.
    pub(crate) fn corrected(&self, cells: &[Symbol]) -> Vec<Symbol> {
        cells.iter().zip(&self.fixed).map(|(&symbol, fixed)| fixed.unwrap_or(symbol)).collect()
    }

    pub(super) fn is_reoptimising(&self) -> bool {
        self.scale.soft_levels().any(|level| level == PREFERENCE || level == DISTANCE)
    }

    /// Whether a lattice would be blind to a cost or a limit.
    pub(crate) fn has_unseen_costs(&self) -> bool {
        let rules = &self.rules;
        let unseen = |nurse| {
            rules.has_slow_rules(nurse) || rules.rows[nurse].totals.iter().any(|total| total.is_partial(self.days))
        };
        let is_joint = self.covers_skills || self.instance.demands.has_joint() || self.links_nurses();
        is_joint || self.leash.is_some() || (0..self.nurses).any(unseen)
    }

    /// Whether a rule other than cover reads the rows of several nurses.
    fn links_nurses(&self) -> bool {
        !self.rules.shares.is_empty() || !self.rules.ties.all.is_empty()
    }

    /// Whether pricing is blind to a cost or a hard rule.
    #[cfg(feature = "milp")]
    pub(super) fn has_unpriced_costs(&self) -> bool {
        self.links_nurses() || (0..self.nurses).any(|nurse| self.rules.has_slow_rules(nurse))
    }

    /// The cost of a roster's cells, from scratch.
    pub(super) fn evaluate(&self, cells: &[Symbol]) -> Score {
        let rules = &self.rules;
        let row = |nurse: usize| &cells[nurse * self.days..][..self.days];
        let rows = (0..self.nurses).map(|nurse| self.evaluate_row(nurse, row(nurse)));
        let cover = rules.needs.iter().zip(self.count_cover(cells)).map(|(need, count)| need.cost(count));
        self.evaluate_links(cells) + rows.chain(cover).sum()
    }

    /// The cost of ties and even shares.
    pub(super) fn evaluate_links(&self, cells: &[Symbol]) -> Score {
        let row = |nurse: usize| &cells[nurse * self.days..][..self.days];
        let shares = self.rules.shares.iter().map(|share| share.cost(|nurse| share.count(nurse, row(nurse))));
        self.rules.ties.cost(cells, self.days) + shares.sum()
    }

    /// One nurse's own cost.
    pub(super) fn evaluate_row(&self, nurse: usize, row: &[Symbol]) -> Score {
        let rules = &self.rules;
        let mut state = rules.rows[nurse].start as usize;
        let mut cost = rules.slow_cost(self.instance, nurse, row);
        for (cells, &symbol) in self.cells_of(nurse).chunks(self.symbols).zip(row) {
            let edge = rules.edges[state + usize::from(symbol)];
            cost += self.score(edge.cost) + self.score(cells[usize::from(symbol)]);
            state = edge.next as usize;
        }
        let totals = rules.rows[nurse].totals.iter().map(|total| total.cost(total.measure.of(row)));
        cost + self.score(rules.edges[state + self.symbols].cost) + totals.sum()
    }

    #[inline]
    pub(super) fn score(&self, number: u32) -> Score {
        self.palette.scores[number as usize]
    }

    /// The palette numbers of one nurse, by day and symbol.
    #[inline]
    pub(super) fn cells_of(&self, nurse: usize) -> &[u32] {
        &self.cells[nurse * self.days * self.symbols..][..self.days * self.symbols]
    }
}
