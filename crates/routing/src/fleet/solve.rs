//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Context, Cost, Effort, Status, Violation};
use metaheur_files::{Error, Result};

use super::check::check;
use super::instance::Instance;
use super::options::{Method, Options};
use super::plan::Plan;
use super::replan::Rest;
use super::report::Report;
use super::rules::coverage::MISSING;
use super::search::{Model, Plain, PlainModel, Routes, Score, tuned};
use super::{times, verdict};
use crate::engine::{self, Crews, Regional};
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

/// Finds good routes. Unless the budget has a limit, it takes 30 ms for each job, between 1 and 60 s. If the initial plan is
/// [replanned](super::Replan), only the rest of its day changes.
///
/// # Errors
/// If the search and [`check`](super::check) disagree, or a price for moves is set that cannot be used.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let rest = options.initial.as_ref().and_then(|plan| Rest::of(instance, plan));
    let (plan, effort) = match rest {
        Some(rest) => {
            let rest = rest.with_move_cost(options.move_cost)?;
            let start = options.start().map(|plan| rest.part(plan));
            let (plan, effort) = plan_day(rest.instance(), start.as_ref(), options, (instance, &|it| rest.whole(it)))?;
            (rest.whole(plan), effort)
        }
        None if options.move_cost.is_some() => {
            return Err(Error::new("a price for moves needs a replanned day", "start from one, or leave it out"));
        }
        None => plan_day(instance, options.start(), options, (instance, &|plan| plan))?,
    };
    let plan = times::with_times(instance, &verdict::check(instance, &plan), plan);
    // Its breaks have moved its stops, whose positions a report gives.
    let report = verdict::check(instance, &plan);
    let status = match report.is_feasible() {
        true if instance.goals().iter().all(|&goal| report.value(goal) == 0.0) => Status::Optimal,
        true => Status::Feasible,
        false => Status::Unknown,
    };
    Ok(Solved { plan: Some(plan), report: Some(report), status, conflicts: Vec::new(), effort })
}

/// The instance that a feed knows, and how a plan of the search becomes one of that.
type Outside<'o> = (&'o Instance, &'o (dyn Fn(Plan) -> Plan + Sync));

/// The order of the stops of a day that has not begun, with a reason for each job that is left out.
fn plan_day(instance: &Instance, start: Option<&Plan>, options: &Options, outside: Outside) -> Result<(Plan, Effort)> {
    let (model, Method::Tuned) = (Model::new(instance), options.method);
    options.admit_changes(|| tuned(&model))?;
    let (routes, score, effort) = search(&model, start, options, outside);
    let plan = Plan { unserved: routes.reasons(), ..model.keeping_names(routes.plan(), start) };
    let report = check(instance, &plan);
    verify(instance, score, &report)?;
    // Whole numbers can refuse a plan that is valid by a hair.
    if let Some((initial, checked)) = start.map(|initial| (initial, check(instance, initial)))
        && beats(instance, &checked, &report)
    {
        let reasons = Routes::of(&model, model.lists(initial)).reasons().into_iter();
        let is_left_out = |id: &str| instance.job_ids.get(id).is_some_and(|job| checked.unserved.contains(&job));
        return Ok((Plan { unserved: reasons.filter(|it| is_left_out(&it.job)).collect(), ..initial.clone() }, effort));
    }
    Ok((plan, effort))
}

fn search<'a>(
    model: &'a Model<'a>,
    start: Option<&Plan>,
    options: &Options,
    (known, whole): Outside,
) -> (Routes<'a>, Score, Effort) {
    let settings = options.settings.started(Duration::from_millis((30 * model.jobs() as u64).clamp(1000, 60_000)));
    // A vehicle that is under way is charged only what it adds to its way home, which can be less than nothing.
    let target = model.kinds.iter().all(|kind| kind.under_way.is_none()).then_some(Score::ZERO);
    let whole = |plan| whole(model.keeping_names(plan, start));
    if let Some(plain) = options.service.changes.is_empty().then(|| PlainModel::of(model)).flatten() {
        let plan_of = |routes: &Plain| whole(model.plan(routes.lists()));
        let first = |cx: &mut Context| plain.start(start.map(|plan| model.lists(plan)), cx.rng());
        let outcome = match Crews::new(&plain.network, settings.thread_count()) {
            Some(crews) => options.search(known, &crews.settings(&settings), target, plan_of, |cx| {
                (first(cx), Regional::new(&plain.network, crews))
            }),
            None => options.search(known, &settings, target, plan_of, |cx| (first(cx), engine::tuned(model.jobs()))),
        };
        return (Routes::of(model, outcome.best.lists()), outcome.cost, outcome.effort);
    }
    let outcome = options.search(
        known,
        &settings,
        target,
        |routes: &Routes| whole(routes.plan()),
        |cx| (Routes::near(model, start.unwrap_or(&Plan::default()), cx), options.changed(tuned(model))),
    );
    (outcome.best, outcome.cost, outcome.effort)
}

fn missing(report: &Report) -> usize {
    report.violations.iter().filter(|violation| violation.rule() == MISSING).count()
}

/// The search rounds against itself, so the check may find a plan cheaper, but no dearer.
fn verify(instance: &Instance, score: Score, report: &Report) -> Result<()> {
    let broken = report.violations.iter().find(|violation| violation.rule() != MISSING);
    let rounding = (instance.problem().jobs.len() + 1) as f64 * 2.0 / instance.scales.cost
        + 1e-5 * report.routes.iter().map(|it| it.costs.total() - 2.0 * it.costs.fixed.min(0.0)).sum::<f64>();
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
