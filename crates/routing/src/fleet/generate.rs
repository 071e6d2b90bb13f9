//! Seeded days of a mixed fleet.

use metaheur::Rng;
use metaheur_files::{Result, at_most};

use super::instance::Instance;
use super::limits;
use super::problem::{Costs, Job, Problem, Travel, Vehicle};
use crate::travel::Location;

/// In kilometres a minute.
const SPEED: f64 = 0.5;
/// The shift, from 06:00 to 18:00.
const DAY: [i32; 2] = [360, 1080];
/// The widest town, in kilometres. Its corners are then 85 minutes from the depot.
const WIDEST: usize = 60;

/// Makes days with windows, a fifth of the jobs in pairs, and three kinds of vehicle. Each job or pair can be served by a van of
/// its own, of which there are enough, so there is always a valid plan.
#[derive(Clone, Debug)]
pub struct Generator {
    jobs: usize,
}

impl Default for Generator {
    fn default() -> Self {
        Self { jobs: 100 }
    }
}

impl Generator {
    /// For 100 jobs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of jobs.
    #[must_use]
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs }
    }

    /// The problem of a seed.
    ///
    /// # Errors
    /// If there are more jobs than the [limits] allow.
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        at_most(self.jobs, limits::JOBS, "jobs")?;
        let rng = &mut Rng::new(seed);
        let side = (2 * self.jobs.isqrt()).clamp(10, WIDEST);
        let mut place = |number: usize| {
            let [x, y] = rng.below_each([100 * side + 1; 2]).map(|it| (it as f64 - 50.0 * side as f64) / 100.0);
            Location::at(format!("p{number}"), x, y)
        };
        let places = [Location::at("depot", 0.0, 0.0)].into_iter().chain((1..=self.jobs).map(&mut place));
        let mut problem = Problem::new(places, Travel::at_speed(SPEED));
        problem.name = format!("Generated from seed {seed}");
        problem.vehicles = vec![
            vehicle("van", self.jobs, 40, Costs::by_distance(0.4).fixed(50.0)),
            vehicle("box van", self.jobs.div_ceil(40), 90, Costs::by_distance(0.55).fixed(80.0)),
            vehicle("lorry", self.jobs.div_ceil(100), 180, Costs::by_distance(0.8).fixed(130.0)),
        ];
        problem.jobs = (1..=self.jobs).map(|number| self.job(number, rng)).collect();
        Instance::new(problem)
    }

    /// A pickup's window lies so early, and its delivery's so late, that any two go together.
    fn job(&self, number: usize, rng: &mut Rng) -> Job {
        let job = Job::new(format!("j{number}"), format!("p{number}")).service(rng.between(3, 10) as i32);
        let crates = rng.between(1, 12) as i32;
        let mut opens = |from: usize, to: usize| 15 * rng.between(from / 15, to / 15) as i32;
        let (job, opens) = match number % 10 {
            9 if number < self.jobs => (job.pickup("crates", crates), opens(390, 600)),
            0 => (job.from(format!("j{}", number - 1)), opens(735, 900)),
            _ => (job.delivery("crates", crates), opens(390, 900)),
        };
        job.window(opens, opens + 30 * rng.between(2, 6) as i32)
    }
}

fn vehicle(id: &str, count: usize, crates: i32, costs: Costs) -> Vehicle {
    Vehicle::new(id).count(count).home("depot").shift(DAY[0], DAY[1]).capacity("crates", crates).costs(costs)
}
