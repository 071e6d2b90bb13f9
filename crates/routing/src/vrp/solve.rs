//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Context, Cost, Effort, Outcome, Settings, Status, Violation};
use metaheur_files::{Error, Result};

use super::search::{self, Model, Routes, Score, Tuned, tuned};
use super::{Instance, Plan, Report, check};
use crate::engine::{COST, Crews, Regional, UNPLACED};
use crate::floats::{TOLERANCE, tidy};
use crate::reach::{self, Hours};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// SISR's ruin and recreate under annealing, and with the feature `milp` set partitioning over the routes that it has seen.
    #[default]
    Tuned,
}

/// How to solve: by default with seed 0, on one thread, for a time that suits the number of customers.
#[derive(Clone, Debug, Default)]
pub struct Options {
    method: Method,
    settings: Settings<Score>,
    initial: Option<Plan>,
    service: Service,
}

metaheur_problem::common_service!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);
}

/// A plan, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best plan. While the status is `Unknown`, it leaves out the customers that found no place.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// What is known of it.
    pub status: Status,
    /// Why no valid plan exists. There is one if, and only if, the status is `Infeasible`.
    pub conflicts: Vec<Violation>,
    /// What it took. An iteration is 500 steps of ruin and recreate, or one set partitioning.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(f64);
}

metaheur_problem::common_solver!();

impl Instance {
    /// The distance that a score stands for, as an observer needs it.
    pub fn distance_of(&self, score: Score) -> f64 {
        score[COST] as f64 / search::scale(self)
    }
}

/// Finds short routes. Unless the budget has a limit, it takes 30 ms for each customer, between 1 and 60 s.
///
/// # Errors
/// If the search and [`check`] disagree.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let settings =
        options.settings.started(Duration::from_millis((30 * instance.customers() as u64).clamp(1000, 60_000)));
    let conflicts = conflicts(instance);
    if !conflicts.is_empty() {
        let effort = settings.context().into_effort(true, 0, Duration::ZERO);
        return Ok(Solved { plan: None, report: None, status: Status::Infeasible, conflicts, effort });
    }
    let (model, Method::Tuned) = (Model::new(instance), options.method);
    options.admit_changes(|| tuned(&model))?;
    let outcome = search(instance, &model, options, &settings);
    let mut plan = model.plan(&outcome.best);
    let mut report = check(instance, &plan);
    let drift = (instance.distance_of(outcome.cost) - report.objective()).abs() * model.scale();
    if report.violations.len() as i64 != outcome.cost[UNPLACED] || drift > 2.0 * instance.customers() as f64 + 10.0 {
        return Err(Error::internal(format!(
            "the score {} does not fit the check: {:?}",
            outcome.cost,
            report.violations.first()
        )));
    }
    // Whole numbers can refuse a plan that is valid by a hair.
    let is_better = |it: &Report| it.is_feasible() && (!report.is_feasible() || it.objective() < report.objective());
    if let Some(initial) = options.start().filter(|initial| is_better(&check(instance, initial))) {
        (plan, report) = (initial.clone(), check(instance, initial));
    }
    (plan.cost, report.cost_matches) = (Some(report.objective()), Some(true));
    let status = match report.is_feasible() {
        true if report.objective() == 0.0 => Status::Optimal,
        true => Status::Feasible,
        false => Status::Unknown,
    };
    Ok(Solved { plan: Some(plan), report: Some(report), status, conflicts, effort: outcome.effort })
}

/// A method that is changed needs the open steps of an `Lns`. The usual one has a faster form.
fn search<'a>(
    instance: &Instance,
    model: &'a Model<'a>,
    options: &Options,
    settings: &Settings<Score>,
) -> Outcome<Routes<'a>> {
    let plan_of = |routes: &Routes| model.plan(routes);
    let start = |cx: &mut Context| match options.start() {
        Some(plan) => model.near(plan, cx.rng()),
        None => model.savings(cx.rng()),
    };
    let target = Some(Score::ZERO);
    match Crews::new(&model.network, settings.thread_count()).filter(|_| options.service.changes.is_empty()) {
        Some(crews) => options.search(instance, &crews.settings(settings), target, plan_of, |cx| {
            (start(cx), Regional::new(&model.network, crews))
        }),
        None => options.search(instance, settings, target, plan_of, |cx| (start(cx), options.changed(tuned(model)))),
    }
}

/// Reasons why no valid plan exists. There may be none though no plan exists.
fn conflicts(instance: &Instance) -> Vec<Violation> {
    let (problem, capacity) = (instance.problem(), instance.problem().capacity);
    let heavy =
        problem.nodes.iter().zip(0..).filter(|(node, _)| node.demand > capacity + TOLERANCE).map(|(node, number)| {
            Violation::new(
                "over-capacity",
                format!("customer {number} needs {}, and a vehicle carries {capacity}", node.demand),
            )
        });
    let hours =
        problem.nodes.iter().zip(0..).map(|(node, at)| Hours { window: instance.window(at), service: node.service });
    let late = reach::unreachable(&hours.collect::<Vec<_>>(), shortcut(instance), |from, to| instance.leg(from, to))
        .into_iter()
        .map(|number| {
            let text = format!(
                "no vehicle can start at customer {number} within its window and be back before the depot closes"
            );
            Violation::new("unreachable", text)
        });
    let total = tidy(problem.nodes.iter().map(|node| node.demand).sum());
    let too_few =
        |&count: &usize| total > count as f64 * (capacity + TOLERANCE) || count == 0 && instance.customers() > 0;
    let fleet = problem.vehicles.filter(too_few).map(|count| {
        Violation::new(
            "too-few-vehicles",
            format!("the customers need {total}, and {count} vehicles carry {capacity} each"),
        )
    });
    heavy.chain(late).chain(fleet).collect()
}

/// The most by which two legs can be shorter than the direct one. Among straight ones, only rounding does that.
fn shortcut(instance: &Instance) -> f64 {
    match instance.problem().matrix {
        Some(_) => f64::INFINITY,
        None => instance.rounding().step().map_or(0.0, |(step, _)| step),
    }
}
