//! When a solve stops, and how it spends its time.

use std::time::Duration;

use metaheur::Cancel;

/// The limits of one solve. With none, it runs until it has a proof.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub(crate) time: Option<Duration>,
    pub(crate) nodes: Option<u64>,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) seed: u64,
    pub(crate) no_heuristics: bool,
    pub(crate) dive: u64,
    pub(crate) only_dives: bool,
    /// The model is the master of a column generation, which is solved many times over.
    pub(crate) master: bool,
}

impl Limits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops after this much wall time.
    #[must_use]
    pub fn time(self, limit: Duration) -> Self {
        Self { time: Some(limit), ..self }
    }

    /// Stops after this many nodes of branch and bound. Unlike a time, this gives the same result on every run.
    #[must_use]
    pub fn nodes(self, limit: u64) -> Self {
        Self { nodes: Some(limit), ..self }
    }

    /// Stops when the token is cancelled.
    #[must_use]
    pub fn cancelled_by(self, token: &Cancel) -> Self {
        Self { cancel: Some(token.clone()), ..self }
    }

    /// Calls a solution optimal once none can be better by more than this; 10⁻⁶ unless it is set.
    ///
    /// If the objective moves in steps, a little less than a step loses nothing and shortens the proof.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Sets the seed with which HiGHS breaks ties.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Turns off HiGHS's heuristics, which only cost time when the start is already the best or nearly so.
    #[must_use]
    pub fn without_heuristics(self) -> Self {
        Self { no_heuristics: true, ..self }
    }

    /// First tries to settle the model by this many linear solves of plain depth-first branching, without presolve or
    /// cuts. On a small model with a tight relaxation, that is many times faster.
    #[must_use]
    pub fn dive_first(self, solves: u64) -> Self {
        Self { dive: solves, only_dives: false, ..self }
    }

    /// The same, but it stops if they do not settle it.
    #[must_use]
    pub fn dive_only(self, solves: u64) -> Self {
        Self { dive: solves, only_dives: true, ..self }
    }

    pub(crate) fn allowed_gap(&self) -> f64 {
        self.tolerance.unwrap_or(1e-6)
    }
}
