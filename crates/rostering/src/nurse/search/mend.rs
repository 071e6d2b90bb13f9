//! The fewest changes that bring a roster up to a standard.
//!
//! One tree search for all faults at once settles most sick calls, with a proof. Where that is too deep, the faults are mended one at a
//! time, the gravest first, and those that cannot be are left.

mod standard;
mod suspects;
mod tree;

use std::ops::RangeInclusive;
use std::time::Duration;

use metaheur::{Context, Effort};

use self::standard::{Fault, Grade, Standard};
use self::suspects::Suspects;
use self::tree::{Found, Task, Tree};
use super::Model;
use crate::nurse::Wishes;
use crate::nurse::terms::{Symbol, meant_by, symbol};

/// The nodes of an iteration, and those of a whole repair that has no limit on them: about a minute's.
const NODES: u64 = 2000;
const MOST_NODES: u64 = 200_000_000;
/// The ways beside the best that spare a colleague, and by how many cells they may be larger.
const OTHER_WAYS: usize = 2;
const FURTHER_CELLS: usize = 4;

const HARD_GRADES: RangeInclusive<Grade> = Grade::Rule..=Grade::HardCover;

pub(crate) struct Mended {
    pub(crate) cells: Vec<Symbol>,
    /// Whether it is proved to be the closest roster that meets the whole standard.
    pub(crate) is_fewest: bool,
    /// Whether it is proved that no roster is valid.
    pub(crate) is_hopeless: bool,
    found_after: Duration,
}

pub(crate) struct Mender<'a> {
    task: Task<'a>,
    /// The old roster without the absent nurses.
    start: Vec<Symbol>,
    ideal: Standard,
    cx: Context,
    nodes: u64,
    nodes_left: u64,
}

impl<'a> Mender<'a> {
    /// Both models have the same fixed cells. `hard` has only the hard rules, and `priced` all.
    pub(crate) fn new(
        hard: &'a Model<'a>,
        priced: &'a Model<'a>,
        origin: &'a [Symbol],
        wishes: &Wishes,
        cx: Context,
    ) -> Self {
        let start = hard.corrected(origin);
        let mut staffed = start.clone();
        for (nurse, day) in wishes.absences() {
            staffed[nurse * hard.days + day] = hard.instance.members[nurse].missed[&day];
        }
        let asked = wishes
            .preferences()
            .iter()
            .map(|wish| (wish.nurse * hard.days + wish.day, meant_by(symbol(wish.shift), &hard.instance.duties)));
        let task = Task::new(Suspects::new(hard, &start, wishes.first_free_day()), priced, origin);
        let ideal = Standard::ideal(&task.suspects, &staffed, asked.collect());
        let nodes_left = cx.budget().iteration_limit().map_or(MOST_NODES, |limit| limit.saturating_mul(NODES));
        Self { task, start, ideal, cx, nodes: 0, nodes_left }
    }

    /// `anneal` may find a valid roster that is too far away for the tree.
    pub(crate) fn best(&mut self, anneal: impl FnOnce(&[Symbol]) -> Vec<Symbol>) -> Mended {
        let start = self.start.clone();
        let ideal = self.ideal.clone();
        let whole = self.attempt(&start, &ideal, usize::MAX, 0.3);
        if let Some(cells) = whole.cells {
            return Mended { cells, is_fewest: whole.is_complete, is_hopeless: false, found_after: self.cx.elapsed() };
        }
        let mut cells = start.clone();
        let mut is_hopeless = self.one_by_one(&mut cells, HARD_GRADES, 0.4);
        if !is_hopeless && !self.keeps_hard_goals(&cells) {
            let valid = self.attempt(&start, &ideal.up_to(Grade::HardCover), usize::MAX, 0.05);
            is_hopeless = valid.cells.is_none() && valid.is_complete;
            let far = valid.cells.or_else(|| (!is_hopeless).then(|| anneal(&cells)));
            cells = far.filter(|far| self.keeps_hard_goals(far)).unwrap_or(cells);
        }
        self.one_by_one(&mut cells, Grade::WantedCover..=Grade::Preference, 0.4);
        let cells = self.closest_like(cells, 0.6);
        Mended { cells, is_fewest: false, is_hopeless, found_after: self.cx.elapsed() }
    }

    /// Ways that do as well without a colleague whom the earlier ones need. Last comes one that only keeps the hard rules, if it is smaller.
    pub(crate) fn others(&mut self, best: &Mended) -> Vec<Vec<Symbol>> {
        let start = self.start.clone();
        let standard = self.ideal.met_by(&self.task.suspects, &best.cells);
        let depth = self.depth(&best.cells);
        let plain = self.attempt(&start, &standard.clone().up_to(Grade::HardCover), depth.saturating_sub(1), 0.2).cells;
        let mut ways: Vec<Vec<Symbol>> = Vec::new();
        while let Some(helper) =
            self.first_helper(ways.last().unwrap_or(&best.cells)).filter(|_| ways.len() < OTHER_WAYS)
        {
            self.task.spare(helper);
            let Some(cells) = self.attempt(&start, &standard, depth + FURTHER_CELLS, 0.6).cells else { break };
            ways.push(cells);
        }
        let keeps_wishes = |cells: &Vec<Symbol>| {
            standard.faults(&self.task.suspects, cells).iter().all(|it| it.grade() == Grade::WantedCover)
        };
        ways.extend(plain.filter(|cells| self.depth(cells) < depth).filter(keeps_wishes));
        ways
    }

    /// The day and position of each demand that has fewer nurses than it should.
    pub(crate) fn short_demands(&self, cells: &[Symbol]) -> Vec<(usize, usize)> {
        let model = self.task.suspects.model;
        let counts = model.count_cover(cells);
        let demands =
            (0..model.days).flat_map(|day| model.instance.demands.of_day(day).map(move |demand| (day, demand)));
        demands.filter(|&(_, demand)| counts[demand] < self.ideal.bounds(demand).0).collect()
    }

    pub(crate) fn into_effort(self, best: &Mended) -> Effort {
        self.cx.into_effort(self.nodes_left > 0, self.nodes.div_ceil(NODES), best.found_after)
    }

    /// Searches with a share of the budget that is left.
    fn attempt(&mut self, from: &[Symbol], standard: &Standard, depth: usize, share: f64) -> Found {
        let allowed = (self.nodes_left as f64 * share) as u64;
        let found = Tree::new(&self.task, from, standard, self.cx.phase(share), allowed).search(depth);
        self.nodes += found.nodes;
        self.nodes_left = self.nodes_left.saturating_sub(found.nodes);
        found
    }

    fn faults(&self, cells: &[Symbol], grades: RangeInclusive<Grade>) -> impl Iterator<Item = Fault> + use<> {
        self.ideal.faults(&self.task.suspects, cells).into_iter().filter(move |fault| grades.contains(&fault.grade()))
    }

    fn keeps_hard_goals(&self, cells: &[Symbol]) -> bool {
        self.faults(cells, HARD_GRADES).next().is_none()
    }

    /// Lessens each fault for as long as that makes nothing of its grade or above worse. Returns whether one is proved to stay.
    fn one_by_one(&mut self, cells: &mut Vec<Symbol>, grades: RangeInclusive<Grade>, share: f64) -> bool {
        let mut left = Vec::new();
        let mut is_hopeless = false;
        loop {
            let pending: Vec<_> = self.faults(cells, grades.clone()).filter(|fault| !left.contains(fault)).collect();
            let Some(&fault) = pending.first().filter(|_| !self.cx.is_overdue()) else { return is_hopeless };
            let standard =
                self.ideal.met_by(&self.task.suspects, cells).up_to(fault.grade()).lessening(fault, &self.ideal);
            let found = self.attempt(cells, &standard, usize::MAX, share / pending.len().min(4) as f64);
            match found.cells {
                Some(better) => *cells = better,
                None => {
                    is_hopeless |= found.is_complete && standard.keeps_rules();
                    left.push(fault);
                }
            }
        }
    }

    /// The closest roster that does as well as this one, which was put together piece by piece.
    fn closest_like(&mut self, cells: Vec<Symbol>, share: f64) -> Vec<Symbol> {
        let start = self.start.clone();
        let standard = self.ideal.met_by(&self.task.suspects, &cells);
        let closer = self.attempt(&start, &standard, self.depth(&cells), share).cells;
        closer.filter(|closer| self.task.rank(closer) < self.task.rank(&cells)).unwrap_or(cells)
    }

    /// The changes beyond those of the absences.
    fn depth(&self, cells: &[Symbol]) -> usize {
        cells.iter().zip(&self.start).filter(|(new, old)| new != old).count()
    }

    /// The nurse with the earliest such change, of those who asked for none.
    fn first_helper(&self, cells: &[Symbol]) -> Option<usize> {
        let days = self.task.suspects.model.days;
        let has_asked = |cell: usize| self.ideal.wishes.iter().any(|wish| wish.0 / days == cell / days);
        let changed = (0..cells.len()).filter(|&cell| cells[cell] != self.start[cell] && !has_asked(cell));
        changed.min_by_key(|cell| cell % days).map(|cell| cell / days)
    }
}
