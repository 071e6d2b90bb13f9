//! Teams, times and outsourcing, with changes that can be taken back.

use metaheur::{Journal, Lex, Rng, Solution};

use super::counts::Counts;
use super::day::{Day, Slot};
use super::model::Model;
use super::{OPEN, Score};
use crate::technicians::{Booking, Plan, Team};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Waiting,
    Outsourced,
    /// It starts at this time.
    At(i32),
}

/// Teams that keep every rule among their jobs. Other jobs are outsourced, or wait.
#[derive(Clone, Debug)]
pub(crate) struct Schedule<'a, const W: usize> {
    pub(crate) model: &'a Model<'a, W>,
    pub(crate) days: Journal<Day<W>>,
    states: Vec<State>,
    pub(crate) spent: i64,
    /// The states and the spending before the changes that are not yet kept.
    log: Vec<(u16, State)>,
    kept: i64,
}

impl<'a, const W: usize> Schedule<'a, W> {
    /// With every job waiting.
    pub(crate) fn empty(model: &'a Model<'a, W>) -> Self {
        let staff = &model.instance.problem().technicians;
        let mut present = vec![vec![true; staff.len()]; model.days];
        for (technician, person) in staff.iter().enumerate() {
            person.days_off.iter().for_each(|&day| present[day as usize - 1][technician] = false);
        }
        let days = Journal::new(present.into_iter().map(|present| Day::new(present.into_iter())).collect());
        Self { model, days, states: vec![State::Waiting; model.tasks.len()], spent: 0, log: Vec::new(), kept: 0 }
    }

    /// The plan, by day.
    pub(crate) fn plan(&self) -> Plan {
        let problem = self.model.instance.problem();
        let mut teams = Vec::new();
        for (day, number) in self.days.iter().zip(0..) {
            let mut slots = day.slots.clone();
            slots.sort_by_key(|slot| (slot.team, slot.start));
            for jobs in slots.chunk_by(|a, b| a.team == b.team) {
                let members = problem.technicians.iter().zip(&day.team_of).filter(|it| *it.1 == jobs[0].team);
                let booking =
                    |slot: &Slot| Booking::new(&problem.jobs[usize::from(slot.job)].id, slot.start % self.model.length);
                teams.push(Team::new(
                    number + 1,
                    members.map(|it| it.0.id.clone()).collect(),
                    jobs.iter().map(booking).collect(),
                ));
            }
        }
        Plan { instance: Some(problem.name.clone()).filter(|name| !name.is_empty()), ..Plan::new(teams) }
    }

    #[inline]
    pub(crate) fn state(&self, job: u16) -> State {
        self.states[usize::from(job)]
    }

    #[inline]
    pub(crate) fn start(&self, job: u16) -> Option<i32> {
        if let State::At(start) = self.state(job) { Some(start) } else { None }
    }

    #[inline]
    pub(crate) fn end(&self, job: u16) -> Option<i32> {
        self.start(job).map(|start| start + self.model.task(job).duration)
    }

    #[inline]
    pub(super) fn set(&mut self, job: u16, state: State) {
        self.log.push((job, std::mem::replace(&mut self.states[usize::from(job)], state)));
    }

    /// The last end of each group. That of the last group is the makespan.
    pub(crate) fn ends(&self) -> Vec<i32> {
        let mut ends = vec![0; self.model.weights.len()];
        let all = self.model.weights.len() - 1;
        for (job, end) in self.model.jobs().filter_map(|job| Some((job, self.end(job)?))) {
            [self.model.task(job).group, all].into_iter().for_each(|group| ends[group] = ends[group].max(end));
        }
        ends
    }

    /// Each job's latest end under a deadline for each group, of which the last holds for all.
    pub(crate) fn dues(&self, deadlines: &[i32]) -> Vec<i32> {
        let model = self.model;
        let mut dues: Vec<_> =
            model.tasks.iter().map(|task| deadlines[task.group].min(deadlines[deadlines.len() - 1])).collect();
        for &job in model.instance.order.iter().rev() {
            let duration = model.tasks[job].duration;
            let into_day = dues[job].max(0) % model.length;
            if dues[job] < OPEN {
                dues[job] -= if into_day < duration { into_day } else { 0 };
                // A successor that is outsourced, or cannot be on time and will have to be, binds nobody.
                let start = Some(dues[job] - duration)
                    .filter(|&start| start >= model.tasks[job].head && self.states[job] != State::Outsourced);
                model.instance.before[job].iter().for_each(|&it| dues[it] = dues[it].min(start.unwrap_or(OPEN)));
            }
        }
        dues
    }

    /// The earliest start and latest end that a job's due time and its scheduled neighbours leave it.
    #[inline]
    pub(crate) fn window(&self, job: u16, dues: &[i32]) -> [i32; 2] {
        let task = self.model.task(job);
        let ready = task.before.iter().filter_map(|&it| self.end(it)).fold(task.head, i32::max);
        [ready, task.after.iter().filter_map(|&it| self.start(it)).fold(dues[usize::from(job)], i32::min)]
    }

    /// Makes a job wait, if it is scheduled.
    pub(crate) fn remove(&mut self, job: u16, rng: &mut Rng) {
        let Some(start) = self.start(job) else { return };
        let day = (start / self.model.length) as usize;
        let team = self.days[day].slots.iter().find(|slot| slot.job == job).map_or(0, |slot| slot.team);
        self.clear(day, team, |it| it == job, rng);
    }

    /// Makes those of a team's jobs wait that `goes` picks.
    pub(super) fn clear(&mut self, index: usize, team: u16, mut goes: impl FnMut(u16) -> bool, rng: &mut Rng) {
        let model = self.model;
        let day = self.days.edit(index);
        let mut need = Counts::ZERO;
        let mut load = 0;
        day.slots.retain(|slot| {
            let leaves = slot.team == team && goes(slot.job);
            if leaves {
                self.log.push((slot.job, std::mem::replace(&mut self.states[usize::from(slot.job)], State::Waiting)));
            } else if slot.team == team {
                need = need.max(&model.task(slot.job).need);
                load += model.task(slot.job).duration;
            }
            !leaves
        });
        day.teams[usize::from(team)].load = load;
        day.relax(&model.staff, team.into(), need, rng);
    }

    /// A job and all that follow it, but for those already outsourced; and their cost, if they can all be.
    pub(crate) fn followers(&self, job: u16, all: &mut Vec<u16>) -> Option<i64> {
        let mut cost = 0;
        let mut done = 0;
        let budget = i64::from(self.model.instance.problem().budget);
        let mut listed = Vec::new();
        all.clear();
        all.extend((self.state(job) != State::Outsourced).then_some(job));
        while let Some(&job) = all.get(done) {
            cost = Some(cost + self.model.task(job).cost?).filter(|&cost| cost <= budget)?;
            done += 1;
            for &next in &self.model.task(job).after {
                listed.resize(self.states.len(), false);
                if self.state(next) != State::Outsourced && !std::mem::replace(&mut listed[usize::from(next)], true) {
                    all.push(next);
                }
            }
        }
        Some(cost)
    }

    pub(crate) fn budget_left(&self) -> i64 {
        i64::from(self.model.instance.problem().budget) - self.spent
    }

    /// Since the changes were last kept.
    pub(super) fn newly_spent(&self) -> i64 {
        self.spent - self.kept
    }

    /// For jobs that [`followers`](Self::followers) has listed.
    pub(crate) fn outsource(&mut self, jobs: &[u16], rng: &mut Rng) {
        for &job in jobs {
            self.remove(job, rng);
            self.set(job, State::Outsourced);
            self.spent += self.model.task(job).cost.unwrap_or(0);
        }
    }

    /// Makes an outsourced job wait, with the outsourced ones before it, and adds them to `returned`.
    pub(super) fn recall(&mut self, job: u16, returned: &mut Vec<u16>) {
        let mut open = vec![job];
        while let Some(job) = open.pop() {
            if self.state(job) == State::Outsourced {
                self.set(job, State::Waiting);
                self.spent -= self.model.task(job).cost.unwrap_or(0);
                returned.push(job);
                open.extend(&self.model.task(job).before);
            }
        }
    }

    /// Starts each job as early as its day, its team's order and its predecessors allow.
    pub(crate) fn compact(&mut self) {
        for index in (0..self.days.len()).filter(|&it| !self.days[it].slots.is_empty()).collect::<Vec<_>>() {
            let mut slots = std::mem::take(&mut self.days.edit(index).slots);
            let mut free = vec![index as i32 * self.model.length; self.days[index].teams.len()];
            slots.sort_by_key(|slot| slot.start);
            for slot in &mut slots {
                let task = self.model.task(slot.job);
                let free = &mut free[usize::from(slot.team)];
                slot.start = task.before.iter().filter_map(|&it| self.end(it)).fold(task.head.max(*free), i32::max);
                *free = slot.start + task.duration;
                self.set(slot.job, State::At(slot.start));
            }
            self.days.edit(index).slots = slots;
        }
    }

    pub(crate) fn keep(&mut self) {
        self.days.commit();
        self.log.clear();
        self.kept = self.spent;
    }

    /// Goes back to what was last kept.
    pub(crate) fn undo(&mut self) {
        self.days.rollback();
        self.log.drain(..).rev().for_each(|(job, state)| self.states[usize::from(job)] = state);
        self.spent = self.kept;
    }
}

impl<const W: usize> Solution for Schedule<'_, W> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let waiting = self.states.iter().filter(|&&state| state == State::Waiting).count() as i64;
        Lex([
            waiting,
            self.ends().into_iter().zip(&self.model.weights).map(|(end, weight)| i64::from(end) * weight).sum(),
        ])
    }

    fn copy_from(&mut self, source: &Self) {
        self.days.copy_from(&source.days, |_| {});
        self.states.clone_from(&source.states);
        self.spent = source.spent;
        self.keep();
    }
}
