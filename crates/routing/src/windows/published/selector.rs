//! The Route Selector Model, (1.1) to (1.6), in which each route is driven as early as it can be.

use metaheur::Context;
use metaheur_files::{Error, Result};
use metaheur_milp::{Expression, Limits, Outcome};

use super::tours::Tours;
use crate::engine::{Column, DayPool, Fleet, Node, Selector};
use crate::windows::search::{Days, Model};

/// Nodes of a model for each iteration, under a limit on those.
const NODES: u64 = 100;
/// The routes of the first model. Each further one has twice as many.
const FIRST_SIZE: usize = 500;
/// The share of the time left that a model may take, unless it is the last.
const SHARE: f64 = 0.5;

/// Routes, each with its scenario.
type Choice = Vec<(usize, Column)>;

/// The same routes in all scenarios, so that each visit has one time. A customer that they lack gets a route of its own.
pub(super) fn shared_plan(model: &Model, common: &Tours) -> Option<Choice> {
    let mut choice = Vec::new();
    for (day, fleet) in model.fleets.iter().enumerate() {
        let mut tours = Tours::empty(&model.network, fleet);
        for route in common.routes() {
            tours.add_route(&route).then_some(())?;
        }
        for customer in tours.unrouted().collect::<Vec<_>>() {
            tours.add_route(&[customer]).then_some(())?;
        }
        choice.extend(tours.columns().map(|column| (day, column)));
    }
    Some(choice)
}

/// The best plan that was found, and whether the model was solved to the end.
pub(super) fn select<'a>(
    model: &'a Model<'a>,
    pool: &DayPool,
    start: Option<Choice>,
    cx: &mut Context,
) -> Result<(Option<Days<'a>>, bool)> {
    let fitting = |fleet| pool.columns.iter().filter(|column| fits(column, fleet)).cloned().collect();
    let pools: Vec<Vec<Column>> =
        model.fleets.iter().map_while(|it| (!cx.should_stop()).then(|| fitting(it))).collect();
    let pools: Vec<_> = pools.iter().map(Vec::as_slice).collect();
    let (best, finished) = match start {
        _ if cx.should_stop() => (start, false),
        Some(start) => improve(model, &pools, start, cx).map(|(best, finished)| (Some(best), finished))?,
        None => {
            let mut selector = Selector::new(model.days());
            for (day, pool) in pools.iter().enumerate() {
                pool.iter().for_each(|column| _ = selector.offer(day, column));
            }
            solve(model, selector, cx)?
        }
    };
    let routes_of = |best: &Choice, day| best.iter().filter(|it| it.0 == day).map(|it| it.1.nodes.clone()).collect();
    let days = best.map(|best| Days::of(model, (0..model.fleets.len()).map(|day| routes_of(&best, day)).collect()));
    Ok((days, finished))
}

/// Whether a scenario has all of a route's customers, and a vehicle can carry their load.
fn fits(column: &Column, fleet: &Fleet) -> bool {
    let load: i64 = column.nodes.iter().map(|&node| fleet.demands[node as usize]).sum();
    load <= fleet.capacity && column.nodes.iter().all(|node| fleet.customers.binary_search(node).is_ok())
}

/// HiGHS cannot take the whole pool at once. So it gets ever more of the routes, by their reduced costs, until it has had all
/// that could be part of a cheaper choice.
fn improve(model: &Model, pools: &[&[Column]], mut best: Choice, cx: &mut Context) -> Result<(Choice, bool)> {
    let mut size = FIRST_SIZE;
    while let Some(selector) = Selector::promising(&model.days(), pools, &best, size, cx) {
        let has_all = selector.choices.len() < best.len() + size;
        let (found, finished) = solve(model, selector, &mut cx.phase(if has_all { 1.0 } else { SHARE }))?;
        best = found.unwrap_or(best);
        if has_all {
            return Ok((best, finished));
        }
        size *= 2;
    }
    Ok((best, !cx.should_stop()))
}

/// The selector has (1.1), (1.2) and (1.6).
fn solve(model: &Model, mut selector: Selector, cx: &mut Context) -> Result<(Option<Choice>, bool)> {
    add_promises(model, &mut selector);
    let nodes = cx.budget().iteration_limit().map(|iterations| iterations.saturating_mul(NODES));
    let limits = nodes.into_iter().fold(Limits::new(), Limits::nodes);
    let outcome = selector.solve(&limits, cx).map_err(Error::internal)?;
    let found = outcome.solution().map(|solution| {
        let chosen = selector.choices.iter().filter(|choice| solution.value(choice.2) == 1);
        chosen.map(|&(day, column, _)| (day, column.clone())).collect()
    });
    Ok((found, matches!(outcome, Outcome::Optimal(_) | Outcome::Infeasible)))
}

/// (1.3) to (1.5). Times count from the depot's opening.
fn add_promises(model: &Model, selector: &mut Selector) {
    let network = &model.network;
    let open = network.site(0).ready;
    let units = |time: i64| time as f64 / 1000.0;
    let mut starts = vec![vec![Expression::default(); network.sites.len()]; model.fleets.len()];
    for &(day, column, chosen) in &selector.choices {
        let mut last: Node = 0;
        let mut start = open;
        for &node in &column.nodes {
            start = network.site(node).ready.max(start + network.gap(last, node));
            starts[day][node as usize] += units(start - open) * chosen;
            last = node;
        }
    }
    let milp = &mut selector.milp;
    let ranges = network
        .sites
        .iter()
        .zip(&model.widths)
        .map(|(it, width)| units(it.ready - open)..=units(it.due - width - open));
    let promises: Vec<_> = ranges.map(|range| milp.continuous(range)).collect(); // (1.5)
    for (fleet, starts) in model.fleets.iter().zip(starts) {
        for node in fleet.customers.iter().map(|&node| node as usize) {
            milp.add(starts[node].clone().at_least(promises[node])); // (1.3)
            milp.add(starts[node].clone().at_most(promises[node] + units(model.widths[node]))); // (1.4)
        }
    }
}
