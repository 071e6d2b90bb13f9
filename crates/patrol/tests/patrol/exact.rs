//! The exact method against enumeration.

use metaheur::Status;
use metaheur_patrol::{Instance, Method, Plan, Route, Visit, check, solve};

use crate::{options, random};

/// Every order of a period's visits that keeps its times, with earliest starts.
fn routes(instance: &Instance, period: usize, visits: Vec<Visit>, found: &mut Vec<Route>) {
    let (problem, open) = (instance.problem(), instance.problem().periods[period].hours[0].0);
    let route = Route::new(&problem.periods[period].id, visits.clone());
    let violations = check(instance, &Plan::new(vec![route.clone()])).violations;
    if violations.iter().any(|it| ["window", "too-many-visits", "not-requested"].contains(&it.rule())) {
        return;
    }
    let is_own = |it: &&metaheur::Violation| it.to_string().starts_with(&format!("in {},", route.period));
    found.extend(violations.iter().find(is_own).is_none().then(|| route.clone()));
    let request = |visit: &Visit| &problem.requests[visit.request.parse::<usize>().unwrap()];
    let duration = |visit: &Visit| problem.services.iter().find(|it| it.id == request(visit).service).unwrap().duration;
    let (at, free) = visits
        .last()
        .map_or((0, open), |last| (request(last).location.parse().unwrap(), last.start.0 + duration(last)));
    for next in &problem.requests {
        let to: usize = next.location.parse().unwrap();
        let Some(leg) = (if at == to { Some(0.into()) } else { problem.travel.times.as_ref().unwrap()[at][to] }) else {
            continue;
        };
        let again = visits.iter().filter(|it| it.request == next.id).map(|it| it.start.0 + problem.min_gap);
        let start = again.chain(next.window.map(|it| it[0].0)).fold(free + leg, Ord::max);
        routes(instance, period, [visits.clone(), vec![Visit::new(&next.id, start)]].concat(), found);
    }
}

fn enumerate(instance: &Instance) -> Option<f64> {
    let [first, second] = [0, 1].map(|period| {
        let mut all = Vec::new();
        routes(instance, period, Vec::new(), &mut all);
        all
    });
    let reports =
        first.iter().flat_map(|a| second.iter().map(|b| check(instance, &Plan::new(vec![a.clone(), b.clone()]))));
    reports.filter(|report| report.is_feasible()).map(|report| report.objective()).reduce(f64::max)
}

#[test]
fn exact_agrees_with_enumeration_and_tuned_nearly_always() {
    let (mut infeasible, mut missed) = (0, 0);
    for seed in 0..60 {
        let instance = random(seed, 3);
        let (best, solved) = (enumerate(&instance), solve(&instance, &options(Method::Exact, 5)).unwrap());
        let status = if best.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((solved.objective(), solved.status), (best, status), "seed {seed}");
        infeasible += usize::from(best.is_none());
        missed += usize::from(solve(&instance, &options(Method::Tuned, 200)).unwrap().objective() != best);
    }
    assert!((3..30).contains(&infeasible) && missed <= 3, "{infeasible} {missed}");
}
