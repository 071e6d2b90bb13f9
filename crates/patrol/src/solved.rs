//! What a solve gives.

use metaheur::{Effort, Lex, Solution, Status, Violation};
use metaheur_files::{Error, Result};

use crate::search::{Model, Rounds, Score};
use crate::{Plan, Report, check};

/// A plan, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best plan. While the status is `Unknown`, it lacks a mandatory visit or has the highest share that was found.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// What is known of it.
    pub status: Status,
    /// Why no valid plan exists.
    pub conflicts: Vec<Violation>,
    /// A proven upper bound on the objective, if there is one.
    pub bound: Option<f64>,
    /// What it took.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(f64);

    pub(crate) fn impossible(conflicts: Vec<Violation>, effort: Effort) -> Self {
        Self { plan: None, report: None, status: Status::Infeasible, conflicts, bound: None, effort }
    }

    /// `bound` is on the cost.
    pub(crate) fn checked(rounds: &Rounds, bound: Option<i64>, effort: Effort) -> Result<Self> {
        Self::of_plan(rounds.model, (rounds.plan(), rounds.cost()), bound, effort)
    }

    pub(crate) fn of_plan(
        model: &Model,
        (mut plan, score): (Plan, Score),
        bound: Option<i64>,
        effort: Effort,
    ) -> Result<Self> {
        let Lex([missing, shortfall, cost]) = score;
        let report = check(model.instance, &plan);
        let agrees = model.repeat_price > 0 || report.millionths == -i128::from(cost);
        if report.is_feasible() != (missing + shortfall == 0) || !agrees {
            let fault = report.violations.first().map_or(format!("it is {}", report.objective()), ToString::to_string);
            return Err(Error::internal(format!("the search has the score {score}, but {fault}")));
        }
        plan.objective = report.is_feasible().then(|| report.objective());
        let status = match report.is_feasible() {
            true if bound.is_some_and(|bound| bound >= cost) => Status::Optimal,
            true => Status::Feasible,
            false => Status::Unknown,
        };
        let bound = if status == Status::Optimal { plan.objective } else { bound.map(|bound| -bound as f64 / 1e6) };
        Ok(Self { plan: Some(plan), report: Some(report), status, conflicts: Vec::new(), bound, effort })
    }
}
