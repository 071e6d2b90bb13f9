//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Context, Cost, Effort, Status, Violation};
use metaheur_files::{Decimal, Error, Locate, Result};

use super::search::timed::{Agenda, Calendar};
use super::search::{EXCESS, Model, Score, Week, tuned};
use super::state::State;
use super::{Instance, Options, Plan, Report, check, diagnose, limits, published};

/// A plan, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best plan. While the status is `Unknown`, it passes a limit on overtime or spread, uses a missing leg, or lacks
    /// the timed visits that found no place.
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

    pub(super) fn checked<'a>(week: &impl State<'a>, effort: Effort) -> Result<Self> {
        let model = week.model();
        let mut plan = week.plan();
        let totals = week.totals();
        let report = check(model.instance, &plan);
        let overhead =
            model.instance.objective((totals.driving + model.weights[2] * totals.loyalty).into(), Decimal::ZERO);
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
/// If the cost of a change is out of range, a timed problem is given another method than the tuned one as it is, or the search disagrees with [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let settings = options.started(instance, 1);
    if let Some(refusal) = Solved::refusal(instance, settings.context()) {
        return Ok(refusal);
    }
    let model = model(instance, options)?;
    if instance.is_timed {
        let calendar = Calendar::new(&model);
        let outcome = Agenda::search(&calendar, options, &settings, |_| |_: &Agenda| {});
        return Solved::checked(&outcome.best, outcome.effort);
    }
    let outcome = Week::search(&model, options, &settings, |_| |_: &Week| {});
    Solved::checked(&outcome.best, outcome.effort)
}

pub(super) fn model<'a>(instance: &'a Instance, options: &Options) -> Result<Model<'a>> {
    if instance.is_timed {
        options.admit_timed()?;
    }
    let mut model = Model::new(instance)?;
    options.initial.iter().for_each(|plan| model.remember(plan));
    let cost = options.change_cost.map(|cost| cost.up_to(limits::PRICE)).transpose().within("the cost of a change")?;
    model.change_cost = cost.map(|cost| 1000 * cost.thousandths());
    options.admit_changes(|| tuned(&model))?;
    options.admit_published(published::method())?;
    Ok(model)
}
