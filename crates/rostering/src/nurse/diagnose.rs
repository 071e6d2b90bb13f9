//! Proofs, in the ward's terms, that no valid roster exists. Finding none proves nothing.

mod capacity;
mod contract;
mod day;

use std::fmt::{self, Display};

use super::search::{Model, StepBudget};
use super::{Period, Report};

/// About a tenth of a second's steps, for each of the two kinds of proof that walk the automata.
const MOST_STEPS: usize = 5_000_000;

/// A reason why no roster can keep all hard rules. It prints as a sentence without a full stop.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Conflict {
    /// The nurse whose own rules contradict each other, if it is that.
    pub nurse: Option<usize>,
    /// The days that it concerns.
    pub period: Period,
    text: String,
}

impl Conflict {
    /// What can be said where branch and price has the only proof.
    pub(super) fn by_branching(model: &Model) -> Self {
        Self::of_roster(model, None, "no rows that keep each nurse's hard rules add up to the cover".into())
    }

    /// The same where a repair has tried every change.
    pub(super) fn by_trying_all(model: &Model) -> Self {
        Self::of_roster(model, None, "no change to the days that may change keeps every hard rule".into())
    }

    fn of_roster(model: &Model, nurse: Option<usize>, text: String) -> Self {
        Self { nurse, period: model.instance.period(), text }
    }
}

impl Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// Looks where the least broken roster is broken, since a conflict must show in every roster.
pub(super) fn conflicts(model: &Model, report: &Report) -> Vec<Conflict> {
    if report.is_feasible() {
        return Vec::new();
    }
    let (mut days, mut nurses) = (std::collections::BTreeSet::new(), std::collections::BTreeSet::new());
    for breach in report.violations() {
        days.extend(model.instance.day(breach.period.first()));
        nurses.extend(breach.nurse);
    }
    let mut steps = StepBudget(MOST_STEPS);
    let mut found: Vec<_> = days.into_iter().flat_map(|day| day::conflicts(model, day)).collect();
    found.extend(nurses.into_iter().filter_map(|nurse| contract::conflict(model, nurse, &mut steps)));
    if found.is_empty() {
        found = capacity::conflicts(model, &mut StepBudget(MOST_STEPS));
    }
    found
}
