//! How to solve.

use metaheur::Settings;

use super::published::{Acceptance, Perturbation, Published};
use super::search::{Score, Tuned};
use super::{Instance, Plan, check};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: proofs by counting, a short search, and then the flow model. Without the
    /// feature `milp`, the search goes on in the model's place.
    #[default]
    Tuned,
    /// Musliu's iterated local search, after the proofs by counting.
    Published,
    /// The flow model alone.
    #[cfg(feature = "milp")]
    Exact,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for at most a minute.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) method: Method,
    pub(super) settings: Settings<i64>,
    pub(super) initial: Option<Plan>,
    pub(super) service: Service,
    published: PublishedChanges,
    pub(super) acceptance: Acceptance,
    pub(super) perturbation: Perturbation,
    pub(super) most_free_weekends: bool,
}

metaheur_problem::common_service!();
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, i64);

    /// Sets the acceptance of the local search.
    #[must_use]
    pub fn acceptance(self, acceptance: Acceptance) -> Self {
        Self { acceptance, ..self }
    }

    /// Sets the perturbation of the local search.
    #[must_use]
    pub fn perturbation(self, perturbation: Perturbation) -> Self {
        Self { perturbation, ..self }
    }

    /// Picks, among the valid rosters, one with the most free weekends. The published method cannot.
    #[cfg(feature = "milp")]
    #[must_use]
    pub fn most_free_weekends(self, most_free_weekends: bool) -> Self {
        Self { most_free_weekends, ..self }
    }
}
