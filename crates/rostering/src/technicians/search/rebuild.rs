//! One step of ruin and recreate under deadlines.

use metaheur::{Context, Perturbation, Rng, Solution};

use super::insert::{Inserter, Taste};
use super::pool::Pool;
use super::schedule::{Schedule, State};

/// The waiting jobs that a step draws beside its seed.
const RETRIED: usize = 6;
/// What a technician's day at work weighs, beside waiting work.
const HIRED: f64 = 0.15;
/// The chances that outsourcing changes, that the seed's kin go, and that the ruin is on the seed's days.
const OUTSOURCING: f64 = 0.1;
const KIN: f64 = 0.3;
const OWN_DAYS: f64 = 0.8;

/// Breaks up a few teams, recalls or outsources a job, and puts the jobs back where they waste least.
#[derive(Clone, Debug, Default)]
pub struct RuinTeams {
    inserter: Inserter,
    removed: Vec<u16>,
    /// The jobs that wait after this step.
    left: Vec<u16>,
    keyed: Vec<(f32, u16)>,
    followers: Vec<u16>,
}

impl RuinTeams {
    /// The step, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps its change if the pool's weight and the technicians at work together rise by no more than `allowance`.
    pub(super) fn step<const W: usize>(
        &mut self,
        schedule: &mut Schedule<W>,
        pool: &mut Pool,
        allowance: f64,
        rng: &mut Rng,
    ) -> bool {
        let (model, spent) = (schedule.model, schedule.spent);
        let limit = pool.jobs.iter().map(|&job| pool.weight(job)).sum::<f64>() + allowance;
        self.removed.clear();
        self.left.clone_from(&pool.jobs);
        let seed = rng.choose(&pool.jobs).copied();
        self.ruin(schedule, pool, seed, rng);
        for job in seed.into_iter().chain((0..RETRIED).filter_map(|_| rng.choose(&pool.jobs).copied())) {
            self.left
                .iter()
                .position(|&it| it == job)
                .into_iter()
                .for_each(|at| self.removed.push(self.left.swap_remove(at)));
        }
        self.order(schedule, pool, rng);
        let taste =
            Taste { idle: (0.8 * rng.unit()) as f32, noise: (0.6 * rng.unit()) as f32 * model.length as f32, tries: 2 };
        let mut lost: f64 = self.left.iter().map(|&job| pool.weight(job)).sum();
        // Outsourcing and technicians let go can still make up for this much.
        let slack = if schedule.budget_left() > 0 { 4.0 } else { 1.0 } * pool.unit;
        for at in 0..self.keyed.len() {
            let job = self.keyed[at].1;
            // A recalled job may follow one that takes no part, and would leave that no time.
            let is_ready = model.task(job).before.iter().all(|&it| pool.takes_part(it));
            let days = if is_ready { Inserter::days(schedule, job, &pool.dues) } else { 0..0 };
            if !self.inserter.place(schedule, job, days, (&pool.dues, taste), rng) {
                self.left.push(job);
                lost += pool.weight(job);
            }
            if lost > limit + slack {
                schedule.undo();
                return false;
            }
        }
        self.outsource_heaviest(schedule, pool, rng);
        let hired: i32 = schedule.days.changes().map(|(_, was, is)| was.free - is.free).sum();
        let budget = (schedule.spent - spent) as f64 / f64::from(model.instance.problem().budget.max(1));
        let price = self.left.iter().map(|&job| pool.weight(job)).sum::<f64>()
            + HIRED * f64::from(hired * model.length)
            + budget * pool.unit;
        if price > limit {
            schedule.undo();
            return false;
        }
        schedule.keep();
        std::mem::swap(&mut pool.jobs, &mut self.left);
        true
    }

    fn ruin<const W: usize>(&mut self, schedule: &mut Schedule<W>, pool: &Pool, seed: Option<u16>, rng: &mut Rng) {
        let model = schedule.model;
        if schedule.spent + schedule.budget_left() > 0 && rng.chance(OUTSOURCING) {
            self.exchange_outsourced(schedule, pool, rng);
        }
        if let Some(seed) = seed.filter(|_| rng.chance(KIN)) {
            self.take_kin(schedule, seed, rng.chance(0.5), rng);
        }
        let own = seed.map(|seed| Inserter::days(schedule, seed, &pool.dues)).filter(|days| !days.is_empty());
        let mut days = own.filter(|_| rng.chance(OWN_DAYS)).unwrap_or(0..pool.days);
        for _ in 0..rng.between(1, 2).min(pool.days) {
            let (day, partly) = (days.start + rng.below(days.len()), rng.chance(0.5));
            for _ in 0..rng.between(1, 2) {
                let today = &schedule.days[day];
                let member = rng
                    .choose(&today.team_of)
                    .copied()
                    .filter(|&team| usize::from(team) < today.teams.len() && rng.chance(0.5));
                let Some(team) = member.or_else(|| rng.choose(&today.slots).map(|slot| slot.team)) else { break };
                let mut lots = if partly { rng.bits() } else { u64::MAX };
                let goes = |job| {
                    lots = lots.rotate_left(1);
                    self.removed.extend((lots & 1 == 1).then_some(job));
                    lots & 1 == 1
                };
                schedule.clear(day, team, goes, rng);
            }
            days = if rng.chance(0.5) { days } else { 0..pool.days };
        }
        if let Some(&job) = rng
            .choose(&self.removed)
            .filter(|&&job| !model.task(job).after.is_empty() || !model.task(job).before.is_empty())
        {
            self.take_kin(schedule, job, rng.chance(0.5), rng);
        }
    }

    /// Takes out the scheduled jobs that come before one, or after it, as far as chance goes.
    fn take_kin<const W: usize>(&mut self, schedule: &mut Schedule<W>, job: u16, before: bool, rng: &mut Rng) {
        let (model, mut done) = (schedule.model, self.removed.len());
        let mut next = Some(job);
        while let Some(task) = next.map(|job| model.task(job)) {
            for &other in if before { &task.before } else { &task.after }.iter().take(10) {
                if schedule.start(other).is_some() {
                    schedule.remove(other, rng);
                    self.removed.push(other);
                }
            }
            (next, done) = (self.removed.get(done).copied().filter(|_| rng.chance(0.8)), done + 1);
        }
    }

    /// Recalls a job or two, and at times outsources the best of a few scheduled ones in their place.
    fn exchange_outsourced<const W: usize>(&mut self, schedule: &mut Schedule<W>, pool: &Pool, rng: &mut Rng) {
        let (model, jobs) = (schedule.model, schedule.model.tasks.len());
        for _ in 0..rng.between(1, 2) {
            let first = rng.below(jobs) as u16;
            let outsourced = (first..jobs as u16).chain(0..first).find(|&job| schedule.state(job) == State::Outsourced);
            outsourced.into_iter().for_each(|job| schedule.recall(job, &mut self.removed));
        }
        let draws = (0..10 * rng.below(2)).map(|_| rng.below(jobs) as u16).filter(|&job| schedule.start(job).is_some());
        let ratio = |job: u16| {
            pool.weight(job)
                / (model.task(job).cost.unwrap_or(i64::MAX) as f64 * (1 + model.task(job).after.len()) as f64)
        };
        if let Some(job) = draws.max_by(|&a, &b| ratio(a).total_cmp(&ratio(b)))
            && schedule.followers(job, &mut self.followers).is_some_and(|cost| cost <= schedule.budget_left())
        {
            schedule.outsource(&self.followers, rng);
        }
        self.left.retain(|&job| schedule.state(job) == State::Waiting);
    }

    fn order<const W: usize>(&mut self, schedule: &Schedule<W>, pool: &Pool, rng: &mut Rng) {
        let (model, rule, noise) = (schedule.model, rng.below(10), rng.unit());
        let waiting = self.removed.iter().filter(|&&job| schedule.state(job) == State::Waiting && pool.takes_part(job));
        self.keyed.clear();
        self.keyed.extend(waiting.map(|&job| {
            let (task, luck) = (model.task(job), 1.0 + noise * rng.unit());
            let key = match rule {
                0..3 => -pool.weight(job) * luck,
                3..7 => {
                    -pool.weight(job) / f64::from(task.duration) * luck
                        - f64::from(task.duration) / f64::from(model.length)
                }
                7..9 => f64::from(pool.dues[usize::from(job)]) - pool.weight(job) / pool.unit * luck,
                _ => rng.unit(),
            };
            (key as f32, job)
        }));
        self.keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    }

    /// Spends what is left of the budget on the waiting jobs that weigh most for their cost.
    fn outsource_heaviest<const W: usize>(&mut self, schedule: &mut Schedule<W>, pool: &Pool, rng: &mut Rng) {
        loop {
            let affordable = self
                .left
                .iter()
                .filter(|&&job| schedule.model.task(job).cost.is_some_and(|cost| cost <= schedule.budget_left()));
            let ratios = affordable.filter_map(|&job| {
                let cost =
                    schedule.followers(job, &mut self.followers).filter(|&cost| cost <= schedule.budget_left())?;
                Some((pool.weight(job) / (cost as f64 + 0.1), job))
            });
            let Some((_, job)) = ratios.max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
            schedule.followers(job, &mut self.followers);
            schedule.outsource(&self.followers, rng);
            self.left.retain(|&job| schedule.state(job) == State::Waiting);
        }
    }
}

/// Asks one priority to end sooner, and lets those that follow it end when they can.
impl Perturbation<super::Schedule<'_>> for RuinTeams {
    fn perturb(&mut self, super::Schedule(schedule): &mut super::Schedule, cx: &mut Context) {
        let (rng, before, mut deadlines) = (cx.rng(), schedule.clone(), schedule.ends());
        let group = rng.below(deadlines.len());
        deadlines[group] -= 1;
        let mut pool = Pool::new(schedule, &deadlines, rng);
        for _ in 0..20 {
            if !pool.jobs.is_empty() {
                self.step(schedule, &mut pool, 0.0, rng);
            }
        }
        schedule.extend(deadlines.len() - 1, &vec![super::OPEN; deadlines.len()], rng);
        if schedule.cost()[0] > before.cost()[0] {
            schedule.copy_from(&before);
        }
    }
}
