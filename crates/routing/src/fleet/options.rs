//! What a solve takes.

use metaheur::{Parameter, Settings};

use super::instance::Instance;
use super::plan::Plan;
use super::search::{Score, Tuned};
use super::verdict::check;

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
    pub(super) initial: Option<Plan>,
    pub(super) move_cost: Option<f64>,
    pub(super) service: Service,
}

metaheur_problem::common_service!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);

    /// Sets the price of giving a job to another vehicle, where the initial plan is [replanned](super::Replan). By default it is
    /// that plan's mean cost of a job. It steers the search, and is no part of the objective.
    #[must_use]
    pub fn move_cost(self, cost: f64) -> Self {
        Self { move_cost: Some(cost), ..self }
    }
}
