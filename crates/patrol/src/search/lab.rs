//! The search of one night: cooling after cooling, with the best route for each number of visits put on a shelf.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use metaheur::{Annealing, Burst, Context, Rng, Solution, Strategy, Walk};

use super::knapsack::Shelf;
use super::night::Night;
use super::prices::Prices;
use super::rebuild::first_prices;
use super::{Model, Round, RuinVisits, Shift};

/// The steps of a first cooling, for each visit squared.
const COOLING: f64 = 3.0;
/// The share of time's worth that slack earns: where time is free, and where it has a weight.
const SLACK_FREE: f64 = 0.25;
const SLACK_PAID: f64 = 0.04;
/// The chances of a mild cooling from the best route, and else of one from a new route.
const MILD_CHANCE: f64 = 0.3;
const FRESH_CHANCE: f64 = 0.8;
/// Temperatures, in a typical visit's worth of time.
const HOT: f64 = 2.0;
const MILD: f64 = 0.4;
const COLD_FREE: f64 = 0.12;
const COLD_PAID: f64 = 0.04;
/// Steps between two looks at the clock.
const STEPS: u64 = 40;

/// What a cooling shares with the search of the whole plan.
#[derive(Debug)]
pub(super) struct Desk {
    pub(super) prices: Prices,
    pub(super) shelf: Shelf,
    /// Where the walk stands.
    pub(super) current: Round,
}

pub(super) struct Lab<'a> {
    night: Night<'a>,
    desk: Arc<Mutex<Desk>>,
    cooling: Option<(Annealing<'a, Night<'a>>, Walk<Night<'a>>)>,
    /// Bursts in an iteration, and the steps of the next cooling.
    bursts: usize,
    steps: f64,
    /// The worth of a typical visit's time.
    pub(super) scale: f64,
}

fn open(desk: &Mutex<Desk>) -> MutexGuard<'_, Desk> {
    desk.lock().unwrap_or_else(PoisonError::into_inner)
}

fn shelve(shelf: &mut Shelf, night: &Night) {
    if night.missing == 0 {
        shelf.offer([night.cost()[1], -(night.visits().len() as i64)], || night.round());
    }
}

impl<'a> Lab<'a> {
    pub(super) fn new(model: &'a Model<'a>, shift: &'a Shift, start: &Round) -> Self {
        let (mut night, mut shelf) = (Night::new(model, shift), Shelf::new());
        shelve(&mut shelf, &night);
        night.load(&start.jobs, |_| {});
        shelve(&mut shelf, &night);
        let desk = Arc::new(Mutex::new(Desk { prices: first_prices(model), shelf, current: night.round() }));
        let size = shift.visits.min(2 * start.jobs.len() + 10) as f64;
        let bursts = (size / 8.0).clamp(1.0, 10.0) as usize;
        Self { night, desk, cooling: None, bursts, steps: COOLING * size * size + 200.0, scale: 1.0 }
    }

    pub(super) fn desk(&self) -> MutexGuard<'_, Desk> {
        open(&self.desk)
    }

    pub(super) fn is_cold(&self) -> bool {
        self.cooling.as_ref().is_none_or(|cooling| cooling.0.is_cold())
    }

    /// Begins a cooling from a route.
    pub(super) fn reheat(&mut self, start: &Round, rng: &mut Rng) {
        let (night, mut step, mut desk) = (&mut self.night, RuinVisits::new(), open(&self.desk));
        night.load(&start.jobs, |_| {});
        step.complete(night, &desk.prices, rng);
        desk.prices.fit(night, 0.7);
        desk.prices.busy = if night.model.rate == 0 { SLACK_FREE } else { SLACK_PAID } * desk.prices.time;
        let each = f64::from(night.busy) / night.visits().len().max(1) as f64;
        self.scale = (desk.prices.time * if each > 0.0 { each } else { f64::from(night.shift.length) / 20.0 }).max(1.0);
        let mild = self.cooling.is_some() && rng.chance(MILD_CHANCE);
        if !mild && self.cooling.is_some() && desk.prices.quotas.is_empty() && rng.chance(FRESH_CHANCE) {
            step.afresh(night, &desk.prices, rng);
        }
        let hot = if mild { MILD } else { HOT };
        let length = (self.steps as u64).div_ceil(STEPS * self.bursts as u64);
        self.steps *= 1.02;
        let burst = Rebuild { step, next: night.clone(), desk: self.desk.clone() };
        let annealing = Annealing::new().burst(burst).rounds(self.bursts).reheat_every(length);
        self.cooling = Some((
            annealing
                .temperatures(hot * self.scale, if night.model.rate == 0 { COLD_FREE } else { COLD_PAID } * self.scale),
            Walk::new(night.clone()),
        ));
    }

    pub(super) fn iterate(&mut self, cx: &mut Context) {
        if let Some((annealing, walk)) = self.cooling.as_mut().filter(|_| !cx.should_stop()) {
            annealing.iterate(walk, cx);
            open(&self.desk).current = walk.current().round();
        }
    }
}

struct Rebuild<'a> {
    step: RuinVisits,
    next: Night<'a>,
    desk: Arc<Mutex<Desk>>,
}

impl<'a> Burst<Night<'a>> for Rebuild<'a> {
    fn run(&mut self, walk: &mut Walk<Night<'a>>, temperature: f64, cx: &mut Context) {
        let Desk { prices, shelf, .. } = &mut *open(&self.desk);
        let (mut kept, mut price) = (0, prices.of(walk.current()));
        for _ in 0..STEPS {
            if !self.step.step(walk.current(), &mut self.next, prices, cx.rng()) {
                continue;
            }
            shelve(shelf, &self.next);
            let offered = prices.of(&self.next);
            if self.next.missing < walk.current().missing || offered <= price + temperature * cx.rng().exponential() {
                walk.step(self.next.cost() - walk.cost(), |night| std::mem::swap(night, &mut self.next));
                (kept, price) = (kept + 1, offered);
            }
        }
        cx.count_moves("Rebuild", STEPS, kept);
    }
}
