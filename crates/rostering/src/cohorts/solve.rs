//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Cost, Effort, Settings, Solution, Status, Violation};
use metaheur_files::{Decimal, Error, Result};

use super::found::Found;
use super::search::{Division, Model, Score, UNCOVERED, annealing};
use super::{Instance, Method, Options, Plan, Report, check, diagnose, tuned};

/// A plan, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best valid plan, or else the least broken one that a search found.
    pub plan: Option<Plan>,
    /// The plan's independent check.
    pub report: Option<Report>,
    /// What is known of it.
    pub status: Status,
    /// Why no valid plan exists. There is one if, and only if, the status is `Infeasible`.
    pub conflicts: Vec<Violation>,
    /// A proven lower bound on the deviation, if there is one.
    pub bound: Option<Decimal>,
    /// What it took.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(Decimal);
}

metaheur_problem::common_solver!();

/// Finds a plan with little deviation, and stops as soon as it is proved the best. Unless the budget has a limit, it
/// takes at most 0.1 s for each employee, between 5 and 60 s.
///
/// # Errors
/// If a solver fails, or disagrees with [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let (settings, model) = (started(instance, options), Model::compile(instance));
    let conflicts = diagnose::conflicts(&model);
    if !conflicts.is_empty() {
        let effort = settings.context().into_effort(true, 0, Duration::ZERO);
        return Ok(Solved { plan: None, report: None, status: Status::Infeasible, conflicts, bound: None, effort });
    }
    options.admit_changes(|| annealing(&model, 1.0))?;
    let initial = options.start().map(|plan| Division::near(&model, plan));
    conclude(match options.method {
        Method::Tuned => tuned::solve(&model, initial, options, &settings),
        #[cfg(feature = "milp")]
        Method::Published => super::published::solve(&model, initial, settings.context())?,
        #[cfg(feature = "milp")]
        Method::Exact => super::exact::solve(&model, initial, settings.context())?,
    })
}

pub(super) fn started(instance: &Instance, options: &Options) -> Settings<Score> {
    let employees = instance.problem().employees.len() as u64;
    options.settings.started(Duration::from_millis((100 * employees).clamp(5000, 60_000)))
}

fn conclude(Found { best, bound, effort }: Found) -> Result<Solved> {
    let plan = best.as_ref().map(Division::plan);
    let report = best.as_ref().zip(plan.as_ref()).map(|(best, plan)| check(best.model.instance, plan));
    let cost = best.as_ref().map(Solution::cost);
    // The plan states the search's deviation, so the check compares that too.
    if cost.map(|cost| cost[UNCOVERED] == 0) != report.as_ref().map(Report::is_feasible)
        || cost.is_some_and(|it| Some(it) < bound)
    {
        let violation = report.and_then(|report| report.violations.into_iter().next());
        return Err(Error::internal(format!(
            "the score {cost:?} and bound {bound:?} do not fit the check: {violation:?}"
        )));
    }
    let bound = bound.or(cost.filter(|&cost| cost == Score::ZERO));
    let mut conflicts = Vec::new();
    let status = match cost.filter(|cost| cost[UNCOVERED] == 0) {
        Some(cost) if Some(cost) == bound => Status::Optimal,
        Some(_) => Status::Feasible,
        None if bound.is_some_and(|bound| bound[0] > 0) => {
            let text = "no division into groups covers every shift within the limits on hours and group size";
            conflicts.push(Violation::new("no-division", text));
            Status::Infeasible
        }
        None => Status::Unknown,
    };
    let bound = bound.filter(|bound| bound[0] == 0).map(|bound| Decimal::from_thousandths(bound[1]));
    Ok(Solved { plan, report, status, conflicts, bound, effort })
}
