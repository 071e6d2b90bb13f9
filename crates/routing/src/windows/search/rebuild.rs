//! Ruin and recreate in one scenario, or around the same customer in all, so that promises can move.

use metaheur::{Burst, Context, Lex, Perturbation, Rng, Solution, Walk};

use super::{Days, Score};
use crate::engine::{FEW_HELPERS, Node, Workshop};

/// The chance that a step changes all scenarios.
const JOINT: f64 = 0.35;
/// The visits that a step takes out of each: if it changes one scenario, and if all.
const SIZES: [f64; 2] = [10.0, 4.0];

/// Takes strings of visits out of neighbouring routes, and puts each back in the cheapest place that leaves promises
/// possible.
#[derive(Clone, Debug)]
pub struct RuinStrings {
    workshop: Workshop,
    /// The scenarios in the order of this step, which changes the first few.
    order: Vec<usize>,
    changed: usize,
    removed: Vec<Vec<Node>>,
}

impl RuinStrings {
    /// As the tuned method does it.
    pub fn new() -> Self {
        Self { workshop: Workshop::new(), order: Vec::new(), changed: 0, removed: Vec::new() }
    }

    /// Returns whether the change should be kept: if a scenario's cost rises by no more than `allowance`.
    fn step(&mut self, days: &mut Days, allowance: f64, rng: &mut Rng) -> bool {
        let (model, before) = (days.model, days.cost());
        if !self.ruin(days, rng) {
            return false;
        }
        let chosen = &self.order[..self.changed];
        let weight = chosen.iter().map(|&day| model.weights[day]).max().unwrap_or(0);
        let (limit, mut alone) =
            (before[1].saturating_add((allowance * weight as f64) as i64), Workshop::opens_route(rng));
        let has_detours = model.network.has_detours;
        // A later visit may yet make a way for an earlier one, or shorten it.
        let may_give_up = before[0] == 0 && !(has_detours && model.network.is_tiny());
        for &day in chosen {
            self.workshop.order(&days.routes[day], &mut self.removed[day], rng);
            for &node in &self.removed[day] {
                let helpers = (&self.removed[day][..], FEW_HELPERS);
                let is_placed = has_detours && days.routes[day].route_of(node).is_some()
                    || Workshop::wants_thread(&days.routes[day], true, rng) && days.thread(day, node, helpers, rng)
                    || days.place(day, node, std::mem::take(&mut alone), &mut self.workshop, rng)
                    || has_detours && days.thread(day, node, helpers, rng);
                if !is_placed {
                    days.routes[day].unplaced.push(node);
                }
                if may_give_up && days.cost() > Lex([if has_detours { days.cost()[0] } else { 0 }, limit]) {
                    return false;
                }
            }
        }
        if before[0] == 0 { days.cost() <= Lex([0, limit]) } else { days.cost()[0] <= before[0] }
    }

    fn ruin(&mut self, days: &mut Days, rng: &mut Rng) -> bool {
        let count = days.routes.len();
        if self.order.len() != count {
            (self.order, self.removed) = ((0..count).collect(), vec![Vec::new(); count]);
        }
        self.changed = if rng.chance(JOINT) { count } else { 1 };
        (0..self.changed).for_each(|at| self.order.swap(at, rng.between(at, count - 1)));
        let Some(seed) = Workshop::seed(&days.routes[self.order[0]], rng) else { return false };
        self.workshop.set_size(SIZES[usize::from(self.changed > 1)]);
        self.order[..self.changed].iter().all(|&day| {
            let routes = &mut days.routes[day];
            self.workshop.ruin(routes, seed, &mut self.removed[day], rng) && {
                let (old, new) =
                    (routes.changes().flat_map(|it| it.0.customers()), routes.changes().map(|it| it.1.customers()));
                days.timetable.replace(day, old, new)
            }
        })
    }

    fn conclude(&self, days: &mut Days, keep: bool) {
        if keep {
            days.timetable.keep()
        } else {
            days.timetable.undo_to(0)
        }
        for &day in &self.order[..self.changed] {
            if keep { days.routes[day].keep() } else { days.routes[day].undo() }
        }
    }
}

impl Default for RuinStrings {
    fn default() -> Self {
        Self::new()
    }
}

impl Perturbation<Days<'_>> for RuinStrings {
    fn perturb(&mut self, days: &mut Days, cx: &mut Context) {
        let keep = self.step(days, 1e30, cx.rng());
        self.conclude(days, keep);
    }
}

/// Such steps under the Metropolis rule. `watch` sees each change that is about to be kept, and the best score.
pub(super) struct Rebuild<W> {
    pub(super) strings: RuinStrings,
    pub(super) steps: u64,
    pub(super) watch: W,
}

impl<'a, W: FnMut(&Days, Score)> Burst<Days<'a>> for Rebuild<W> {
    fn run(&mut self, walk: &mut Walk<Days<'a>>, temperature: f64, cx: &mut Context) {
        let (mut tried, mut kept) = (0, 0);
        // With many scenarios, one step can take milliseconds.
        while tried < self.steps && !cx.should_stop() {
            tried += 1;
            let (allowance, best) = (temperature * cx.rng().exponential(), walk.best_cost());
            walk.change(|days| {
                let keep = self.strings.step(days, allowance, cx.rng());
                keep.then(|| (self.watch)(days, best));
                self.strings.conclude(days, keep);
                kept += u64::from(keep);
            });
        }
        cx.count_moves("RuinStrings", tried, kept);
    }
}
