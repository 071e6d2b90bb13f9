//! How to solve.

use std::time::Duration;

use metaheur::Settings;
use metaheur_files::{Error, Result};

use crate::published::{Component, Published};
use crate::search::{Score, Tuned};
use crate::{Instance, Plan, check};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: each night annealed alone, and a knapsack over their routes.
    #[default]
    Tuned,
    /// Zucchi's iterated local search.
    Published,
    /// The paper's integer model, for nights of up to some 15 visits.
    #[cfg(feature = "milp")]
    Exact,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of visits.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) settings: Settings<Score>,
    pub(crate) initial: Option<Plan>,
    service: Service,
    published: PublishedChanges,
    pub(crate) without: Vec<Component>,
}

metaheur_problem::common_service!();
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);

    /// Switches off a part of the published method.
    #[must_use]
    pub fn without(mut self, component: Component) -> Self {
        self.without.push(component);
        self
    }

    /// Cars and several windows have a search of their own, which is not open to changes.
    pub(crate) fn admit_linked(&self) -> Result<()> {
        if self.method == Method::Tuned && self.service.changes.is_empty() {
            return Ok(());
        }
        Err(Error::new(
            "this method knows one round in each period, and one window for each request",
            "use the tuned method as it is",
        ))
    }

    pub(crate) fn started(&self, instance: &Instance, plans: usize) -> Settings<Score> {
        let usual = if self.method == Method::Tuned { (15 * instance.visits()).clamp(1000, 60_000) } else { 60_000 };
        self.settings.started(Duration::from_millis((usual * plans) as u64))
    }
}
