//! Choosing routes for all scenarios at once, with times as variables.

use std::collections::BTreeMap;

use metaheur::Context;
use metaheur_files::{Error, Result};
use metaheur_milp::{Expression, Limits, Outcome, Var, sum};

use super::{Days, Model};
use crate::engine::{Node, RoutePool, Selector};

/// The best plan that the pool's routes allow, as far as there is time. Should HiGHS fail, only this step is lost.
pub(in crate::windows) fn recombine<'a>(best: &Days<'a>, pool: &mut RoutePool, cx: &mut Context) -> Option<Days<'a>> {
    let weights: Vec<_> = best.model.days().iter().map(|day| day.1).collect();
    pool.select(&best.routes, &weights, cx, |selector, limits, cx| consistent(best.model, selector, limits, cx).ok())?
}

/// The cheapest choice for which promises exist, and the last solve's outcome.
///
/// Times enter the model only if the choice without them has a conflict, which spares most of the work where promises
/// are loose.
pub(in crate::windows) fn consistent<'a>(
    model: &'a Model<'a>,
    mut selector: Selector,
    limits: &Limits,
    cx: &mut Context,
) -> Result<(Option<Days<'a>>, Outcome)> {
    let mut timed = false;
    loop {
        let outcome = selector.solve(limits, cx).map_err(Error::internal)?;
        let Some(solution) = outcome.solution() else { return Ok((None, outcome)) };
        let lists = selector.chosen(solution);
        let days = Days::of(model, lists.clone());
        if days.routes.iter().zip(lists).all(|(routes, lists)| routes.lists().eq(lists)) {
            return Ok((Some(days), outcome));
        }
        if std::mem::replace(&mut timed, true) {
            // The conflict is smaller than the solver's tolerance.
            let chosen: Vec<_> = selector.choices.iter().map(|it| it.2).filter(|&it| solution.value(it) == 1).collect();
            selector.milp.add(sum(&chosen).at_most(chosen.len() - 1));
        } else {
            add_times(model, &mut selector);
        }
    }
}

/// Times count from the depot's opening, in hundredths of its day.
fn add_times(model: &Model, selector: &mut Selector) {
    let network = &model.network;
    let depot = model.network.site(0);
    let milp = &mut selector.milp;
    let span = |time: i64| 100.0 * time as f64 / (depot.due - depot.ready).max(1) as f64;
    let range = |node: Node| [network.site(node).ready.max(depot.ready), network.site(node).due.min(depot.due)];
    let mut legs = BTreeMap::<_, Expression>::new();
    for &(day, column, chosen) in &selector.choices {
        let stops = || [0].into_iter().chain(column.nodes.iter().copied()).chain([0]);
        stops().zip(stops().skip(1)).for_each(|(from, to)| *legs.entry((day, from, to)).or_default() += chosen);
    }
    // Only a promise's overlap with the day matters, and any window that holds a customer's starts can be moved to fit.
    let promises: Vec<_> = network.sites.iter().map(|_| milp.continuous(..)).collect();
    let mut starts = BTreeMap::<_, Var<f64>>::new();
    for (day, &node) in
        model.fleets.iter().enumerate().flat_map(|(day, it)| it.customers.iter().map(move |node| (day, node)))
    {
        let [earliest, latest] = range(node).map(|time| span(time - depot.ready));
        let promise = promises[node as usize];
        let start = *starts.entry((day, node)).or_insert(milp.continuous(earliest..=latest));
        milp.add(start.at_least(promise));
        milp.add(start.at_most(promise + span(model.widths[node as usize]).min(100.0)));
    }
    for ((day, from, to), used) in legs {
        let start = |node: Node, at_depot: f64| starts.get(&(day, node)).map_or(at_depot.into(), Expression::from);
        let latest = if from == 0 { depot.ready } else { range(from)[1] };
        let earliest = if to == 0 { depot.due } else { range(to)[0] };
        let gap = span(network.gap(from, to));
        let slack = span(latest + network.gap(from, to) - earliest);
        if slack > 0.0 {
            milp.add((start(to, 100.0) - start(from, 0.0) - slack * used).at_least(gap - slack));
        }
    }
}
