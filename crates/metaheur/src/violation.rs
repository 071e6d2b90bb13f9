//! A broken rule.

use std::fmt::{self, Display};

/// A rule that a plan breaks, or that no plan can keep. It prints as a sentence without a full stop.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Violation {
    rule: &'static str,
    text: String,
    place: Place,
    periods: Vec<usize>,
}

/// Where in a plan a rule is broken. Each problem's report says what its rows and columns are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// Nowhere in particular.
    #[default]
    Whole,
    /// A route, team or row, by its position in the plan.
    Row(usize),
    /// A position in all rows, such as a day.
    Column(usize),
    /// A row, and a position in it.
    Cell(usize, usize),
    /// Wherever the thing with this id is.
    Named(String),
}

impl Place {
    /// The place of the thing with this id.
    pub fn named(id: impl Into<String>) -> Self {
        Self::Named(id.into())
    }
}

impl Violation {
    /// `rule` is a name that programs can rely on, and `text` is for people.
    pub fn new(rule: &'static str, text: impl Into<String>) -> Self {
        Self { rule, text: text.into(), place: Place::Whole, periods: Vec::new() }
    }

    /// Says where it is broken.
    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// Where it is broken.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// Says that it is broken at its place only on some days, or in some periods or scenarios, each by its position.
    #[must_use]
    pub fn during(self, periods: impl IntoIterator<Item = usize>) -> Self {
        Self { periods: periods.into_iter().collect(), ..self }
    }

    /// Those positions. There are none if it is broken throughout.
    pub fn periods(&self) -> &[usize] {
        &self.periods
    }

    /// What is wrong with a plan's claims. Each pair holds the truth, and what the plan states: the name of its instance,
    /// and its objective in thousandths, which may be off by one.
    #[doc(hidden)]
    pub fn of_claims(name: (&str, Option<&str>), objective: (i64, Option<i64>)) -> impl Iterator<Item = Self> + use<> {
        let other = name.1.filter(|&other| !name.0.is_empty() && other != name.0);
        let other =
            other.map(|other| Self::new("wrong-instance", format!("the plan is for {other}, not for {}", name.0)));
        let stated = objective.1.filter(|stated| stated.abs_diff(objective.0) > 1).map(|stated| {
            let [stated, truth] = [stated, objective.0].map(|thousandths| thousandths as f64 / 1000.0);
            Self::new("wrong-objective", format!("the plan states an objective of {stated}, and has {truth}"))
        });
        other.into_iter().chain(stated)
    }

    /// The rule's name, such as `group-size`.
    pub fn rule(&self) -> &'static str {
        self.rule
    }
}

impl Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
