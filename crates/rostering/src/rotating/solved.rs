//! What a solve gives.

use metaheur::{Effort, Status, Violation};
use metaheur_files::{Error, Result};

use super::{Instance, Plan, Report, check};

/// A roster, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// A valid roster. While the status is `Unknown`, the least broken one that a search or the caller had.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// A valid roster is `Optimal`, unless the most free weekends were asked for and are not proved.
    pub status: Status,
    /// Why no valid roster exists. There is one if, and only if, the status is `Infeasible`.
    pub conflicts: Vec<Violation>,
    /// For an infeasible instance, unless the method is the published one or a limit came first.
    pub head_count: Option<HeadCount>,
    /// What it took. An iteration of the flow model is one solve.
    pub effort: Effort,
}

/// Whether another number of employees has a valid roster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HeadCount {
    /// This one has, and none that is nearer.
    Nearest(usize),
    /// None has.
    NoneWorks,
}

impl Solved {
    metaheur_problem::common_outcome!(usize);

    pub(super) fn new(effort: Effort) -> Self {
        Self { plan: None, report: None, status: Status::Unknown, conflicts: Vec::new(), head_count: None, effort }
    }

    /// Checks a roster, and keeps it if it breaks fewer rules, or as many and has more free weekends.
    pub(super) fn offer(&mut self, instance: &Instance, plan: Plan, said_valid: bool) -> Result<()> {
        let report = check(instance, &plan);
        if let Some(violation) = report.violations.first().filter(|_| said_valid) {
            return Err(Error::internal(format!("the solver calls its roster valid, but {violation}")));
        }
        let rank = |report: &Report| (report.violations.len(), std::cmp::Reverse(report.free_weekends));
        if self.report.as_ref().is_none_or(|kept| rank(&report) < rank(kept)) {
            self.status = if report.is_feasible() { Status::Optimal } else { Status::Unknown };
            (self.plan, self.report) = (Some(plan), Some(report));
        }
        Ok(())
    }

    pub(super) fn refute(&mut self, conflicts: Vec<Violation>) {
        if !conflicts.is_empty() {
            (self.status, self.conflicts, self.plan, self.report) = (Status::Infeasible, conflicts, None, None);
        }
    }
}
