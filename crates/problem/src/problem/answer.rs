//! What a solve gives.

use std::fmt::{self, Debug};

use metaheur::{Effort, Status, Violation};

use super::Problem;
use crate::Verdict;

/// A plan, or why there is none. Each of our problems' `Solved` turns into one.
#[non_exhaustive]
pub struct Answer<P: Problem> {
    /// What is known of the plan.
    pub status: Status,
    /// The best plan. Unless the status says that it is valid, it is the least broken one.
    pub plan: Option<P::Plan>,
    /// The plan's check.
    pub report: Option<P::Report>,
    /// It is proved that no plan has a better objective than this.
    pub bound: Option<<P::Report as Verdict>::Objective>,
    /// Why there is no valid plan.
    pub conflicts: Vec<Violation>,
    /// What it took.
    pub effort: Effort,
}

impl<P: Problem> Answer<P> {
    /// An answer without a plan.
    pub fn new(status: Status, effort: Effort) -> Self {
        Self { status, plan: None, report: None, bound: None, conflicts: Vec::new(), effort }
    }

    /// Checks a plan that a search has found. The status is `Feasible` or `Unknown`, as the check says.
    pub fn checked(instance: &P, plan: P::Plan, effort: Effort) -> Self {
        let report = instance.check(&plan);
        let status = if report.is_feasible() { Status::Feasible } else { Status::Unknown };
        Self { plan: Some(plan), report: Some(report), ..Self::new(status, effort) }
    }

    /// Adds a proved bound. A valid plan that meets it is `Optimal`.
    #[must_use]
    pub fn with_bound(self, bound: <P::Report as Verdict>::Objective) -> Self {
        let status = if self.objective() == Some(bound) { Status::Optimal } else { self.status };
        Self { status, bound: Some(bound), ..self }
    }

    /// The objective of the plan, if there is one and it is valid.
    pub fn objective(&self) -> Option<<P::Report as Verdict>::Objective> {
        self.report.as_ref().filter(|report| report.is_feasible()).map(Verdict::objective)
    }
}

impl<P: Problem> Debug for Answer<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer").field("status", &self.status).field("effort", &self.effort).finish_non_exhaustive()
    }
}
