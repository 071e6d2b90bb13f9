//! The alternating direction method of multipliers (Boyd and others, 2011), as a heuristic.
//!
//! Nurse after nurse takes her cheapest row at the demands' prices, and then the prices move. While the springs are soft the prices
//! near the duals of the linear relaxation, and rows change freely. As they stiffen, the rows settle into a roster.

use std::ops::Range;

use metaheur::{Context, Walk};

use super::cover::Cover;
use super::multiplier::Multiplier;
use super::planner::Planner;
use crate::nurse::search::{Model, REGULATION, Roster};
use crate::nurse::terms::{Symbol, symbols_of};

/// The springs' stiffness at the start and at the end, in the ward's dearest breaches.
const SOFTEST: f64 = 0.03;
const STIFFEST: f64 = 0.3;
/// The share of a spring's pull by which a sweep moves its price. With much more the prices swing.
const STEP: f32 = 0.3;
/// In stiffnesses. It only breaks ties.
const NOISE: f32 = 0.003;
/// With fewer sweeps, annealing does as well.
const FEWEST_SWEEPS: f64 = 50.0;
const FEWEST_SWEEPS_WITH_ROLES: f64 = 200.0;
/// About what a sweep takes for each bundle of arcs.
const BUNDLE_SECONDS: f64 = 4e-9;

/// A symbol that a nurse may have on a day.
#[derive(Debug)]
struct Choice {
    /// Its place among the nurse's prices.
    cell: u32,
    cost: f32,
    /// The demands that count it are `counted[first..end]`.
    first: u32,
    end: u32,
}

pub(super) struct Lagrangian<'a> {
    model: &'a Model<'a>,
    cover: Cover,
    planner: Planner<'a>,
    cells: Vec<Symbol>,
    multipliers: Vec<Multiplier>,
    /// For each nurse.
    choices: Vec<Vec<Choice>>,
    counted: Vec<u32>,
    /// Whether each demand counts the nurse whose turn it is.
    is_held: Vec<bool>,
    prices: Vec<f32>,
    /// The shares of the budget between which the springs stiffen.
    span: Range<f64>,
    sweeps: f64,
    most_sweeps: f64,
}

impl<'a> Lagrangian<'a> {
    /// It starts from a roster, and has until a share of the budget is spent or so many sweeps are made. `None` if that is too short, or the rules are too large.
    pub(super) fn new(roster: &Roster<'a>, until: f64, most_sweeps: f64, cx: &mut Context) -> Option<Self> {
        let model = roster.model;
        let cells = &roster.cells;
        let cover = Cover::new(model)?;
        let planner = Planner::new(model, &cover.masks(model), cx)?;
        let multipliers: Vec<_> = cover.rows.iter().map(|costs| Multiplier::new(costs)).collect::<Option<_>>()?;
        let mut counted = Vec::new();
        let choices = (0..model.nurses).map(|nurse| choices(model, &cover, nurse, &mut counted)).collect();
        let mut lagrangian = Self {
            cover,
            planner,
            cells: cells.to_vec(),
            is_held: vec![false; multipliers.len()],
            multipliers,
            choices,
            counted,
            prices: vec![0.0; model.days * model.symbols],
            model,
            span: cx.progress()?..until,
            sweeps: 0.0,
            most_sweeps,
        };
        for (cell, &symbol) in cells.iter().enumerate() {
            lagrangian.count(cell / model.days, cell % model.days, symbol, 1, 1.0);
        }
        lagrangian.has_time(cx).then_some(lagrangian)
    }

    fn has_time(&self, cx: &Context) -> bool {
        let bundles = self.planner.size();
        let sweeps = match cx.budget().iteration_limit() {
            Some(limit) => limit as f64,
            None => {
                (cx.elapsed() + cx.time_left().unwrap_or_default()).as_secs_f64() / (BUNDLE_SECONDS * bundles as f64)
            }
        };
        sweeps * (self.span.end - self.span.start)
            >= if self.model.has_roles { FEWEST_SWEEPS_WITH_ROLES } else { FEWEST_SWEEPS }
    }

    /// One sweep. The walk gets any better roster. Returns whether there should be another.
    pub(super) fn step(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) -> bool {
        self.sweeps += 1.0;
        let spent = (cx.progress().unwrap_or(1.0) - self.span.start) / (self.span.end - self.span.start);
        let done = spent.max(self.sweeps / self.most_sweeps);
        // Rows that have not settled in time are forced to.
        let overtime = 1.0 + 100.0 * (done - 1.0).max(0.0);
        let (softest, stiffest) = stiffnesses(self.model);
        let stiffness = softest * (stiffest / softest).powf(done) * overtime;
        let is_settled = self.sweep(stiffness as f32, cx) == 0;
        if self.model.evaluate(&self.cells) < walk.best_cost() {
            walk.change(|roster| *roster = Roster::from_cells(self.model, &self.cells));
        }
        done < if is_settled { 1.0 } else { 1.03 }
    }

    /// Moves the prices, and gives each nurse a turn. Returns by how much the counts miss their targets.
    fn sweep(&mut self, stiffness: f32, cx: &mut Context) -> usize {
        self.multipliers.iter_mut().for_each(|multiplier| multiplier.adjust(STEP, stiffness));
        let mut order: Vec<_> = (0..self.choices.len()).collect();
        cx.rng().shuffle(&mut order);
        for nurse in order {
            if cx.should_stop() {
                break;
            }
            self.price(nurse, NOISE * stiffness, cx);
            self.replan(nurse, stiffness, cx);
        }
        self.multipliers.iter().map(Multiplier::gap).sum()
    }

    fn row(&self, nurse: usize) -> Range<usize> {
        let days = self.model.days;
        nurse * days..(nurse + 1) * days
    }

    fn price(&mut self, nurse: usize, noise: f32, cx: &mut Context) {
        self.is_held.fill(false);
        for (day, &symbol) in self.cells[self.row(nurse)].iter().enumerate() {
            self.cover.counting(self.model, nurse, day, symbol).for_each(|demand| self.is_held[demand] = true);
        }
        self.prices.fill(f32::INFINITY);
        for choice in &self.choices[nurse] {
            let margin = |&demand: &u32| {
                let multiplier = &self.multipliers[demand as usize];
                if self.is_held[demand as usize] { multiplier.last } else { multiplier.next }
            };
            let cover: f32 = self.counted[choice.first as usize..choice.end as usize].iter().map(margin).sum();
            self.prices[choice.cell as usize] = choice.cost + cover + noise * cx.rng().unit() as f32;
        }
    }

    fn replan(&mut self, nurse: usize, stiffness: f32, cx: &mut Context) {
        let mut row = self.cells[self.row(nurse)].to_vec();
        self.planner.improve(nurse, &self.prices, &mut row, stiffness, cx.rng());
        for (day, (cell, new)) in self.row(nurse).zip(row).enumerate() {
            let old = std::mem::replace(&mut self.cells[cell], new);
            if old != new {
                self.count(nurse, day, old, -1, stiffness);
                self.count(nurse, day, new, 1, stiffness);
            }
        }
    }

    fn count(&mut self, nurse: usize, day: usize, symbol: Symbol, change: isize, stiffness: f32) {
        self.cover
            .counting(self.model, nurse, day, symbol)
            .for_each(|demand| self.multipliers[demand].add(change, stiffness));
    }
}

/// Where the cheapest breaches are far cheaper than the dearest, the springs must be soft enough to feel them.
fn stiffnesses(model: &Model) -> (f64, f64) {
    let [cheapest, dearest] = [model.scale.smallest, model.scale.largest].map(|it| it[REGULATION].max(1) as f64);
    (SOFTEST * dearest.min(10.0 * cheapest), STIFFEST * dearest.min(3.0 * (cheapest * dearest).sqrt()))
}

fn choices(model: &Model, cover: &Cover, nurse: usize, counted: &mut Vec<u32>) -> Vec<Choice> {
    let mut choices = Vec::new();
    for day in 0..model.days {
        for symbol in symbols_of(cover.allowed(model, nurse, day)) {
            let cell = day * model.symbols + usize::from(symbol);
            let cost = model.score(model.cells_of(nurse)[cell])[REGULATION] as f32;
            let first = counted.len() as u32;
            counted.extend(cover.counting(model, nurse, day, symbol).map(|demand| demand as u32));
            choices.push(Choice { cell: cell as u32, cost, first, end: counted.len() as u32 });
        }
    }
    choices
}
