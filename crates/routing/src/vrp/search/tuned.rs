//! Our own method: annealing runs of SISR, each followed by set partitioning over the route pool.

use std::slice;

use metaheur::{Context, Lns, Price, Restarts, Solution};

use super::Model;
use crate::engine::{COLD, HOT, RoutePool, Routes, STEPS, mean_leg, steps};

/// The batches of an iteration.
const BATCHES: u64 = 10;
/// Up to this many customers, many short annealing runs and set partitioning over their routes beat one long run.
const POOLED: usize = 450;
/// The chance of a reheat, and its first temperature.
const REHEAT_CHANCE: f64 = 0.3;
const WARM: f64 = 11.0 * COLD;
/// Each annealing run is a little longer than the last, so that a long search does not repeat a short one.
const GROWTH: f64 = 1.02;

/// The tuned method, as [`Options::tuned`](crate::vrp::Options::tuned) hands it over.
///
/// Its parts are `Strings`, `Cheapest` and, with the feature `milp` and up to 450 customers, `Recombine`. Temperatures
/// count in mean legs, and a price's amount in the units of a [`Score`](super::Score).
pub type Tuned<'a> = Lns<'a, Routes<'a>, Price>;

/// The tuned method for a model.
pub fn tuned<'a>(model: &Model) -> Tuned<'a> {
    let customers = model.fleet.customers.len();
    let is_pooled = cfg!(feature = "milp") && customers <= POOLED;
    let steps_of_a_run = (customers * customers.max(100)) as f64 * if is_pooled { 1.2 } else { 20.0 };
    let length = (steps_of_a_run as u64).div_ceil(STEPS * BATCHES);
    let restarts = Restarts::new(HOT, COLD).unit(mean_leg).length(length).growth(GROWTH).reheat(REHEAT_CHANCE, WARM);
    let mut pool = RoutePool::new(1, false, is_pooled);
    let restarts = pool.clone().schedule(restarts, recombine);
    let collect = move |routes: &Routes| pool.collect(slice::from_ref(routes), routes.cost());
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
