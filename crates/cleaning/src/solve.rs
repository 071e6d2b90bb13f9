//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Cost, Effort, Outcome, Settings, Solution, Status, Violation};
use metaheur_files::{Decimal, Error, Locate, Result};

use crate::search::{Model, Score, UNPLACED, Week, tuned};
use crate::{Instance, Method, Options, Plan, Report, check, diagnose};

/// A plan, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best plan. While the status is `Unknown`, it leaves out the visits that found no place.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// What is known of it.
    pub status: Status,
    /// Why no valid plan exists or, if the status is `Unknown`, why the published method has none.
    pub conflicts: Vec<Violation>,
    /// The share of an initial plan's visits, in all weeks, that have the same day and employee.
    pub kept: Option<f64>,
    /// The published method's choices of patterns whose routes could not be staffed.
    pub unstaffed: Option<u64>,
    /// What it took.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(Decimal);
}

metaheur_problem::common_solver!();

/// Finds patterns, routes and a roster. Unless the budget has a limit, the tuned method takes 2 ms for each visit of a
/// week, between 1 and 60 s, and the published one a minute.
///
/// # Errors
/// If the cost of a change is out of range, or a solver fails or disagrees with [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    #[cfg(feature = "milp")]
    options.admit_published(crate::published::method())?;
    let usual =
        if options.method == Method::Tuned { (2 * instance.visits() as u64).clamp(1000, 60_000) } else { 60_000 };
    let settings = options.settings.started(Duration::from_millis(usual));
    let mut cx = settings.context();
    let mut model = Model::until(instance, || cx.is_overdue());
    let (price, conflicts) =
        (options.change_cost.up_to(1000).within("the cost of a change")?, diagnose::conflicts(&model));
    if !conflicts.is_empty() {
        let (effort, status) = (cx.into_effort(true, 0, Duration::ZERO), Status::Infeasible);
        return Ok(Solved { plan: None, report: None, status, conflicts, kept: None, unstaffed: None, effort });
    }
    model.memory = options.initial.as_ref().map(|plan| model.memory_of(plan, price.thousandths()));
    options.admit_changes(|| tuned(&model))?;
    let (outcome, unstaffed) = match options.method {
        Method::Tuned => (anneal(&model, options, &settings), None),
        #[cfg(feature = "milp")]
        Method::Published => {
            three_steps(&model, options, &settings).map(|(outcome, failures)| (outcome, Some(failures)))?
        }
    };
    let (plan, report) = better_of(&outcome.best, options.start())?;
    let status = match report.is_feasible() {
        true if report.working_time.is_zero() => Status::Optimal,
        true => Status::Feasible,
        false => Status::Unknown,
    };
    let failure = unstaffed.filter(|&count| count > 0 && status == Status::Unknown);
    let conflicts = failure.map(|count| {
        Violation::new("unstaffed", format!("the routes of {count} choices of patterns could not be staffed"))
    });
    let (conflicts, kept) = (
        conflicts.into_iter().collect(),
        model.memory.as_ref().map(|memory| memory.kept_in(&model.memory_of(&plan, 0))),
    );
    Ok(Solved { plan: Some(plan), report: Some(report), status, conflicts, kept, unstaffed, effort: outcome.effort })
}

fn anneal<'a>(model: &'a Model<'a>, options: &Options, settings: &Settings<Score>) -> Outcome<Week<'a>> {
    options.search(model.instance, settings, Some(Score::ZERO), Week::plan, |cx| {
        let start = match options.start() {
            Some(plan) => Week::near(model, plan, cx),
            None => Week::greedy_in(model, cx),
        };
        (start, options.changed(tuned(model)))
    })
}

/// The best week of the published method, and how many choices of patterns could not be staffed.
#[cfg(feature = "milp")]
fn three_steps<'a>(
    model: &'a Model<'a>,
    options: &Options,
    settings: &Settings<Score>,
) -> Result<(Outcome<Week<'a>>, u64)> {
    use crate::published::{Failures, Steps, method};
    let failures = Failures::default();
    let method = || options.changed_published(method());
    // The threads go to the days of one iteration.
    let outcome = options.search(model.instance, &settings.clone().threads(1), None, Week::plan, |_| {
        let steps = Steps::new(model, &method, (options.eta, options.xi), settings.thread_count(), &failures);
        (steps.first_week(), steps)
    });
    failures.unstaffed().map(|unstaffed| (outcome, unstaffed))
}

/// The search's plan, or an initial one that is valid and better. The search cannot hold every valid plan.
fn better_of(week: &Week, initial: Option<&Plan>) -> Result<(Plan, Report)> {
    let (instance, plan) = (week.model.instance, week.plan());
    let report = check(instance, &plan);
    let expected = |rule| week.cost()[UNPLACED] > 0 && ["pattern", "coverage"].contains(&rule);
    let fault = report.violations.iter().find(|it| !expected(it.rule())).map(ToString::to_string);
    let other = (report.working_time.thousandths() != week.working_time())
        .then(|| format!("they take {}", report.working_time));
    if let Some(fault) = fault.or(other) {
        return Err(Error::internal(format!("the solver calls its duties valid, but {fault}")));
    }
    let initial = initial.map(|initial| Plan { instance: plan.instance.clone(), ..Plan::new(initial.routes.clone()) });
    let valid = initial.map(|plan| (check(instance, &plan), plan)).filter(|it| it.0.is_feasible());
    let better = valid.filter(|it| !report.is_feasible() || it.0.working_time < report.working_time);
    let (report, mut plan) = better.unwrap_or((report, plan));
    plan.objective = report.is_feasible().then_some(report.working_time);
    Ok((plan, report))
}
