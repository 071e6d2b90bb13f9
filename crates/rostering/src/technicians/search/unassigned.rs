//! The jobs that must still be fitted in under some deadlines, and what each weighs.

use metaheur::Rng;

use super::OPEN;
use super::schedule::{Schedule, State};

/// What a waiting job gains in a step, in mean jobs; and the share of that which outlasts a burst.
const GROWTH: f64 = 0.002;
const MEMORY: f64 = 0.95;

#[derive(Clone, Debug, Default)]
pub(super) struct Unassigned {
    /// By job. One whose due time is open takes no part.
    pub(super) dues: Vec<i32>,
    pub(super) jobs: Vec<u16>,
    /// By job. It starts as its work, and grows while the job waits, so that those that are hard to place get in first.
    pub(super) weights: Vec<f64>,
    /// The mean work of a job.
    pub(super) unit: f64,
    /// The days that a due time reaches into.
    pub(super) days: usize,
}

impl Unassigned {
    /// Takes the jobs out of a schedule that miss the deadlines or have none.
    pub(super) fn new<const W: usize>(schedule: &mut Schedule<W>, deadlines: &[i32], rng: &mut Rng) -> Self {
        let model = schedule.model;
        let dues = schedule.dues(deadlines);
        let takes_part = |job: &u16| dues[usize::from(*job)] < OPEN;
        for job in model.jobs() {
            if schedule.end(job).is_some_and(|end| end > dues[usize::from(job)] || !takes_part(&job)) {
                schedule.remove(job, rng);
            }
        }
        schedule.keep();
        let jobs = model.jobs().filter(takes_part).filter(|&job| schedule.state(job) == State::Waiting).collect();
        let unit = (model.jobs().map(|job| model.work(job)).sum::<f64>() / model.tasks.len().max(1) as f64).max(1.0);
        let weights = model.jobs().map(|job| model.work(job)).collect();
        let last = dues.iter().copied().filter(|&due| due < OPEN).max().unwrap_or(0).max(0);
        Self {
            days: ((last + model.length - 1) / model.length).min(model.days as i32) as usize,
            dues,
            jobs,
            weights,
            unit,
        }
    }

    #[inline]
    pub(super) fn takes_part(&self, job: u16) -> bool {
        self.dues[usize::from(job)] < OPEN
    }

    #[inline]
    pub(super) fn weight(&self, job: u16) -> f64 {
        self.weights[usize::from(job)]
    }

    pub(super) fn grow(&mut self) {
        for &job in &self.jobs {
            self.weights[usize::from(job)] += GROWTH * self.unit;
        }
    }

    pub(super) fn fade<const W: usize>(&mut self, schedule: &Schedule<W>) {
        for (weight, job) in self.weights.iter_mut().zip(0..) {
            let base = schedule.model.work(job);
            *weight = base + MEMORY * (*weight - base);
        }
    }
}
