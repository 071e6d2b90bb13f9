//! Iterative deepening on the number of changed cells. Each node takes one fault, and branches on its suspects.

use metaheur::Context;

use super::standard::Standard;
use super::suspects::{Suspect, Suspects};
use crate::nurse::search::{COMFORT, Model, REGULATION};
use crate::nurse::terms::{Symbol, has, symbols_of};

/// The nodes between two looks at the clock, and those that the pricing of a roster counts for.
const PACE: u64 = 1024;
const PRICING: u64 = 32;

/// Changed cells, people, and cost.
type Rank = (usize, usize, i64);

/// What all searches of one repair share.
pub(super) struct Task<'a> {
    pub(super) suspects: Suspects<'a>,
    priced: &'a Model<'a>,
    origin: &'a [Symbol],
    /// The symbols that each cell may be changed to.
    allowed: Vec<u64>,
}

impl<'a> Task<'a> {
    pub(super) fn new(suspects: Suspects<'a>, priced: &'a Model<'a>, origin: &'a [Symbol]) -> Self {
        let hard = suspects.model;
        let allowed = (0..origin.len()).map(|cell| hard.allowed(cell / hard.days, cell % hard.days)).collect();
        Self { suspects, priced, origin, allowed }
    }

    /// No later search changes this nurse's row.
    pub(super) fn spare(&mut self, nurse: usize) {
        self.allowed[nurse * self.priced.days..][..self.priced.days].fill(0);
    }

    fn changes_by_nurse(&self, cells: &[Symbol]) -> Vec<usize> {
        let rows = cells.chunks(self.priced.days).zip(self.origin.chunks(self.priced.days));
        rows.map(|(new, old)| new.iter().zip(old).filter(|(new, old)| new != old).count()).collect()
    }

    pub(super) fn rank(&self, cells: &[Symbol]) -> Rank {
        let changes = self.changes_by_nurse(cells);
        let score = self.priced.evaluate(cells);
        (changes.iter().sum(), changes.iter().filter(|&&count| count > 0).count(), score[REGULATION] + score[COMFORT])
    }
}

pub(super) struct Found {
    /// The best roster among those that meet the standard with the fewest changes.
    pub(super) cells: Option<Vec<Symbol>>,
    /// Whether it is proved that there is none better, or none at all.
    pub(super) is_complete: bool,
    pub(super) nodes: u64,
}

pub(super) struct Tree<'t> {
    task: &'t Task<'t>,
    model: &'t Model<'t>,
    standard: &'t Standard,
    cells: Vec<Symbol>,
    /// As the task's, less what is decided or has been tried on the way here.
    allowed: Vec<u64>,
    counts: Vec<i32>,
    /// The fewest changes that each day's cover needs, and their sum.
    needs: Vec<usize>,
    need: usize,
    /// The nurses whose rows are below the standard.
    broken: Vec<usize>,
    /// Each nurse's cells that differ from the origin's, and the number of those who have any.
    changes: Vec<usize>,
    people: usize,
    best: Option<(Rank, Vec<Symbol>)>,
    /// Whether a branch was left for want of depth, and whether one was for the limit on changes.
    is_cut: bool,
    is_leashed: bool,
    cx: Context,
    nodes: u64,
    most_nodes: u64,
    next_look: u64,
}

impl<'t> Tree<'t> {
    pub(super) fn new(
        task: &'t Task<'t>,
        cells: &[Symbol],
        standard: &'t Standard,
        cx: Context,
        most_nodes: u64,
    ) -> Self {
        let model = task.suspects.model;
        let changes = task.changes_by_nurse(cells);
        let mut tree = Self {
            task,
            model,
            standard,
            cells: cells.to_vec(),
            allowed: task.allowed.iter().zip(cells).map(|(allowed, own)| allowed & !(1 << own)).collect(),
            counts: model.count_cover(cells),
            needs: vec![0; model.days],
            need: 0,
            broken: Vec::new(),
            people: changes.iter().filter(|&&count| count > 0).count(),
            changes,
            best: None,
            is_cut: false,
            is_leashed: false,
            cx,
            nodes: 0,
            most_nodes: most_nodes.max(PACE),
            next_look: PACE,
        };
        (0..model.days).for_each(|day| tree.review_day(day));
        (0..model.nurses).for_each(|nurse| tree.review_row(nurse));
        tree
    }

    pub(super) fn search(mut self, deepest: usize) -> Found {
        self.is_cut = true;
        for depth in self.need..=deepest {
            self.is_cut = false;
            self.visit(depth);
            if self.best.is_some() || !self.is_cut || self.is_spent() {
                break;
            }
        }
        let is_complete = !self.is_spent() && (self.best.is_some() || !(self.is_cut || self.is_leashed));
        Found { cells: self.best.map(|(_, cells)| cells), is_complete, nodes: self.nodes }
    }

    fn is_spent(&self) -> bool {
        self.nodes >= self.most_nodes
    }

    fn count_nodes(&mut self, nodes: u64) {
        self.nodes += nodes;
        if self.nodes >= self.next_look {
            self.next_look = self.nodes + PACE;
            if self.cx.should_stop() {
                self.most_nodes = self.nodes;
            }
        }
    }

    /// `left` more cells may change.
    fn visit(&mut self, left: usize) {
        if self.broken.len() > left {
            self.is_cut = true;
            return;
        }
        let Some(mut suspects) = self.next_fault() else { return self.offer() };
        suspects.iter_mut().for_each(|(cell, symbols)| *symbols &= self.allowed[*cell]);
        suspects.retain(|&(_, symbols)| symbols != 0);
        if left == 0 {
            self.is_cut |= !suspects.is_empty();
            return;
        }
        for &(cell, symbols) in &suspects {
            for symbol in symbols_of(symbols & self.allowed[cell]) {
                self.try_change(cell, symbol, left - 1);
                // Every roster with this change has now been seen.
                self.allowed[cell] &= !(1 << symbol);
            }
        }
        suspects.into_iter().for_each(|(cell, symbols)| self.allowed[cell] |= symbols);
    }

    fn try_change(&mut self, cell: usize, symbol: Symbol, left: usize) {
        if self.is_spent() {
            return;
        }
        self.count_nodes(1);
        let nurse = cell / self.model.days;
        let old = self.cells[cell];
        self.set(cell, symbol);
        if self.need > left {
            self.is_cut = true;
        } else if self.best.as_ref().is_none_or(|((_, people, _), _)| self.people <= *people) {
            let allowed = std::mem::take(&mut self.allowed[cell]);
            let was_broken = self.broken.contains(&nurse);
            self.review_row(nurse);
            self.visit(left);
            self.note_row(nurse, was_broken);
            self.allowed[cell] = allowed;
        }
        self.set(cell, old);
    }

    fn set(&mut self, cell: usize, new: Symbol) {
        let (nurse, day) = (cell / self.model.days, cell % self.model.days);
        let old = std::mem::replace(&mut self.cells[cell], new);
        self.model.demands_met(nurse, day, old).for_each(|demand| self.counts[demand] -= 1);
        self.model.demands_met(nurse, day, new).for_each(|demand| self.counts[demand] += 1);
        self.review_day(day);
        let changes = &mut self.changes[nurse];
        self.people -= usize::from(*changes > 0);
        *changes = *changes + usize::from(new != self.task.origin[cell]) - usize::from(old != self.task.origin[cell]);
        self.people += usize::from(*changes > 0);
    }

    /// By how much a demand is below the standard, and above it.
    fn excess(&self, demand: usize) -> (i32, i32) {
        let (least, most) = self.standard.bounds(demand);
        ((least - self.counts[demand]).max(0), (self.counts[demand] - most).max(0))
    }

    /// A change adds a nurse to one symbol and takes her from one, and serves all of a symbol's demands at once.
    fn review_day(&mut self, day: usize) {
        let demands = &self.model.instance.demands;
        let worst = |demands: std::ops::Range<usize>| {
            demands.map(|demand| self.excess(demand)).fold((0, 0), |a, b| (a.0.max(b.0), a.1.max(b.1)))
        };
        let own = (1..self.model.symbols as Symbol).map(|symbol| worst(demands.range(day, symbol)));
        let own = own.fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
        let joint = worst(demands.joint(day));
        let need = own.0.max(own.1).max(joint.0).max(joint.1) as usize;
        self.need = self.need + need - std::mem::replace(&mut self.needs[day], need);
    }

    fn review_row(&mut self, nurse: usize) {
        self.note_row(nurse, self.task.suspects.row_units(nurse, &self.cells) > self.standard.rows[nurse]);
    }

    fn note_row(&mut self, nurse: usize, is_broken: bool) {
        self.broken.retain(|&other| other != nurse);
        self.broken.extend(is_broken.then_some(nurse));
    }

    /// The suspects of a fault, if there is one. Where some breaches may stay, those of one more than that are taken.
    fn next_fault(&self) -> Option<Vec<Suspect>> {
        let suspects = &self.task.suspects;
        let standard = self.standard;
        if let Some(&wish) = standard.wishes.iter().find(|&&(cell, mask)| !has(mask, self.cells[cell])) {
            return Some(vec![wish]);
        }
        if let Some(&nurse) = self.broken.last() {
            return Some(suspects.of_row(nurse, &self.cells, standard.rows[nurse] as usize + 1));
        }
        if let Some(day) = self.needs.iter().position(|&need| need > 0) {
            let broken = self.model.instance.demands.of_day(day).filter(|&demand| self.excess(demand) != (0, 0));
            return broken.map(|demand| self.of_demand(day, demand)).min_by_key(Vec::len);
        }
        let is_broken = suspects.link_units(&self.cells) > standard.links;
        is_broken.then(|| suspects.of_links(&self.cells, standard.links as usize + 1))
    }

    /// Someone must join it, or leave it.
    fn of_demand(&self, day: usize, position: usize) -> Vec<Suspect> {
        let instance = self.model.instance;
        let demand = &instance.demands.all[position];
        let symbols = if self.excess(position).0 > 0 { demand.symbols } else { !demand.symbols };
        let nurses = (0..self.model.nurses).filter(|&nurse| demand.counts(instance.members[nurse].skills));
        let cells = nurses.map(|nurse| nurse * self.model.days + day);
        cells
            .filter(|&cell| !has(symbols, self.cells[cell]) && self.allowed[cell] & symbols != 0)
            .map(|cell| (cell, symbols))
            .collect()
    }

    fn offer(&mut self) {
        self.count_nodes(PRICING);
        let rank = self.task.rank(&self.cells);
        if self.model.leash.as_ref().is_some_and(|(_, most)| rank.0 > *most) {
            self.is_leashed = true;
        } else if self.best.as_ref().is_none_or(|(best, _)| rank < *best) {
            self.best = Some((rank, self.cells.clone()));
        }
    }
}
