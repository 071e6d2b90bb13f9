//! Simulated annealing.

use std::fmt::{self, Debug};

use crate::context::Pace;
use crate::cooling::Cooling;
use crate::{Context, Rng, Sample, Solution, Strategy, Walk};

/// Moves drawn from each neighbourhood to fit the temperatures.
const PROBES: usize = 500;

/// A stretch of work at one temperature. [`Annealing::moves`] makes one from a neighbourhood; write your own for
/// changes that are no small move, such as re-planning a part by dynamic programming.
pub trait Burst<S: Solution> {
    /// Moves the walk, going uphill about as readily as the temperature allows.
    fn run(&mut self, walk: &mut Walk<S>, temperature: f64, cx: &mut Context);

    /// Adds the sizes of some uphill moves to `rises`, from which temperatures are fitted.
    fn probe(&mut self, _solution: &S, _rises: &mut Vec<f64>, _cx: &mut Context) {}
}

/// Simulated annealing over one or more neighbourhoods.
///
/// The temperature falls geometrically over the whole budget. With no limit on time or iterations, it falls again
/// and again, each time twice as slowly. An iteration runs every burst once, or as often as [`rounds`](Self::rounds)
/// says.
///
/// Unless they are given, the temperatures are fitted to moves drawn at the start: it begins where a small rise
/// (the tenth percentile) is accepted six times in ten, and ends where the smallest is accepted once in 3,000.
pub struct Annealing<'a, S> {
    bursts: Vec<Box<dyn Burst<S> + Send + 'a>>,
    rounds: usize,
    temperatures: Option<(f64, f64)>,
    cooling: Cooling,
}

impl<'a, S: Solution> Annealing<'a, S> {
    /// An annealing without moves.
    pub fn new() -> Self {
        Self { bursts: Vec::new(), rounds: 1, temperatures: None, cooling: Cooling::default() }
    }

    /// Adds a burst of `draws` random moves of a neighbourhood.
    #[must_use]
    pub fn moves(self, neighborhood: impl Sample<S> + Send + 'a, draws: u64) -> Self {
        self.burst(Metropolis { neighborhood, draws, pace: Pace::new() })
    }

    /// Adds a burst of your own.
    #[must_use]
    pub fn burst(mut self, burst: impl Burst<S> + Send + 'a) -> Self {
        self.bursts.push(Box::new(burst));
        self
    }

    /// Runs all bursts this many times an iteration: many short bursts mix the kinds of move better.
    #[must_use]
    pub fn rounds(mut self, rounds: usize) -> Self {
        self.rounds = rounds;
        self
    }

    /// Sets the first and last temperature. If one is 0, the temperature falls linearly.
    #[must_use]
    pub fn temperatures(mut self, hot: f64, cold: f64) -> Self {
        self.temperatures = Some((hot, cold));
        self
    }

    /// Cools within this many iterations, and then heats up again. The last cooling hurries to end with the budget.
    #[must_use]
    pub fn reheat_every(mut self, iterations: u64) -> Self {
        self.cooling.length = Some(iterations);
        self
    }

    /// Reaches the last temperature when this share of the budget is spent, to leave the rest for something else.
    #[must_use]
    pub fn cold_at(mut self, share: f64) -> Self {
        self.cooling.until = Some(share);
        self
    }

    /// Whether the last iteration ended a cooling.
    pub fn is_cold(&self) -> bool {
        self.cooling.done >= 1.0
    }

    fn fit(&mut self, solution: &S, cx: &mut Context) -> (f64, f64) {
        let mut rises = Vec::new();
        for burst in &mut self.bursts {
            burst.probe(solution, &mut rises, cx);
        }
        rises.retain(|&rise| rise > 0.0);
        rises.sort_by(f64::total_cmp);
        match rises.first() {
            Some(smallest) => (2.0 * rises[rises.len() / 10], smallest / 8.0),
            None => (1.0, 0.125),
        }
    }
}

impl<S: Solution> Default for Annealing<'_, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Solution> Strategy<S> for Annealing<'_, S> {
    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        let range = self.temperatures.unwrap_or_else(|| self.fit(walk.current(), cx));
        self.temperatures = Some(range);
        let temperature = self.cooling.temperature(range, cx);
        for _ in 0..self.rounds {
            for burst in &mut self.bursts {
                burst.run(walk, temperature, cx);
            }
            if cx.should_stop() {
                return;
            }
        }
    }

    /// Each thread finishes its own cooling: while it is warm, a colder thread's lead says little.
    fn adopt(&mut self, _: &mut Walk<S>) {}
}

impl<S> Debug for Annealing<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Annealing");
        fields.field("bursts", &self.bursts.len()).field("temperatures", &self.temperatures).finish_non_exhaustive()
    }
}

struct Metropolis<N> {
    neighborhood: N,
    draws: u64,
    pace: Pace,
}

impl<N> Metropolis<N> {
    /// The hot loop. Returns the number of blank draws and of moves made.
    #[inline(never)]
    fn draw<S: Solution>(&self, draws: u64, walk: &mut Walk<S>, temperature: f64, rng: &mut Rng) -> (u64, u64)
    where
        N: Sample<S>,
    {
        let neighborhood = &self.neighborhood;
        let (mut blank, mut applied) = (0, 0);
        for _ in 0..draws {
            let Some(step) = neighborhood.sample(walk.current(), rng) else {
                blank += 1;
                continue;
            };
            let limit = temperature * rng.exponential();
            if let Some(delta) = neighborhood.delta_within(walk.current(), step, limit) {
                walk.step(delta, |solution| neighborhood.apply(solution, step));
                applied += 1;
            }
        }
        (blank, applied)
    }
}

impl<S: Solution, N: Sample<S>> Burst<S> for Metropolis<N> {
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
