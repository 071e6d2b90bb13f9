//! Putting in the mandatory visits, and then those that pay.

use std::collections::VecDeque;

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Repair, Rng, Solution};

use super::night::{Night, TimeWeights};
use super::prices::Prices;
use super::{Draft, Model, Rounds};

/// The most that waiting weighs against driving: where time is free, and where it has a weight.
const IDLE_FREE: f64 = 2.0;
const IDLE_PAID: f64 = 0.5;
/// The chances that a step is generous, that it forces a visit in, and that a place is overlooked.
const BOOST: f64 = 0.2;
const FORCED: f64 = 0.15;
const BLINK: f64 = 0.02;
/// The chance that an optional visit without a place looks for a way through others, where there are detours.
const THREADED: f64 = 0.05;
/// The most random visits in a new route.
const ANCHORS: usize = 3;

/// Tries the [wanted](Draft::wanted) requests, the mandatory ones first, and makes the visits that pay for their time.
#[derive(Clone, Debug, Default)]
pub struct Paying {
    keyed: Vec<(f32, u32)>,
    /// Each job to try, and whether it has been put off once.
    queue: VecDeque<(u32, bool)>,
}

/// How readily one step inserts.
#[derive(Clone, Copy)]
struct InsertionWeights {
    time_weights: TimeWeights,
    /// A visit that earns less than this for each unit of its time waits until the others have had their turn.
    picky: f64,
    /// The factor on gains. Above 1, visits that pay only together get in.
    boost: f64,
    /// Whether the next optional visit goes in whatever it costs.
    forced: bool,
}

impl InsertionWeights {
    fn plain(prices: &Prices, model: &Model) -> Self {
        Self { time_weights: prices.time_weights(model), picky: prices.time, boost: 1.0, forced: false }
    }

    fn drawn(prices: &Prices, model: &Model, rng: &mut Rng) -> Self {
        let TimeWeights { busy, late, .. } = prices.time_weights(model);
        let idle = if rng.chance(0.5) {
            0.0
        } else {
            busy * (if model.rate == 0 { IDLE_FREE } else { IDLE_PAID } * rng.unit()) as f32
        };
        Self {
            time_weights: TimeWeights { busy, late: late * rng.unit() as f32, idle },
            picky: 1.5 * prices.time * rng.unit(),
            boost: if rng.chance(BOOST) { 1.0 + rng.exponential() } else { 1.0 },
            forced: rng.chance(FORCED),
        }
    }
}

impl<'a> Repair<Draft<'a>> for Paying {
    fn repair(&mut self, draft: &mut Draft<'a>, _: Limit<Draft<'a>>, cx: &mut Context) -> Repaired {
        let rng = cx.rng();
        let missing = draft.kept().missing;
        draft.open();
        let Draft { night, wanted, prices, lead, .. } = draft;
        wanted.sort_unstable();
        wanted.dedup();
        // At random, the most gain first, the earliest due first, or the farthest first.
        let rule = rng.below(10);
        self.line_up(night, wanted.drain(..), |job| match rule {
            0..4 => rng.unit(),
            4..8 => -prices.gain(night, job).unwrap_or(0.0) * (0.5 + rng.unit()),
            8 => night.shift.jobs[job as usize].due.into(),
            _ => -f64::from(night.model.legs.get(0, night.shift.jobs[job as usize].node)),
        });
        let mut weights = InsertionWeights::drawn(prices, night.model, rng);
        if let Some(lead) = lead.take() {
            let mandatory = self.queue.iter().take_while(|it| night.shift.jobs[it.0 as usize].mandatory).count();
            self.queue.insert(mandatory, (lead, false));
            weights.forced = true;
        }
        let is_whole = self.fill(night, prices, weights, missing == 0, rng) && night.missing <= missing;
        if is_whole { Repaired::Whole } else { Repaired::GaveUp }
    }
}

impl Paying {
    /// The operator, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Tries every job, those that earn most first.
    pub(super) fn complete(&mut self, night: &mut Night, prices: &Prices, rng: &mut Rng) {
        self.line_up(night, 0..night.shift.jobs.len() as u32, |index| match &night.shift.jobs[index as usize] {
            job if job.mandatory => (job.due - job.ready).into(),
            _ => -prices.gain(night, index).unwrap_or(0.0) * (1.0 + rng.unit()),
        });
        self.fill(night, prices, InsertionWeights::plain(prices, night.model), false, rng);
    }

    /// Builds a new route around the mandatory visits and a few random ones, which may lead it to quite another part of town.
    pub(super) fn afresh(&mut self, night: &mut Night, prices: &Prices, rng: &mut Rng) {
        let jobs = &night.shift.jobs;
        let weights = InsertionWeights::plain(prices, night.model);
        night.load(&[], |_| {});
        let mandatory = (0..jobs.len() as u32).filter(|&job| jobs[job as usize].mandatory);
        self.line_up(night, mandatory, |job| (jobs[job as usize].due - jobs[job as usize].ready).into());
        self.fill(night, prices, weights, false, rng);
        for _ in 0..rng.between(1, ANCHORS).min(jobs.len()) {
            self.queue.push_back((rng.below(jobs.len()) as u32, false));
            self.fill(night, prices, InsertionWeights { forced: true, ..weights }, false, rng);
        }
        self.complete(night, prices, rng);
    }

    /// Queues jobs by a key, the mandatory ones first.
    fn line_up(&mut self, night: &Night, jobs: impl Iterator<Item = u32>, mut key: impl FnMut(u32) -> f64) {
        self.keyed.clear();
        self.keyed.extend(jobs.map(|job| (key(job) as f32, job)));
        self.keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        self.queue.clear();
        for mandatory in [true, false] {
            let jobs = self.keyed.iter().filter(|it| night.shift.jobs[it.1 as usize].mandatory == mandatory);
            self.queue.extend(jobs.map(|it| (it.1, false)));
        }
    }

    /// If `strict`, it gives up at a mandatory visit that has no place.
    fn fill(
        &mut self,
        night: &mut Night,
        prices: &Prices,
        mut weights: InsertionWeights,
        strict: bool,
        rng: &mut Rng,
    ) -> bool {
        while let Some((job, put_off)) = self.queue.pop_front() {
            let Some(gain) = prices.gain(night, job) else { continue };
            let mandatory = night.shift.jobs[job as usize].mandatory;
            let Some(place) = night.place(job, weights.time_weights, || !mandatory && rng.chance(BLINK)) else {
                let is_worth_a_way = night.model.has_detours && (mandatory || weights.forced || rng.chance(THREADED));
                if is_worth_a_way && night.thread(job, rng) {
                    weights.forced = false;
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
            let gain = gain * weights.boost;
            let busy = f64::from(place.busy);
            let pays = gain > night.model.rate as f64 * f64::from(place.late);
            if mandatory || std::mem::take(&mut weights.forced) || pays && (put_off || gain >= weights.picky * busy) {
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

impl<'a> Rounds<'a> {
    /// Puts in the mandatory visits, and then each optional one that pays. It does not heed the floors.
    pub fn greedy(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        let mut rounds = Self::empty(model);
        let mut step = Paying::new();
        for periods in model.alike() {
            let mut night = Night::new(model, &model.shifts[periods[0]]);
            step.complete(&mut night, &Prices::first(model), rng);
            periods.into_iter().for_each(|period| rounds.rounds[period] = night.round());
        }
        rounds
    }

    /// With those of a plan's visits that keep the rules in their order.
    pub(crate) fn near(model: &'a Model<'a>, plan: &crate::Plan) -> Self {
        let mut rounds = Self::empty(model);
        for (period, visits) in model.read(plan) {
            let mut night = Night::new(model, &model.shifts[period]);
            night.load(&visits.into_iter().map(|visit| visit.0).collect::<Vec<_>>(), |_| {});
            rounds.rounds[period] = night.round();
        }
        rounds
    }
}
