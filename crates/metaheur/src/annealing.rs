//! Simulated annealing.

use std::fmt::{self, Debug};

use crate::burst::{Burst, RandomMoves};
use crate::cooling::CoolingSchedule;
use crate::parts::{Mistake, Part};
use crate::{Acceptance, Context, ParameterError, Restarts, Sample, Solution, Strategy, Walk};

/// Holds an acceptance rule without naming the cost, which `Annealing`'s own bounds cannot.
trait Rule<S: Solution> {
    fn get(&mut self) -> &mut dyn Acceptance<S::Cost>;
}

impl<S: Solution, A: Acceptance<S::Cost>> Rule<S> for A {
    fn get(&mut self) -> &mut dyn Acceptance<S::Cost> {
        self
    }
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
    bursts: Vec<Part<dyn Burst<S> + Send + 'a>>,
    rounds: usize,
    temperatures: Option<(f64, f64)>,
    cooling: CoolingSchedule,
    restarts: Option<Restarts<'a, S>>,
    rule: Option<Box<dyn Rule<S> + Send + 'a>>,
    mistake: Mistake,
}

impl<'a, S: Solution> Annealing<'a, S> {
    /// An annealing without moves.
    pub fn new() -> Self {
        Self {
            bursts: Vec::new(),
            rounds: 1,
            temperatures: None,
            cooling: CoolingSchedule::default(),
            restarts: None,
            rule: None,
            mistake: Mistake::default(),
        }
    }

    /// Adds a burst of `draws` random moves of a neighbourhood.
    #[must_use]
    pub fn moves(self, neighborhood: impl Sample<S> + Send + 'a, draws: u64) -> Self {
        self.burst(RandomMoves::new(neighborhood, draws))
    }

    /// Adds a burst of your own.
    #[must_use]
    pub fn burst(mut self, burst: impl Burst<S> + Send + 'a) -> Self {
        self.bursts.push(Part::new(burst.name(), Box::new(burst)));
        self
    }

    /// Multiplies how often the [parts](Self::parts) of this name run.
    #[must_use]
    pub fn reweigh(mut self, name: &str, factor: f64) -> Self {
        let between = self.restarts.iter_mut().flat_map(Restarts::handles);
        self.mistake.reweigh(self.bursts.iter_mut().map(Part::handle).chain(between), name, factor);
        self
    }

    /// Takes the parts of this name out.
    #[must_use]
    pub fn without(self, name: &str) -> Self {
        self.reweigh(name, 0.0)
    }

    /// Lets another rule than Metropolis's decide on the [moves](Self::moves). That is a dynamic call for each.
    #[must_use]
    pub fn acceptance(mut self, rule: impl Acceptance<S::Cost> + Send + 'a) -> Self {
        self.rule = Some(Box::new(rule));
        self
    }

    /// Follows these restarts, in place of its own temperatures and lengths.
    #[must_use]
    pub fn restarts(mut self, restarts: Restarts<'a, S>) -> Self {
        self.restarts = Some(restarts);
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

    /// Cools within this many iterations, and then heats up again. The last annealing run hurries to end with the budget.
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

    /// Whether the last iteration ended an annealing run.
    pub fn is_cold(&self) -> bool {
        self.restarts.as_ref().map_or(self.cooling.done >= 1.0, Restarts::is_cold)
    }

    /// The name and weight of each neighbourhood, burst, and work between runs.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        let bursts = self.bursts.iter().map(|burst| (burst.name, burst.weight));
        bursts.chain(self.restarts.iter().flat_map(Restarts::weights)).collect()
    }

    /// # Errors
    /// If a call has named no part or given a number out of range, and so has been ignored.
    pub fn validate(&self) -> Result<(), ParameterError> {
        self.mistake.clone().into_result()?;
        self.restarts.iter().try_for_each(Restarts::validate)
    }

    /// This iteration's temperature, or `None` if it was spent between two runs.
    fn advance(&mut self, walk: &mut Walk<S>, cx: &mut Context) -> Option<f64> {
        if let Some(restarts) = &mut self.restarts {
            return restarts.advance(walk, cx);
        }
        let range = self.temperatures.unwrap_or_else(|| self.fit(walk.current(), cx));
        self.temperatures = Some(range);
        Some(self.cooling.temperature(range, cx))
    }

    fn round(&mut self, walk: &mut Walk<S>, temperature: f64, cx: &mut Context) {
        for burst in &mut self.bursts {
            for _ in 0..burst.turns(1.0) {
                match &mut self.rule {
                    Some(rule) => burst.inner.run_under(rule.get(), walk, cx),
                    None => burst.inner.run(walk, temperature, cx),
                }
            }
        }
    }

    fn fit(&mut self, solution: &S, cx: &mut Context) -> (f64, f64) {
        let mut rises = Vec::new();
        for burst in self.bursts.iter_mut().filter(|burst| burst.weight > 0.0) {
            burst.inner.probe(solution, &mut rises, cx);
        }
        rises.retain(|&rise| rise > 0.0 && rise.is_finite());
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
        let Some(temperature) = self.advance(walk, cx) else { return };
        cx.set_temperature(temperature);
        self.rule.iter_mut().for_each(|rule| rule.get().prepare(cx));
        for _ in 0..self.rounds {
            self.round(walk, temperature, cx);
            if cx.should_stop() {
                return;
            }
        }
    }

    /// Each thread finishes its own annealing run: while it is warm, a colder thread's lead says little.
    fn adopt(&mut self, _: &mut Walk<S>) {}
}

impl<S> Debug for Annealing<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Annealing");
        fields.field("bursts", &self.bursts.len()).field("temperatures", &self.temperatures).finish_non_exhaustive()
    }
}
