//! First schedules: group by group, or from a plan.

use metaheur::Rng;

use super::OPEN;
use super::day::Slot;
use super::insert::{Inserter, PlaceWeights};
use super::model::Model;
use super::schedule::{Schedule, State};
use crate::technicians::{Plan, check};

pub(super) const PLAIN: PlaceWeights = PlaceWeights { idle: 0.5, noise: 1.0, tries: 4 };

impl<'a, const W: usize> Schedule<'a, W> {
    /// Outsources the largest jobs of the heaviest priority for their cost, and puts in the others by the weight of their
    /// priority, each on its first possible day.
    pub(crate) fn greedy(model: &'a Model<'a, W>, rng: &mut Rng) -> Self {
        let mut schedule = Self::begun(model, rng);
        let mut deadlines = vec![OPEN; model.weights.len()];
        let order = model.natural_order();
        schedule.outsource_largest(order[0], rng);
        for group in order {
            schedule.extend(group, &deadlines, rng);
            deadlines[group] = schedule.ends()[group];
        }
        schedule
    }

    /// Outsources at random, and puts in the other jobs in a random order, each on its first possible day.
    pub(super) fn by_lot(model: &'a Model<'a, W>, rng: &mut Rng) -> Self {
        let mut schedule = Self::begun(model, rng);
        let mut jobs: Vec<_> = model.jobs().collect();
        let mut followers = Vec::new();
        rng.shuffle(&mut jobs);
        for &job in &jobs {
            if schedule.followers(job, &mut followers).is_some_and(|it| it <= schedule.budget_left()) && rng.chance(0.8)
            {
                schedule.outsource(&followers, rng);
            }
        }
        rng.shuffle(&mut jobs);
        let dues = schedule.dues(&vec![OPEN; model.weights.len()]);
        let weights =
            PlaceWeights { idle: rng.unit() as f32, noise: (4.0 * rng.unit()) as f32 * model.length as f32, tries: 4 };
        let mut inserter = Inserter::default();
        while let Some(at) = jobs.iter().position(|&job| schedule.is_ready(job)) {
            let job = jobs.remove(at);
            Inserter::days(&schedule, job, &dues)
                .any(|day| inserter.place(&mut schedule, job, day..day + 1, (&dues, weights), rng));
        }
        schedule.compact();
        schedule.keep();
        schedule
    }

    /// Whether a job waits, and all before it are scheduled.
    fn is_ready(&self, job: u16) -> bool {
        self.state(job) == State::Waiting && self.model.task(job).before.iter().all(|&it| self.start(it).is_some())
    }

    /// Outsources a job that misses a group's deadline, if the budget allows. It then binds those before it no more.
    pub(super) fn outsource_late(&mut self, group: usize, deadline: i32, rng: &mut Rng) {
        let model = self.model;
        let is_in_group = |job: u16| model.task(job).group == group || group == model.weights.len() - 1;
        let is_late = |job: u16| self.end(job).is_some_and(|end| end > deadline);
        let mut followers = Vec::new();
        let mut late =
            model.jobs().filter(|&job| is_in_group(job) && is_late(job) && !model.task(job).before.is_empty());
        if late.any(|job| self.followers(job, &mut followers).is_some_and(|it| it <= self.budget_left()))
            && rng.chance(0.5)
        {
            self.outsource(&followers, rng);
        }
    }

    /// With only the jobs outsourced that no team can do.
    pub(crate) fn begun(model: &'a Model<'a, W>, rng: &mut Rng) -> Self {
        let mut schedule = Self::empty(model);
        let mut all = Vec::new();
        for job in model.jobs().filter(|&job| model.task(job).size == 0) {
            if schedule.followers(job, &mut all).is_some_and(|cost| cost <= schedule.budget_left()) {
                schedule.outsource(&all, rng);
            }
        }
        schedule.keep();
        schedule
    }

    pub(super) fn outsource_largest(&mut self, group: usize, rng: &mut Rng) {
        let model = self.model;
        let mut all = Vec::new();
        let mut ranked: Vec<_> = model
            .jobs()
            .filter(|&job| model.task(job).group == group)
            .filter_map(|job| {
                let cost = self.followers(job, &mut all)?;
                Some((
                    -all.iter().filter(|&&it| model.task(it).group == group).map(|&it| model.work(it)).sum::<f64>()
                        / cost as f64,
                    job,
                ))
            })
            .collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, job) in ranked {
            if self.followers(job, &mut all).is_some_and(|cost| cost <= self.budget_left()) {
                self.outsource(&all, rng);
            }
        }
        self.keep();
    }

    /// Schedules a group's waiting jobs and those before them, long chains and large jobs first. The last group is all jobs.
    pub(super) fn extend(&mut self, group: usize, deadlines: &[i32], rng: &mut Rng) {
        let model = self.model;
        let dues = self.dues(deadlines);
        let mut inserter = Inserter::default();
        let mut chains = vec![None::<i32>; model.tasks.len()];
        for &job in model.instance.order.iter().rev().filter(|&&job| self.state(job as u16) != State::Outsourced) {
            let task = &model.tasks[job];
            let own = model.tasks[job].group == group || group == model.weights.len() - 1;
            chains[job] = task
                .after
                .iter()
                .filter_map(|&it| Some(chains[usize::from(it)]? + model.task(it).duration))
                .max()
                .or(own.then_some(0));
        }
        let mut jobs: Vec<_> = model.jobs().filter(|&job| chains[usize::from(job)].is_some()).collect();
        jobs.sort_by_key(|&job| {
            std::cmp::Reverse((chains[usize::from(job)], model.task(job).size, model.task(job).duration))
        });
        for job in jobs {
            if self.is_ready(job) {
                Inserter::days(self, job, &dues)
                    .any(|day| inserter.place(self, job, day..day + 1, (&dues, PLAIN), rng));
                self.keep();
            }
        }
    }

    /// A valid plan as it stands, unless it has an empty stretch or a huge team.
    pub(crate) fn of(model: &'a Model<'a, W>, plan: &Plan, rng: &mut Rng) -> Option<Self> {
        let instance = model.instance;
        let mut schedule = Self::empty(model);
        let report = Some(check(instance, &Plan::new(plan.teams.clone()))).filter(|report| report.is_feasible())?;
        schedule.outsource(&report.outsourced.iter().map(|&job| job as u16).collect::<Vec<_>>(), rng);
        let mut teams: Vec<_> = plan.teams.iter().filter(|team| !team.jobs.is_empty()).collect();
        teams.sort_by_key(|team| team.day);
        let last_absence = model.days - model.tasks.len();
        let mut index = None::<usize>;
        for teams in teams.chunk_by(|a, b| a.day == b.day) {
            // Empty days after the last absence are left out.
            let index = *index.insert((teams[0].day as usize - 1).min(index.map_or(0, |it| it + 1).max(last_absence)));
            for team in teams {
                let day = schedule.days.edit(index);
                let number = day.spare_team() as u16;
                let members = team.technicians.iter().filter_map(|id| instance.technician_ids.get(id));
                (team.technicians.len() <= crate::technicians::limits::TEAM as usize)
                    .then(|| members.for_each(|it| day.transfer(&model.staff, it, number)))?;
                for booking in &team.jobs {
                    let job = instance.job_ids.get(&booking.job)? as u16;
                    let start = index as i32 * model.length + booking.start;
                    schedule.days.edit(index).slots.push(Slot { job, team: number, start });
                    schedule.set(job, State::At(start));
                }
                schedule.clear(index, number, |_| false, rng);
            }
        }
        schedule.keep();
        Some(schedule)
    }
}

impl<const W: usize> Model<'_, W> {
    /// The priorities that have jobs and a weight, the heaviest first, and then all jobs.
    pub(super) fn natural_order(&self) -> Vec<usize> {
        let all = self.weights.len() - 1;
        let mut order: Vec<_> = (0..all)
            .filter(|&group| self.weights[group] > 0 && self.tasks.iter().any(|it| it.group == group))
            .collect();
        order.sort_by_key(|&group| -self.weights[group]);
        order.push(all);
        order
    }
}
