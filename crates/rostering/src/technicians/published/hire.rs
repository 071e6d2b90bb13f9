//! Section 3: the jobs that are outsourced, once and for all.

use std::collections::HashMap;

use metaheur::Context;
use metaheur_files::{Error, Result};
use metaheur_milp::{self as milp, Limits, sum};

use crate::technicians::search::model::Model;
use crate::technicians::search::schedule::{Schedule, State};

/// A schedule in which the greedy knapsack's jobs are outsourced, and the others wait.
pub(in crate::technicians) fn hire<'a, const W: usize>(
    model: &'a Model<'a, W>,
    cx: &mut Context,
) -> Result<Schedule<'a, W>> {
    let (mut schedule, mut known, mut ranked) = (Schedule::begun(model, cx.rng()), HashMap::new(), Vec::new());
    // Should the models take too long, the size of a greedy team stands in for the rest.
    let cx = &mut cx.phase(0.5);
    for (job, cost) in model.jobs().filter_map(|job| Some((job, model.task(job).cost?))) {
        let needs = &model.instance.needs[usize::from(job)];
        let size = match known.get(needs) {
            Some(&size) => size,
            None => mintec(model, job, cx)?,
        };
        known.insert(needs, size);
        ranked.push((size * f64::from(model.task(job).duration) / cost as f64, job));
    }
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let may_go = |schedule: &Schedule<W>, job: u16| {
        schedule.state(job) == State::Waiting
            && model.task(job).cost.is_some_and(|cost| cost <= schedule.budget_left())
            && model.task(job).after.iter().all(|&it| schedule.state(it) == State::Outsourced)
    };
    while let Some(&(_, job)) = ranked.iter().find(|it| may_go(&schedule, it.1)) {
        schedule.outsource(&[job], cx.rng());
    }
    schedule.keep();
    Ok(schedule)
}

/// The program P(I). A greedy team that is no larger than the largest need is its optimum already.
fn mintec<const W: usize>(model: &Model<W>, job: u16, cx: &mut Context) -> Result<f64> {
    let (instance, greedy) = (model.instance, f64::from(model.task(job).size));
    let needs = &instance.needs[usize::from(job)];
    if greedy <= needs.iter().map(|need| need.2).fold(1, u32::max).into() || cx.should_stop() {
        return Ok(greedy);
    }
    let mut milp = milp::Model::new();
    let members: Vec<_> = instance.levels.iter().map(|levels| (levels, milp.binary())).collect();
    for &(skill, level, count) in needs {
        milp.add(sum(members.iter().filter(|it| it.0[skill] >= level).map(|it| it.1)).at_least(f64::from(count)));
    }
    milp.minimize(sum(members.iter().map(|it| it.1)));
    let outcome = milp.solve_in(cx, &Limits::new().nodes(1000)).map_err(Error::internal)?;
    Ok(outcome.solution().map_or(greedy, |solution| solution.objective().round().min(greedy)))
}
