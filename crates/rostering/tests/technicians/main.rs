//! Technicians and interventions through the public API.

mod checking;
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
mod operators;
mod solving;
mod tiny;

use metaheur::{Budget, Rng};
use metaheur_rostering::technicians::{Instance, Job, Method, Options, Problem, Technician};

fn options(method: Method, iterations: u64) -> Options {
    Options::new().method(method).budget(Budget::new().iterations(iterations))
}

/// With odd days and weights, absences, a budget, and predecessors of any priority and position.
fn random(seed: u64, jobs: usize, technicians: usize) -> Instance {
    let (rng, mut problem) = (&mut Rng::new(seed), Problem::new(["a", "b"]));
    (problem.day_length, problem.budget, problem.makespan_weight) =
        (rng.between(5, 9) as u32, rng.below(2 * jobs) as u32, rng.below(3) as u32);
    problem.priority_weights = (0..2).map(|_| rng.below(9) as u32).collect();
    for number in 0..technicians {
        let mut technician = Technician::new(
            number.to_string(),
            ["a", "b"].map(|skill| (skill, rng.between(usize::from(number == 0), 2) as u32)),
        );
        technician.days_off.extend((1..3).filter(|_| rng.chance(0.25)));
        problem.technicians.push(technician);
    }
    for number in 0..jobs {
        let [duration, priority, level, count, cost] =
            rng.below_each([5, 3, 2, technicians.min(4), 6]).map(|it| it as u32 + 1);
        let mut job = Job::new(number.to_string(), duration, priority).needing("a", 1, count.div_ceil(2)).needing(
            "b",
            level,
            count / 2,
        );
        job.cost = Some(cost).filter(|&cost| cost < 6);
        job.after.extend((number + 1..jobs).filter(|_| rng.chance(1.0 / jobs as f64)).map(|it| it.to_string()));
        problem.jobs.push(job);
    }
    Instance::new(problem).unwrap()
}
