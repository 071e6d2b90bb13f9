//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Effort, Lex, Outcome, Settings, Solution, Status, Violation};
use metaheur_files::{Error, Result};

use crate::search::{Model, Nights, Rounds, Score, Tuned, tuned};
use crate::{Component, Instance, Plan, Report, check, diagnose, published};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: each night annealed alone, and a knapsack over their routes.
    #[default]
    Tuned,
    /// Zucchi's iterated local search.
    Published,
    /// The paper's integer model, for nights of up to some 15 visits.
    #[cfg(feature = "milp")]
    Exact,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of visits.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) method: Method,
    settings: Settings<Score>,
    initial: Option<Plan>,
    service: Service,
    pub(crate) without: Vec<Component>,
}

metaheur_problem::common_service!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);

    /// Switches off a part of the published method.
    #[must_use]
    pub fn without(mut self, component: Component) -> Self {
        self.without.push(component);
        self
    }

    pub(crate) fn started(&self, instance: &Instance, plans: usize) -> Settings<Score> {
        let usual = if self.method == Method::Tuned { (15 * instance.visits()).clamp(1000, 60_000) } else { 60_000 };
        self.settings.started(Duration::from_millis((usual * plans) as u64))
    }
}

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
        let (mut plan, Lex([missing, shortfall, cost])) = (rounds.plan(), rounds.cost());
        let report = check(rounds.model.instance, &plan);
        let agrees = rounds.model.repeat_price > 0 || report.millionths == -i128::from(cost);
        if report.is_feasible() != (missing + shortfall == 0) || !agrees {
            let fault = report.violations.first().map_or(format!("it is {}", report.objective()), ToString::to_string);
            return Err(Error::internal(format!("the search has the score {}, but {fault}", rounds.cost())));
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

/// Finds each period's route. Unless the budget has a limit, the tuned method takes 15 ms for each requested visit,
/// between 1 and 60 s, and the others give up after a minute.
///
/// # Errors
/// If the instance is too large for the exact method, or a solver fails or disagrees with [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let settings = options.started(instance, 1);
    solve_model(&Model::new(instance), options, &settings)
}

pub(crate) fn solve_model(model: &Model, options: &Options, settings: &Settings<Score>) -> Result<Solved> {
    let conflicts = diagnose::conflicts(model);
    if !conflicts.is_empty() {
        return Ok(Solved::impossible(conflicts, settings.context().into_effort(true, 0, Duration::ZERO)));
    }
    options.admit_changes(|| tuned(model, 0))?;
    let initial = options.start().map(|plan| Rounds::near(model, plan));
    let outcome = match options.method {
        Method::Tuned => anneal(model, initial, options, settings),
        Method::Published => published::search(model, initial, options, settings),
        #[cfg(feature = "milp")]
        Method::Exact => return crate::exact::solve(model, initial, options, settings),
    };
    Solved::checked(&outcome.best, Some(everything(model)).filter(|&all| all == outcome.cost[2]), outcome.effort)
}

/// The cost if every visit were made in no time.
pub(crate) fn everything(model: &Model) -> i64 {
    -model.shifts.iter().flat_map(|shift| &shift.jobs).flat_map(|job| &job.values).sum::<i64>()
}

pub(crate) fn anneal<'a>(
    model: &'a Model<'a>,
    initial: Option<Rounds<'a>>,
    options: &Options,
    settings: &Settings<Score>,
) -> Outcome<Rounds<'a>> {
    // Threads share out the nights, unless customers' floors make those take turns.
    let (searches, threads) =
        if model.floors.is_empty() { (1, settings.thread_count()) } else { (settings.thread_count(), 1) };
    let target = Some(Lex([0, 0, everything(model)]));
    options.search(model.instance, &settings.clone().threads(searches), target, Rounds::plan, |cx| {
        let start = initial.clone().unwrap_or_else(|| Rounds::greedy(model, cx.rng()));
        let strategy = Nights::new(&start, threads, |tuned| options.changed(tuned));
        (start, strategy)
    })
}
