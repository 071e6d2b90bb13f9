//! One thread of a search.

use std::time::Duration;

use crate::{Context, Cost, Effort, Observer, Outcome, Progress, Solution, Stop, Strategy, Walk};

/// The observers of a search, joined into one, with the lowest cost that they have been told of.
pub(crate) struct Observers<C, O> {
    observer: O,
    best: Option<C>,
    bound: Option<C>,
}

impl<C, O> Observers<C, O> {
    pub(crate) fn new(observer: O) -> Self {
        Self { observer, best: None, bound: None }
    }
}

pub(crate) struct Worker<S: Solution, M> {
    pub(crate) walk: Walk<S>,
    pub(crate) cx: Context,
    pub(crate) time_to_best: Duration,
    strategy: M,
    target: Option<S::Cost>,
    last_gain: u64,
    /// The best cost when it was last worked out from scratch, and a false one that was found.
    audited: Option<S::Cost>,
    claimed: Option<S::Cost>,
}

impl<S: Solution, M: Strategy<S>> Worker<S, M> {
    pub(crate) fn start(start: S, mut strategy: M, target: Option<S::Cost>, mut cx: Context) -> Self {
        let mut walk = Walk::new(start);
        strategy.start(&mut walk, &mut cx);
        Self { time_to_best: cx.elapsed(), walk, cx, strategy, target, last_gain: 0, audited: None, claimed: None }
    }

    /// Checks the best cost from scratch. Returns false if that was done before.
    pub(crate) fn audit(&mut self) -> bool {
        let is_due = self.audited != Some(self.walk.best_cost());
        if is_due {
            self.claimed = self.walk.audit().filter(|_| S::Cost::IS_EXACT).or(self.claimed);
            self.audited = Some(self.walk.best_cost());
        }
        is_due
    }

    pub(crate) fn stop(&mut self) -> Option<Stop> {
        if Some(self.walk.best_cost()) <= self.target.max(self.walk.bound()) {
            self.audit();
        }
        let budget = &self.cx.budget;
        let done = self.cx.iterations;
        if self.target.is_some_and(|target| self.walk.best_cost() <= target) {
            Some(Stop::Target)
        } else if self.walk.bound().is_some_and(|bound| self.walk.best_cost() <= bound) {
            Some(Stop::Finished)
        } else if budget.stagnation.is_some_and(|limit| done - self.last_gain >= limit) {
            Some(Stop::Stagnation)
        } else if budget.iterations.is_some_and(|limit| done >= limit) {
            // An interruption may have cut the last iteration short.
            self.cx.interruption().or(Some(Stop::Iterations))
        } else {
            self.cx.interruption()
        }
    }

    /// Runs one iteration, and returns whether it found a new best solution.
    pub(crate) fn iterate(&mut self) -> bool {
        let before = self.walk.best_cost();
        self.strategy.iterate(&mut self.walk, &mut self.cx);
        self.cx.iterations += 1;
        if !S::Cost::IS_EXACT {
            self.walk.refresh();
        }
        let gained = self.walk.best_cost() < before;
        if gained {
            self.last_gain = self.cx.iterations;
            self.time_to_best = self.cx.elapsed();
        }
        gained
    }

    /// Takes another thread's best solution, if it is better.
    pub(crate) fn receive(&mut self, solution: &S, cost: S::Cost, found: Duration) {
        if self.walk.offer(solution, cost) {
            self.last_gain = self.cx.iterations;
            self.time_to_best = found;
            self.strategy.adopt(&mut self.walk);
        }
    }

    pub(crate) fn report<O: Observer<S::Cost>>(&self, observers: &mut Observers<S::Cost, O>) {
        if O::ACTIVE {
            let mine = self.walk.best_cost();
            let earlier = observers.best.filter(|&best| best <= mine);
            observers.bound = observers.bound.max(self.walk.bound());
            observers.observer.observe(&Progress {
                thread: self.cx.thread(),
                iterations: self.cx.iterations,
                elapsed: self.cx.elapsed(),
                spent: self.cx.progress(),
                current: self.walk.cost(),
                best: *observers.best.insert(earlier.unwrap_or(mine)),
                bound: observers.bound,
                improved: earlier.is_none(),
            });
        }
    }

    pub(crate) fn finish(self, stop: Stop) -> Outcome<S> {
        let iterations = self.cx.iterations;
        let elapsed = self.cx.elapsed();
        let effort =
            Effort { stop, iterations, elapsed, time_to_best: self.time_to_best, statistics: self.cx.statistics };
        let cost = self.walk.best_cost();
        Outcome { cost, claimed: self.claimed, bound: self.walk.bound(), best: self.walk.into_best(), effort }
    }
}
