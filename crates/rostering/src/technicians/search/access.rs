//! The calls with which an operator outside the crate reads and changes an attempt. None can break a rule or a deadline.

use std::ops::Range;

use metaheur::Rng;

use super::Attempt;
use super::attempt::{Trial, with_trial};
use super::construct::PLAIN;
use super::insert::Inserter;
use super::schedule::State;

impl Attempt<'_> {
    /// The number of jobs.
    pub fn jobs(&self) -> usize {
        with_trial!(&self.0, trial => trial.schedule.model.tasks.len())
    }

    /// The number of days that the deadlines reach into.
    pub fn days(&self) -> usize {
        with_trial!(&self.0, trial => trial.unassigned.days)
    }

    /// The technicians and the jobs of each of a day's teams.
    pub fn teams(&self, day: usize) -> Vec<(Vec<usize>, Vec<usize>)> {
        with_trial!(&self.0, trial => trial.teams(day))
    }

    /// A job's day and its start within that, if it is scheduled.
    pub fn start(&self, job: usize) -> Option<(usize, i32)> {
        with_trial!(&self.0, trial => {
            let start = trial.schedule.start(trial.job(job)?)?;
            let length = trial.schedule.model.length;
            Some(((start / length) as usize, start % length))
        })
    }

    /// The jobs that come directly before one, or directly after it.
    pub fn neighbours(&self, job: usize) -> Vec<usize> {
        with_trial!(&self.0, trial => {
            let task = trial.schedule.model.tasks.get(job);
            task.into_iter().flat_map(|it| it.before.iter().chain(&it.after)).map(|&other| other.into()).collect()
        })
    }

    /// The jobs that must still be fitted in, those taken out since the last commit first.
    pub fn unplaced(&self) -> Vec<usize> {
        with_trial!(&self.0, trial => trial.waiting().map(usize::from).collect())
    }

    /// Takes a job out of its team, which lets go of those that it needs no longer. Returns whether it was scheduled.
    pub fn remove(&mut self, job: usize, rng: &mut Rng) -> bool {
        with_trial!(&mut self.0, trial => trial.remove(job, rng))
    }

    /// Puts an unplaced job into the team, on one of some days, that wastes least of the technicians' time. Returns whether
    /// it found one. Teams may exchange members even if it did not.
    pub fn insert(&mut self, job: usize, days: Range<usize>, rng: &mut Rng) -> bool {
        with_trial!(&mut self.0, trial => trial.insert(job, days, rng))
    }
}

impl<const W: usize> Trial<'_, W> {
    fn job(&self, position: usize) -> Option<u16> {
        (position < self.schedule.model.tasks.len()).then_some(position as u16)
    }

    fn teams(&self, day: usize) -> Vec<(Vec<usize>, Vec<usize>)> {
        let Some(day) = self.schedule.days.get(day) else { return Vec::new() };
        let mut slots = day.slots.clone();
        slots.sort_by_key(|slot| (slot.team, slot.start));
        let teams = slots.chunk_by(|a, b| a.team == b.team).map(|slots| {
            let members = (0..day.team_of.len()).filter(|&it| day.team_of[it] == slots[0].team);
            (members.collect(), slots.iter().map(|slot| slot.job.into()).collect())
        });
        teams.collect()
    }

    fn remove(&mut self, job: usize, rng: &mut Rng) -> bool {
        let Some(job) = self.job(job).filter(|&job| self.schedule.start(job).is_some()) else { return false };
        self.schedule.remove(job, rng);
        self.removed.push(job);
        true
    }

    fn insert(&mut self, job: usize, days: Range<usize>, rng: &mut Rng) -> bool {
        let is_unplaced = |&job: &u16| self.schedule.state(job) == State::Waiting && self.unassigned.takes_part(job);
        let Some(job) = self.job(job).filter(is_unplaced) else { return false };
        let open = self.days_for(job);
        let days = open.start.max(days.start)..open.end.min(days.end);
        let is_placed = !days.is_empty()
            && Inserter::default().place(&mut self.schedule, job, days, (&self.unassigned.dues, PLAIN), rng);
        self.strike_off();
        is_placed
    }
}
