//! The single number that steers a night's search.

use super::night::{Night, TimeWeights};
use super::{Model, Needs, Shift};

/// In millionths.
#[derive(Clone, Debug, Default)]
pub(super) struct Prices {
    /// What a unit of time is worth: its weight or, in a full night, what the visits left out would earn in it.
    pub(super) time: f64,
    /// For a unit on the road or at work. It rewards slack that the objective cannot see yet.
    pub(super) busy: f64,
    /// What each visit earns for the overall floor, up to a number of visits.
    pub(super) visit: (f64, usize),
    /// By node, the same for its own floor. Empty if there is none.
    pub(super) quotas: Vec<(f64, i64)>,
}

impl Prices {
    /// Before anything is known of the night.
    pub(super) fn first(model: &Model) -> Self {
        Self { time: (model.rate as f64).max(1.0), ..Self::default() }
    }

    /// The same, but each visit that a floor asks for is worth the whole period.
    pub(super) fn meeting(model: &Model, shift: &Shift, needs: Needs) -> Self {
        let first = Self::first(model);
        let worth = 2.0 * first.time * f64::from(shift.length);
        let quotas = needs.by_node.into_iter().map(|need| (worth, need)).collect();
        Self { visit: (worth, needs.total.max(0) as usize), quotas, ..first }
    }

    pub(super) fn time_weights(&self, model: &Model) -> TimeWeights {
        TimeWeights { busy: self.time as f32, late: model.rate as f32, idle: 0.0 }
    }

    /// The worth of a typical visit's time.
    pub(super) fn unit(&self, night: &Night) -> f64 {
        let each = f64::from(night.busy) / night.visits().len().max(1) as f64;
        (self.time * if each > 0.0 { each } else { f64::from(night.shift.length) / 20.0 }).max(1.0)
    }

    /// The cost, but for missing visits.
    #[inline]
    pub(super) fn of(&self, night: &Night) -> f64 {
        let mut price = night.objective() as f64 + self.busy * f64::from(night.busy)
            - self.visit.0 * night.visits().len().min(self.visit.1) as f64;
        if !self.quotas.is_empty() {
            let mut first = 0;
            for jobs in night.shift.jobs.chunk_by(|a, b| a.node == b.node) {
                let (each, need) = self.quotas[jobs[0].node as usize];
                price -= each * need.clamp(0, night.made[first..first + jobs.len()].iter().sum::<u32>().into()) as f64;
                first += jobs.len();
            }
        }
        price
    }

    /// What a job's next visit earns, if it has one left.
    #[inline]
    pub(super) fn gain(&self, night: &Night, job: u32) -> Option<f64> {
        let node = night.shift.jobs[job as usize].node;
        let made = || night.shift.jobs_at(node).map(|job| i64::from(night.made[job as usize])).sum::<i64>();
        let own = self.quotas.get(node as usize).filter(|quota| made() < quota.1).map_or(0.0, |quota| quota.0);
        let overall = if night.visits().len() < self.visit.1 { self.visit.0 } else { 0.0 };
        Some(night.next_value(job)? as f64 + own + overall)
    }

    /// Sets the worth of time from a good route: nearly the most that a visit which it lacks would earn for its detour.
    pub(super) fn fit(&mut self, night: &Night, quantile: f64) {
        let legs = &night.model.legs;
        let ratios = night.shift.jobs.iter().zip(0..).filter_map(|(job, index)| {
            let gain = self.gain(night, index)?;
            let own: Vec<_> = (0..night.made[index as usize] as usize)
                .map(|it| night.stops[night.position(index, it)].start)
                .collect();
            let timely = night.stops.windows(2).filter(|pair| {
                let start = pair[0].start.max(job.ready);
                start <= job.due.min(pair[1].start) && own.iter().all(|other| (other - start).abs() >= job.gap)
            });
            let detour = timely
                .map(|pair| legs.get(pair[0].node, job.node) + legs.get(job.node, pair[1].node) - pair[0].leg)
                .min()?;
            Some(gain / f64::from((detour.max(0) + job.service).max(1)))
        });
        let mut ratios: Vec<_> = ratios.collect();
        ratios.sort_by(f64::total_cmp);
        let mean = (night.value as f64 + self.visit.0 * night.visits().len() as f64) / f64::from(night.busy.max(1));
        let left_out = ratios.get((quantile * ratios.len() as f64) as usize).map_or(0.0, |ratio| ratio.min(mean));
        self.time = left_out.max(night.model.rate as f64).max(mean / 100.0).max(1e-3);
    }
}
