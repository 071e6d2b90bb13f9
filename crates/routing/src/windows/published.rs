//! Martins, Iori, Moreira and Zucchi, "On solving the time window assignment vehicle routing problem via iterated local
//! search": a pool of routes from an ILS on each scenario, and the Route Selector Model.

mod moves;
mod tours;

use std::time::Duration;

use metaheur::accept::Better;
use metaheur::perturb::RandomMove;
use metaheur::{Context, Descent, Effort, Ils, Improve, Perturbation, Search, Vnd};
use metaheur_files::{Error, Result};
use metaheur_milp::{Expression, Limits, Outcome};

use super::found::{Found, Proof};
use super::parameters::{ALPHA, RUNS};
use super::search::{Days, Model};
use crate::engine::{DayPool, Fleet, Node, Selector};
use moves::{Between, Within};
use tours::Tours;

/// The paper's iterations without a gain.
const PATIENCE: u64 = 100;
/// The searches' share of a limit on time.
const SEARCHING: f64 = 0.6;
/// Nodes of the model for each iteration, under a limit on those.
const NODES: u64 = 100;

/// Algorithm 1. The routes of `initial` join the pool.
pub(super) fn solve<'a>(model: &'a Model<'a>, initial: Option<Days<'a>>, mut cx: Context) -> Result<Found> {
    let (mut pools, searching) = (vec![DayPool::new(true); model.fleets.len()], cx.budget().share(SEARCHING));
    for (pool, routes) in pools.iter_mut().zip(initial.iter().flat_map(|days| &days.routes)) {
        routes.used().for_each(|route| pool.collect(route));
    }
    let (runs, mut effort) = (cx.value(RUNS) as usize * pools.len(), None::<Effort>);
    for run in 0..runs {
        let (day, budget) = (run % pools.len(), searching.share(1.0 / (runs - run) as f64).stagnation(PATIENCE));
        let search = Search::new(budget).seed(cx.rng().bits());
        let Some(start) = Tours::greedy(&model.network, &model.fleets[day], &mut cx) else { break };
        let spent = ils(start, &model.fleets[day], &mut pools[day], search, cx.value(ALPHA));
        effort = Some(effort.into_iter().fold(spent, |later, earlier| earlier.then(later, true)));
    }
    let (best, finished) = select(model, &pools, &mut cx)?;
    let proof = if finished && best.is_none() { Proof::PoolHasNone } else { Proof::None };
    let (found, pool) =
        (best.as_ref().map_or(Duration::ZERO, |_| cx.elapsed()), pools.iter().map(|it| it.columns.len()).sum());
    let effort = effort.into_iter().fold(cx.into_effort(finished, 0, found), |last, earlier| earlier.then(last, true));
    Ok(Found { best: best.map(|days| days.plan()), proof, pool: Some(pool), effort })
}

/// Algorithm 4.
fn ils<'a>(start: Tours<'a>, fleet: &'a Fleet, pool: &mut DayPool, search: Search<i64>, alpha: f64) -> Effort {
    let mut local_search = local_search();
    let collect_and_descend = |tours: &mut Tours<'a>, cx: &mut Context| {
        tours.add_to(pool);
        let improved = local_search.improve(tours, cx);
        tours.add_to(pool);
        improved
    };
    let perturb = |tours: &mut Tours<'a>, cx: &mut Context| {
        for _ in 0..(alpha * fleet.customers.len() as f64).ceil() as usize {
            RandomMove(Between::ALL[cx.rng().below(Between::ALL.len())]).perturb(tours, cx);
        }
    };
    search.run(start, Ils::new(collect_and_descend, perturb, Better)).effort
}

/// Algorithm 3: each gain between routes is followed by a search within them.
fn local_search<'a>() -> Vnd<'a, Tours<'a>> {
    Between::ALL.into_iter().fold(Vnd::new(), |vnd, moves| {
        let mut between = Descent::first(moves).at_most(1);
        let mut within = Within::ALL.into_iter().fold(Vnd::new(), |vnd, moves| vnd.then(Descent::first(moves)));
        vnd.then(move |tours: &mut Tours<'a>, cx: &mut Context| {
            between.improve(tours, cx) && (within.improve(tours, cx), true).1
        })
    })
}

/// The model (1.1) to (1.6), in which each route is driven as early as it can be. Returns its best plan, and whether it
/// was solved to the end.
fn select<'a>(model: &'a Model<'a>, pools: &[DayPool], cx: &mut Context) -> Result<(Option<Days<'a>>, bool)> {
    let (network, open, mut selector) = (&model.network, model.network.site(0).ready, Selector::new(model.days())); // (1.1), (1.2)
    let units = |time: i64| time as f64 / 1000.0;
    let promise =
        |(site, width): (&crate::engine::Site, &i64)| units(site.ready - open)..=units(site.due - width - open);
    let y: Vec<_> = network.sites.iter().zip(&model.widths).map(|it| selector.milp.continuous(promise(it))).collect(); // (1.5)
    for (day, pool) in pools.iter().enumerate() {
        let mut starts = vec![Expression::default(); network.sites.len()];
        for (column, count) in pool.columns.iter().zip(0..) {
            if count % 256 == 0 && cx.should_stop() {
                return Ok((None, false));
            }
            let (u, mut last, mut f) = (selector.offer(day, column), 0, open);
            for &node in &column.nodes {
                f = network.site(node).ready.max(f + network.gap(std::mem::replace(&mut last, node), node));
                starts[node as usize] += units(f - open) * u;
            }
        }
        for j in model.fleets[day].customers.iter().map(|&node: &Node| node as usize) {
            selector.milp.add(starts[j].clone().at_least(y[j])); // (1.3)
            selector.milp.add(starts[j].clone().at_most(y[j] + units(model.widths[j]))); // (1.4)
        }
    }
    // A pool that was cut short would be blamed for having no choice.
    if cx.should_stop() {
        return Ok((None, false));
    }
    let limits =
        cx.budget().iteration_limit().into_iter().fold(Limits::new(), |it, most| it.nodes(most.saturating_mul(NODES)));
    let outcome = selector.solve(&limits, cx).map_err(Error::internal)?;
    let days = outcome.solution().map(|solution| Days::of(model, selector.chosen(solution)));
    Ok((days, matches!(outcome, Outcome::Optimal(_) | Outcome::Infeasible)))
}
