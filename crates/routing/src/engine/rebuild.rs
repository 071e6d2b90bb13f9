//! The annealing step that ruins and recreates.

use metaheur::{Burst, Context, Rng, Solution, Walk};

use super::{FEW_HELPERS, Node, Routes, Score, Workshop};

/// The first and last temperature for routes like these, from their mean leg.
pub(crate) fn temperatures(routes: &Routes) -> (f64, f64) {
    let leg = routes.cost()[1] as f64 / (routes.fleet.customers.len() + routes.used).max(1) as f64;
    (2.0 * leg, 0.035 * leg)
}

/// Steps of ruin and recreate under the Metropolis rule. `watch` sees each change that is about to be kept.
#[derive(Clone, Debug)]
pub(crate) struct Rebuild<W> {
    steps: u64,
    workshop: Workshop,
    removed: Vec<Node>,
    /// For each node, the steps that ended without it. Those that are often left out get placed at the expense of others.
    absences: Vec<u64>,
    watch: W,
    /// What a route weighs beside its cost, in temperatures.
    bias: f64,
}

impl<W: FnMut(&Routes, Score)> Rebuild<W> {
    pub(crate) fn new(steps: u64, watch: W) -> Self {
        Self { steps, workshop: Workshop::new(), removed: Vec::new(), absences: Vec::new(), watch, bias: 0.0 }
    }

    /// Leans towards fewer routes while it is warm, or with a negative bias towards more. Coolings that differ in this
    /// reach plans that a single step cannot bridge.
    pub(crate) fn biased(self, bias: f64) -> Self {
        Self { bias, ..self }
    }

    /// Returns whether the change should be kept.
    pub(crate) fn step(&mut self, routes: &mut Routes, temperature: f64, rng: &mut Rng) -> bool {
        let (allowance, bias, used) = (temperature * rng.exponential(), temperature * self.bias, routes.used as f64);
        self.absences.resize(routes.network.sites.len(), 1);
        let (before, absent) = (routes.cost(), self.absence(routes));
        let Some(seed) = Workshop::seed(routes, rng) else { return false };
        if !self.workshop.ruin(routes, seed, &mut self.removed, rng) {
            return false;
        }
        self.workshop.order(routes, &mut self.removed, rng);
        let limit = |routes: &Routes| before[1].saturating_add((allowance + bias * (used - routes.used as f64)) as i64);
        let mut alone = Workshop::opens_route(rng);
        let has_detours = routes.network.has_detours;
        // A later customer may yet make a way for an earlier one, or shorten it.
        let may_give_up = before[0] == 0 && !(has_detours && routes.network.is_tiny());
        for &node in &self.removed {
            if has_detours && routes.route_of(node).is_some() {
                continue;
            }
            let place = self.workshop.place(routes, node, std::mem::take(&mut alone), rng, |_, _| true);
            let wants_thread = Workshop::wants_thread(routes, place.is_some(), rng);
            match (wants_thread.then(|| routes.find_thread(node, &self.removed, FEW_HELPERS, rng)).flatten(), place) {
                (Some(thread), _) => routes.insert_thread(&thread),
                (None, Some(place)) => routes.insert(node, place),
                (None, None) if before[0] == 0 && !has_detours => return false,
                (None, None) => routes.unplaced.push(node),
            }
            if may_give_up && routes.cost()[1] > limit(routes) {
                return false;
            }
        }
        let (after, now_absent) = (routes.cost(), self.absence(routes));
        if before[0] == 0 && after[0] > 0 {
            return false;
        }
        routes.unplaced.iter().for_each(|&node| self.absences[node as usize] += 1);
        after[0] < before[0] || now_absent < absent || now_absent == absent && after[1] <= limit(routes)
    }

    fn absence(&self, routes: &Routes) -> u64 {
        routes.unplaced.iter().map(|&node| self.absences[node as usize]).sum()
    }
}

impl<'a, W: FnMut(&Routes, Score)> Burst<Routes<'a>> for Rebuild<W> {
    fn run(&mut self, walk: &mut Walk<Routes<'a>>, temperature: f64, cx: &mut Context) {
        let mut kept = 0;
        for _ in 0..self.steps {
            let best = walk.best_cost();
            walk.change(|routes| {
                if !self.step(routes, temperature, cx.rng()) {
                    return routes.undo();
                }
                (self.watch)(routes, best);
                routes.keep();
                kept += 1;
            });
        }
        cx.count_moves("Rebuild", self.steps, kept);
    }
}
