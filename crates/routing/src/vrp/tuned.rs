//! Our own method: coolings of ruin and recreate, each followed by the best choice among the routes seen so far.

use std::slice;

use metaheur::{Annealing, Context, Solution, Strategy, Walk};

use super::parameters::LENGTH;
use crate::engine::{Archive, Rebuild, Routes, temperatures};

/// Steps of ruin and recreate between two looks at the clock, and such bursts in an iteration.
const STEPS: u64 = 50;
const BURSTS: usize = 10;
/// Up to this many customers, many short coolings and a choice among their routes beat one long cooling.
const POOLED: usize = 450;
/// A mild cooling keeps the shape of the best routes. Its chance, and its first temperature over its last.
const MILD: (f64, f64) = (0.3, 11.0);
/// The most that a cooling leans towards fewer or more routes.
const BIAS: f64 = 5.0;

pub(super) struct Tuned<'a> {
    cooling: Option<Annealing<'a, Routes<'a>>>,
    archive: Archive,
    /// Of the next cooling. Each is a little longer than the last, so that a long run does not repeat a short one.
    steps: f64,
}

impl<'a> Tuned<'a> {
    pub(super) fn new(customers: usize) -> Self {
        let (pooled, size) = (cfg!(feature = "milp") && customers <= POOLED, (customers * customers.max(100)) as f64);
        Self { cooling: None, archive: Archive::new(1, false, pooled), steps: size * if pooled { 1.2 } else { 20.0 } }
    }

    fn cooling(&mut self, walk: &mut Walk<Routes<'a>>, cx: &mut Context) -> Annealing<'a, Routes<'a>> {
        let ((hot, cold), length) =
            (temperatures(walk.best()), ((cx.value(LENGTH) * self.steps) as u64).div_ceil(STEPS * BURSTS as u64));
        self.steps *= 1.02;
        let (archive, until) = (self.archive.clone(), self.archive.cooling_end(cx));
        let watch = move |routes: &Routes, best| archive.collect(slice::from_ref(routes), routes.cost(), best);
        let (first, late) = (cx.iterations() == 0, Archive::is_late(cx));
        let hot = if !first && (late || cx.rng().chance(MILD.0)) { MILD.1 * cold } else { hot };
        let bias = if first { 0.0 } else { BIAS * (2.0 * cx.rng().unit() - 1.0) };
        walk.return_to_best();
        let annealing = Annealing::new().burst(Rebuild::new(STEPS, watch).biased(bias)).rounds(BURSTS);
        annealing.temperatures(hot, cold).reheat_every(length).cold_at(until)
    }

    /// Should HiGHS fail, only this step is lost.
    #[cfg(feature = "milp")]
    fn recombine(&mut self, walk: &mut Walk<Routes<'a>>, cx: &mut Context) {
        let best = walk.best();
        let chosen = self.archive.select(slice::from_ref(best), &[1.0], cx, |mut selector, limits, cx| {
            let outcome = selector.solve(limits, cx).ok()?;
            Some((outcome.solution().map(|solution| selector.chosen(solution).concat()), outcome))
        });
        if let Some(routes) = chosen.flatten().map(|lists| Routes::of(best.network, best.fleet, lists)) {
            walk.offer(&routes, routes.cost());
        }
    }
}

impl<'a> Strategy<Routes<'a>> for Tuned<'a> {
    fn iterate(&mut self, walk: &mut Walk<Routes<'a>>, cx: &mut Context) {
        if self.cooling.take_if(|cooling| cooling.is_cold()).is_some() {
            #[cfg(feature = "milp")]
            return self.recombine(walk, cx);
        }
        let cooling = self.cooling.take().unwrap_or_else(|| self.cooling(walk, cx));
        self.cooling.insert(cooling).iterate(walk, cx);
    }

    /// The next cooling starts from it.
    fn adopt(&mut self, _: &mut Walk<Routes<'a>>) {}
}
