//! How to solve.

use std::time::Duration;

use metaheur::Settings;
use metaheur_files::{Decimal, Error, Result};

use super::published::Published;
use super::search::{Score, Tuned};
use super::{Instance, Plan, check};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: ruin and recreate of whole patients, over all their days and nurses.
    #[default]
    Tuned,
    /// The iterated local search of Galvani, Ramalhinho and Malucelli.
    Published,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of visits.
///
/// With an initial plan it replans. The plan may be for other nurses, patients and requests, and as few patients as
/// possible meet a nurse whom they did not have in it.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) method: Method,
    settings: Settings<Score>,
    pub(super) initial: Option<Plan>,
    service: Service,
    published: PublishedChanges,
    pub(super) change_cost: Option<Decimal>,
}

metaheur_problem::common_service!();
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);

    /// Lets a replanning give a patient a new nurse where that saves more than `cost`.
    #[must_use]
    pub fn change_cost(self, cost: impl Into<Decimal>) -> Self {
        Self { change_cost: Some(cost.into()), ..self }
    }

    /// A timed problem has a search of its own, which is not open to changes.
    pub(super) fn admit_timed(&self) -> Result<()> {
        let remedy = "use the tuned method as it is, or leave out the rules of version 2";
        match self.method {
            Method::Published => Err(Error::new("the paper's method knows no clock times", remedy)),
            _ if !self.service.changes.is_empty() => Err(Error::new("the changed method knows no clock times", remedy)),
            _ => Ok(()),
        }
    }

    pub(super) fn started(&self, instance: &Instance, factor: u64) -> Settings<Score> {
        self.settings.started(Duration::from_millis(factor * (13 * instance.visits() as u64).clamp(1000, 60_000)))
    }
}
