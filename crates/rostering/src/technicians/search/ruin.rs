//! Breaking up teams, and changing what is outsourced.

use metaheur::{Context, Destroy, Rng};

use super::Attempt;
use super::attempt::{Trial, with_trial};
use super::insert::Inserter;
use super::schedule::{Schedule, State};

/// The chances that outsourcing changes, that the seed's kin go, and that the ruin is on the seed's days.
const OUTSOURCING: f64 = 0.1;
const KIN: f64 = 0.3;
const OWN_DAYS: f64 = 0.8;

/// Breaks up a few teams, mostly on days that would suit a waiting job. At times it recalls or outsources a job.
#[derive(Clone, Debug, Default)]
pub struct Teams {
    followers: Vec<u16>,
}

impl Destroy<Attempt<'_>> for Teams {
    fn destroy(&mut self, attempt: &mut Attempt, cx: &mut Context) {
        with_trial!(&mut attempt.0, trial => self.ruin(trial, cx.rng()));
    }
}

impl Teams {
    /// The operator, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    fn ruin<const W: usize>(&mut self, trial: &mut Trial<W>, rng: &mut Rng) {
        let model = trial.schedule.model;
        let seed = rng.choose(&trial.left).copied();
        trial.seed = seed;
        if model.instance.problem().budget > 0 && rng.chance(OUTSOURCING) {
            self.exchange_outsourced(trial, rng);
        }
        let Trial { schedule, unassigned, removed, .. } = trial;
        if let Some(seed) = seed.filter(|_| rng.chance(KIN)) {
            take_kin(schedule, removed, seed, rng.chance(0.5), rng);
        }
        let own = seed.map(|seed| Inserter::days(schedule, seed, &unassigned.dues)).filter(|days| !days.is_empty());
        let mut days = own.filter(|_| rng.chance(OWN_DAYS)).unwrap_or(0..unassigned.days);
        for _ in 0..rng.between(1, 2).min(unassigned.days) {
            let day = days.start + rng.below(days.len());
            let partly = rng.chance(0.5);
            for _ in 0..rng.between(1, 2) {
                let today = &schedule.days[day];
                // Drawing a technician favours large teams, and drawing a job busy ones.
                let member = rng
                    .choose(&today.team_of)
                    .copied()
                    .filter(|&team| usize::from(team) < today.teams.len() && rng.chance(0.5));
                let Some(team) = member.or_else(|| rng.choose(&today.slots).map(|slot| slot.team)) else { break };
                // Each job takes the next bit, and goes if that is set.
                let mut coins = if partly { rng.bits() } else { u64::MAX };
                let goes = |job| {
                    coins = coins.rotate_left(1);
                    removed.extend((coins & 1 == 1).then_some(job));
                    coins & 1 == 1
                };
                schedule.clear(day, team, goes, rng);
            }
            days = if rng.chance(0.5) { days } else { 0..unassigned.days };
        }
        if let Some(&job) =
            rng.choose(removed).filter(|&&job| !model.task(job).after.is_empty() || !model.task(job).before.is_empty())
        {
            take_kin(schedule, removed, job, rng.chance(0.5), rng);
        }
    }

    /// Recalls a job or two, and at times outsources the best of a few scheduled ones in their place.
    fn exchange_outsourced<const W: usize>(&mut self, trial: &mut Trial<W>, rng: &mut Rng) {
        let Trial { schedule, unassigned, removed, .. } = trial;
        let model = schedule.model;
        let jobs = schedule.model.tasks.len();
        for _ in 0..rng.between(1, 2) {
            let first = rng.below(jobs) as u16;
            let outsourced = (first..jobs as u16).chain(0..first).find(|&job| schedule.state(job) == State::Outsourced);
            outsourced.into_iter().for_each(|job| schedule.recall(job, removed));
        }
        let draws = (0..10 * rng.below(2)).map(|_| rng.below(jobs) as u16).filter(|&job| schedule.start(job).is_some());
        let ratio = |job: u16| {
            unassigned.weight(job)
                / (model.task(job).cost.unwrap_or(i64::MAX) as f64 * (1 + model.task(job).after.len()) as f64)
        };
        if let Some(job) = draws.max_by(|&a, &b| ratio(a).total_cmp(&ratio(b)))
            && schedule.followers(job, &mut self.followers).is_some_and(|cost| cost <= schedule.budget_left())
        {
            schedule.outsource(&self.followers, rng);
        }
        trial.strike_off();
    }
}

/// Takes out the scheduled jobs that come before one, or after it, as far as chance goes.
fn take_kin<const W: usize>(schedule: &mut Schedule<W>, removed: &mut Vec<u16>, job: u16, before: bool, rng: &mut Rng) {
    let model = schedule.model;
    let mut done = removed.len();
    let mut next = Some(job);
    while let Some(task) = next.map(|job| model.task(job)) {
        for &other in if before { &task.before } else { &task.after }.iter().take(10) {
            if schedule.start(other).is_some() {
                schedule.remove(other, rng);
                removed.push(other);
            }
        }
        next = removed.get(done).copied().filter(|_| rng.chance(0.8));
        done += 1;
    }
}
