//! What a solve takes.

use metaheur::{Parameter, Settings};

use super::check::check;
use super::instance::Instance;
use super::plan::Plan;
use super::search::{Score, Tuned};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// SISR's ruin and recreate under annealing.
    #[default]
    Tuned,
}

impl Method {
    /// What [`Options::parameter`] can set.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Tuned => &[Parameter::HEAT, Parameter::COLD, Parameter::LENGTH],
        }
    }
}

/// How to solve: by default with seed 0, on one thread, for a time that suits the number of jobs.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) method: Method,
    pub(super) settings: Settings<Score>,
    initial: Option<Plan>,
    pub(super) service: Service,
}

metaheur_problem::common_service!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);
}
