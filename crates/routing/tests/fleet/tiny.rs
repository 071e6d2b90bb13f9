//! `tuned` against enumeration, on up to seven jobs under random mixes of all rules.

use std::collections::BTreeMap;

use metaheur_routing::fleet::{Instance, Plan, Report, Route, Stop, check, solve};

use crate::enumerable::assert_solved;
use crate::iterations;
use crate::random::random;

/// The required jobs that are left out, and then the goals. `None` if any other rule is broken.
pub(crate) fn rank(instance: &Instance, report: &Report) -> Option<Vec<i64>> {
    let goals = instance.goals().iter().map(|&goal| report.value(goal).round() as i64);
    let keeps_rules = report.violations.iter().all(|violation| violation.rule() == "missing-job");
    keeps_rules.then(|| [report.violations.len() as i64].into_iter().chain(goals).collect())
}

/// By the set of their jobs, a vehicle's routes that no other beats in both cost and duration.
type Choices = BTreeMap<u32, Vec<([f64; 2], Route)>>;

/// Tries every way to go on from a route.
fn extend(instance: &Instance, route: &mut Route, (served, reloads): (u32, &[Stop]), choices: &mut Choices) {
    for (index, job) in instance.problem().jobs.iter().enumerate().filter(|(index, _)| served >> index & 1 == 0) {
        let served = served | 1 << index;
        route.stops.push(Stop::job(&job.id));
        let report = check(instance, &Plan::new(vec![route.clone()]));
        let figures = [report.routes[0].costs.total(), report.routes[0].duration];
        let known = choices.entry(served).or_default();
        if rank(instance, &report).is_some() && !known.iter().any(|(it, _)| it[0] <= figures[0] && it[1] <= figures[1])
        {
            known.push((figures, route.clone()));
        }
        // No later stop mends these.
        if !report
            .violations
            .iter()
            .any(|it| ["skills", "pinned", "allowed-vehicles", "backhaul", "max-stops", "group"].contains(&it.rule()))
        {
            extend(instance, route, (served, reloads), choices);
            for reload in reloads {
                route.stops.push(reload.clone());
                extend(instance, route, (served, &[]), choices);
                route.stops.pop();
            }
        }
        route.stops.pop();
    }
}

fn best(instance: &Instance, vehicles: &[Choices], served: u32, plan: &mut Plan) -> Option<Vec<i64>> {
    let Some((own, others)) = vehicles.split_first() else { return rank(instance, &check(instance, plan)) };
    let mut ranks = vec![best(instance, others, served, plan)];
    for (jobs, routes) in own.iter().filter(|(jobs, _)| *jobs & served == 0) {
        for (_, route) in routes {
            plan.routes.push(route.clone());
            ranks.push(best(instance, others, served | jobs, plan));
            plan.routes.pop();
        }
    }
    ranks.into_iter().flatten().min()
}

fn optimum(instance: &Instance) -> Option<Vec<i64>> {
    let mut vehicles = Vec::new();
    for kind in &instance.problem().vehicles {
        let reloads: Vec<_> = kind.reloads.iter().map(|reload| Stop::reload(&reload.location)).collect();
        for number in 1..=kind.count {
            let mut choices = Choices::new();
            extend(instance, &mut Route::new(kind.name(number), []), (0, &reloads), &mut choices);
            vehicles.push(choices);
        }
    }
    best(instance, &vehicles, 0, &mut Plan::default())
}

#[test]
fn mixes_of_all_rules_are_solved() {
    assert_solved(|seed| {
        let instance = random(seed, if seed % 10 == 0 { 7 } else { 3 + seed as usize % 4 });
        let solved = solve(&instance, &iterations(100)).unwrap();
        [optimum(&instance), rank(&instance, &solved.report.unwrap())]
    });
}
