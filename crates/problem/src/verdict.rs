//! What every check says.

use std::borrow::Cow;
use std::fmt::Display;

use metaheur::Violation;
use serde::Serialize;

/// The part of a check's report that every problem has.
pub trait Verdict {
    /// A number in the problem's own unit.
    type Objective: Copy + PartialEq + Display + Serialize;

    /// The plan's objective, whether it is valid or not.
    fn objective(&self) -> Self::Objective;

    /// The hard rules that it breaks.
    fn violations(&self) -> Cow<'_, [Violation]>;

    /// Whether it breaks none.
    fn is_feasible(&self) -> bool {
        self.violations().is_empty()
    }
}

/// The report of a check that has nothing more to say.
#[derive(Clone, Debug, PartialEq)]
pub struct Findings<O> {
    objective: O,
    violations: Vec<Violation>,
}

impl<O> Findings<O> {
    /// The report of a plan with this objective, which breaks these rules.
    pub fn new(objective: O, violations: Vec<Violation>) -> Self {
        Self { objective, violations }
    }
}

impl<O: Copy + PartialEq + Display + Serialize> Verdict for Findings<O> {
    type Objective = O;

    fn objective(&self) -> O {
        self.objective
    }

    fn violations(&self) -> Cow<'_, [Violation]> {
        Cow::Borrowed(&self.violations)
    }
}
