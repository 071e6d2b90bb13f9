//! From an instance to a checked plan.

use std::time::Duration;

use metaheur::Settings;
use metaheur_files::Result;

use crate::search::{COST, Model, Rounds, Score, tuned};
use crate::tuned::{anneal, everything};
use crate::{Instance, Method, Options, Solved, diagnose, published};

metaheur_problem::common_solver!();

/// Finds each period's route. Unless the budget has a limit, the tuned method takes 15 ms for each requested visit,
/// between 1 and 60 s, and the others give up after a minute.
///
/// # Errors
/// If the instance is too large for the exact method, or a solver fails or disagrees with [`check`](crate::check()).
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
    options.admit_changes(|| tuned(model, 0))?;
    let initial = options.start().map(|plan| Rounds::near(model, plan));
    let outcome = match options.method {
        Method::Tuned => anneal(model, initial, options, settings),
        Method::Published => published::search(model, initial, options, settings),
        #[cfg(feature = "milp")]
        Method::Exact => return crate::exact::solve(model, initial, options, settings),
    };
    Solved::checked(&outcome.best, Some(everything(model)).filter(|&all| all == outcome.cost[COST]), outcome.effort)
}
