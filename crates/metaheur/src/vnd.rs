//! Variable neighbourhood descent.

use std::fmt::{self, Debug};

use crate::{Context, Improve, Solution};

/// Tries a list of improvers, starts over whenever one succeeds, and ends when none does.
///
/// See Mladenović and Hansen, "Variable neighborhood search" (1997).
pub struct Vnd<'a, S> {
    steps: Vec<Box<dyn Improve<S> + Send + 'a>>,
    shuffled: bool,
}

impl<'a, S: Solution> Vnd<'a, S> {
    /// Tries the improvers in the order in which they were added.
    pub fn new() -> Self {
        Self { steps: Vec::new(), shuffled: false }
    }

    /// Tries the improvers in a new random order after each success (RVND).
    pub fn randomized() -> Self {
        Self { steps: Vec::new(), shuffled: true }
    }

    /// Adds an improver.
    #[must_use]
    pub fn then(mut self, step: impl Improve<S> + Send + 'a) -> Self {
        self.steps.push(Box::new(step));
        self
    }
}

impl<S: Solution> Default for Vnd<'_, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Solution> Improve<S> for Vnd<'_, S> {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        let mut improved = false;
        while !cx.should_stop() {
            if self.shuffled {
                cx.rng().shuffle(&mut self.steps);
            }
            if !self.steps.iter_mut().any(|step| step.improve(solution, cx)) {
                break;
            }
            improved = true;
        }
        improved
    }
}

impl<S> Debug for Vnd<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vnd").field("steps", &self.steps.len()).field("shuffled", &self.shuffled).finish()
    }
}
