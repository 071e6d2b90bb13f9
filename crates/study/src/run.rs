//! One run, and what it finds.

use std::sync::Arc;
use std::time::Instant;

use metaheur::{Budget, Cancel, Cost, Outcome, Settings, Solution, Status, Trace};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{Case, Limit, Method, Study};

/// One case, method, seed and limit. Its clock is running.
#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) study: Arc<Study>,
    /// The positions of its limit, case, method and seed.
    pub(crate) at: [usize; 4],
    pub(crate) cancel: Cancel,
    pub(crate) trace: Trace,
    pub(crate) started: Instant,
}

impl Run {
    pub(crate) fn new(study: Arc<Study>, at: [usize; 4]) -> Self {
        Self { study, at, cancel: Cancel::new(), trace: Trace::new(), started: Instant::now() }
    }

    /// The study that it is part of.
    pub fn study(&self) -> &Study {
        &self.study
    }

    /// Its budget.
    pub fn limit(&self) -> Limit {
        self.study.limits[self.at[0]]
    }

    /// Its instance.
    pub fn case(&self) -> &Case {
        &self.study.cases[self.at[1]]
    }

    /// Its method.
    pub fn method(&self) -> &Method {
        &self.study.methods[self.at[2]]
    }

    /// Its seed.
    pub fn seed(&self) -> u64 {
        self.study.seeds[self.at[3]]
    }

    /// Whether it is no longer wanted, because it has hung or the study was stopped.
    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    /// Where a solver that does not use [`settings`](Self::settings) records its progress.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// Its budget, seed, threads and parameters, and an observer that records its progress. `objective` turns a cost
    /// into a number, or `None` if it is that of no valid solution.
    pub fn settings<C: Cost>(&self, objective: impl Fn(C) -> Option<f64> + Send + Sync + 'static) -> Settings<C> {
        let (limit, budget) = (self.limit(), Budget::new().counted_from(self.started).cancelled_by(&self.cancel));
        let budget = limit
            .iterations
            .into_iter()
            .fold(limit.time_limit().into_iter().fold(budget, Budget::time), Budget::iterations);
        let settings = Settings::new()
            .budget(budget)
            .seed(self.seed())
            .threads(limit.threads)
            .observer(self.trace.observer(objective));
        self.method().parameters().fold(settings, |settings, (name, value)| settings.parameter(name, value))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
    Optimal,
    Feasible,
    Infeasible,
    Unknown,
    /// The check disagreed with the solver.
    Wrong,
    Crashed,
    Hung,
}

impl Verdict {
    pub(crate) fn is_failure(self) -> bool {
        matches!(self, Self::Wrong | Self::Crashed | Self::Hung)
    }
}

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Found {
    pub(crate) status: Verdict,
    pub(crate) objective: Option<f64>,
    pub(crate) message: String,
    pub(crate) seconds: Option<f64>,
    pub(crate) details: Value,
    pub(crate) plan: String,
}

impl Found {
    /// The objective of the best valid solution, by a check from scratch; or `None` if there is none.
    pub fn new(objective: Option<f64>) -> Self {
        match objective {
            Some(objective) if !objective.is_finite() => Self::wrong(format!("the objective is {objective}")),
            Some(_) => Self { objective, ..Self::failed(Verdict::Feasible, "") },
            None => Self::failed(Verdict::Unknown, ""),
        }
    }

    /// A search's outcome, after its cost has been checked against [`Solution::evaluate`].
    pub fn checked<S: Solution>(outcome: &Outcome<S>, objective: impl Fn(S::Cost) -> Option<f64>) -> Self {
        let claimed = outcome.claimed.unwrap_or(outcome.cost);
        match outcome.best.evaluate() {
            cost if cost == claimed => Self::new(objective(cost)),
            cost => Self::wrong(format!("the search puts the cost at {claimed:?}, and it is {cost:?}")),
        }
    }

    /// A result that failed its check. It counts as no solution.
    pub fn wrong(why: impl Into<String>) -> Self {
        Self::failed(Verdict::Wrong, why)
    }

    /// A run that went on past its time limit, and was stopped. It is recorded as hung, and counts as no solution.
    pub fn overran(limit: std::time::Duration, grace: std::time::Duration) -> Self {
        let [limit, grace] = [limit, grace].map(|time| time.as_secs_f64());
        Self::failed(Verdict::Hung, format!("it overran its limit of {limit} s by more than {grace} s"))
    }

    pub(crate) fn failed(status: Verdict, message: impl Into<String>) -> Self {
        Self {
            status,
            objective: None,
            message: message.into(),
            seconds: None,
            details: Value::Null,
            plan: String::new(),
        }
    }

    /// Notes a proof, if the status is `Optimal` beside an objective or `Infeasible` without one.
    #[must_use]
    pub fn status(self, status: Status) -> Self {
        match (self.status, status) {
            (Verdict::Feasible, Status::Optimal) => Self { status: Verdict::Optimal, ..self },
            (Verdict::Unknown, Status::Infeasible) => Self { status: Verdict::Infeasible, ..self },
            _ => self,
        }
    }

    /// Stores the solution with it, in any text.
    #[must_use]
    pub fn plan(self, plan: impl Into<String>) -> Self {
        Self { plan: plan.into(), ..self }
    }

    /// Stores anything else with it.
    #[must_use]
    pub fn details(self, details: &impl Serialize) -> Self {
        Self { details: serde_json::to_value(details).unwrap_or_else(|error| error.to_string().into()), ..self }
    }

    /// Sets the time that the solver took, where the run has done more. By default it is the whole run's.
    #[must_use]
    pub fn time(self, time: std::time::Duration) -> Self {
        Self { seconds: Some(time.as_secs_f64()), ..self }
    }

    /// The objective, if there is a valid solution.
    pub fn objective(&self) -> Option<f64> {
        self.objective
    }
}
