//! Putting jobs back into teams under deadlines.

use std::ops::Range;

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Repair, Rng};

use super::Attempt;
use super::attempt::{Trial, with_trial};
use super::insert::{Inserter, PlaceWeights};

/// The waiting jobs that a step draws beside its seed.
const RETRIED: usize = 6;

/// Puts the jobs that a step has taken out, and a few that wait, where they waste least. It spends any budget on the rest.
#[derive(Clone, Debug, Default)]
pub struct LeastWaste {
    inserter: Inserter,
    keyed: Vec<(f32, u16)>,
    followers: Vec<u16>,
}

impl<'a> Repair<Attempt<'a>> for LeastWaste {
    fn repair(&mut self, attempt: &mut Attempt<'a>, limit: Limit<Attempt<'a>>, cx: &mut Context) -> Repaired {
        with_trial!(&mut attempt.0, trial => trial.retry(cx.rng()));
        let room = limit.room(attempt);
        with_trial!(&mut attempt.0, trial => self.refill(trial, room, cx.rng()))
    }
}

impl<const W: usize> Trial<'_, W> {
    /// Counts the seed and a few other waiting jobs as taken out.
    fn retry(&mut self, rng: &mut Rng) {
        let drawn = (0..RETRIED).filter_map(|_| rng.choose(&self.unassigned.jobs).copied());
        for job in self.seed.into_iter().chain(drawn) {
            if let Some(at) = self.left.iter().position(|&other| other == job) {
                self.removed.push(self.left.swap_remove(at));
            }
        }
    }

    /// The days that may have time for a job.
    pub(super) fn days_for(&self, job: u16) -> Range<usize> {
        // A recalled job may follow one that takes no part, and would leave that no time.
        let is_ready = self.schedule.model.task(job).before.iter().all(|&it| self.unassigned.takes_part(it));
        if is_ready { Inserter::days(&self.schedule, job, &self.unassigned.dues) } else { 0..0 }
    }
}

impl LeastWaste {
    /// The operator, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// `room` is the weight that may be left waiting.
    fn refill<const W: usize>(&mut self, trial: &mut Trial<W>, mut room: f64, rng: &mut Rng) -> Repaired {
        self.order(trial, rng);
        let idle = (0.8 * rng.unit()) as f32;
        let weights =
            PlaceWeights { idle, noise: (0.6 * rng.unit()) as f32 * trial.schedule.model.length as f32, tries: 2 };
        // Outsourcing and technicians let go can still make up for this much.
        room += if trial.schedule.budget_left() > 0 { 4.0 } else { 1.0 } * trial.unassigned.unit;
        for &(_, job) in &self.keyed {
            let days = trial.days_for(job);
            if !self.inserter.place(&mut trial.schedule, job, days, (&trial.unassigned.dues, weights), rng) {
                trial.left.push(job);
                room -= trial.unassigned.weight(job);
            }
            if room < 0.0 {
                // The rest of the queue is on no list.
                trial.undo();
                return Repaired::GaveUp;
            }
        }
        self.outsource_heaviest(trial, rng);
        Repaired::Whole
    }

    fn order<const W: usize>(&mut self, trial: &mut Trial<W>, rng: &mut Rng) {
        let Trial { schedule, unassigned, removed, .. } = trial;
        let model = schedule.model;
        let rule = rng.below(10);
        let noise = rng.unit();
        let waiting = removed.drain(..).filter(|&job| unassigned.takes_part(job));
        self.keyed.clear();
        self.keyed.extend(waiting.map(|job| {
            let task = model.task(job);
            let luck = 1.0 + noise * rng.unit();
            let key = match rule {
                // The heaviest first.
                0..3 => -unassigned.weight(job) * luck,
                // Those that need the largest team first, and of those the longest.
                3..7 => {
                    -unassigned.weight(job) / f64::from(task.duration) * luck
                        - f64::from(task.duration) / f64::from(model.length)
                }
                // The earliest deadline first.
                7..9 => f64::from(unassigned.dues[usize::from(job)]) - unassigned.weight(job) / unassigned.unit * luck,
                _ => rng.unit(),
            };
            (key as f32, job)
        }));
        self.keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    }

    /// Spends what is left of the budget on the waiting jobs that weigh most for their cost.
    fn outsource_heaviest<const W: usize>(&mut self, trial: &mut Trial<W>, rng: &mut Rng) {
        loop {
            let Trial { schedule, unassigned, left, .. } = trial;
            let affordable = left
                .iter()
                .filter(|&&job| schedule.model.task(job).cost.is_some_and(|cost| cost <= schedule.budget_left()));
            let ratios = affordable.filter_map(|&job| {
                let cost =
                    schedule.followers(job, &mut self.followers).filter(|&cost| cost <= schedule.budget_left())?;
                Some((unassigned.weight(job) / (cost as f64 + 0.1), job))
            });
            let Some((_, job)) = ratios.max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
            schedule.followers(job, &mut self.followers);
            schedule.outsource(&self.followers, rng);
            trial.strike_off();
        }
    }
}
