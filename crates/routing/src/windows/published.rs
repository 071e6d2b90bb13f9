//! Martins, Iori, Moreira and Zucchi, "On solving the time window assignment vehicle routing problem via iterated local
//! search": a pool of routes from an ILS on each scenario, and the Route Selector Model. The parts of the ILS can be changed.

mod moves;
mod selector;
mod tours;

use std::time::Duration;

use metaheur::{Budget, Context, Descent, Ils, IlsParts, Improve, Outcome, Search};
use metaheur_files::Result;
pub use moves::{Between, RandomMoves, Within};
pub use tours::Tours;

use super::found::{Found, Proof};
use super::parameters::RUNS;
use super::search::{Days, Model};
use crate::engine::{DayPool, Fleet, Node};

/// The paper's iterations without a gain.
const PATIENCE: u64 = 100;
/// The searches' share of a limit on time.
const SEARCHING: f64 = 0.6;

/// The paper's ILS on one scenario, as [`Options::published`](super::Options::published) hands it over. Its construction is
/// handed a scenario without routes.
///
/// Its parts are `Relocate`, `Swap` and `Cross` between routes; `RelocateWithin`, `SwapWithin` and `TwoOpt`, which follow each
/// of their gains; and `RandomMoves`.
pub type Published<'a> = IlsParts<'a, Tours<'a>, Tours<'a>>;

type Change<'c> = &'c dyn for<'a> Fn(Published<'a>) -> Published<'a>;

/// Algorithm 4, with Algorithm 3 for its local search.
pub fn method<'a>() -> Published<'a> {
    let mut method = Published::new(Tours::greedy).perturbation("RandomMoves", RandomMoves::new());
    for moves in Between::ALL {
        method = method.neighborhood(moves.title(), Descent::first(moves).at_most(1));
    }
    for moves in Within::ALL {
        method.local_search = method.local_search.after_gain(moves.title(), Descent::first(moves));
    }
    method
}

/// Algorithm 1. The routes of `initial` join the pool.
pub(super) fn solve<'a>(
    model: &'a Model<'a>,
    initial: Option<Days<'a>>,
    change: Change,
    mut cx: Context,
) -> Result<Found> {
    let mut pool = DayPool::new(true);
    for routes in initial.iter().flat_map(|days| &days.routes) {
        routes.used().for_each(|route| pool.collect(route));
    }
    let common = common_fleet(model);
    let scenarios = model.fleets.iter().cycle().take(cx.value(RUNS) as usize * model.fleets.len());
    let fleets: Vec<_> = [&common].into_iter().chain(scenarios).collect();
    let searching = cx.budget().share(SEARCHING);
    let mut outcomes = Vec::new();
    for (run, fleet) in fleets.iter().enumerate() {
        if !cx.should_stop() {
            let budget = searching.share(1.0 / (fleets.len() - run) as f64).stagnation(PATIENCE);
            outcomes.push(ils(change(method()), Tours::empty(&model.network, fleet), &mut pool, budget, &mut cx));
        }
    }

    let shared = outcomes.first().and_then(|common| selector::shared_plan(model, &common.best));
    let (best, finished) = selector::select(model, &pool, shared, &mut cx)?;
    let proof = if finished && best.is_none() { Proof::PoolHasNone } else { Proof::None };
    let found_after = best.as_ref().map_or(Duration::ZERO, |_| cx.elapsed());
    let last = cx.into_effort(finished, 0, found_after);
    let effort = outcomes.into_iter().rev().fold(last, |later, earlier| earlier.effort.then(later, true));
    Ok(Found { best: best.map(|days| days.plan()), proof, pool: Some(pool.columns.len()), effort })
}

/// The customers of every scenario, each with its highest demand. Routes for them fit all scenarios.
fn common_fleet(model: &Model) -> Fleet {
    let nodes = model.network.sites.len();
    let is_everywhere = |node: &Node| model.fleets.iter().all(|fleet| fleet.customers.binary_search(node).is_ok());
    let highest = |node: usize| model.fleets.iter().map(|fleet| fleet.demands[node]).max().unwrap_or(0);
    Fleet {
        customers: (1..nodes as Node).filter(is_everywhere).collect(),
        demands: (0..nodes).map(highest).collect(),
        capacity: model.fleets.first().map_or(0, |fleet| fleet.capacity),
        vehicles: nodes,
    }
}

/// One run. The routes from before and after each local search join the pool.
fn ils<'a>(
    method: Published<'a>,
    empty: Tours<'a>,
    pool: &mut DayPool,
    budget: Budget,
    cx: &mut Context,
) -> Outcome<Tours<'a>> {
    let Published { mut construction, mut local_search, perturbations, acceptance, .. } = method;
    let collect_and_descend = |tours: &mut Tours<'a>, cx: &mut Context| {
        tours.add_to(pool);
        let has_gained = local_search.improve(tours, cx);
        tours.add_to(pool);
        has_gained
    };
    let start = construction(empty, cx);
    let search = Search::new(budget).seed(cx.rng().bits()).parameters_of(cx);
    search.run(start, Ils::new(collect_and_descend, perturbations, acceptance))
}
