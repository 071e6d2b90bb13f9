//! From an instance to a checked roster, or a proof that there is none.

use std::time::Duration;

use metaheur::{Settings, Status};
use metaheur_files::{Error, Result};

#[cfg(feature = "milp")]
use super::exact;
use super::parameters::SHORT_SEARCH;
use super::published::Published;
use super::search::{Cycle, Model, Tuned};
use super::{Instance, Method, Options, Solved, diagnose, published};

/// The iterations before the first look at the flow model.
#[cfg(feature = "milp")]
const FIRST_ROUNDS: u64 = 1;

metaheur_problem::common_solver!();

/// Finds a valid roster or proves that there is none. Unless the budget has a limit, it gives up after a minute.
///
/// # Errors
/// If the initial roster is for a workplace of another size, if free weekends are asked of the published method or
/// of rows that are not whole weeks, or if a solver and [`check`](super::check()) disagree.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    admit(instance, options)?;
    let settings = options.settings.started(Duration::from_secs(60));
    options.admit_changes(|| tuned(options))?;
    options.admit_published(usual(options))?;
    let solved = decide(instance, options, &settings)?;
    #[cfg(feature = "milp")]
    if solved.status == Status::Infeasible && options.method != Method::Published {
        let status_of = |other: &Instance| Ok(decide(other, &Options::new(), &settings)?.status);
        return Ok(Solved {
            head_count: exact::head_count::nearest(instance, settings.context(), status_of)?,
            ..solved
        });
    }
    Ok(solved)
}

/// All but the head count.
fn decide(instance: &Instance, options: &Options, settings: &Settings<i64>) -> Result<Solved> {
    let mut solved = Solved::new(settings.context().into_effort(true, 0, Duration::ZERO));
    options.start().into_iter().try_for_each(|plan| solved.offer(instance, plan.clone(), false))?;
    if solved.status == Status::Unknown && matches!(options.method, Method::Tuned | Method::Published) {
        solved.refute(diagnose::conflicts(instance));
    }
    if options.method == Method::Published || !cfg!(feature = "milp") {
        return search(instance, options, settings, solved);
    }
    if options.method == Method::Tuned {
        let rounds = short_search(instance, options, settings);
        // A start or a changed method asks for the search. Otherwise each way first gets the little that mostly suffices.
        #[cfg(feature = "milp")]
        if options.start().is_none() && options.service.changes.is_empty() {
            solved = search_briefly(instance, options, settings, rounds.min(FIRST_ROUNDS), solved)?;
            exact::glance(instance, settings.context(), &mut solved)?;
        }
        solved = search_briefly(instance, options, settings, rounds, solved)?;
    }
    #[cfg(feature = "milp")]
    exact::settle(instance, options, settings.context(), &mut solved)?;
    Ok(solved)
}

/// The iterations before the flow model. A small staff is where the flow most often falls into separate cycles, and where a search
/// is quickest. It also keeps much of an initial roster, of which the flow model knows nothing.
fn short_search(instance: &Instance, options: &Options, settings: &Settings<i64>) -> u64 {
    let tens = settings.context().value(SHORT_SEARCH) as u64 / instance.employees() as u64;
    let tens = tens.max(u64::from(options.start().is_some())).min(40);
    options.changed(tuned(options)).iterations.unwrap_or(10 * tens)
}

fn search_briefly(
    instance: &Instance,
    options: &Options,
    settings: &Settings<i64>,
    rounds: u64,
    solved: Solved,
) -> Result<Solved> {
    let limits = settings.limits();
    let short = match limits.iteration_limit() {
        _ if rounds == 0 => return Ok(solved),
        Some(limit) => limits.clone().iterations(rounds.min(limit)),
        None => limits.share(0.3).iterations(rounds),
    };
    search(instance, options, &settings.clone().threads(1).budget(short), solved)
}

fn admit(instance: &Instance, options: &Options) -> Result<()> {
    options.initial.iter().try_for_each(|plan| plan.fits(instance))?;
    if options.most_free_weekends && options.method == Method::Published {
        return Err(Error::new("the published method does not count free weekends", "use the tuned or exact one"));
    }
    if options.most_free_weekends && !instance.days().is_multiple_of(7) {
        let cause = format!("a row of {} days has no fixed weekends", instance.days());
        return Err(Error::new(cause, "give whole weeks from Monday, or do not ask for free weekends"));
    }
    Ok(())
}

fn usual<'a>(options: &Options) -> Published<'a> {
    published::method(options.acceptance, options.perturbation)
}

fn tuned<'a>(options: &Options) -> Tuned<'a> {
    Tuned { ils: usual(options), iterations: None }
}

fn search(instance: &Instance, options: &Options, settings: &Settings<i64>, mut solved: Solved) -> Result<Solved> {
    if solved.status == Status::Unknown {
        let model = Model::new(instance)?;
        let outcome = options.search(instance, settings, Some(0), Cycle::plan, |cx| {
            let mut method = match options.method {
                Method::Published => options.changed_published(usual(options)),
                _ => options.changed(tuned(options)).ils,
            };
            let start = match options.start() {
                Some(plan) => Cycle::dealt(&model, Some(plan), cx.rng()),
                None => (method.construction)(&model, cx),
            };
            (start, method.into_ils())
        });
        solved.offer(instance, outcome.best.plan(), outcome.cost == 0)?;
        solved.effort = outcome.effort;
    }
    Ok(solved)
}
