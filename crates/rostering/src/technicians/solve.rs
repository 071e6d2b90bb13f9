//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Effort, Settings, Status, Violation};
use metaheur_files::{Error, Result};

use super::bound::bound;
use super::diagnose::conflicts;
use super::search::model::{Model, WIDEST};
use super::search::schedule::Schedule;
use super::search::{self, COST, Packing, Score, UNASSIGNED, Widths, requirements};
use super::tuned::tuned;
use super::{Instance, Method, Options, Plan, Report, check};

/// A plan, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best valid plan.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// What is known of it.
    pub status: Status,
    /// Why no valid plan exists.
    pub conflicts: Vec<Violation>,
    /// A proven lower bound on the cost, whatever is outsourced.
    pub bound: Option<i64>,
    /// What it took.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(i64);
}

metaheur_problem::common_solver!();

/// Finds teams, times and the jobs to outsource. Unless the budget has a limit, the tuned method takes 0.1 s for each
/// job, between 1 and 60 s, and the others a minute.
///
/// # Errors
/// If an initial plan is not valid, the instance is too large for the exact method, or a solver fails or disagrees with
/// [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    options.admit_changes(search::tuned)?;
    #[cfg(feature = "milp")]
    options.admit_published(super::published::method())?;
    if options.changed(search::tuned()).runs().is_some() {
        return Err(Error::new("an attempt at deadlines has no restarts", "set `temperature` and `patience`"));
    }
    let jobs = instance.problem().jobs.len() as u64;
    let usual = if options.method == Method::Tuned { (100 * jobs).clamp(1000, 60_000) } else { 60_000 };
    let (settings, conflicts) = (options.settings.started(Duration::from_millis(usual)), conflicts(instance));
    if !conflicts.is_empty() {
        let effort = settings.context().into_effort(true, 0, Duration::ZERO);
        return Ok(Solved { plan: None, report: None, status: Status::Infeasible, conflicts, bound: None, effort });
    }
    match requirements(instance).len() {
        0..64 => run(&Model::<1>::packed(instance), options, &settings),
        64..128 => run(&Model::<2>::packed(instance), options, &settings),
        _ => run(&Model::<WIDEST>::packed(instance), options, &settings),
    }
}

fn run<const W: usize>(model: &Model<W>, options: &Options, settings: &Settings<Score>) -> Result<Solved>
where
    Widths: Packing<W>,
{
    let load = |plan: &Plan| {
        Schedule::of(model, plan, settings.context().rng()).ok_or_else(|| {
            let fault =
                check(model.instance, &Plan::new(plan.teams.clone())).violations.first().map(ToString::to_string);
            Error::new(
                format!("the initial plan cannot be used: {}", fault.unwrap_or("a team is too large".into())),
                "mend it, or start without it",
            )
        })
    };
    let initial = options.start().map(load).transpose()?;
    let bound = bound(model);
    let found =
        |plan, cost: Score, effort| (Some(plan).filter(|_| cost[UNASSIGNED] == 0), cost[COST], bound.cost, effort);
    let (mut plan, cost, least, effort) = match options.method {
        Method::Tuned => {
            let outcome = tuned(model, initial, &bound, options, settings);
            found(outcome.best.plan(), outcome.cost, outcome.effort)
        }
        #[cfg(feature = "milp")]
        Method::Published => {
            let outcome = published(model, initial, bound.cost, options, settings)?;
            found(outcome.best.plan(), outcome.cost, outcome.effort)
        }
        #[cfg(feature = "milp")]
        Method::Exact => super::exact::solve(model, initial, &bound, options, settings)?,
    };
    let report = plan.as_ref().map(|plan| check(model.instance, plan));
    if let Some(report) = report.as_ref().filter(|report| !report.is_feasible() || report.cost != cost || cost < least)
    {
        let fault = report.violations.first().map_or(format!("it costs {}", report.cost), ToString::to_string);
        return Err(Error::internal(format!(
            "the solver has a valid plan of {cost} and a bound of {least}, but {fault}"
        )));
    }
    plan.iter_mut().for_each(|plan| plan.objective = Some(cost));
    let status =
        plan.as_ref().map_or(Status::Unknown, |_| if cost == least { Status::Optimal } else { Status::Feasible });
    Ok(Solved { plan, report, status, conflicts: Vec::new(), bound: Some(least), effort })
}

#[cfg(feature = "milp")]
fn published<'a, const W: usize>(
    model: &'a Model<'a, W>,
    initial: Option<Schedule<'a, W>>,
    bound: i64,
    options: &Options,
    settings: &Settings<Score>,
) -> Result<metaheur::Outcome<search::Schedule<'a>>>
where
    Widths: Packing<W>,
{
    use metaheur::{Lex, Solution};

    use super::published::{Search, hire, method};
    let hired = Widths::wrap(hire(model, &mut settings.context())?);
    let initial = initial.map(Widths::wrap);
    Ok(options.search(model.instance, settings, Some(Lex([0, bound])), search::Schedule::plan, |cx| {
        let mut method = options.changed_published(method());
        let first = (method.construction)(hired.clone(), cx);
        let search = Search::new(method, &first);
        (initial.clone().filter(|it| it.cost() < first.cost()).unwrap_or(first), search)
    }))
}
