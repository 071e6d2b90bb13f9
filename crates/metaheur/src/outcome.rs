//! What a search returns.

use std::fmt::{self, Display};
use std::time::Duration;

use crate::{Solution, Statistics, Stop};

/// The best solution of a search, and how it went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<S: Solution> {
    /// The best solution found.
    pub best: S,
    /// Its cost, worked out from scratch.
    pub cost: S::Cost,
    /// The best cost that the search had counted, if that proved false. A delta or a cache is then wrong, which the
    /// [test kit](crate::testing) finds, or a neighbourhood should say that it [estimates](crate::Neighborhood::ESTIMATES).
    pub claimed: Option<S::Cost>,
    /// The highest bound that a thread has [proved](crate::Walk::prove).
    pub bound: Option<S::Cost>,
    /// What it took.
    pub effort: Effort,
}

/// What a search took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Effort {
    /// Why the search ended.
    pub stop: Stop,
    /// The iterations of the thread that did most.
    pub iterations: u64,
    /// The time from the start of the clock to the end.
    pub elapsed: Duration,
    /// The time to the end of the iteration that found the best solution.
    pub time_to_best: Duration,
    /// The moves of all threads.
    pub statistics: Statistics,
}

impl Effort {
    /// Adds a later phase on the same clock. `improved` says whether the best solution is that phase's.
    #[must_use]
    pub fn then(self, mut later: Self, improved: bool) -> Self {
        later.iterations += self.iterations;
        later.statistics.merge(&self.statistics);
        Self { time_to_best: if improved { later.time_to_best } else { self.time_to_best }, ..later }
    }
}

/// What a solver can say of its problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The plan is valid, and it is proved that none is better.
    Optimal,
    /// The plan is valid.
    Feasible,
    /// It is proved that no valid plan exists.
    Infeasible,
    /// No valid plan was found, and there may be one.
    Unknown,
}

/// Prints one lower-case word.
impl Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}
