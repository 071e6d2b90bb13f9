//! Home care through the public API.

mod checking;
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
mod operators;
mod solving;
mod timed;
mod tiny;

use metaheur::{Budget, Rng};
use metaheur_routing::Weekday;
use metaheur_routing::homecare::{Instance, Nurse, Options, Patient, Problem, Request, Service};
use metaheur_routing::travel::{Location, Travel};

fn options(iterations: u64) -> Options {
    Options::new().budget(Budget::new().iterations(iterations))
}

/// With skills, limits on overtime, shared homes, and times that have gaps and are not metric.
fn random(seed: u64, patients: usize, nurses: usize) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut leg = |_| (!rng.chance(0.03)).then(|| (rng.below(20) as i32).into());
    let times = (0..=patients).map(|_| (0..=patients).map(&mut leg).collect()).collect();
    let mut problem =
        Problem::new((0..=patients).map(|at| Location::new(at.to_string())).collect(), Travel::by_times(times), "0");
    (problem.weights.loyalty, problem.services) =
        ((rng.below(20) as i32).into(), vec![Service::new("a", 10), Service::new("b", 25)]);
    for number in 0..nurses {
        let mut nurse =
            Nurse::new(number.to_string(), Weekday::ALL.into_iter().filter(|_| number == 0 || rng.chance(0.7)));
        (nurse.regular_time, nurse.max_overtime) = (90.into(), rng.chance(0.5).then(|| 60.into()));
        nurse.services = (number > 0 && rng.chance(0.4)).then(|| vec!["a".into()]);
        problem.nurses.push(nurse);
    }
    problem.patients =
        (0..patients).map(|it| Patient::new(it.to_string(), rng.between(1, patients).to_string())).collect();
    for number in 0..2 * patients {
        let [patient, service, frequency, apart] = rng.below_each([patients, 2, 3, 3]);
        let request = Request::new(number.to_string(), patient.to_string(), ["a", "b"][service]);
        problem.requests.push(request.repeated(frequency as u32 + 1, apart as u32 + 1));
    }
    Instance::new(problem).unwrap()
}
