//! The parts of the second and third step.

use std::fmt::{self, Debug};

use metaheur::{Context, Descent, Improve, LocalSearch, Order, ParameterError};

use super::day::Day;
use super::greedy::construct;
use super::moves::{Kind, Moves};
use super::personnel::Interchange;

type Construction<'a> = Box<dyn FnMut(Day<'a>, &mut Context) -> Day<'a> + Send + 'a>;

/// The paper's method, as [`Options::published`](crate::Options::published) hands it over. It keeps the best week of all its
/// iterations, so it has no perturbation and no acceptance rule.
///
/// Its parts are `Cross`, `Relocate` and `Swap` between routes; `TwoOpt` and `SwapWithin`, which follow each of their gains;
/// and `SwapWeeks` and `SwapDay` between employees.
pub struct Published<'a> {
    pub(super) construction: Construction<'a>,
    pub(super) local_search: LocalSearch<'a, Day<'a>>,
    pub(super) interchanges: Vec<Interchange>,
}

/// Algorithms 6 and 7.
pub fn method<'a>() -> Published<'a> {
    let descent = |kind| Descent::first(Moves::new(kind)).at_most(1);
    let mut local_search = LocalSearch::new(Order::Random);
    for kind in [Kind::Cross, Kind::Relocate, Kind::Swap] {
        local_search = local_search.neighborhood(kind.title(), descent(kind));
    }
    for kind in [Kind::TwoOpt, Kind::SwapWithin] {
        local_search = local_search.after_gain(kind.title(), descent(kind));
    }
    Published { construction: Box::new(construct), local_search, interchanges: Interchange::ALL.to_vec() }
}

impl<'a> Published<'a> {
    /// Replaces the construction, which is handed a day without routes.
    #[must_use]
    pub fn construction(self, construction: impl FnMut(Day<'a>, &mut Context) -> Day<'a> + Send + 'a) -> Self {
        Self { construction: Box::new(construction), ..self }
    }

    /// Replaces the whole local search of a day's routes.
    #[must_use]
    pub fn local_search(self, local_search: LocalSearch<'a, Day<'a>>) -> Self {
        Self { local_search, ..self }
    }

    /// Sets the order of that search.
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { local_search: self.local_search.order(order), ..self }
    }

    /// Puts the search of a neighbourhood in the place of the one that has the name, or else adds it.
    #[must_use]
    pub fn neighborhood(self, name: &'static str, search: impl Improve<Day<'a>> + Send + 'a) -> Self {
        Self { local_search: self.local_search.neighborhood(name, search), ..self }
    }

    /// Takes a neighbourhood or an interchange out.
    #[must_use]
    pub fn without(mut self, name: &str) -> Self {
        if Interchange::ALL.iter().all(|interchange| interchange.name() != name) {
            return Self { local_search: self.local_search.without(name), ..self };
        }
        self.interchanges.retain(|interchange| interchange.name() != name);
        self
    }

    /// The name of each, with 1 if it is in use and else 0.
    pub fn parts(&self) -> Vec<(&'static str, f64)> {
        let interchanges = Interchange::ALL.map(|it| (it.name(), f64::from(self.interchanges.contains(&it))));
        [&self.local_search.parts()[..], &interchanges].concat()
    }

    pub(crate) fn validate(&self) -> Result<(), ParameterError> {
        self.local_search.validate().map_err(|mut error| {
            error.remedy.extend(Interchange::ALL.iter().flat_map(|interchange| [", ", interchange.name()]));
            error
        })
    }
}

impl Debug for Published<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Published").field(&self.parts()).finish()
    }
}
