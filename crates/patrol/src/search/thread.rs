//! Putting a visit in together with those that lead to it and away from it.

use metaheur::Rng;
use metaheur_routing::chain::{GAPS, Gap, chain};

use super::night::Night;

/// The most jobs that a way is looked for among.
const HELPERS: usize = 200;

/// After one stop of a night. It does not know the gaps between a job's visits, so a way may still prove late.
struct Between<'n, 'a> {
    night: &'n Night<'a>,
    after: usize,
}

impl Gap for Between<'_, '_> {
    /// The departure.
    type State = i32;

    fn start(&self) -> i32 {
        let stop = &self.night.stops[self.after];
        stop.start + stop.service
    }

    fn visit(&self, from: Option<u32>, departure: i32, to: u32) -> Option<i32> {
        let jobs = &self.night.shift.jobs;
        let from = from.map_or(self.night.stops[self.after].node, |job| jobs[job as usize].node);
        let job = &jobs[to as usize];
        let start = job.ready.max(departure + self.night.model.legs.get(from, job.node));
        (start <= job.due && start + job.service <= self.night.shift.length).then_some(start + job.service)
    }

    fn closes(&self, from: u32, departure: i32) -> bool {
        let next = &self.night.stops[self.after + 1];
        departure + self.night.model.legs.get(self.night.shift.jobs[from as usize].node, next.node) <= next.latest
    }
}

impl Night<'_> {
    /// Returns whether the job has got another visit.
    pub(super) fn thread(&mut self, job: u32, rng: &mut Rng) -> bool {
        let free = self.helpers(job);
        let old: Vec<_> = self.visits().iter().map(|stop| stop.job).collect();
        for _ in 0..GAPS {
            let after = rng.below(old.len() + 1);
            let Some(way) = chain(&Between { night: self, after }, job, free.iter().copied(), rng) else { continue };
            let mut is_whole = true;
            self.load(&[&old[..after], &way, &old[after..]].concat(), |_| is_whole = false);
            if is_whole {
                return true;
            }
            self.load(&old, |_| {});
        }
        false
    }

    /// The other jobs that have visits left, nearest first. One with several can lead both there and back.
    fn helpers(&self, wanted: u32) -> Vec<u32> {
        let jobs = &self.shift.jobs;
        let left = |job: u32| jobs[job as usize].values.len() - self.made[job as usize] as usize;
        let others = (0..jobs.len() as u32).filter(|&job| job != wanted);
        let mut free: Vec<_> = others.flat_map(|job| std::iter::repeat_n(job, left(job).min(2))).collect();
        let leg = |from: u32, to: u32| self.model.legs.get(jobs[from as usize].node, jobs[to as usize].node);
        free.sort_by_key(|&job| leg(job, wanted).min(leg(wanted, job)));
        free.truncate(HELPERS);
        free
    }
}
