//! What every part of a search is handed.

use std::time::Duration;

use crate::clock::Clock;
use crate::parameter::Values;
use crate::{Budget, Cancel, Effort, OperatorCount, Parameter, Rng, Statistics, Stop};

/// How long a first solution may still take after a stop.
const GRACE: Duration = Duration::from_millis(200);

/// One thread's random source, clock and work count.
#[derive(Debug)]
pub struct Context {
    rng: Rng,
    clock: Clock,
    thread: usize,
    pub(crate) budget: Budget,
    pub(crate) iterations: u64,
    pub(crate) statistics: Statistics,
    /// Raised by a sibling thread that has ended the search.
    pub(crate) halt: Cancel,
    pub(crate) values: Values,
    interrupted: Option<Stop>,
    grace_until: Option<Duration>,
    temperature: f64,
}

impl Context {
    /// A context for calling a descent or a perturbation directly. A [`Search`](crate::Search) makes its own.
    pub fn new(seed: u64, budget: Budget) -> Self {
        Self::for_thread(seed, budget, 0)
    }

    pub(crate) fn for_thread(seed: u64, budget: Budget, thread: usize) -> Self {
        Self {
            rng: Rng::with_stream(seed, thread as u64),
            clock: budget.clock.started(budget.time.is_some()),
            thread,
            budget,
            iterations: 0,
            statistics: Statistics::default(),
            halt: Cancel::new(),
            values: Values::default(),
            interrupted: None,
            grace_until: None,
            temperature: 0.0,
        }
    }

    pub(crate) fn with_values(self, values: &Values) -> Self {
        Self { values: values.clone(), ..self }
    }

    /// What a parameter is [set](crate::Settings::parameter) to, or its default. Read it outside the innermost loop.
    #[inline]
    pub fn value(&self, parameter: Parameter) -> f64 {
        self.values.get(parameter)
    }

    /// The only source of chance that a repeatable search may use.
    #[inline]
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    /// Which thread of the search this is, from 0.
    pub fn thread(&self) -> usize {
        self.thread
    }

    /// The iterations that this thread has finished.
    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// The iterations of the searches that this one [resumes](crate::Settings::resuming).
    pub fn earlier_iterations(&self) -> u64 {
        self.values.earlier_iterations
    }

    /// The temperature of the annealing or large neighbourhood search that is under way, and otherwise 0.
    #[inline]
    pub fn temperature(&self) -> f64 {
        self.temperature
    }

    /// Sets it, for a strategy that has a schedule of its own.
    pub fn set_temperature(&mut self, temperature: f64) {
        self.temperature = temperature;
    }

    /// The time since the clock started.
    pub fn elapsed(&self) -> Duration {
        self.clock.elapsed()
    }

    /// The time until the limit, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        self.budget.time.map(|limit| limit.saturating_sub(self.elapsed()))
    }

    /// The limits of the search.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The share of the budget that is spent, from 0 to 1: of the iterations if they are limited, else of the
    /// time. `None` if neither is.
    pub fn progress(&self) -> Option<f64> {
        let (spent, limit) = match self.budget.iterations {
            Some(limit) => (self.iterations as f64, limit as f64),
            None => (self.elapsed().as_secs_f64(), self.budget.time?.as_secs_f64()),
        };
        Some(if spent < limit { spent / limit } else { 1.0 })
    }

    /// Whether to return at once, because the time is up or the search is cancelled. Once true, it stays true.
    ///
    /// It reads the clock: ask about every millisecond in long work, and not for every move.
    pub fn should_stop(&mut self) -> bool {
        self.interruption().is_some()
    }

    /// Like [`should_stop`](Self::should_stop), but only 0.2 s after this context was first asked past the stop. It is
    /// for a construction, since a first solution is worth a short wait.
    pub fn is_overdue(&mut self) -> bool {
        self.should_stop() && self.elapsed() >= *self.grace_until.get_or_insert(self.clock.elapsed() + GRACE)
    }

    /// A context for a step that may take only a share of the time that is left. Under a limit on iterations it has all
    /// the time, since no decision may then read the clock.
    #[must_use]
    pub fn phase(&mut self, share: f64) -> Self {
        let budget = Budget { clock: self.clock, ..self.budget.clone() };
        let budget = if budget.iterations.is_some() { budget } else { budget.share(share) };
        Self {
            halt: self.halt.clone(),
            ..Self::for_thread(self.rng.bits(), budget, self.thread).with_values(&self.values)
        }
    }

    pub(crate) fn fork(&mut self) -> Self {
        let budget = Budget { clock: self.clock, ..self.budget.clone() };
        let fresh = Self::for_thread(self.rng.bits(), budget, self.thread).with_values(&self.values);
        Self { halt: self.halt.clone(), iterations: self.iterations, ..fresh }
    }

    /// Ends the search, on all its threads, because nothing is left to do.
    pub fn finish(&mut self) {
        self.interrupted.get_or_insert(Stop::Finished);
    }

    /// The effort of work that was no search. If it is not `finished`, and neither the time nor a cancellation has
    /// stopped it, then a count has.
    pub fn into_effort(mut self, finished: bool, iterations: u64, time_to_best: Duration) -> Effort {
        let stop = if finished { Stop::Finished } else { self.interruption().unwrap_or(Stop::Iterations) };
        Effort { stop, iterations, elapsed: self.elapsed(), time_to_best, statistics: self.statistics }
    }

    pub(crate) fn interruption(&mut self) -> Option<Stop> {
        if self.interrupted.is_none() {
            if self.budget.time.is_some_and(|limit| self.elapsed() >= limit) {
                self.interrupted = Some(Stop::Time);
            } else if self.halt.is_cancelled() || self.budget.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
                self.interrupted = Some(Stop::Cancelled);
            }
        }
        self.interrupted
    }

    /// Adds to the counts of one kind of move. The crate's own loops call it once a scan or burst.
    pub fn count_moves(&mut self, kind: &'static str, tried: u64, applied: u64) {
        self.statistics.add(kind, tried, applied);
    }

    /// Adds to the counts of an operator, for a strategy that draws its own.
    pub fn count_operator(&mut self, count: OperatorCount) {
        self.statistics.add_operator(count);
    }

    /// The moves counted so far.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

/// Spaces out calls of [`Context::should_stop`] to about one a millisecond, however long a move takes.
#[derive(Clone, Debug)]
pub(crate) struct Pace {
    /// Moves until the next look at the clock.
    pub(crate) left: u64,
    stride: u64,
    last: Duration,
}

impl Pace {
    pub(crate) fn new() -> Self {
        Self { left: 0, stride: 1, last: Duration::ZERO }
    }

    /// Looks at the clock, sets `left` anew, and returns whether to stop.
    #[cold]
    pub(crate) fn poll(&mut self, cx: &mut Context) -> bool {
        let now = cx.elapsed();
        let hasty = now.saturating_sub(self.last) < Duration::from_millis(1);
        self.stride = if hasty { self.stride * 2 } else { self.stride / 2 }.clamp(1, 1 << 16);
        self.last = now;
        self.renew(cx)
    }

    /// Counts one move, unless it is time to stop.
    #[inline]
    pub(crate) fn may_go_on(&mut self, cx: &mut Context) -> bool {
        if self.left == 0 && self.poll(cx) {
            return false;
        }
        self.left -= 1;
        true
    }

    /// Like `poll`, but keeps the stride.
    pub(crate) fn renew(&mut self, cx: &mut Context) -> bool {
        let stop = cx.should_stop();
        self.left = if stop { 0 } else { self.stride };
        stop
    }

    /// The moves of some 20 ms, which may pass without a look at the clock.
    pub(crate) fn short_work(&self) -> u64 {
        16 * self.stride
    }
}
