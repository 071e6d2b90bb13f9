//! The iterated local search that the tuned method runs before its flow model, in parts that can be changed.

use std::fmt::{self, Debug};

use metaheur::perturb::Mix;
use metaheur::{Acceptance, Context, Ils, Improve, ParameterError, Perturbation, Strategy};

use super::{Cycle, Score};

/// The tuned method's search, as [`Options::tuned`](crate::rotating::Options::tuned) hands it over: Musliu's tabu search,
/// and the one perturbation `RandomSwaps`.
pub struct Tuned<'a> {
    local_search: Box<dyn Improve<Cycle<'a>> + Send + 'a>,
    perturbations: Mix<'a, Cycle<'a>>,
    acceptance: Box<dyn Acceptance<Score> + Send + 'a>,
    pub(in crate::rotating) iterations: Option<u64>,
}

impl<'a> Tuned<'a> {
    pub(in crate::rotating) fn new(
        local_search: impl Improve<Cycle<'a>> + Send + 'a,
        acceptance: impl Acceptance<Score> + Send + 'a,
    ) -> Self {
        let local_search = Box::new(local_search);
        Self { local_search, perturbations: Mix::new(), acceptance: Box::new(acceptance), iterations: None }
    }

    /// Adds a perturbation of weight 1, in place of any that has the name. An iteration draws one by weight.
    #[must_use]
    pub fn perturbation(self, name: &'static str, perturbation: impl Perturbation<Cycle<'a>> + Send + 'a) -> Self {
        Self { perturbations: self.perturbations.with(name, perturbation), ..self }
    }

    /// Multiplies the weight of a perturbation.
    #[must_use]
    pub fn reweigh(self, name: &str, factor: f64) -> Self {
        Self { perturbations: self.perturbations.reweigh(name, factor), ..self }
    }

    /// Takes a perturbation out.
    #[must_use]
    pub fn without(self, name: &str) -> Self {
        self.reweigh(name, 0.0)
    }

    /// Replaces the search that follows each perturbation.
    #[must_use]
    pub fn local_search(self, local_search: impl Improve<Cycle<'a>> + Send + 'a) -> Self {
        Self { local_search: Box::new(local_search), ..self }
    }

    /// Replaces the acceptance rule.
    #[must_use]
    pub fn acceptance(self, acceptance: impl Acceptance<Score> + Send + 'a) -> Self {
        Self { acceptance: Box::new(acceptance), ..self }
    }

    /// Sets the iterations after which the flow model takes over, if the feature `milp` is on. By default they are few, and
    /// none for a large staff.
    #[must_use]
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations: Some(iterations), ..self }
    }

    /// The name and weight of each perturbation.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        self.perturbations.parts()
    }

    pub(in crate::rotating) fn validate(&self) -> Result<(), ParameterError> {
        self.perturbations.validate()
    }

    pub(in crate::rotating) fn into_strategy(self) -> impl Strategy<Cycle<'a>> + Send {
        let Self { mut local_search, perturbations, mut acceptance, .. } = self;
        let improve = move |cycle: &mut Cycle<'a>, cx: &mut Context| local_search.improve(cycle, cx);
        let accept = move |candidate, current, best, cx: &mut Context| acceptance.accept(candidate, current, best, cx);
        Ils::new(improve, perturbations, accept)
    }
}

impl Debug for Tuned<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tuned").field("perturbations", &self.perturbations).finish_non_exhaustive()
    }
}
