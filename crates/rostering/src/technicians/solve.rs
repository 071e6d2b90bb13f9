//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Effort, Lex, Outcome, Settings, Solution, Status, Violation};
use metaheur_files::{Error, Result};

use super::bound::{Bound, bound};
use super::search::model::{Model, WIDEST};
use super::search::schedule::Schedule;
use super::search::{self, Deadlines, Packing, Score, Tuned, Widths, requirements};
use super::{Instance, Plan, Report, check};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: ruin and recreate of teams and outsourcing under ever tighter deadlines.
    #[default]
    Tuned,
    /// The iterated local search of Hashimoto, Boussier and Vasquez.
    #[cfg(feature = "milp")]
    Published,
    /// An integer model, for some ten jobs.
    #[cfg(feature = "milp")]
    Exact,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of jobs. An
/// initial plan must be valid.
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

/// Finds teams, times and the jobs to outsource. Unless the budget has a limit, the tuned method takes 0.1 s for each
/// job, between 1 and 60 s, and the others a minute.
///
/// # Errors
/// If an initial plan is not valid, the instance is too large for the exact method, or a solver fails or disagrees with
/// [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    options.admit_changes(search::tuned)?;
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
    let found = |outcome: Outcome<Schedule<W>>| {
        (Some(outcome.best.plan()).filter(|_| outcome.cost[0] == 0), outcome.cost[1], bound.cost, outcome.effort)
    };
    let (mut plan, cost, least, effort) = match options.method {
        Method::Tuned => found(tuned(model, initial, &bound, options, settings)),
        #[cfg(feature = "milp")]
        Method::Published => found(super::published::search(model, initial, bound.cost, options, settings)?),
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

pub(super) fn tuned<'a, const W: usize>(
    model: &'a Model<'a, W>,
    initial: Option<Schedule<'a, W>>,
    bound: &Bound,
    options: &Options,
    settings: &Settings<Score>,
) -> Outcome<Schedule<'a, W>>
where
    Widths: Packing<W>,
{
    options.search(model.instance, settings, Some(Lex([0, bound.cost])), Schedule::plan, |cx| {
        let greedy = Schedule::greedy(model, cx.rng());
        let start = initial.clone().filter(|it| it.cost() <= greedy.cost());
        let strategy = Deadlines::new(model, start.as_ref(), bound.ends.clone(), options.changed(search::tuned()));
        (start.unwrap_or(greedy), strategy)
    })
}

/// The jobs that no team can do, if they and those that follow them cannot all be outsourced.
fn conflicts(instance: &Instance) -> Vec<Violation> {
    let problem = instance.problem();
    let fault = |job: usize| {
        let (id, duration) = (&problem.jobs[job].id, problem.jobs[job].duration);
        let holders =
            |skill: usize, level| instance.levels.iter().filter(|levels| levels[skill] >= level).count() as u32;
        match instance.needs[job].iter().find(|need| holders(need.0, need.1) < need.2) {
            Some(&(skill, level, count)) => Some(format!(
                "job {id} needs {count} with {} at level {level}, and the staff has {}",
                problem.skills[skill],
                holders(skill, level)
            )),
            None if problem.technicians.is_empty() => Some(format!("job {id} needs a technician")),
            None => (duration > problem.day_length)
                .then(|| format!("job {id} takes {duration}, and a day has {}", problem.day_length)),
        }
    };
    let faults: Vec<_> = (0..problem.jobs.len()).map(fault).collect();
    let mut gone = vec![false; faults.len()];
    instance
        .order
        .iter()
        .for_each(|&job| gone[job] = faults[job].is_some() || instance.before[job].iter().any(|&it| gone[it]));
    let gone = || problem.jobs.iter().zip(&gone).filter(|it| *it.1).map(|it| it.0);
    let cost: u64 = gone().filter_map(|job| job.cost).map(u64::from).sum();
    let reason = match gone().find(|job| job.cost.is_none()) {
        Some(job) => format!("job {} would have to be outsourced, and has no cost for that", job.id),
        None if cost > problem.budget.into() => {
            format!("to outsource these and what follows them costs {cost}, and the budget is {}", problem.budget)
        }
        None => return Vec::new(),
    };
    let named = faults.into_iter().flatten().take(20).map(|text| Violation::new("no-team", text));
    named.chain([Violation::new("budget", reason)]).collect()
}
