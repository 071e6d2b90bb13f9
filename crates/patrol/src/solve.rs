//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::{Outcome, Settings};
use metaheur_files::Result;

use crate::search::{COST, Model, Rounds, Score, tuned};
use crate::tuned::{anneal, everything};
use crate::{Instance, Method, Options, Solved, cars, diagnose, published};

/// Iterations without a gain after which the published method stops, unless iterations are limited.
const PATIENCE: u64 = 1000;

metaheur_problem::common_solver!();

/// Finds each period's route. Unless the budget has a limit, the tuned method takes 15 ms for each requested visit,
/// between 1 and 60 s, and the others give up after a minute.
///
/// # Errors
/// If the instance is too large for the exact method, has cars or several windows and another method than the tuned one as it is, or a solver fails or disagrees with [`check`](crate::check()).
pub fn solve(instance: &Instance, options: &Options) -> Result<Solved> {
    options.admit_parameters()?;
    let settings = options.started(instance, 1);
    solve_model(&Model::new(instance), options, &settings)
}

pub(crate) fn solve_model(model: &Model, options: &Options, settings: &Settings<Score>) -> Result<Solved> {
    let conflicts = diagnose::conflicts(model);
    if !conflicts.is_empty() {
        return Ok(Solved::impossible(conflicts, settings.context().into_effort(true, 0, Duration::ZERO)));
    }
    if model.instance.is_linked() {
        options.admit_linked()?;
        return cars::solve(model, options.start(), options, settings);
    }
    options.admit_changes(|| tuned(model, 0))?;
    options.admit_published(published::method())?;
    let initial = options.start().map(|plan| Rounds::near(model, plan));
    let outcome = match options.method {
        Method::Tuned => anneal(model, initial, options, settings),
        Method::Published => iterate(model, initial, options, settings),
        #[cfg(feature = "milp")]
        Method::Exact => return crate::exact::solve(model, initial, options, settings),
    };
    Solved::checked(&outcome.best, Some(everything(model)).filter(|&all| all == outcome.cost[COST]), outcome.effort)
}

fn iterate<'a>(
    model: &'a Model<'a>,
    initial: Option<Rounds<'a>>,
    options: &Options,
    settings: &Settings<Score>,
) -> Outcome<Rounds<'a>> {
    let budget = settings.limits().clone();
    let budget = if budget.iteration_limit().is_some() { budget } else { budget.stagnation(PATIENCE) };
    options.search(model.instance, &settings.clone().budget(budget), None, Rounds::plan, |cx| {
        let method = options.without.iter().fold(published::method(), |method, part| method.without(part.name()));
        let mut method = options.changed_published(method);
        let start = initial.clone().unwrap_or_else(|| (method.construction)(model, cx));
        (start, method.into_ils())
    })
}
