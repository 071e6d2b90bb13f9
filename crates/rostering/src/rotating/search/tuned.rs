//! The iterated local search that the tuned method runs before its flow model, in parts that can be changed.

use metaheur::{Acceptance, IlsParts, Improve, LocalSearch, Order, ParameterError, Perturbation};

use super::{Cycle, Model, Score};

/// The tuned method's search, as [`Options::tuned`](crate::rotating::Options::tuned) hands it over: Musliu's tabu search
/// over all blocks and with aspiration, and the one perturbation `RandomSwaps`.
#[derive(Debug)]
pub struct Tuned<'a> {
    pub(in crate::rotating) ils: IlsParts<'a, &'a Model<'a>, Cycle<'a>>,
    pub(in crate::rotating) iterations: Option<u64>,
}

impl<'a> Tuned<'a> {
    /// Adds a perturbation of weight 1, in place of any that has the name. An iteration draws one by weight.
    #[must_use]
    pub fn perturbation(self, name: &'static str, perturbation: impl Perturbation<Cycle<'a>> + Send + 'a) -> Self {
        Self { ils: self.ils.perturbation(name, perturbation), ..self }
    }

    /// Multiplies the weight of a perturbation.
    #[must_use]
    pub fn reweigh(self, name: &str, factor: f64) -> Self {
        Self { ils: self.ils.reweigh(name, factor), ..self }
    }

    /// Takes a perturbation out.
    #[must_use]
    pub fn without(self, name: &str) -> Self {
        self.reweigh(name, 0.0)
    }

    /// Replaces the search that follows each perturbation.
    #[must_use]
    pub fn local_search(self, local_search: impl Improve<Cycle<'a>> + Send + 'a) -> Self {
        let once = LocalSearch::new(Order::ONCE).neighborhood("LocalSearch", local_search);
        Self { ils: self.ils.local_search(once), ..self }
    }

    /// Replaces the acceptance rule.
    #[must_use]
    pub fn acceptance(self, acceptance: impl Acceptance<Score> + Send + 'a) -> Self {
        Self { ils: self.ils.acceptance(acceptance), ..self }
    }

    /// Sets the iterations after which the flow model takes over, if the feature `milp` is on. By default they are few, and
    /// none for a large staff.
    #[must_use]
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations: Some(iterations), ..self }
    }

    /// The name and weight of each perturbation.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        self.ils.perturbations.parts()
    }

    pub(in crate::rotating) fn validate(&self) -> Result<(), ParameterError> {
        self.ils.validate()
    }
}
