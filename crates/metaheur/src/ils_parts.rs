//! An iterated local search in named parts.

use std::fmt::{self, Debug};

use crate::accept::Better;
use crate::parts::Mistake;
use crate::perturb::Mix;
use crate::{Acceptance, Context, Ils, Improve, LocalSearch, Order, ParameterError, Perturbation, Solution, Strategy};

type Construction<'a, I, S> = Box<dyn FnMut(I, &mut Context) -> S + Send + 'a>;

/// The four parts of an [`Ils`], each of which can be swapped or dropped. The first solution is built from an `I`.
///
/// ```
/// use metaheur::{Budget, Context, IlsParts, Search, Solution, accept::Always};
///
/// #[derive(Clone)]
/// struct Number(i64);
///
/// impl Solution for Number {
///     type Cost = i64;
///     fn evaluate(&self) -> i64 { self.0.abs() }
/// }
///
/// let mut parts = IlsParts::new(|first: i64, _: &mut Context| Number(first))
///     .perturbation("Down", |it: &mut Number, _: &mut Context| it.0 -= 1)
///     .perturbation("Up", |it: &mut Number, _: &mut Context| it.0 += 1)
///     .without("Up")
///     .acceptance(Always);
/// let start = (parts.construction)(9, &mut Context::new(0, Budget::new()));
/// assert_eq!(Search::new(Budget::new().iterations(5)).run(start, parts.into_ils()).cost, 4);
/// ```
#[non_exhaustive]
pub struct IlsParts<'a, I, S: Solution> {
    /// Builds the first solution.
    pub construction: Construction<'a, I, S>,
    /// Follows the construction and each perturbation.
    pub local_search: LocalSearch<'a, S>,
    /// An iteration makes one of them.
    pub perturbations: Mix<'a, S>,
    /// Decides whether to go on from a candidate.
    pub acceptance: Box<dyn Acceptance<S::Cost> + Send + 'a>,
    mistake: Mistake,
}

impl<'a, I, S: Solution> IlsParts<'a, I, S> {
    /// One that has no neighbourhood and no perturbation yet, and accepts what is [`Better`].
    pub fn new(construction: impl FnMut(I, &mut Context) -> S + Send + 'a) -> Self {
        Self {
            construction: Box::new(construction),
            local_search: LocalSearch::new(Order::Fixed),
            perturbations: Mix::new(),
            acceptance: Box::new(Better),
            mistake: Mistake::default(),
        }
    }

    /// Replaces the construction.
    #[must_use]
    pub fn construction(self, construction: impl FnMut(I, &mut Context) -> S + Send + 'a) -> Self {
        Self { construction: Box::new(construction), ..self }
    }

    /// Replaces the whole local search.
    #[must_use]
    pub fn local_search(self, local_search: LocalSearch<'a, S>) -> Self {
        Self { local_search, ..self }
    }

    /// Sets the order of the local search.
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { local_search: self.local_search.order(order), ..self }
    }

    /// Puts the search of a neighbourhood in the place of the one that has the name, or else adds it at the end.
    #[must_use]
    pub fn neighborhood(self, name: &'static str, search: impl Improve<S> + Send + 'a) -> Self {
        Self { local_search: self.local_search.neighborhood(name, search), ..self }
    }

    /// Adds a perturbation of weight 1, in place of any that has the name.
    #[must_use]
    pub fn perturbation(self, name: &'static str, perturbation: impl Perturbation<S> + Send + 'a) -> Self {
        Self { perturbations: self.perturbations.with(name, perturbation), ..self }
    }

    /// Multiplies the weight of a perturbation.
    #[must_use]
    pub fn reweigh(self, name: &str, factor: f64) -> Self {
        Self { perturbations: self.perturbations.reweigh(name, factor), ..self }
    }

    /// Takes a neighbourhood or a perturbation out.
    #[must_use]
    pub fn without(mut self, name: &str) -> Self {
        self.mistake.reweigh(self.local_search.handles().chain(self.perturbations.handles()), name, 0.0);
        self
    }

    /// Replaces the acceptance rule.
    #[must_use]
    pub fn acceptance(self, acceptance: impl Acceptance<S::Cost> + Send + 'a) -> Self {
        Self { acceptance: Box::new(acceptance), ..self }
    }

    /// The name and weight of each neighbourhood, and then of each perturbation.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        [self.local_search.parts(), self.perturbations.parts()].concat()
    }

    /// # Errors
    /// If a call has named no part or given a number out of range, and so has been ignored.
    pub fn validate(&self) -> Result<(), ParameterError> {
        self.mistake.clone().into_result()?;
        self.local_search.validate()?;
        self.perturbations.validate()
    }

    /// The search that follows the construction.
    pub fn into_ils(self) -> impl Strategy<S> + Send
    where
        S: Send,
    {
        Ils::new(self.local_search, self.perturbations, self.acceptance)
    }
}

impl<I, S: Solution> Debug for IlsParts<'_, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IlsParts").field(&self.parts()).finish()
    }
}
