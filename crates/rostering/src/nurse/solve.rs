//! From an instance to a checked roster.

use std::borrow::Cow;
use std::time::Duration;

use metaheur::{Context, Cost, Effort, Outcome, Settings, Status};
use metaheur_files::{Error, Result};

use super::diagnose::{self, Conflict};
use super::search::{COMFORT, HARD, Model, REGULATION, Roster, Score, tuned};
use super::{Instance, Method, Options, Plan, Report, check, published};

/// A roster, what it breaks, and how it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The best roster. If none was valid, it is the one found that breaks hard rules by the fewest units.
    pub plan: Option<Plan>,
    /// Its independent check.
    pub report: Option<Report>,
    /// What is known of it.
    pub status: Status,
    /// Why no valid roster exists. There is one if, and only if, the status is `Infeasible`.
    pub conflicts: Vec<Conflict>,
    /// No valid roster has a lower objective. In a ranked search, none has less in regulations.
    pub bound: Option<i64>,
    /// What the search took.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(i64);
}

metaheur_problem::common_solver!();

/// Finds a good roster. Unless the budget has a limit, it takes 10 ms for each nurse and day, between 1 and 60 s.
///
/// # Errors
/// If the initial roster is for a ward of another size, or if the search and [`check`] disagree on the result.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    options.admit_published(published::method())?;
    let cells = (instance.nurses() * instance.days()) as u64;
    let settings = options.settings.started(Duration::from_millis((10 * cells).clamp(1000, 60_000)));
    options.initial.iter().try_for_each(|plan| plan.fits(instance))?;
    let instance = &*options.initial.as_ref().map_or(Cow::Borrowed(instance), |plan| instance.minding(&plan.absences));
    let model = if options.ranked { Model::ranked(instance) } else { Model::new(instance) };
    let model = options.initial.iter().fold(model, Model::starting_from);
    options.admit_changes(|| tuned::sample(&model))?;
    let initial = options.start().map(|plan| Roster::from_cells(&model, plan.cells()));
    let start = |cx: &mut Context| initial.clone().unwrap_or_else(|| construct(&model, options, cx));
    match options.method {
        #[cfg(feature = "milp")]
        Method::Tuned | Method::Exact => conclude(&model, &prove(instance, options, &settings, start)),
        #[cfg(not(feature = "milp"))]
        Method::Exact => Err(Error::new("the exact method needs HiGHS", "build with the feature `milp`")),
        _ => conclude(&model, &search(instance, options, settings, start)),
    }
}

/// All methods start from the published one's roster.
fn construct<'a>(model: &'a Model<'a>, options: &Options, cx: &mut Context) -> Roster<'a> {
    (options.changed_published(published::method()).construction)(model, cx)
}

/// The first thread works on a proof, and the others search.
#[cfg(feature = "milp")]
fn prove<'a>(
    instance: &Instance,
    options: &'a Options,
    settings: &Settings<Score>,
    start: impl Fn(&mut Context) -> Roster<'a> + Sync,
) -> Outcome<Roster<'a>> {
    use super::search::proof::{self, Role};
    options.search(instance, settings, Some(Score::ZERO), Roster::plan, |cx| {
        let role = match (cx.thread(), options.method, settings.thread_count()) {
            (1, ..) => Role::Diving,
            (2.., ..) => Role::None,
            (_, Method::Exact, _) => Role::Exact,
            (.., 1) => Role::Alone,
            _ => Role::Beside,
        };
        let roster = start(cx);
        let is_changed = !options.service.changes.is_empty();
        let strategy = proof::strategy(&roster, role, Box::new(|tuned| options.changed(tuned)), is_changed, cx);
        (roster, strategy)
    })
}

pub(super) fn search<'a>(
    instance: &Instance,
    options: &'a Options,
    settings: Settings<Score>,
    start: impl Fn(&mut Context) -> Roster<'a> + Sync,
) -> Outcome<Roster<'a>> {
    if matches!(options.method, Method::Tuned | Method::Exact) {
        return options.search(instance, &settings, Some(Score::ZERO), Roster::plan, |cx| {
            let roster = start(cx);
            let strategy = tuned::strategy(&roster, Box::new(|tuned| options.changed(tuned)));
            (roster, strategy)
        });
    }
    // Stopped before its first iteration, the paper's method is its recovery.
    let descent = settings.clone().budget(settings.limits().clone().iterations(0));
    let settings = if options.method == Method::Published { settings } else { descent };
    let dropped = if options.method == Method::OneSwap { &published::SWAPS[1..] } else { &[] };
    options.search(instance, &settings, Some(Score::ZERO), Roster::plan, |cx| {
        let method = dropped.iter().fold(published::method(), |method, name| method.without(name));
        (start(cx), options.changed_published(method).into_ils())
    })
}

pub(super) fn conclude(model: &Model, outcome: &Outcome<Roster>) -> Result<Solved> {
    let (plan, cost) = (outcome.best.plan(), outcome.cost);
    let report = check(model.instance, &plan);
    let most_reward = model.instance.most_reward();
    let (claimed, found) =
        ((cost[HARD], cost[REGULATION] + cost[COMFORT] - most_reward), (report.hard_units(), report.objective()));
    if claimed != found {
        let cause =
            format!("the search puts the roster's hard units and cost at {claimed:?}, but the check at {found:?}");
        return Err(Error::new(
            cause,
            "report this with the ward; a rule of your own must depend on its schedule alone",
        ));
    }
    let proved = outcome.bound.or((cost == Score::ZERO).then_some(cost));
    let mut conflicts = diagnose::conflicts(model, &report);
    if conflicts.is_empty() && proved.is_some_and(|bound| bound[HARD] > 0) {
        conflicts.push(Conflict::by_branching(model));
    }
    let status = match report.is_feasible() {
        true if cost <= proved.unwrap_or(Score::ZERO) => Status::Optimal,
        true => Status::Feasible,
        false if conflicts.is_empty() => Status::Unknown,
        false => Status::Infeasible,
    };
    Ok(Solved {
        plan: Some(plan),
        report: Some(report),
        status,
        conflicts,
        bound: proved.filter(|_| status != Status::Infeasible).map(|bound| bound[REGULATION] - most_reward),
        effort: outcome.effort.clone(),
    })
}
