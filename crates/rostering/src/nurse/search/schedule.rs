//! Which annealing run the tuned method runs next.
//!
//! While no valid roster is known, they repair. Then a single goal gets long ones. Ranked goals get passes of short
//! ones, a level each, most of them on a window of days: what is good outside it then stays.

use std::ops::Range;

use metaheur::{Context, Rng, Walk};

use super::model::Model;
use super::redraw::around;
use super::roster::Roster;
use super::swap::SPAN;
use super::trade::Trade;
use super::{COMFORT, DISTANCE, HARD, PREFERENCE, REGULATION};

/// Repairs stop at this share of the budget, in case there is no valid roster.
const REPAIRS_UNTIL: f64 = 0.6;
/// After this share, only the last level is annealed, so that a late gain on another is not returned unpolished.
const UPPER_LEVELS_UNTIL: f64 = 0.9;

pub(super) struct Run {
    pub(super) trade: Trade,
    pub(super) temperatures: (f64, f64),
    pub(super) iterations: u64,
    /// The only days that may change, if not all.
    pub(super) window: Option<Range<usize>>,
    /// Whether only the nurses whose rows break a hard rule are planned anew.
    pub(super) broken_only: bool,
    /// The share of the budget at which it is broken off.
    until: f64,
    /// Whether it ends as soon as there is a valid roster.
    repairs: bool,
}

impl Run {
    pub(super) fn new(trade: Trade, iterations: u64, window: Option<Range<usize>>) -> Self {
        Self {
            trade,
            temperatures: (trade.hot(), trade.cold()),
            iterations,
            window,
            broken_only: false,
            until: f64::INFINITY,
            repairs: false,
        }
    }

    pub(super) fn goes_on(&self, walk: &Walk<Roster>, cx: &Context) -> bool {
        self.iterations > 0
            && cx.progress().is_none_or(|spent| spent < self.until)
            && !(self.repairs && walk.best_cost()[HARD] == 0)
    }
}

pub(super) struct Schedule<'a> {
    model: &'a Model<'a>,
    /// The soft levels that have costs.
    levels: Vec<usize>,
    /// The repairs in a row that brought nothing, and the hard units before the last.
    failures: u32,
    broken: i64,
    /// Other annealing runs so far.
    runs: usize,
    /// The present pass's window, and the first level's best cost before it.
    window: Option<Range<usize>>,
    first_level: Option<i64>,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(model: &'a Model<'a>) -> Self {
        let levels = model.scale.soft_levels().collect();
        Self { model, levels, failures: 0, broken: i64::MAX, runs: 0, window: None, first_level: None }
    }

    /// Also puts the walk where that annealing run starts.
    pub(super) fn next(&mut self, walk: &mut Walk<Roster>, cx: &mut Context) -> Run {
        if walk.best_cost()[HARD] > 0 && cx.progress().map_or(self.failures < 7, |spent| spent < REPAIRS_UNTIL) {
            return self.repair(walk, cx.rng());
        }
        let mut run = if self.levels.len() > 1 { self.ranked(walk, cx) } else { self.single(walk, cx) };
        // Hard rules can wall a roster in, so every third pass starts hot enough to break them.
        let count = self.levels.len().max(1);
        let walled = self.model.scale.has(HARD) || !walk.current().has_rigid_cover();
        if walled && self.runs % (3 * count) == 2 * count {
            run.iterations = run.iterations.max(8);
            run.temperatures.0 = 0.5 * run.trade.weights[HARD];
        }
        self.runs += 1;
        run
    }

    /// It starts cool, since descent mends most rosters and keeps what is good, and heats up when that fails.
    fn repair(&mut self, walk: &mut Walk<Roster>, rng: &mut Rng) -> Run {
        walk.return_to_best();
        self.failures = if walk.cost()[HARD] < self.broken { 0 } else { self.failures + 1 };
        self.broken = walk.cost()[HARD];
        let mending = self.model.is_reoptimising();
        let days = walk.current().broken_days();
        let anywhere = rng.below(self.model.days);
        let centre = mending
            .then(|| *rng.choose(if days.is_empty() { &self.model.troubles } else { &days }).unwrap_or(&anywhere));
        // If the cover holds, the rows that are in order are mostly left in peace.
        let broken_only =
            walk.current().keeps_hard_cover() && self.failures % 3 != 2 && !walk.current().has_rigid_cover();
        let trade = Trade::usual(self.model);
        // So cold that not even a changed cell is taken on for nothing.
        let frozen = trade.cold() * trade.weights[DISTANCE];
        let temperatures = match self.failures {
            0 if mending => (frozen, frozen),
            0 if !broken_only => (trade.hot(), trade.hot()),
            1 if mending => (trade.hot(), frozen),
            // A whole row must come out right at once, which it never does if it is as warm as the cover needs.
            _ if broken_only => (0.08 * trade.weights[HARD], 0.01 * trade.weights[HARD]),
            _ => (0.125 * f64::from(self.failures.max(2)) * trade.weights[HARD], 0.03 * trade.weights[HARD]),
        };
        let run = Run::new(trade, 8 << self.failures.min(20), centre.map(|day| self.around(day, SPAN)));
        Run { temperatures, broken_only, until: REPAIRS_UNTIL, repairs: true, ..run }
    }

    fn single(&self, walk: &mut Walk<Roster>, cx: &Context) -> Run {
        walk.return_to_best();
        // Without an end to aim at, they start short.
        let iterations =
            if cx.progress().is_some() { self.longest() } else { self.longest().min(16 << self.runs.min(30)) };
        Run::new(Trade::usual(self.model), iterations, None)
    }

    /// The iterations beyond which several annealing runs beat one: 200 for ten nurses and a month, and steeply more.
    fn longest(&self) -> u64 {
        let size = (self.model.nurses * self.model.days.div_ceil(SPAN)) as u64;
        (size.saturating_pow(4) / 50).max(50)
    }

    fn ranked(&mut self, walk: &mut Walk<Roster>, cx: &mut Context) -> Run {
        let count = self.levels.len();
        let late = cx.progress().is_some_and(|spent| spent >= UPPER_LEVELS_UNTIL);
        let pass = self.runs / count;
        let stage = if late { count - 1 } else { self.runs % count };
        let focus = self.levels[stage];
        let rng = cx.rng();
        // A later stage goes on from the earlier ones' roster, if that is as good on their levels.
        if stage == 0 || late || walk.cost().0[..focus] != walk.best_cost().0[..focus] {
            walk.return_to_best();
        }
        if stage == 0 || late {
            self.window = self.next_window(pass, rng);
        }
        let trade = Trade::new(self.model, focus, |level| self.step(level, focus, rng.unit()));
        let until = if stage + 1 < count { UPPER_LEVELS_UNTIL } else { f64::INFINITY };
        let temperatures = (trade.hot() * if focus == COMFORT { 1.5 } else { 1.0 }, trade.cold());
        let iterations = self.stage_length(focus, pass, walk.best_cost()[focus]);
        Run { until, temperatures, ..Run::new(trade, iterations, self.window.clone()) }
    }

    /// How many times less a level weighs than the one before, for a `luck` between 0 and 1. The focus must not
    /// outweigh a level above it, and those below it should only steer.
    fn step(&self, level: usize, focus: usize, luck: f64) -> f64 {
        let spread = (self.model.scale.largest[level] as f64 / self.model.scale.smallest[level] as f64 / 10.0).max(1.0);
        let (low, high) = match level {
            PREFERENCE => (2.0, 8.0),
            DISTANCE if self.levels.contains(&COMFORT) && focus == DISTANCE => (4.0, 16.0),
            DISTANCE if self.levels.contains(&COMFORT) => (2.0, 12.0),
            _ => (25.0 * spread, 100.0 * spread),
        };
        low * (high / low).powf(luck)
    }

    fn stage_length(&mut self, focus: usize, pass: usize, best: i64) -> u64 {
        if !self.model.is_reoptimising() {
            return self.longest().min(16 << pass.min(30));
        }
        let usual = match focus {
            // A given roster seldom has regulations to gain, so they get time only while they fall.
            REGULATION if self.first_level.replace(best).is_some_and(|before| best < before) || pass % 16 == 15 => 8,
            REGULATION => 1,
            PREFERENCE => 2,
            COMFORT => 16,
            _ => 8,
        };
        usual * (1 + pass as u64 / 64)
    }

    fn next_window(&self, pass: usize, rng: &mut Rng) -> Option<Range<usize>> {
        let model = self.model;
        let whole = pass == 0 || rng.chance(0.3);
        if !model.is_reoptimising() && (whole || 16 << pass.min(30) < self.longest()) {
            return None;
        }
        let anywhere = rng.below(model.days);
        let near_trouble = model.days > SPAN && (pass == 0 || rng.chance(0.8));
        let centre = rng
            .choose(&model.troubles)
            .filter(|_| near_trouble)
            .map_or(anywhere, |&day| day + rng.below(7) - day.min(3));
        Some(self.around(centre, if whole { SPAN } else { rng.between(9, 18) }))
    }

    fn around(&self, day: usize, length: usize) -> Range<usize> {
        around(day, length, &(0..self.model.days))
    }
}
