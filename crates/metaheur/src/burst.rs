//! An annealing's work at one temperature, and the usual kind of it: random moves of a neighbourhood.

use crate::context::Pace;
use crate::{Acceptance, Context, Rng, Sample, Solution, Walk};

/// Moves drawn from each neighbourhood to fit the temperatures.
const PROBES: usize = 500;

/// A stretch of work at one temperature. [`Annealing::moves`](crate::Annealing::moves) makes one from a neighbourhood; write your own for
/// changes that are no small move, such as re-planning a part by dynamic programming.
pub trait Burst<S: Solution> {
    /// Moves the walk, going uphill about as readily as the temperature allows.
    fn run(&mut self, walk: &mut Walk<S>, temperature: f64, cx: &mut Context);

    /// Adds the sizes of some uphill moves to `rises`, from which temperatures are fitted.
    fn probe(&mut self, _solution: &S, _rises: &mut Vec<f64>, _cx: &mut Context) {}

    /// Moves the walk as an [acceptance rule](crate::Annealing::acceptance) allows. By default it heeds only the temperature.
    fn run_under(&mut self, _rule: &mut dyn Acceptance<S::Cost>, walk: &mut Walk<S>, cx: &mut Context) {
        self.run(walk, cx.temperature(), cx);
    }

    /// The name by which it is [weighed](crate::Annealing::reweigh). By default, the type's.
    fn name(&self) -> &'static str {
        crate::neighborhood::type_name::<Self>()
    }
}

pub(crate) struct RandomMoves<N> {
    neighborhood: N,
    draws: u64,
    pace: Pace,
}

impl<N> RandomMoves<N> {
    pub(crate) fn new(neighborhood: N, draws: u64) -> Self {
        Self { neighborhood, draws, pace: Pace::new() }
    }

    /// The hot loop. Returns the number of blank draws and of moves made.
    #[inline(never)]
    fn draw<S: Solution>(&self, draws: u64, walk: &mut Walk<S>, temperature: f64, rng: &mut Rng) -> (u64, u64)
    where
        N: Sample<S>,
    {
        let neighborhood = &self.neighborhood;
        let mut blank = 0;
        let mut applied = 0;
        for _ in 0..draws {
            let Some(step) = neighborhood.sample(walk.current(), rng) else {
                blank += 1;
                continue;
            };
            let limit = temperature * rng.exponential();
            if let Some(delta) = neighborhood.delta_within(walk.current(), step, limit) {
                walk.apply(neighborhood, step, delta);
                applied += 1;
            }
        }
        (blank, applied)
    }
}

impl<S: Solution, N: Sample<S>> Burst<S> for RandomMoves<N> {
    fn run(&mut self, walk: &mut Walk<S>, temperature: f64, cx: &mut Context) {
        let mut left = self.draws;
        while left > 0 && !(self.pace.left == 0 && self.pace.poll(cx)) {
            let draws = left.min(self.pace.left);
            let (blank, applied) = self.draw(draws, walk, temperature, cx.rng());
            cx.count_moves(self.neighborhood.name(), draws - blank, applied);
            left -= draws;
            self.pace.left -= draws;
        }
    }

    fn run_under(&mut self, rule: &mut dyn Acceptance<S::Cost>, walk: &mut Walk<S>, cx: &mut Context) {
        let neighborhood = &self.neighborhood;
        let mut tried = 0;
        let mut applied = 0;
        for _ in 0..self.draws {
            if !self.pace.may_go_on(cx) {
                break;
            }
            let Some(step) = neighborhood.sample(walk.current(), cx.rng()) else { continue };
            tried += 1;
            if let Some(delta) = judged(neighborhood, step, rule, walk, cx) {
                walk.apply(neighborhood, step, delta);
                applied += 1;
            }
        }
        cx.count_moves(neighborhood.name(), tried, applied);
    }

    fn name(&self) -> &'static str {
        self.neighborhood.name()
    }

    fn probe(&mut self, solution: &S, rises: &mut Vec<f64>, cx: &mut Context) {
        for _ in 0..PROBES {
            if cx.should_stop() {
                return;
            }
            let step = self.neighborhood.sample(solution, cx.rng());
            let delta = step.and_then(|step| self.neighborhood.delta(solution, step));
            rises.extend(delta.map(|delta| self.neighborhood.weigh(solution, delta)));
        }
    }
}

/// A move's delta, if the rule accepts it.
fn judged<S: Solution, N: Sample<S>>(
    neighborhood: &N,
    step: N::Move,
    rule: &mut dyn Acceptance<S::Cost>,
    walk: &Walk<S>,
    cx: &mut Context,
) -> Option<S::Cost> {
    let cost = walk.cost();
    let ceiling = rule.ceiling(cost, walk.best_cost(), cx);
    let delta = neighborhood.delta(walk.current(), step)?;
    let is_accepted = match ceiling {
        Some(ceiling) => ceiling.admits_weighed(cost, delta, neighborhood.weigh(walk.current(), delta)),
        None => rule.accept(cost + delta, cost, walk.best_cost(), cx),
    };
    is_accepted.then_some(delta)
}
