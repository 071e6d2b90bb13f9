//! Every method against enumeration of all routes of all scenarios.

use metaheur::Status;
use metaheur_routing::Decimal;
use metaheur_routing::windows::{Generator, Instance, Method, Problem, Scenario, solve};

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
    let (times, costs) = (problem.travel.times.as_ref().unwrap(), problem.travel.costs.as_ref().unwrap());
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
fn optimum(instance: &Instance) -> Option<(Decimal, bool)> {
    let problem = instance.problem();
    let days: Vec<_> = problem.scenarios.iter().map(|scenario| all_routes(problem, scenario)).collect();
    let (mut plans, mut alone) = (vec![(0, Vec::new())], 0);
    for (ways, weight) in days.iter().zip(problem.scenarios.iter().map(|scenario| whole(scenario.weight))) {
        let ways: Vec<_> =
            ways.iter().filter(|way| promises_exist(problem, &way.1.iter().collect::<Vec<_>>())).collect();
        alone += weight * ways.iter().map(|way| way.0).min()?;
        let pairs = plans.iter().flat_map(|plan| ways.iter().map(move |way| (plan, way)));
        let joined = pairs
            .map(|(plan, way)| (plan.0 + weight * way.0, plan.1.iter().copied().chain(&way.1).collect::<Vec<_>>()));
        plans = joined.filter(|plan| promises_exist(problem, &plan.1)).collect();
    }
    let (best, weights) =
        (plans.iter().map(|plan| plan.0).min()?, problem.scenarios.iter().map(|it| whole(it.weight)).sum::<i64>());
    Some((Decimal::from_thousandths((2000 * best / weights + 1) / 2), best > alone))
}

#[test]
fn exact_proves_and_tuned_finds_what_enumeration_does() {
    let (mut feasible, mut bound_by_promises, mut missed, mut pool_had_none) = (0, 0, 0, 0);
    for seed in 0..200 {
        let instance = random(seed, 2 + seed as usize % 3);
        let (best, dearer) = optimum(&instance).unzip();
        let exact = solve(&instance, &options(Method::Exact, 100)).unwrap();
        let status = if best.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((exact.status, exact.objective(), exact.bound), (status, best, best), "seed {seed}");
        assert_eq!(solve(&instance, &options(Method::Tuned, 12)).unwrap().objective(), best, "seed {seed}");
        let published = solve(&instance, &options(Method::Published, 20)).unwrap();
        assert!(published.objective().is_none() || published.objective() >= best);
        assert_eq!(published.objective().is_none(), !published.conflicts.is_empty(), "seed {seed}");
        feasible += usize::from(best.is_some());
        bound_by_promises += usize::from(dearer == Some(true));
        missed += usize::from(published.objective() > best);
        pool_had_none += usize::from(published.objective() < best);
    }
    assert!(
        feasible > 100 && bound_by_promises > 5 && missed > 0 && pool_had_none > 0,
        "{feasible} {bound_by_promises} {missed} {pool_had_none}"
    );
}

#[test]
fn exact_refuses_a_large_instance_and_gives_a_bound_when_cut_short() {
    assert!(
        solve(&Generator::new().generate(1).unwrap(), &options(Method::Exact, 1))
            .unwrap_err()
            .remedy()
            .contains("tuned")
    );
    let instance = Generator::new().customers(10).generate(1).unwrap();
    let (cut, whole) =
        (solve(&instance, &options(Method::Exact, 0)).unwrap(), solve(&instance, &options(Method::Exact, 50)).unwrap());
    assert!(cut.status == Status::Unknown && cut.bound > Some(Decimal::ZERO) && cut.bound <= whole.objective());
}
