//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Cost, Effort, Settings, Status, Violation};
use metaheur_files::{Decimal, Error, Result};

use super::centre::centred;
use super::found::{Found, Proof};
#[cfg(feature = "milp")]
use super::published::Published;
use super::search::{Days, Model, Phases, Score, Tuned, tuned};
use super::{Instance, Plan, Report, check};
use crate::reach::{self, Hours};

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Ours: ruin and recreate over all scenarios with promises left open.
    #[default]
    Tuned,
    /// That of Martins, Iori, Moreira and Zucchi: a pool of routes with fixed times, and set partitioning over them.
    #[cfg(feature = "milp")]
    Published,
    /// A proof, for scenarios of up to [`limits::EXACT`](super::limits::EXACT) customers.
    #[cfg(feature = "milp")]
    Exact,
}

/// How to solve: by default the tuned method, with seed 0, on one thread, for a time that suits the number of visits.
#[derive(Clone, Debug, Default)]
pub struct Options {
    method: Method,
    settings: Settings<Score>,
    initial: Option<Plan>,
    service: Service,
    #[cfg(feature = "milp")]
    published: PublishedChanges,
}

metaheur_problem::common_service!();
#[cfg(feature = "milp")]
metaheur_problem::common_published!();

impl Options {
    metaheur_problem::common_options!(Method, Plan, Score);
}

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
    /// A proven lower bound on the expected cost, if there is one.
    pub bound: Option<Decimal>,
    /// The routes that the published or exact method chose from.
    pub pool: Option<usize>,
    /// What it took.
    pub effort: Effort,
}

impl Solved {
    metaheur_problem::common_outcome!(Decimal);
}

metaheur_problem::common_solver!();

/// Finds promises and routes. Unless the budget has a limit, the tuned method takes 20 ms for each customer and
/// scenario, between 1 and 60 s, and the others give up after a minute.
///
/// # Errors
/// If the instance is too large for the exact method, or a solver fails or disagrees with [`check`].
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    #[cfg(feature = "milp")]
    options.admit_published(super::published::method())?;
    let visits = instance.demands.iter().flatten().flatten().count() as u64;
    let usual = if options.method == Method::Tuned { (20 * visits).clamp(1000, 60_000) } else { 60_000 };
    let (settings, conflicts) = (options.settings.started(Duration::from_millis(usual)), conflicts(instance));
    let mut cx = settings.context();
    if !conflicts.is_empty() {
        let (effort, status) = (cx.into_effort(true, 0, Duration::ZERO), Status::Infeasible);
        return Ok(Solved { plan: None, report: None, status, conflicts, bound: None, pool: None, effort });
    }
    let model = Model::new(instance);
    options.admit_changes(|| tuned(&model))?;
    let initial = options.start().map(|plan| Days::near_in(&model, plan, &mut cx));
    let fallback = initial.as_ref().map(Days::plan);
    let found = match options.method {
        Method::Tuned => {
            let outcome = options.search(instance, &settings, Some(Score::ZERO), Days::plan, |cx| {
                let start = initial.clone().unwrap_or_else(|| Days::savings_in(&model, cx));
                let strategy = Phases::new(&start, options.changed(tuned(&model)), cx);
                (start, strategy)
            });
            Found { best: Some(outcome.best.plan()), proof: Proof::None, pool: None, effort: outcome.effort }
        }
        #[cfg(feature = "milp")]
        Method::Published => super::published::solve(&model, initial, &|usual| options.changed_published(usual), cx)?,
        #[cfg(feature = "milp")]
        Method::Exact => super::exact::solve(&model, initial, cx)?,
    };
    conclude(instance, found, fallback)
}

fn conclude(instance: &Instance, Found { best, proof, pool, effort }: Found, fallback: Option<Plan>) -> Result<Solved> {
    let checked =
        best.into_iter().chain(fallback).map(|plan| centred(instance, plan)).map(|plan| (check(instance, &plan), plan));
    let (report, mut plan) = checked.min_by_key(|(report, _)| (report.violations.len(), report.cost)).unzip();
    if let Some(fault) = report.iter().flat_map(|it: &Report| &it.violations).find(|it| it.rule() != "missing-visit") {
        return Err(Error::internal(format!("the solver calls its routes valid, but {fault}")));
    }
    let cost = report.as_ref().filter(|report| report.is_feasible()).map(|report| report.cost);
    plan.iter_mut().for_each(|plan: &mut Plan| plan.objective = cost);
    let (status, conflict) = match (cost, proof) {
        (Some(cost), _) if proof == Proof::Optimal || cost.is_zero() => (Status::Optimal, None),
        (Some(_), _) => (Status::Feasible, None),
        (None, Proof::Infeasible) => {
            (Status::Infeasible, Some(("no-routes", "no routes keep every rule in all scenarios")))
        }
        (None, Proof::PoolHasNone) => (
            Status::Unknown,
            Some(("no-consistent-choice", "the pool holds no choice of routes whose times fit one promise each")),
        ),
        (None, _) => (Status::Unknown, None),
    };
    let bound = if let Proof::Bound(bound) = proof { Some(bound) } else { cost.filter(|_| status == Status::Optimal) };
    let conflicts = conflict.map(|(rule, text)| Violation::new(rule, text)).into_iter().collect();
    Ok(Solved { plan, report, status, conflicts, bound, pool, effort })
}

/// Reasons why no valid plan exists. There may be none though no plan exists.
fn conflicts(instance: &Instance) -> Vec<Violation> {
    let (problem, mut found) = (instance.problem(), Vec::new());
    let hours = |window: [Decimal; 2], service: Decimal| Hours {
        window: window.map(|it| it.thousandths() as f64),
        service: service.thousandths() as f64,
    };
    for (scenario, demands) in problem.scenarios.iter().zip(&instance.demands) {
        let visited = (1..=demands.len()).filter(|node| demands[node - 1].is_some());
        let (nodes, day) = ([0].into_iter().chain(visited).collect::<Vec<_>>(), &scenario.id);
        for (id, demand) in &scenario.demands {
            if let Some(capacity) = problem.capacity.filter(|capacity| demand > capacity) {
                found.push(Violation::new(
                    "over-capacity",
                    format!("{id} needs {demand} in {day}, and a vehicle carries {capacity}"),
                ));
            }
        }
        let customers =
            nodes[1..].iter().map(|node| hours(instance.starts(node - 1), problem.customers[node - 1].duration));
        let all: Vec<_> = [hours(problem.depot.hours, Decimal::ZERO)].into_iter().chain(customers).collect();
        let drive = |from: usize, to: usize| {
            instance.leg(nodes[from], nodes[to]).map_or(f64::INFINITY, |leg| leg[0].thousandths() as f64)
        };
        found.extend(reach::unreachable(&all, f64::INFINITY, drive).into_iter().map(|at| {
            let id = &problem.customers[nodes[at] - 1].id;
            Violation::new(
                "unreachable",
                format!("in {day}, no vehicle can start at {id} within its window and be back before the depot closes"),
            )
        }));
    }
    found
}
