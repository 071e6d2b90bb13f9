//! Annealing runs of SISR on one day, each followed by set partitioning over the route pool.

use std::slice;

use metaheur::{Context, Destroy, Lns, Price, Repair, Restarts, Solution};

use super::{COLD, Cheapest, HOT, OneDay, RoutePool, Routes, STEPS, Strings, mean_leg, steps};

/// The batches of an iteration.
pub(crate) const BATCHES: u64 = 10;
/// Up to this many customers, many short annealing runs and set partitioning over their routes beat one long run.
const POOLED: usize = 450;
/// The chance of a reheat, and its first temperature.
pub(super) const REHEAT_CHANCE: f64 = 0.3;
const WARM: f64 = 11.0 * COLD;
/// Each annealing run is a little longer than the last, so that a long search does not repeat a short one.
const GROWTH: f64 = 1.02;

/// The runs for so many customers. Their temperatures still need a unit.
pub(crate) fn runs<'a, S: Solution>(customers: usize, is_pooled: bool) -> Restarts<'a, S> {
    let length = (steps_of_a_run(customers, is_pooled) as u64).div_ceil(STEPS * BATCHES);
    Restarts::new(HOT, COLD).length(length).growth(GROWTH).reheat(REHEAT_CHANCE, WARM)
}

pub(super) fn steps_of_a_run(customers: usize, is_pooled: bool) -> f64 {
    (customers as f64) * customers.max(100) as f64 * if is_pooled { 1.2 } else { 20.0 }
}

pub(super) fn is_pooled(customers: usize) -> bool {
    cfg!(feature = "milp") && customers <= POOLED
}

/// The same, with set partitioning over the pool's routes between them.
pub(super) fn pooled_runs<'a, S: OneDay<'a>>(customers: usize, pool: &RoutePool) -> Restarts<'a, S> {
    let recombined =
        |best: &S, pool: &mut RoutePool, cx: &mut Context| Some(best.with(recombine(best.routes(), pool, cx)?));
    pool.clone().schedule(runs(customers, is_pooled(customers)), recombined)
}

pub(crate) fn tuned<'a, S: OneDay<'a> + 'a>(customers: usize) -> Lns<'a, S, Price>
where
    Strings: Destroy<S>,
    Cheapest: Repair<S>,
{
    let mut pool = RoutePool::new(1, false, is_pooled(customers));
    let restarts = pooled_runs(customers, &pool).unit(|best: &S| mean_leg(best.routes()));
    let collect = move |day: &S| pool.collect(slice::from_ref(day.routes()), day.routes().cost());
    steps().batches(BATCHES, STEPS).on_commit(collect).restarts(restarts)
}

/// Should HiGHS fail, only this step is lost.
#[cfg(feature = "milp")]
fn recombine<'a>(best: &Routes<'a>, pool: &mut RoutePool, cx: &mut Context) -> Option<Routes<'a>> {
    let chosen = pool.select(slice::from_ref(best), &[1.0], cx, |mut selector, limits, cx| {
        let outcome = selector.solve(limits, cx).ok()?;
        Some((outcome.solution().map(|solution| selector.chosen(solution).concat()), outcome))
    });
    chosen.flatten().map(|lists| Routes::of(best.network, best.fleet, lists))
}

#[cfg(not(feature = "milp"))]
fn recombine<'a>(_: &Routes<'a>, _: &mut RoutePool, _: &mut Context) -> Option<Routes<'a>> {
    None
}
