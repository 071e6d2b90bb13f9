//! `tuned` against enumeration, on tiny instances with tight rules and roads that are missing or roundabout.

use metaheur::Rng;
use metaheur_routing::Decimal;
use metaheur_routing::travel::{Location, Travel};
use metaheur_routing::windows::{Customer, Depot, Instance, Method, Problem, Scenario, solve};

use crate::enumerable::assert_solved;
use crate::{options, random};

type Routes = Vec<Vec<usize>>;

fn whole(number: Decimal) -> i64 {
    number.thousandths() / 1000
}

fn legs(route: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    [0].into_iter().chain(route.iter().copied()).zip(route.iter().copied().chain([0]))
}

/// Every set of routes that keeps the capacity and has its legs, with its cost.
fn all_routes(problem: &Problem, scenario: &Scenario) -> Vec<(i64, Routes)> {
    let mut ways = vec![Routes::new()];
    for node in scenario.demands.iter().map(|(id, _)| id.parse().unwrap()) {
        for routes in std::mem::take(&mut ways) {
            for (route, at) in (0..routes.len()).flat_map(|route| (0..=routes[route].len()).map(move |at| (route, at)))
            {
                ways.push(routes.clone());
                ways.last_mut().unwrap()[route].insert(at, node);
            }
            ways.push([routes, vec![vec![node]]].concat());
        }
    }
    let times = problem.travel.times.as_ref().unwrap();
    let costs = problem.travel.costs.as_ref().unwrap();
    let cost = |route: &Vec<usize>| {
        let load: Decimal =
            scenario.demands.iter().filter(|it| route.contains(&it.0.parse().unwrap())).map(|it| it.1).sum();
        legs(route)
            .map(|(a, b)| times[a][b].and(costs[a][b]).filter(|_| Some(load) <= problem.capacity).map(whole))
            .sum::<Option<i64>>()
    };
    ways.into_iter().filter_map(|routes| Some((routes.iter().map(cost).sum::<Option<i64>>()?, routes))).collect()
}

/// Raises each promise until every route fits, or one cannot.
fn promises_exist(problem: &Problem, routes: &[&Vec<usize>]) -> bool {
    let window = |node: usize| problem.customers[node - 1].window.unwrap_or(problem.depot.hours).map(whole);
    let mut promises: Vec<_> = (1..=problem.customers.len()).map(|node| window(node)[0]).collect();
    loop {
        let before = promises.clone();
        for route in routes {
            let mut time = whole(problem.depot.hours[0]);
            for (from, to) in legs(route) {
                time += whole(problem.travel.times.as_ref().unwrap()[from][to].unwrap());
                if time > if to == 0 { whole(problem.depot.hours[1]) } else { window(to)[1] } {
                    return false;
                } else if to > 0 {
                    promises[to - 1] = promises[to - 1].max(time - whole(problem.customers[to - 1].width));
                    time = time.max(promises[to - 1]) + whole(problem.customers[to - 1].duration);
                }
            }
        }
        if promises == before {
            return true;
        }
    }
}

/// The optimum, and whether promises make it dearer.
pub(crate) fn optimum(instance: &Instance) -> Option<(Decimal, bool)> {
    let problem = instance.problem();
    let days: Vec<_> = problem.scenarios.iter().map(|scenario| all_routes(problem, scenario)).collect();
    let mut plans = vec![(0, Vec::new())];
    let mut alone = 0;
    for (ways, weight) in days.iter().zip(problem.scenarios.iter().map(|scenario| whole(scenario.weight))) {
        let ways: Vec<_> =
            ways.iter().filter(|way| promises_exist(problem, &way.1.iter().collect::<Vec<_>>())).collect();
        alone += weight * ways.iter().map(|way| way.0).min()?;
        let pairs = plans.iter().flat_map(|plan| ways.iter().map(move |way| (plan, way)));
        let joined = pairs
            .map(|(plan, way)| (plan.0 + weight * way.0, plan.1.iter().copied().chain(&way.1).collect::<Vec<_>>()));
        plans = joined.filter(|plan| promises_exist(problem, &plan.1)).collect();
    }
    let best = plans.iter().map(|plan| plan.0).min()?;
    let weights: i64 = problem.scenarios.iter().map(|it| whole(it.weight)).sum();
    Some((Decimal::from_thousandths((2000 * best / weights + 1) / 2), best > alone))
}

/// Up to half of the roads are missing.
fn tight(seed: u64) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut problem = random(seed, rng.between(3, 4)).problem().clone();
    let missing = 0.5 * rng.unit();
    let legs = problem.travel.times.iter_mut().flatten().flatten();
    legs.filter(|_| rng.chance(missing)).for_each(|leg| *leg = None);
    Instance::new(problem).unwrap()
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = tight(seed);
        [optimum(&instance).map(|best| best.0), solve(&instance, &options(Method::Tuned, 30)).unwrap().objective()]
    });
}

#[test]
fn a_one_way_lane_is_driven_from_end_to_end() {
    for stops in [3, 40] {
        let row = |from: usize| (0..=stops).map(|to| (to == (from + 1) % (stops + 1)).then(|| 7.into())).collect();
        let locations = (0..=stops).map(|at| Location::new(at.to_string())).collect();
        let travel = Travel::by_times((0..=stops).map(row).collect());
        let mut problem = Problem::new(locations, travel, Depot::new("0", 0, 400));
        let ids = || (1..=stops).map(|at| at.to_string());
        problem.customers = ids().map(|id| Customer::new(&id, &id, 10)).collect();
        problem.scenarios = ["mon", "tue"].map(|day| Scenario::new(day, ids().map(|id| (id, 1)))).into();
        let solved = solve(&Instance::new(problem).unwrap(), &options(Method::Tuned, 3)).unwrap();
        assert_eq!(solved.objective(), Some((7 * (stops as i32 + 1)).into()));
    }
}
