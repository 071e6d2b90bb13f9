//! One step of ruin and recreate.

use std::collections::VecDeque;

use metaheur::{Context, Perturbation, Rng, Solution};

use super::night::{Night, Tariff};
use super::prices::Prices;
use super::ruin::Ruin;
use super::{Model, Rounds};
use crate::Plan;

/// The most that waiting weighs against driving: where time is free, and where it has a weight.
const IDLE_FREE: f64 = 2.0;
const IDLE_PAID: f64 = 0.5;
/// The chances that a step is generous, that it forces a visit in, and that a place is overlooked.
const BOOST: f64 = 0.2;
const FORCED: f64 = 0.15;
const BLINK: f64 = 0.02;
/// The chance that an optional visit without a place looks for a way through others, where there are detours.
const THREADED: f64 = 0.05;
/// The most visits by lot in a new route.
const ANCHORS: usize = 3;

/// Takes visits out of one period's route or reorders it, and puts in those that pay.
#[derive(Clone, Debug, Default)]
pub struct RuinVisits {
    ruin: Ruin,
    keyed: Vec<(f32, u32)>,
    /// Each job to try, and whether it has been put off once.
    queue: VecDeque<(u32, bool)>,
}

/// How readily one step inserts.
#[derive(Clone, Copy)]
struct Mood {
    tariff: Tariff,
    /// A visit that earns less than this for each unit of its time waits until the others have had their turn.
    picky: f64,
    /// The factor on gains. Above 1, visits that pay only together get in.
    boost: f64,
    /// Whether the next optional visit goes in whatever it costs.
    forced: bool,
}

impl Mood {
    fn plain(prices: &Prices, model: &Model) -> Self {
        let (time, late) = (prices.time as f32, model.rate as f32);
        Self { tariff: Tariff { busy: time, late, idle: 0.0 }, picky: prices.time, boost: 1.0, forced: false }
    }

    fn drawn(prices: &Prices, model: &Model, rng: &mut Rng) -> Self {
        let Tariff { busy, late, .. } = Self::plain(prices, model).tariff;
        let idle = if rng.chance(0.5) {
            0.0
        } else {
            busy * (if model.rate == 0 { IDLE_FREE } else { IDLE_PAID } * rng.unit()) as f32
        };
        Self {
            tariff: Tariff { busy, late: late * rng.unit() as f32, idle },
            picky: 1.5 * prices.time * rng.unit(),
            boost: if rng.chance(BOOST) { 1.0 + rng.exponential() } else { 1.0 },
            forced: rng.chance(FORCED),
        }
    }
}

impl RuinVisits {
    /// The step, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes `next` from `night`. Returns false if it has lost a mandatory visit.
    pub(super) fn step(&mut self, night: &Night, next: &mut Night, prices: &Prices, rng: &mut Rng) -> bool {
        self.ruin.apply(night, next, rng);
        let rule = rng.below(10);
        self.line_up(next, |job| match rule {
            0..4 => rng.unit(),
            4..8 => -prices.gain(next, job).unwrap_or(0.0) * (0.5 + rng.unit()),
            8 => next.shift.jobs[job as usize].due.into(),
            _ => -f64::from(next.model.legs.get(0, next.shift.jobs[job as usize].node)),
        });
        let mut mood = Mood::drawn(prices, night.model, rng);
        if let Some(lead) = self.ruin.lead {
            let mandatory = self.queue.iter().take_while(|it| night.shift.jobs[it.0 as usize].mandatory).count();
            self.queue.insert(mandatory, (lead, false));
            mood.forced = true;
        }
        self.fill(next, prices, mood, night.missing == 0, rng) && next.missing <= night.missing
    }

    /// Tries every job, those that earn most first.
    pub(super) fn complete(&mut self, night: &mut Night, prices: &Prices, rng: &mut Rng) {
        self.ruin.wanted = (0..night.shift.jobs.len() as u32).collect();
        self.line_up(night, |index| match &night.shift.jobs[index as usize] {
            job if job.mandatory => (job.due - job.ready).into(),
            _ => -prices.gain(night, index).unwrap_or(0.0) * (1.0 + rng.unit()),
        });
        self.fill(night, prices, Mood::plain(prices, night.model), false, rng);
    }

    /// Builds a new route around the mandatory visits and a few by lot, which may lead it to quite another part of town.
    pub(super) fn afresh(&mut self, night: &mut Night, prices: &Prices, rng: &mut Rng) {
        let (jobs, mood) = (&night.shift.jobs, Mood::plain(prices, night.model));
        night.load(&[], |_| {});
        self.ruin.wanted = (0..jobs.len() as u32).filter(|&job| jobs[job as usize].mandatory).collect();
        self.line_up(night, |job| (jobs[job as usize].due - jobs[job as usize].ready).into());
        self.fill(night, prices, mood, false, rng);
        for _ in 0..rng.between(1, ANCHORS).min(jobs.len()) {
            self.queue.push_back((rng.below(jobs.len()) as u32, false));
            self.fill(night, prices, Mood { forced: true, ..mood }, false, rng);
        }
        self.complete(night, prices, rng);
    }

    /// Queues the wanted jobs by a key, the mandatory ones first.
    fn line_up(&mut self, night: &Night, mut key: impl FnMut(u32) -> f64) {
        self.keyed.clear();
        self.keyed.extend(self.ruin.wanted.iter().map(|&job| (key(job) as f32, job)));
        self.keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        self.queue.clear();
        for mandatory in [true, false] {
            let jobs = self.keyed.iter().filter(|it| night.shift.jobs[it.1 as usize].mandatory == mandatory);
            self.queue.extend(jobs.map(|it| (it.1, false)));
        }
    }

    /// If `strict`, it gives up at a mandatory visit that has no place.
    fn fill(&mut self, night: &mut Night, prices: &Prices, mut mood: Mood, strict: bool, rng: &mut Rng) -> bool {
        while let Some((job, put_off)) = self.queue.pop_front() {
            let Some(gain) = prices.gain(night, job) else { continue };
            let mandatory = night.shift.jobs[job as usize].mandatory;
            let Some(place) = night.place(job, mood.tariff, || !mandatory && rng.chance(BLINK)) else {
                let is_worth_a_way = night.model.has_detours && (mandatory || mood.forced || rng.chance(THREADED));
                if is_worth_a_way && night.thread(job, rng) {
                    mood.forced = false;
                    self.queue.push_back((job, put_off));
                    continue;
                }
                if mandatory && strict {
                    return false;
                }
                // An optional visit may yet open a way to it.
                self.queue.extend((mandatory && !put_off).then_some((job, true)));
                continue;
            };
            let (gain, busy) = (gain * mood.boost, f64::from(place.busy));
            let pays = gain > night.model.rate as f64 * f64::from(place.late);
            if mandatory || std::mem::take(&mut mood.forced) || pays && (put_off || gain >= mood.picky * busy) {
                night.insert(job, place);
                if mandatory { self.queue.push_front((job, put_off)) } else { self.queue.push_back((job, false)) }
            } else if !put_off && gain > night.model.rate as f64 * busy * 0.5 {
                self.queue.push_back((job, true));
            }
        }
        debug_assert_eq!(night.cost(), night.evaluate());
        true
    }
}

impl Perturbation<Rounds<'_>> for RuinVisits {
    fn perturb(&mut self, rounds: &mut Rounds, cx: &mut Context) {
        let period = cx.rng().below(rounds.rounds.len());
        let Some(shift) = rounds.model.shifts.get(period) else { return };
        let (mut night, mut next) = (Night::new(rounds.model, shift), Night::new(rounds.model, shift));
        night.load(&rounds.rounds[period].jobs, |_| {});
        if self.step(&night, &mut next, &first_prices(rounds.model), cx.rng()) {
            rounds.rounds[period] = next.round();
        }
    }
}

pub(super) fn first_prices(model: &Model) -> Prices {
    Prices { time: (model.rate as f64).max(1.0), ..Prices::default() }
}

impl<'a> Rounds<'a> {
    /// Puts in the mandatory visits, and then each optional one that pays. It does not heed the floors.
    pub fn greedy(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        let (mut rounds, mut step) = (Self::empty(model), RuinVisits::new());
        for periods in model.alike() {
            let mut night = Night::new(model, &model.shifts[periods[0]]);
            step.complete(&mut night, &first_prices(model), rng);
            periods.into_iter().for_each(|period| rounds.rounds[period] = night.round());
        }
        rounds
    }

    /// With those of a plan's visits that keep the rules in their order.
    pub(crate) fn near(model: &'a Model<'a>, plan: &Plan) -> Self {
        let mut rounds = Self::empty(model);
        for (period, visits) in model.read(plan) {
            let mut night = Night::new(model, &model.shifts[period]);
            night.load(&visits.into_iter().map(|visit| visit.0).collect::<Vec<_>>(), |_| {});
            rounds.rounds[period] = night.round();
        }
        rounds
    }
}
