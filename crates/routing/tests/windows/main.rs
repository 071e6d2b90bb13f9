//! Delivery windows through the public API.

mod checking;
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
#[cfg(feature = "milp")]
mod exact;
mod operators;
mod room;
mod solving;
mod tiny;

use metaheur::{Budget, Rng};
use metaheur_routing::travel::{Location, Travel};
use metaheur_routing::windows::{Customer, Depot, Instance, Method, Options, Problem, Scenario};

fn options(method: Method, iterations: u64) -> Options {
    Options::new().method(method).budget(Budget::new().iterations(iterations))
}

/// With narrow promises, absent customers, and times and costs that differ, have gaps and are not metric. Each
/// customer's id is the number of its location.
fn random(seed: u64, customers: usize) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut matrix = |gaps: f64| {
        let mut leg = |_| (!rng.chance(gaps)).then(|| (rng.between(1, 6) as i32).into());
        (0..=customers).map(|_| (0..=customers).map(&mut leg).collect()).collect()
    };
    let mut travel = Travel::by_times(matrix(0.04));
    travel.costs = Some(matrix(0.02));
    let locations = (0..=customers).map(|at| Location::new(at.to_string())).collect();
    let mut problem = Problem::new(locations, travel, Depot::new("0", -2, 24));
    problem.capacity = Some(9.into());
    for id in (1..=customers).map(|at| at.to_string()) {
        let [width, duration, ready, length] = rng.below_each([3, 3, 10, 12]).map(|it| it as i32);
        let mut customer = Customer::new(&id, &id, width);
        (customer.duration, customer.window) =
            (duration.into(), rng.chance(0.7).then(|| [ready, ready + width + length].map(Into::into)));
        problem.customers.push(customer);
    }
    for day in 0..rng.between(2, 3) {
        let demands = (1..=customers).map(|at| (at.to_string(), rng.below(7) as i32)).filter(|demand| demand.1 < 6);
        problem.scenarios.push(Scenario::new(day.to_string(), demands));
        problem.scenarios[day].weight = (rng.between(usize::from(day == 0), 3) as i32).into();
    }
    Instance::new(problem).unwrap()
}
