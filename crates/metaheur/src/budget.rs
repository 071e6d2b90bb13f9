//! When a search stops.

use std::fmt::{self, Display};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::clock::Clock;

/// The limits of a search. It stops at the first one that it reaches, and with none runs until its
/// [target](crate::Search::target).
#[derive(Clone, Debug, Default)]
pub struct Budget {
    pub(crate) time: Option<Duration>,
    pub(crate) iterations: Option<u64>,
    pub(crate) stagnation: Option<u64>,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) is_endless: bool,
    pub(crate) clock: Clock,
}

impl Budget {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops after this much wall time.
    ///
    /// Only this limit needs a clock. On `wasm32-unknown-unknown`, which has none, a search with it panics; one without
    /// it runs, and reports all its times as zero.
    #[must_use]
    pub fn time(mut self, limit: Duration) -> Self {
        self.time = Some(limit);
        self
    }

    /// Stops after this many iterations of each thread.
    ///
    /// No decision then reads the clock: the same seed and thread count give the same result, unless a time limit
    /// or a cancellation comes first.
    #[must_use]
    pub fn iterations(mut self, limit: u64) -> Self {
        self.iterations = Some(limit);
        self
    }

    /// Stops after this many iterations in a row without a new best solution.
    #[must_use]
    pub fn stagnation(mut self, iterations: u64) -> Self {
        self.stagnation = Some(iterations);
        self
    }

    /// Runs until the token is cancelled. Unless another limit is set, no solver then stops at its default time.
    #[must_use]
    pub fn until_cancelled(self, token: &Cancel) -> Self {
        Self { is_endless: true, ..self.cancelled_by(token) }
    }

    /// Stops early if the token is cancelled. With no other limit, a problem's solver still stops at its default time.
    #[must_use]
    pub fn cancelled_by(mut self, token: &Cancel) -> Self {
        self.cancel = Some(token.clone());
        self
    }

    /// Counts time from `start`, not from the start of the search, so that reading and set-up count too.
    #[must_use]
    pub fn counted_from(mut self, start: Instant) -> Self {
        self.clock = Clock::since(start);
        self
    }

    /// Starts the clock now, unless it has a start already.
    #[must_use]
    pub fn started(mut self) -> Self {
        self.clock = self.clock.started(self.time.is_some());
        self
    }

    /// The same limits, but with only this share of the time that is now left: for one phase of a method.
    #[must_use]
    pub fn share(&self, share: f64) -> Self {
        let spent = self.clock.elapsed();
        let shorten = |limit: Duration| limit.min(spent + limit.saturating_sub(spent).mul_f64(share.clamp(0.0, 0.999)));
        Self { time: self.time.map(|limit| if share < 1.0 { shorten(limit) } else { limit }), ..self.clone() }
    }

    /// The limit on iterations. If there is one, no decision may read the clock.
    pub fn iteration_limit(&self) -> Option<u64> {
        self.iterations
    }

    /// The iterations without a new best solution after which a search stops.
    pub fn stagnation_limit(&self) -> Option<u64> {
        self.stagnation
    }

    /// Whether time, iterations or stagnation will end a search.
    pub fn is_limited(&self) -> bool {
        self.time.is_some() || self.iterations.is_some() || self.stagnation.is_some()
    }

    /// Whether it runs [until it is cancelled](Self::until_cancelled), with no other limit.
    pub fn is_endless(&self) -> bool {
        self.is_endless && !self.is_limited()
    }
}

/// Stops a search from another thread or a signal handler. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every search that holds the token to return its best solution.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Why a search stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// The time was up.
    Time,
    /// The iterations were used up.
    Iterations,
    /// A solution was as good as the target.
    Target,
    /// Too many iterations brought no new best solution.
    Stagnation,
    /// The token was cancelled.
    Cancelled,
    /// Nothing was left to do: the best solution met a proven bound, or the method came to its end.
    Finished,
}

/// Prints one lower-case word.
impl Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Time => "time",
            Self::Iterations => "iterations",
            Self::Target => "target",
            Self::Stagnation => "stagnation",
            Self::Cancelled => "cancelled",
            Self::Finished => "finished",
        })
    }
}
