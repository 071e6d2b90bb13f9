//! `tuned` against enumeration, on tiny instances with tight rules and roads that are missing or roundabout.

use metaheur::Rng;
use metaheur_patrol::travel::{Location, Travel};
use metaheur_patrol::{Instance, Method, Period, Plan, Problem, Request, Route, Service, Visit, check, solve};

use crate::enumerable::assert_solved;
use crate::{options, random};

/// Every order of a period's visits that keeps its times, with earliest starts.
fn routes(instance: &Instance, period: usize, visits: Vec<Visit>, found: &mut Vec<Route>) {
    let problem = instance.problem();
    let open = problem.periods[period].hours[0].0;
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

pub(crate) fn enumerate(instance: &Instance) -> Option<f64> {
    let [first, second] = [0, 1].map(|period| {
        let mut all = Vec::new();
        routes(instance, period, Vec::new(), &mut all);
        all
    });
    let reports =
        first.iter().flat_map(|a| second.iter().map(|b| check(instance, &Plan::new(vec![a.clone(), b.clone()]))));
    reports.filter(|report| report.is_feasible()).map(|report| report.objective()).reduce(f64::max)
}

/// Up to half of the roads are missing.
fn tight(seed: u64) -> Instance {
    let rng = &mut Rng::new(!seed);
    let mut problem = random(seed, 3).problem().clone();
    let missing = 0.5 * rng.unit();
    let legs = problem.travel.times.iter_mut().flatten().flatten();
    legs.filter(|_| rng.chance(missing)).for_each(|leg| *leg = None);
    Instance::new(problem).unwrap()
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = tight(seed);
        [enumerate(&instance), solve(&instance, &options(Method::Tuned, 100)).unwrap().objective()]
    });
}

#[test]
fn a_one_way_lane_is_driven_from_end_to_end() {
    for (stops, service) in [
        (3, Service::new("look", 1).mandatory()),
        (3, Service::new("look", 1)),
        (40, Service::new("look", 1).mandatory()),
    ] {
        let row = |from: usize| (0..=stops).map(|to| (to == (from + 1) % (stops + 1)).then(|| 7.into())).collect();
        let locations = (0..=stops).map(|at| Location::new(at.to_string())).collect();
        let mut problem = Problem::new(locations, Travel::by_times((0..=stops).map(row).collect()), "0");
        problem.weights.working_time = 0.into();
        problem.periods = vec![Period::new("night", 0, 400)];
        problem.services = vec![service];
        problem.requests = (1..=stops).map(|at| Request::new(at.to_string(), at.to_string(), "look")).collect();
        problem.requests.iter_mut().for_each(|request| request.score = metaheur_patrol::Scores::Falling(1.into()));
        let solved = solve(&Instance::new(problem).unwrap(), &options(Method::Tuned, 5)).unwrap();
        assert_eq!(solved.report.unwrap().total.made, stops);
    }
}
