//! From an instance to a checked plan.

mod times;

use std::time::Duration;

use metaheur::{Cost, Effort, Status, Violation};
use metaheur_files::{Error, Result};

use super::check::check;
use super::instance::Instance;
use super::options::{Method, Options};
use super::plan::Plan;
use super::report::Report;
use super::rules::coverage::MISSING;
use super::search::{Model, Plain, PlainModel, Routes, Score, tuned};
use crate::engine;
use crate::floats::TOLERANCE;

/// A plan for all jobs, or for as many as were found to fit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best plan, with its times and with a reason for each job that it leaves out. There always is one.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// What is known of it. It is `Unknown` if a required job is left out; the routes then still keep all other rules.
    pub status: Status,
    /// It is empty, since no plan is ever ruled out.
    pub conflicts: Vec<Violation>,
    /// What it took. An iteration is 500 steps of ruin and recreate, or one set partitioning.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(f64);
}

metaheur_problem::common_solver!();

/// Finds good routes. Unless the budget has a limit, it takes 30 ms for each job, between 1 and 60 s.
///
/// # Errors
/// If the search and [`check`] disagree.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let (model, Method::Tuned) = (Model::new(instance), options.method);
    options.admit_changes(|| tuned(&model))?;
    let (routes, score, effort) = search(&model, options);
    let mut plan = routes.plan();
    let mut report = check(instance, &plan);
    verify(instance, score, &report)?;
    plan.unserved = routes.reasons();
    // Whole numbers can refuse a plan that is valid by a hair.
    if let Some((initial, checked)) = options.start().map(|initial| (initial, check(instance, initial)))
        && beats(instance, &checked, &report)
    {
        let reasons = Routes::of(&model, model.lists(initial)).reasons().into_iter();
        let is_left_out = |id: &str| instance.job_ids.get(id).is_some_and(|job| checked.unserved.contains(&job));
        plan = Plan { unserved: reasons.filter(|it| is_left_out(&it.job)).collect(), ..initial.clone() };
        report = checked;
    }
    let plan = times::with_times(instance, plan, &report);
    let report = check(instance, &plan);
    let status = match report.is_feasible() {
        true if instance.goals().iter().all(|&goal| report.value(goal) == 0.0) => Status::Optimal,
        true => Status::Feasible,
        false => Status::Unknown,
    };
    Ok(Solved { plan: Some(plan), report: Some(report), status, conflicts: Vec::new(), effort })
}

fn search<'a>(model: &'a Model<'a>, options: &Options) -> (Routes<'a>, Score, Effort) {
    let instance = model.instance;
    let settings = options.settings.started(Duration::from_millis((30 * model.jobs() as u64).clamp(1000, 60_000)));
    if let Some(plain) = options.service.changes.is_empty().then(|| PlainModel::of(model)).flatten() {
        let plan_of = |routes: &Plain| model.plan(routes.lists());
        let outcome = options.search(instance, &settings, Some(Score::ZERO), plan_of, |cx| {
            (plain.start(options.start().map(|plan| model.lists(plan)), cx.rng()), engine::tuned(model.jobs()))
        });
        return (Routes::of(model, outcome.best.lists()), outcome.cost, outcome.effort);
    }
    let outcome = options.search(instance, &settings, Some(Score::ZERO), Routes::plan, |cx| {
        let start = Routes::near(model, options.start().unwrap_or(&Plan::default()), cx);
        (start, options.changed(tuned(model)))
    });
    (outcome.best, outcome.cost, outcome.effort)
}

fn missing(report: &Report) -> usize {
    report.violations.iter().filter(|violation| violation.rule() == MISSING).count()
}

/// The search rounds against itself, so the check may find a plan cheaper, but no dearer.
fn verify(instance: &Instance, score: Score, report: &Report) -> Result<()> {
    let broken = report.violations.iter().find(|violation| violation.rule() != MISSING);
    let rounding = (instance.problem().jobs.len() + 1) as f64 * 2.0 / instance.scales.cost + 1e-5 * report.objective();
    if broken.is_none()
        && missing(report) as i64 == score[0]
        && report.objective() <= instance.cost_of(score) + rounding
    {
        return Ok(());
    }
    Err(Error::internal(format!("the score {score} does not fit the check: {}, {broken:?}", report.objective())))
}

/// Whether a plan breaks no rule but for leaving jobs out, and ranks above another.
fn beats(instance: &Instance, one: &Report, other: &Report) -> bool {
    let leads = instance.goals().iter().map(|&goal| other.value(goal) - one.value(goal));
    let mut leads = [missing(other) as f64 - missing(one) as f64].into_iter().chain(leads);
    missing(one) == one.violations.len()
        && leads.find(|lead| lead.abs() > TOLERANCE / 2.0).is_some_and(|lead| lead > 0.0)
}
