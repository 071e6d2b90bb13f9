//! `tuned` against enumeration, on tiny instances with tight rules and roads that are missing or roundabout.

use metaheur::Rng;
use metaheur_routing::homecare::{
    Instance, Nurse, Patient, Plan, Problem, Request, Route, Service, Visit, check, solve,
};
use metaheur_routing::travel::{Location, Travel};
use metaheur_routing::{Decimal, Weekday};

use crate::enumerable::assert_solved;
use crate::options;

const DAYS: [Weekday; 2] = [Weekday::Mon, Weekday::Tue];

/// Two nurses and two days, with up to five visits.
fn tight(seed: u64) -> Instance {
    let rng = &mut Rng::new(seed);
    let patients = rng.between(3, 4);
    let missing = 0.6 * rng.unit();
    let mut leg = |_| (!rng.chance(missing)).then(|| (rng.between(1, 25) as i32).into());
    let times = (0..=patients).map(|_| (0..=patients).map(&mut leg).collect()).collect();
    let locations = (0..=patients).map(|at| Location::new(at.to_string())).collect();
    let mut problem = Problem::new(locations, Travel::by_times(times), "0");
    problem.weights.loyalty = (rng.below(20) as i32).into();
    problem.max_spread = rng.chance(0.2).then(|| 25.into());
    problem.services = vec![Service::new("a", 5), Service::new("b", 15)];
    for id in ["x", "y"] {
        let mut nurse = Nurse::new(id, DAYS.into_iter().filter(|_| id == "x" || rng.chance(0.7)));
        nurse.regular_time = 50.into();
        nurse.max_overtime = rng.chance(0.7).then(|| (rng.below(50) as i32).into());
        nurse.services = (id == "y" && rng.chance(0.4)).then(|| vec!["a".into()]);
        problem.nurses.push(nurse);
    }
    for id in (1..=patients).map(|at| at.to_string()) {
        let frequency = if id == "1" { rng.between(1, 2) as u32 } else { 1 };
        problem.patients.push(Patient::new(&id, &id));
        problem.requests.push(Request::new(&id, &id, ["a", "b"][rng.below(2)]).repeated(frequency, 1));
    }
    Instance::new(problem).unwrap()
}

/// The least cost of all ways to put these visits into the routes.
pub(crate) fn optimum(instance: &Instance, routes: &mut [Route], visits: &[&str]) -> Option<Decimal> {
    let Some((request, later)) = visits.split_first() else {
        let report = check(instance, &Plan::new(routes.iter().filter(|it| !it.visits.is_empty()).cloned().collect()));
        return report.is_feasible().then_some(report.cost);
    };
    let mut costs = Vec::new();
    for route in 0..routes.len() {
        for at in 0..=routes[route].visits.len() {
            routes[route].visits.insert(at, Visit::new(*request));
            costs.extend(optimum(instance, routes, later));
            routes[route].visits.remove(at);
        }
    }
    costs.into_iter().min()
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = tight(seed);
        let Problem { nurses, requests, .. } = instance.problem();
        let routes =
            nurses.iter().flat_map(|nurse| nurse.days.iter().map(|&day| Route::new(&nurse.id, day, Vec::new())));
        let visits: Vec<_> = requests.iter().flat_map(|it| vec![&*it.id; it.frequency as usize]).collect();
        let optimum = optimum(&instance, &mut routes.collect::<Vec<_>>(), &visits);
        [optimum, solve(&instance, &options(10)).unwrap().objective()]
    });
}
