//! Patrols through the public API.

mod cars;
mod checking;
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
#[cfg(feature = "milp")]
mod exact;
mod operators;
mod solving;
mod tiny;

use metaheur::{Budget, Rng};
use metaheur_patrol::travel::{Location, Travel};
use metaheur_patrol::{Decimal, Instance, Method, Options, Period, Problem, Request, Scores, Service};

fn options(method: Method, iterations: u64) -> Options {
    Options::new().method(method).budget(Budget::new().iterations(iterations))
}

/// Two nights, with floors, gaps, visits that take no time, and legs that are missing, 0, or not metric.
fn random(seed: u64, requests: usize) -> Instance {
    let (rng, close) = (&mut Rng::new(seed), 12 * requests as i32);
    let mut leg = |_| (!rng.chance(0.05)).then(|| (rng.below(9) as i32).into());
    let times = (0..=requests).map(|_| (0..=requests).map(&mut leg).collect()).collect();
    let mut problem =
        Problem::new((0..=requests).map(|at| Location::new(at.to_string())).collect(), Travel::by_times(times), "0");
    let [gap, rate, floor, own] = rng.below_each([20, 4, 9, 12]).map(|it| it as i64);
    (problem.min_gap, problem.weights.working_time) = ((gap as i32).into(), Decimal::from_thousandths(400 * rate));
    (problem.min_quality, problem.min_customer_quality) =
        (Decimal::from_thousandths(100 * floor), Decimal::from_thousandths(100 * (own - 7).max(0)));
    problem.periods = vec![Period::new("a", 0, close), Period::new("b", 5 * (seed % 2) as i32, close)];
    problem.services = vec![Service::new("must", 2).mandatory(), Service::new("may", 1), Service::new("glance", 0)];
    for number in 0..requests {
        let [place, service, opens, width, score] = rng.below_each([requests, 5, close as usize, 25, 12]);
        let mut request =
            Request::new(number.to_string(), (place + 1).to_string(), ["must", "may", "glance"][service.div_ceil(2)]);
        request = if rng.chance(0.5) { request.within(opens as i32, (opens + width + 5) as i32) } else { request };
        (request.visits, request.score) = (1 + u32::from(number % 2 == 0), Scores::Falling((score as i32).into()));
        request.periods = rng.chance(0.2).then(|| vec!["a".into()]);
        problem.requests.push(request);
    }
    Instance::new(problem).unwrap()
}
