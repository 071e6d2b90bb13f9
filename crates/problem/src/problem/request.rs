//! What a solve is asked for.

use std::fmt::{self, Debug};

use metaheur::{Budget, Feed, Settings};

use super::Problem;

/// How to solve, as far as that is the same for every problem. Each of our problems makes its own `Options` from one.
#[non_exhaustive]
pub struct Request<P: Problem> {
    /// The method.
    pub method: P::Method,
    /// The budget, seed, threads, parameters and observer.
    pub settings: Settings<P::Cost>,
    /// A plan to start from.
    pub initial: Option<P::Plan>,
    /// Who hears of better plans meanwhile.
    pub feed: Feed<P::Plan, P::Cost>,
}

impl<P: Problem> Request<P> {
    /// The default method, with seed 0, on one thread, for the problem's usual time.
    pub fn new() -> Self {
        Self { method: P::Method::default(), settings: Settings::new(), initial: None, feed: Feed::default() }
    }

    /// Sets the limits.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { settings: self.settings.budget(budget), ..self }
    }
}

impl<P: Problem> Default for Request<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Problem> Debug for Request<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Request").field("settings", &self.settings).finish_non_exhaustive()
    }
}
