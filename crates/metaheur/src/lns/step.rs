//! The loop of a large neighbourhood search: the one place where a step is accepted or refused.

use super::wheel::Fate;
use super::{Limit, Lns, Repaired, Reversible};
use crate::cost::differ;
use crate::perturb::Verdict;
use crate::{Burst, Context, Cost, Strategy, Walk};

/// The batch that is under way.
struct Batch<P> {
    /// The lowest price that is known.
    record: P,
    tried: u64,
    accepted: u64,
}

impl<S: Reversible, P: Cost> Lns<'_, S, P> {
    /// Makes one batch at the [context's temperature](Context::set_temperature), for an outer strategy that keeps its
    /// own best solution. After each step `goes_on` says whether another may follow. Returns the steps made.
    pub fn batch_while(&mut self, solution: &mut S, cx: &mut Context, mut goes_on: impl FnMut(&mut S) -> bool) -> u64 {
        self.prepare(solution, cx);
        let mut batch = Batch { record: self.pricing.price(solution), tried: 0, accepted: 0 };
        while self.is_due(&batch, cx) {
            self.round(solution, &mut batch, cx, &mut |_| {});
            if !goes_on(solution) {
                break;
            }
        }
        self.report(&batch, cx);
        batch.tried
    }

    fn batch(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        walk.change(|solution| self.prepare(solution, cx));
        let mut batch = Batch { record: self.pricing.price(walk.best()), tried: 0, accepted: 0 };
        if self.saves_each_best {
            while self.is_due(&batch, cx) {
                walk.attempt(|solution, offer| self.round(solution, &mut batch, cx, offer));
            }
        } else {
            walk.change(|solution| {
                while self.is_due(&batch, cx) {
                    self.round(solution, &mut batch, cx, &mut |_| {});
                }
            });
        }
        self.report(&batch, cx);
    }

    fn prepare(&mut self, solution: &mut S, cx: &mut Context) {
        // A start or a new run may have left changes that the first refusal would take back.
        solution.commit();
        self.acceptance.prepare(cx);
        self.pricing.adapt(solution, cx);
        self.tweaks.begin_batch(solution, cx);
    }

    /// Whether another step follows. A step may take a microsecond or many milliseconds, so the clock is paced.
    #[inline]
    fn is_due(&mut self, batch: &Batch<P>, cx: &mut Context) -> bool {
        batch.tried < self.steps && self.pace.may_go_on(cx)
    }

    /// A step, and the small moves after it. `offer` sees a candidate that is refused, which may still be the best by its
    /// cost. Returns whether the solution has changed.
    #[inline]
    fn round(&mut self, solution: &mut S, batch: &mut Batch<P>, cx: &mut Context, offer: &mut dyn FnMut(&S)) -> bool {
        batch.tried += 1;
        let Some(destroy) = self.destroys.spin(cx.rng()) else { return false };
        let Some(repair) = self.repairs.spin(cx.rng()) else { return false };
        let fate = self.step(solution, [destroy, repair], &mut batch.record, cx, offer);
        self.destroys.learn(destroy, fate, &self.selection);
        self.repairs.learn(repair, fate, &self.selection);
        let is_accepted = fate.verdict != Verdict::Rejected;
        batch.accepted += u64::from(is_accepted);
        let is_tweaked = self.tweaks.run(solution, cx);
        is_accepted || is_tweaked
    }

    #[inline]
    fn step(
        &mut self,
        solution: &mut S,
        [destroy, repair]: [usize; 2],
        record: &mut P,
        cx: &mut Context,
        offer: &mut dyn FnMut(&S),
    ) -> Fate {
        const REFUSED: Fate = Fate { verdict: Verdict::Rejected, has_new_price: false };
        let current = self.pricing.price(solution);
        *record = current.min(*record);
        let ceiling = self.acceptance.ceiling(current, *record, cx);

        self.destroys.operator(destroy).destroy(solution, cx);
        let ceiling = ceiling.map(|ceiling| ceiling.scaled(self.pricing.scale(solution)));
        let room = |solution: &S| ceiling.map_or(f64::INFINITY, |ceiling| ceiling.room(self.pricing.bound(solution)));
        let limit = Limit::new(&room, ceiling.map_or(f64::INFINITY, |ceiling| ceiling.room(current)));
        if self.repairs.operator(repair).repair(solution, limit, cx) == Repaired::GaveUp {
            solution.rollback();
            return REFUSED;
        }

        let candidate = self.pricing.price(solution);
        self.pricing.learn(solution);
        self.on_candidate.iter_mut().for_each(|hook| hook(solution));
        let is_accepted = match ceiling {
            Some(ceiling) => ceiling.admits(candidate),
            None => self.acceptance.accept(candidate, current, *record, cx),
        };
        if !is_accepted {
            offer(solution);
            solution.rollback();
            return REFUSED;
        }
        self.on_commit.iter_mut().for_each(|hook| hook(solution));
        solution.commit();
        Fate { verdict: Verdict::of(candidate, current, *record, true), has_new_price: differ(candidate, current) }
    }

    fn report(&mut self, batch: &Batch<P>, cx: &mut Context) {
        cx.count_moves(self.name, batch.tried, batch.accepted);
        self.tweaks.report(cx);
        self.destroys.report(cx);
        self.repairs.report(cx);
    }

    /// This iteration's temperature, or `None` if it was spent between two runs.
    fn advance(&mut self, walk: &mut Walk<S>, cx: &mut Context) -> Option<f64> {
        let Some(restarts) = &mut self.restarts else { return Some(cx.temperature()) };
        let runs = restarts.runs();
        let temperature = restarts.advance(walk, cx);
        if runs > 0 && restarts.runs() > runs {
            self.pricing.restart(cx);
        }
        temperature
    }
}

impl<S: Reversible, P: Cost> Strategy<S> for Lns<'_, S, P> {
    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        if let Some(temperature) = self.advance(walk, cx) {
            self.run(walk, temperature, cx);
        }
    }

    /// With restarts, the next run takes it up: while this one is warm, a colder thread's lead says little.
    fn adopt(&mut self, walk: &mut Walk<S>) {
        if self.restarts.is_none() {
            walk.return_to_best();
        }
    }
}

/// A burst is one iteration's batches. The restarts have no part in it.
impl<S: Reversible, P: Cost> Burst<S> for Lns<'_, S, P> {
    fn run(&mut self, walk: &mut Walk<S>, temperature: f64, cx: &mut Context) {
        cx.set_temperature(temperature);
        for _ in 0..self.batches {
            self.batch(walk, cx);
            if cx.should_stop() {
                return;
            }
        }
    }

    fn name(&self) -> &'static str {
        self.name
    }
}
