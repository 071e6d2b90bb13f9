//! How to solve.

use metaheur::Settings;

#[cfg(feature = "milp")]
use super::published::Published;
use super::search::{Score, Tuned};
use super::{Instance, Plan, check};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: ruin and recreate of teams and outsourcing under ever tighter deadlines.
    #[default]
    Tuned,
    /// The iterated local search of Hashimoto, Boussier and Vasquez.
    #[cfg(feature = "milp")]
    Published,
    /// An integer model, for some ten jobs.
    #[cfg(feature = "milp")]
    Exact,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of jobs. An
/// initial plan must be valid.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) method: Method,
    pub(super) settings: Settings<Score>,
    pub(super) initial: Option<Plan>,
    service: Service,
    #[cfg(feature = "milp")]
    published: PublishedChanges,
}

metaheur_problem::common_service!();
#[cfg(feature = "milp")]
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);
}
