//! The whole units in which the search counts.

use crate::fleet::problem::{Problem, Rounding, Vehicle};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scales {
    /// No leg is longer.
    pub(crate) longest: f64,
    /// The search's units in one of distance or time: the finest that is useful and lets every leg fit in 31 bits.
    pub(crate) leg: f64,
    /// Those in one of cost: a million, unless a plan's cost could then overflow.
    pub(crate) cost: f64,
}

impl Scales {
    pub(super) fn new(problem: &Problem, longest: f64) -> Self {
        let are_rounded =
            problem.travels().all(|travel| travel.rounding != Rounding::Exact && travel.speed == Some(1.0));
        let powers = (1..=if are_rounded { 3 } else { 6 }).map(|digits| 10_f64.powi(digits));
        let leg = powers.rev().find(|scale| scale * longest < 2.1e9).unwrap_or(10.0);
        let dearest = (problem.jobs.len() + 1) as f64 * dearest_job(problem, longest);
        Self { longest, leg, cost: 10_f64.powi((1e18 / dearest).log10().floor().min(6.0) as i32) }
    }
}

/// No job adds more to a plan's cost, even on a route and trip of its own.
fn dearest_job(problem: &Problem, longest: f64) -> f64 {
    let mut prize = 1_f64;
    let mut time = 0_f64;
    for job in &problem.jobs {
        let opening = job.windows.iter().map(|window| window[0]).fold(job.release, Ord::max);
        prize = prize.max(job.prize.unwrap_or(0.0));
        time = time.max((opening.0 + job.service + job.setup).to_f64());
    }
    let route = |vehicle: &Vehicle| {
        let breaks = vehicle.breaks.iter().map(|pause| pause.window[0].0 + pause.duration);
        let pauses: f64 = breaks.chain(vehicle.reloads.iter().map(|it| it.duration)).map(|it| it.to_f64()).sum();
        let costs = vehicle.costs;
        costs.fixed + 3.0 * longest * costs.distance + (3.0 * longest + time + pauses) * (costs.time + costs.overtime)
    };
    prize + problem.vehicles.iter().map(route).fold(0.0, f64::max)
}
