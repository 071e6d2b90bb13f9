//! How to solve.

use metaheur::Settings;
use metaheur_files::Decimal;

#[cfg(feature = "milp")]
use crate::published::Published;
use crate::search::{Score, Tuned};
use crate::{Change, Instance, Plan, check};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: one annealing over patterns, routes and roster.
    #[default]
    Tuned,
    /// The three steps of Campana, Zucchi, Iori, Magni and Subramanian.
    #[cfg(feature = "milp")]
    Published,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of visits.
///
/// With an initial plan it replans. The plan may be for other staff, rooms and tasks, and the tuned method pays for each
/// visit that gets another day or employee.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) settings: Settings<Score>,
    pub(crate) initial: Option<Plan>,
    service: Service,
    #[cfg(feature = "milp")]
    published: PublishedChanges,
    pub(crate) change_cost: Decimal,
    #[cfg_attr(not(feature = "milp"), allow(dead_code))]
    pub(crate) eta: u32,
    #[cfg_attr(not(feature = "milp"), allow(dead_code))]
    pub(crate) xi: Change,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            settings: Settings::default(),
            initial: None,
            service: Service::default(),
            #[cfg(feature = "milp")]
            published: PublishedChanges::default(),
            change_cost: 1.into(),
            eta: 40,
            xi: Change::Variables(1),
        }
    }
}

metaheur_problem::common_service!();
#[cfg(feature = "milp")]
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);

    /// The minutes that a replanning pays for each visit of each week that it changes: 1 unless set, and at most 1,000.
    #[must_use]
    pub fn change_cost(self, minutes: impl Into<Decimal>) -> Self {
        Self { change_cost: minutes.into(), ..self }
    }

    /// The paper's η: the calls of its local search on each day's routes. It is 40 unless set.
    #[must_use]
    pub fn eta(self, calls: u32) -> Self {
        Self { eta: calls, ..self }
    }

    /// The paper's ξ. It is one variable unless set.
    #[must_use]
    pub fn xi(self, change: Change) -> Self {
        Self { xi: change, ..self }
    }
}
