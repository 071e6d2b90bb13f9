//! The first solution: day by day, the visits that can wait no longer.

use metaheur::{Reversible, Rng};

use super::moves::fit;
use crate::engine::{Fleet, Network, Node, Routes, Site, Table};
use crate::homecare::search::{Model, Week, route_at};

/// The paper's Figure 1: day by day, the visits that can wait no longer go to earlier days, or into Clarke and Wright's paths.
pub fn construct<'a>(model: &'a Model<'a>, rng: &mut Rng) -> Week<'a> {
    let mut week = Week::empty(model);
    for day in 0..7 {
        // The priority matrix has its 2s on the days of a request's latest pattern.
        let is_urgent = |&request: &u32| model.job(request).patterns.last().is_some_and(|set| set >> day & 1 == 1);
        let mut urgent: Vec<_> = (0..model.jobs.len() as u32).filter(is_urgent).collect();
        urgent.retain(|&request| !bring_forward(&mut week, request, day));
        let mut free: Vec<_> = (0..model.shifts.len()).filter(|&nurse| model.works(nurse, day)).collect();
        let regular = free.iter().map(|&nurse| model.shifts[nurse].regular).max().unwrap_or(0);
        for mut path in savings(model, &urgent, regular, rng) {
            let skilled = |nurse: usize| path.iter().filter(|&&request| model.is_qualified(nurse, request)).count();
            let best = (0..free.len()).max_by_key(|&at| (skilled(free[at]), model.shifts[free[at]].regular));
            let Some(nurse) = best.map(|at| free.remove(at)) else { break };
            path.retain(|&request| model.is_qualified(nurse, request));
            week.splice(route_at(nurse, day), 0..0, &path);
        }
        urgent.retain(|&request| week.route_of(request, day).is_none());
        urgent.into_iter().for_each(|request| squeeze_in(&mut week, request, day));
    }
    week.commit();
    week
}

/// Puts a visit on an earlier day, without overtime: best with the same patient's, else cheapest, else on a new path.
fn bring_forward(week: &mut Week, request: u32, deadline: usize) -> bool {
    let (model, taken) = (week.model, week.days_of(request));
    let later = model.job(request).patterns.last().map_or(0, |set| set & !((2u16 << deadline) - 1) as u8);
    let open = |&day: &usize| taken >> day == 0 && model.job(request).patterns.contains(&(taken | 1 << day | later));
    let routes = (0..deadline).filter(open).flat_map(|day| (0..model.shifts.len()).map(move |it| route_at(it, day)));
    let rank = |route: usize| {
        let (added, visits) = (fit(week, request, route)?, week.routes[route].visits());
        Some((visits.iter().all(|stop| stop.node != model.job(request).node), visits.is_empty(), added, route))
    };
    routes.filter_map(rank).min().map(|(.., route)| week.book(route, request)).is_some()
}

/// Clarke and Wright's paths within a day's time, those with most visits first.
fn savings(model: &Model, requests: &[u32], day: i64, rng: &mut Rng) -> Vec<Vec<u32>> {
    let jobs = requests.iter().map(|&request| (model.job(request).node, model.job(request).duration));
    let (nodes, services): (Vec<_>, Vec<_>) = [(0, 0)].into_iter().chain(jobs).unzip();
    let sites = services.into_iter().map(|service| Site { ready: 0, due: day, service }).collect();
    let legs = Table::new(nodes.len(), |from, to| model.legs.get(nodes[from], nodes[to]));
    let points = nodes.iter().map(|&node| model.instance.roads.point(model.instance.places[node as usize])).collect();
    let (customers, demands) = ((1..nodes.len() as Node).collect(), vec![0; nodes.len()]);
    let (network, fleet) =
        (Network::new(sites, legs, None, points), Fleet { customers, demands, capacity: 0, vehicles: nodes.len() });
    let routes = Routes::by_all_savings(&network, &fleet, rng);
    routes.lists().map(|path| path.into_iter().map(|node| requests[node as usize - 1]).collect()).collect()
}

/// A visit of a path that found no nurse goes where it adds least overtime, and then least time.
fn squeeze_in(week: &mut Week, request: u32, day: usize) {
    let (model, job) = (week.model, week.model.job(request));
    let able = (0..model.shifts.len()).filter(|&nurse| model.works(nurse, day) && model.is_qualified(nurse, request));
    let rank = |nurse: usize| {
        let route = route_at(nurse, day);
        let added = i64::from(week.cheapest(route, job.node).0) + job.duration;
        ((week.routes[route].time + added - model.shifts[nurse].regular).max(0), added, route)
    };
    able.map(rank).min().into_iter().for_each(|(.., route)| week.book(route, request));
}
