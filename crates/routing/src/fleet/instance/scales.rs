//! The whole units in which the search counts.

use std::collections::BTreeMap;

use metaheur_files::Decimal;

use crate::fleet::problem::{Problem, Rounding, Travel, Vehicle};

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
        let is_rounded =
            |travel: &Travel| travel.rounding != Rounding::Exact && travel.speed == Some(1.0) && travel.tolls.is_none();
        let are_rounded = problem.travels().all(is_rounded) && problem.vehicles.iter().all(|it| it.pace.is_none());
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
    let mut work = 0_f64;
    for job in &problem.jobs {
        let opening = job.windows.iter().map(|window| window[0]).fold(job.release, Ord::max);
        prize = prize.max(job.prize.unwrap_or(0.0));
        let longest = |usual: Decimal, own: &BTreeMap<_, Decimal>| own.values().copied().fold(usual, Ord::max);
        let own_work = longest(job.service, &job.service_by_class) + longest(job.setup, &job.setup_by_class);
        work = work.max(own_work.to_f64());
        time = time.max((opening.0 + own_work).to_f64());
    }
    let route = |vehicle: &Vehicle| {
        let resting: f64 = vehicle.breaks.iter().map(|it| (it.window[1].0 + it.duration).to_f64()).sum();
        let reloading: f64 = vehicle.reloads.iter().map(|it| it.duration.to_f64()).sum();
        let costs = vehicle.costs;
        let legs = 3.0 * longest * (costs.distance + costs.driving);
        let day = (3.0 * longest + time + resting + reloading) * (costs.time + costs.overtime);
        costs.fixed + legs + day + (2.0 * work + reloading) * costs.work
    };
    let tolls = if problem.travels().any(|travel| travel.tolls.is_some()) { 3.0 * longest } else { 0.0 };
    prize + tolls + problem.vehicles.iter().map(route).fold(0.0, f64::max)
}
