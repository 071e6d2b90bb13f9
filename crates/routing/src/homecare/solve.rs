//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Context, Cost, Effort, Outcome, Settings, Solution, Status, Violation};
use metaheur_files::{Decimal, Error, Locate, Result};

use super::published::Published;
use super::search::{EXCESS, Model, Score, Tuned, Week, tuned};
use super::{Instance, Plan, Report, check, diagnose, limits, published};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: ruin and recreate of whole patients, over all their days and nurses.
    #[default]
    Tuned,
    /// The iterated local search of Galvani, Ramalhinho and Malucelli.
    Published,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of visits.
///
/// With an initial plan it replans. The plan may be for other nurses, patients and requests, and as few patients as
/// possible meet a nurse whom they did not have in it.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) method: Method,
    settings: Settings<Score>,
    pub(super) initial: Option<Plan>,
    service: Service,
    published: PublishedChanges,
    pub(super) change_cost: Option<Decimal>,
}

metaheur_problem::common_service!();
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);

    /// Lets a replanning give a patient a new nurse where that saves more than `cost`.
    #[must_use]
    pub fn change_cost(self, cost: impl Into<Decimal>) -> Self {
        Self { change_cost: Some(cost.into()), ..self }
    }

    pub(super) fn started(&self, instance: &Instance, factor: u64) -> Settings<Score> {
        self.settings.started(Duration::from_millis(factor * (13 * instance.visits() as u64).clamp(1000, 60_000)))
    }
}

/// A plan, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best plan. While the status is `Unknown`, it passes a limit on overtime or spread, or uses a missing leg.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// What is known of it.
    pub status: Status,
    /// Why no valid plan exists.
    pub conflicts: Vec<Violation>,
    /// The positions of the patients who still had a nurse from the initial plan to go on with, and meet another.
    pub moved: Vec<usize>,
    /// What it took.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(Decimal);

    /// The answer for an instance that is proved to have no plan.
    pub(super) fn refusal(instance: &Instance, cx: Context) -> Option<Self> {
        let conflicts = Some(diagnose::conflicts(instance)).filter(|conflicts| !conflicts.is_empty())?;
        let effort = cx.into_effort(true, 0, Duration::ZERO);
        Some(Self { plan: None, report: None, status: Status::Infeasible, conflicts, moved: Vec::new(), effort })
    }

    pub(super) fn checked(week: &Week, effort: Effort) -> Result<Self> {
        let (model, mut plan) = (week.model, week.plan());
        let report = check(model.instance, &plan);
        let overhead = Decimal::ratio((week.totals.driving + model.weights[2] * week.totals.loyalty).into(), 1000);
        if week.cost()[EXCESS] == 0 && (!report.is_feasible() || report.overhead != overhead) {
            let fault = report.violations.first().map_or(format!("it is {}", report.overhead), ToString::to_string);
            return Err(Error::internal(format!("the search has a valid overhead of {overhead}, but {fault}")));
        }
        plan.objective = report.is_feasible().then_some(report.cost);
        let moved: Vec<_> =
            model.patients.iter().filter(|&&it| week.has_moved(it)).map(|&it| it as usize - 1).collect();
        let status = match report.is_feasible() {
            true if week.cost() == Score::ZERO => Status::Optimal,
            true => Status::Feasible,
            false => Status::Unknown,
        };
        Ok(Self { plan: Some(plan), report: Some(report), status, conflicts: Vec::new(), moved, effort })
    }
}

metaheur_problem::common_solver!();

/// Finds days, nurses and routes. Unless the budget has a limit, it takes 13 ms for each visit, between 1 and 60 s.
///
/// # Errors
/// If the cost of a change is out of range, or the search disagrees with [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let settings = options.started(instance, 1);
    if let Some(refusal) = Solved::refusal(instance, settings.context()) {
        return Ok(refusal);
    }
    let model = model(instance, options)?;
    let outcome = search(&model, options, &settings, |_| |_: &Week| {});
    Solved::checked(&outcome.best, outcome.effort)
}

pub(super) fn model<'a>(instance: &'a Instance, options: &Options) -> Result<Model<'a>> {
    let mut model = Model::new(instance)?;
    options.initial.iter().for_each(|plan| model.remember(plan));
    let cost = options.change_cost.map(|cost| cost.up_to(limits::PRICE)).transpose().within("the cost of a change")?;
    model.change_cost = cost.map(|cost| 1000 * cost.thousandths());
    options.admit_changes(|| tuned(&model))?;
    options.admit_published(published::method())?;
    Ok(model)
}

/// `watcher` makes, for a thread's number, what is told of the weeks that the thread passes.
pub(super) fn search<'a, W: FnMut(&Week<'a>) + Send + 'a>(
    model: &'a Model<'a>,
    options: &Options,
    settings: &Settings<Score>,
    watcher: impl Fn(usize) -> W + Sync,
) -> Outcome<Week<'a>> {
    let initial = |cx: &mut Context| options.start().map(|plan| Week::part_of(model, plan).completed(cx.rng()));
    match options.method {
        Method::Tuned => options.search(model.instance, settings, Some(Score::ZERO), Week::plan, |cx| {
            let start = initial(cx).unwrap_or_else(|| Week::greedy(model, cx.rng()));
            (start, options.changed(tuned(model)).on_commit(watcher(cx.thread())))
        }),
        Method::Published => options.search(model.instance, settings, Some(Score::ZERO), Week::plan, |cx| {
            let mut method = options.changed_published(published::method());
            let start = initial(cx).unwrap_or_else(|| (method.construction)(model, cx));
            (start, published::watched(method, watcher(cx.thread())))
        }),
    }
}
