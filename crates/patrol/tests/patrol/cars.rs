//! Several cars, and several windows for a visit.

use metaheur::Rng;
use metaheur_patrol::travel::{Location, Travel};
use metaheur_patrol::{
    Car, Decimal, Generator, Instance, Method, Period, Plan, Problem, Request, Route, Scores, Service, Visit, check,
    format, solve, variants,
};

use crate::enumerable::assert_solved;
use crate::options;

/// One night with two cars and three requests, of which the first repeats. Each id is a position.
fn tiny(seed: u64) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut leg = |_| Some((rng.between(1, 9) as i32).into());
    let times = (0..4).map(|_| (0..4).map(&mut leg).collect()).collect();
    let mut problem =
        Problem::new((0..4).map(|at| Location::new(at.to_string())).collect(), Travel::by_times(times), "3");
    problem.min_gap = (rng.below(15) as i32).into();
    problem.min_quality = Decimal::from_thousandths(250 * rng.below(4) as i64);
    problem.weights.working_time = Decimal::from_thousandths(100 * rng.below(4) as i64);
    problem.periods = vec![Period::new("night", 0, 35)];
    problem.services = vec![Service::new("must", 2).mandatory(), Service::new("may", 2)];
    problem.cars = vec![Car::new("0"), Car::new("1")];
    problem.cars[1].base = Some(rng.below(4).to_string());
    problem.cars[1].hours = Some([(rng.below(10) as i32).into(), 30.into()]);
    for id in ["0", "1", "2"] {
        let [opens, width, pause, score] = rng.below_each([12, 8, 12, 9]).map(|it| it as i32);
        let again = opens + width + pause + 1;
        let mut request =
            Request::new(id, id, if rng.chance(0.25) { "must" } else { "may" }).within(opens, opens + width);
        request = if rng.chance(0.7) { request.or_within(again, again + 6) } else { request };
        request.visits = 1 + u32::from(id == "0");
        request.score = Scores::Falling((score + 1).into());
        problem.requests.push(request);
    }
    Instance::new(problem).unwrap()
}

/// The earliest start of a request at the end of a car's route, after its visits so far.
fn next_start(problem: &Problem, routes: &[Route], car: usize, request: &Request) -> Option<Decimal> {
    let made: Vec<_> = routes.iter().flat_map(|it| &it.visits).filter(|it| it.request == request.id).collect();
    let Car { base, hours, .. } = &problem.cars[car];
    let (from, free) = match routes[car].visits.last() {
        Some(last) => (&last.request, last.start.0 + 2.into()),
        None => (base.as_ref().unwrap_or(&problem.depot), hours.map_or(Decimal::ZERO, |it| it[0].0)),
    };
    let [from, to] = [from, &request.id].map(|id| id.parse::<usize>().unwrap());
    let leg = if from == to { Decimal::ZERO } else { problem.travel.times.as_ref()?[from][to]? };
    let ready = made.iter().map(|it| it.start.0 + problem.min_gap).fold(free + leg, Ord::max);
    let window = request.windows().find(|window| window[1].0 >= ready)?;
    (made.len() < request.visits as usize).then_some(ready.max(window[0].0))
}

fn optimum(instance: &Instance, routes: &mut Vec<Route>) -> Option<f64> {
    let report = check(instance, &Plan::new(routes.clone()));
    let mut objectives = Vec::from_iter(report.is_feasible().then(|| report.objective()));
    for (car, request) in (0..2).flat_map(|car| instance.problem().requests.iter().map(move |it| (car, it))) {
        let Some(start) = next_start(instance.problem(), routes, car, request) else { continue };
        routes[car].visits.push(Visit::new(&request.id, start));
        objectives.extend(optimum(instance, routes));
        routes[car].visits.pop();
    }
    objectives.into_iter().reduce(f64::max)
}

#[test]
fn tiny_instances_are_solved() {
    assert_solved(|seed| {
        let instance = tiny(seed);
        let mut routes = ["0", "1"].map(|car| Route::new("night", Vec::new()).by(car)).into();
        [optimum(&instance, &mut routes), solve(&instance, &options(Method::Tuned, 20)).unwrap().objective()]
    });
}

#[test]
fn a_gap_holds_across_cars() {
    let mut problem = tiny(0).problem().clone();
    problem.requests = vec![Request::new("0", "0", "may")];
    problem.requests[0].visits = 2;
    problem.cars[1] = Car::new("1");
    problem.min_gap = 10.into();
    let instance = Instance::new(problem).unwrap();
    let is_valid = |second: i32| {
        let route = |car: &str, start: i32| Route::new("night", vec![Visit::new("0", start)]).by(car);
        check(&instance, &Plan::new(vec![route("0", 10), route("1", second)])).is_feasible()
    };
    assert_eq!([19, 20].map(is_valid), [false, true]);
}

#[test]
fn floors_and_variants_work_with_cars() {
    let mut problem = Generator::new().customers(25).generate(1).unwrap().with_cars(2).unwrap().problem().clone();
    problem.min_customer_quality = "0.5".parse().unwrap();
    let instance = Instance::new(problem).unwrap();
    let found = variants(&instance, &options(Method::Tuned, 60), 2).unwrap();
    assert_eq!(found.len(), 2);
    for solved in found.iter().map(|variant| &variant.solved) {
        let report = check(&instance, solved.plan.as_ref().unwrap());
        assert!(report.is_feasible() && report.customers.iter().all(|it| it.indicators.quality() >= 0.5));
    }
    assert!(found[1].novelty > 0.0);
}

#[test]
fn cars_and_windows_survive_their_file() {
    for instance in (0..20).map(tiny) {
        assert_eq!(format::parse_instance(&format::write_instance(&instance)).unwrap().problem(), instance.problem());
    }
}
