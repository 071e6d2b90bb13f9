//! How to solve.

use metaheur::Settings;

use super::search::{Score, Tuned};
use super::{Instance, Plan, check};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: annealing for the plan, and with the feature `milp` an exact model for the proof.
    #[default]
    Tuned,
    /// The model of Zucchi, Iori and Subramanian, with binaries for each employee.
    #[cfg(feature = "milp")]
    Published,
    /// A model that counts each contract's employees in each group.
    #[cfg(feature = "milp")]
    Exact,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the staff's size.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) method: Method,
    pub(super) settings: Settings<Score>,
    pub(super) initial: Option<Plan>,
    pub(super) service: Service,
}

metaheur_problem::common_service!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);
}
