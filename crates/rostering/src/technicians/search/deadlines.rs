//! Our own method. The objective is a few maxima, so it sets deadlines that would lower it, and anneals the work that does
//! not fit them down to none.
//!
//! A *run* takes the priorities in some order. It adds one, and tightens its deadline until an *attempt* fails.

use metaheur::{Context, Rng, Solution, Strategy, Walk};

use super::attempt::{Packing, Trial, Widths};
use super::model::Model;
use super::schedule::Schedule;
use super::{Attempt, COST, OPEN, Tuned, UNASSIGNED};
use crate::technicians::parameters::{PATIENCE, TEMPERATURE};

/// A line that is worse by this share gets e times fewer runs.
const SPREAD: f64 = 0.015;
/// The power of a line's runs that multiplies an attempt's steps.
const PATIENCE_GROWTH: f64 = 0.8;
/// The chances that a run starts from nothing, and that it relaxes an earlier deadline.
const FRESH: f64 = 0.25;
const RELAX: f64 = 0.3;
/// The chance that the later priorities keep their deadlines too, which they may not reach again once given up.
const HOLD: f64 = 0.3;
/// Up to this many jobs, an iteration also draws so many schedules at random. They trade priorities in ways that no order does.
const TINY: usize = 15;
const RANDOM_SCHEDULES: usize = 100;
/// Steps in an iteration.
const STEPS: u64 = 2000;

/// An order of the priorities, and the best that it has led to.
struct Line<'a, const W: usize> {
    order: Vec<usize>,
    best: Option<Schedule<'a, W>>,
    /// The runs on it, which make its attempts longer.
    runs: u32,
}

struct Run<'a, const W: usize> {
    line: usize,
    /// The position in the order that is being tightened.
    stage: usize,
    /// The last schedule that met its deadlines, and those.
    met: Schedule<'a, W>,
    deadlines: Vec<i32>,
    /// Whether the run has changed what it began with, so that the later stages are due.
    changed: bool,
    attempt: Attempt<'a>,
    /// The steps of an attempt, and those that this one has left.
    patience: u64,
    left: u64,
}

impl<const W: usize> Run<'_, W> {
    /// Whether the attempt has neither succeeded nor failed.
    fn is_open(&self) -> bool {
        self.left > 0 && self.attempt.cost() > 0
    }
}

pub(crate) struct Deadlines<'a, const W: usize> {
    lines: Vec<Line<'a, W>>,
    run: Option<Run<'a, W>>,
    search: Tuned<'a>,
    /// No group can end before these.
    floors: Vec<i32>,
}

impl<'a, const W: usize> Deadlines<'a, W>
where
    Widths: Packing<W>,
{
    pub(crate) fn new(model: &Model<W>, start: Option<&Schedule<'a, W>>, floors: Vec<i32>, search: Tuned<'a>) -> Self {
        let natural = model.natural_order();
        let mut orders = vec![natural.clone()];
        // Orders by their distance in exchanges of neighbours.
        for at in (0..24).take_while(|_| natural.len() > 2) {
            for first in (0..natural.len() - 2).filter(|_| at < orders.len()).collect::<Vec<_>>() {
                let mut order = orders[at].clone();
                order.swap(first, first + 1);
                orders.extend((!orders.contains(&order) && orders.len() < 24).then_some(order));
            }
        }
        let lines = orders.into_iter().map(|order| Line { order, best: None, runs: 0 }).collect();
        let mut this = Self { lines, run: None, search, floors };
        start.into_iter().for_each(|start| this.take_in(start));
        this
    }

    /// A schedule from elsewhere joins the line in whose order its priorities end.
    fn take_in(&mut self, schedule: &Schedule<'a, W>) {
        let ends = schedule.ends();
        if let Some(line) = self.lines.iter_mut().find(|line| line.order.is_sorted_by_key(|&group| ends[group])) {
            line.best = Some(schedule.clone());
            line.runs = line.runs.max(1);
        }
    }

    fn draw_lots(&mut self, walk: &mut Walk<Schedule<'a, W>>, rng: &mut Rng) {
        for _ in 0..RANDOM_SCHEDULES {
            let schedule = Schedule::by_lot(walk.best().model, rng);
            if schedule.cost()[UNASSIGNED] == 0 && schedule.cost() < walk.best_cost() {
                walk.offer(&schedule, schedule.cost());
                self.take_in(&schedule);
            }
        }
    }

    /// Each line once, and then mostly the best ones.
    fn choose_line(&self, rng: &mut Rng) -> usize {
        let cost = |line: &Line<W>| line.best.as_ref().map(|best| best.cost()[COST] as f64);
        let least = self.lines.iter().filter_map(cost).fold(f64::INFINITY, f64::min).max(1.0);
        let ranks: Vec<_> = self
            .lines
            .iter()
            .map(|line| {
                cost(line).map_or(f64::MIN, |cost| {
                    (cost / least - 1.0) / SPREAD + f64::from(line.runs).ln() - rng.exponential()
                })
            })
            .collect();
        (0..ranks.len()).min_by(|&a, &b| ranks[a].total_cmp(&ranks[b])).unwrap_or(0)
    }

    fn begin(&mut self, any: &Schedule<'a, W>, cx: &mut Context) -> Run<'a, W> {
        let steps = cx.value(PATIENCE);
        let rng = cx.rng();
        let model = any.model;
        let index = self.choose_line(rng);
        let line = &mut self.lines[index];
        line.runs += 1;
        let patience = (steps * model.tasks.len().max(100) as f64 * f64::from(line.runs).powf(PATIENCE_GROWTH)) as u64;
        let mut deadlines = vec![OPEN; model.weights.len()];
        let order = &line.order;
        let from = line.best.clone().filter(|_| !rng.chance(FRESH));
        let stage = if from.is_some() { rng.below(order.len()) } else { 0 };
        let changed = from.is_none();
        let met = from.unwrap_or_else(|| {
            let mut schedule = Schedule::begun(model, rng);
            schedule.outsource_largest(order[0], rng);
            schedule.extend(order[0], &deadlines, rng);
            schedule
        });
        let ends = met.ends();
        let held = if !changed && rng.chance(HOLD) { order.len() } else { stage + 1 };
        order[..held].iter().for_each(|&group| deadlines[group] = ends[group]);
        if stage > 0 && rng.chance(RELAX) {
            // An earlier priority gives way by one job's duration, which the later ones may more than make up for.
            deadlines[order[rng.below(stage)]] += model.tasks[rng.below(model.tasks.len())].duration;
        }
        let mut run = Run {
            line: index,
            stage,
            attempt: Widths::pack(Trial::new(met.clone())),
            met,
            deadlines,
            changed,
            patience,
            left: 0,
        };
        self.tighten(&mut run, rng);
        run
    }

    /// Starts an attempt to end the stage's group sooner.
    fn tighten(&self, run: &mut Run<'a, W>, rng: &mut Rng) {
        let group = self.lines[run.line].order[run.stage];
        let mut deadlines = run.deadlines.clone();
        run.deadlines[group] = run.met.ends()[group];
        deadlines[group] = run.deadlines[group] - 1;
        let trial = Widths::unpack(&mut run.attempt);
        trial.schedule.copy_from(&run.met);
        trial.schedule.outsource_late(group, deadlines[group], rng);
        trial.aim_at(&deadlines, rng);
        run.left = if deadlines[group] < self.floors[group] { 0 } else { run.patience };
    }

    /// One batch of the attempt. Returns its steps.
    fn work_on(&mut self, run: &mut Run<'a, W>, cx: &mut Context) -> u64 {
        cx.set_temperature(cx.value(TEMPERATURE) * Widths::unpack(&mut run.attempt).unassigned.unit);
        self.search.batch_while(&mut run.attempt, cx, |attempt| {
            let unassigned = &mut Widths::unpack(attempt).unassigned;
            if unassigned.jobs.is_empty() {
                return false;
            }
            unassigned.grow();
            run.left -= 1;
            run.left > 0
        })
    }

    /// Goes on after an attempt has ended. Returns false when the run has.
    fn advance(&mut self, run: &mut Run<'a, W>, walk: &mut Walk<Schedule<'a, W>>, rng: &mut Rng) -> bool {
        let line = &mut self.lines[run.line];
        if run.left > 0 {
            let schedule = &mut Widths::unpack(&mut run.attempt).schedule;
            schedule.compact();
            schedule.keep();
            run.met.copy_from(schedule);
            run.changed = true;
        } else if run.changed && run.stage + 1 < line.order.len() {
            run.stage += 1;
            run.met.extend(line.order[run.stage], &run.deadlines, rng);
        } else {
            return false;
        }
        let cost = run.met.cost();
        if cost[UNASSIGNED] == 0 && line.best.as_ref().is_none_or(|best| cost <= best.cost()) {
            walk.offer(&run.met, cost);
            line.best = Some(run.met.clone());
        }
        self.tighten(run, rng);
        true
    }
}

impl<'a, const W: usize> Strategy<Schedule<'a, W>> for Deadlines<'a, W>
where
    Widths: Packing<W>,
{
    fn iterate(&mut self, walk: &mut Walk<Schedule<'a, W>>, cx: &mut Context) {
        let mut done = 0;
        if walk.best().model.tasks.len() <= TINY {
            self.draw_lots(walk, cx.rng());
        }
        while done < STEPS && !cx.should_stop() {
            let mut run = self.run.take().unwrap_or_else(|| self.begin(walk.best(), cx));
            if run.is_open() {
                done += self.work_on(&mut run, cx);
            }
            // An attempt that needs no step is work too.
            done += 1;
            let goes_on = run.is_open() || self.advance(&mut run, walk, cx.rng());
            self.run = goes_on.then_some(run);
        }
    }

    fn adopt(&mut self, walk: &mut Walk<Schedule<'a, W>>) {
        self.take_in(walk.best());
    }
}
