//! Section 4: the greedy, under orders of priority that learn from their schedules.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use metaheur::{Context, Perturbation, Rng, Solution};

use super::phases;
use crate::technicians::parameters::ORDERS;
use crate::technicians::search::model::Model;
use crate::technicians::search::schedule::{Schedule, State};
use crate::technicians::search::{self, Inserter, OPEN, Score, with_schedule};

/// How many orders of priority stay after each pass.
const NARROWING: [usize; 3] = [12, 6, 2];

/// 4.2 under the natural order of the priorities: schedules anew all jobs that are not outsourced.
pub fn construct<'a>(mut schedule: search::Schedule<'a>, cx: &mut Context) -> search::Schedule<'a> {
    with_schedule!(&mut schedule.0, it => *it = Order::new(it.model, permutations(it.model).remove(0)).greedy(it, cx.rng()));
    schedule
}

/// 4.3: the next run of the greedy. Each run raises the criteria of its critical jobs.
///
/// The first call narrows up to 24 orders of priority to the best 12, 6 and 2, and gives the best schedule of those runs. The
/// two then take turns. It reads the parameter `orders`, and serves one instance.
#[derive(Debug, Default)]
pub struct GreedyPasses {
    orders: Vec<Order>,
    next: usize,
}

impl GreedyPasses {
    /// Before the first pass.
    pub fn new() -> Self {
        Self::default()
    }

    fn run<const W: usize>(&mut self, schedule: &mut Schedule<W>, cx: &mut Context) {
        if self.orders.is_empty() {
            return self.narrow(schedule, cx);
        }
        self.next = (self.next + 1) % self.orders.len();
        *schedule = self.orders[self.next].learn(schedule, cx.rng());
    }

    fn narrow<const W: usize>(&mut self, schedule: &mut Schedule<W>, cx: &mut Context) {
        let weights = permutations(schedule.model).into_iter().take(cx.value(ORDERS) as usize);
        self.orders = weights.map(|weights| Order::new(schedule.model, weights)).collect();
        let mut lowest = None;
        for kept in NARROWING {
            for order in &mut self.orders {
                if cx.should_stop() {
                    return;
                }
                let built = order.learn(schedule, cx.rng());
                if lowest.is_none_or(|lowest| built.cost() < lowest) {
                    lowest = Some(built.cost());
                    *schedule = built;
                }
            }
            self.orders.sort_by_key(|order| order.best);
            self.orders.truncate(kept);
        }
    }
}

impl Perturbation<search::Schedule<'_>> for GreedyPasses {
    fn perturb(&mut self, schedule: &mut search::Schedule, cx: &mut Context) {
        with_schedule!(&mut schedule.0, schedule => self.run(schedule, cx));
    }
}

/// With the same jobs outsourced, and all others waiting.
fn cleared<'a, const W: usize>(schedule: &Schedule<'a, W>, rng: &mut Rng) -> Schedule<'a, W> {
    let outsourced: Vec<_> = schedule.model.jobs().filter(|&job| schedule.state(job) == State::Outsourced).collect();
    let mut cleared = Schedule::empty(schedule.model);
    cleared.outsource(&outsourced, rng);
    cleared.keep();
    cleared
}

/// The first 24 ways to give the weights to the priorities, starting with their own.
fn permutations<const W: usize>(model: &Model<W>) -> Vec<Vec<i64>> {
    let permutation = |mut number: usize| {
        let mut left: Vec<_> = model.weights.iter().map(|&weight| weight.max(1)).collect();
        let take = |choices: usize| {
            let at = number % choices;
            number /= choices;
            left.remove(at)
        };
        (1..=model.weights.len()).rev().map(take).collect()
    };
    (0..(1..=model.weights.len()).product::<usize>().min(24)).map(permutation).collect()
}

/// One permutation of the weights, and each job's criterion under it.
#[derive(Debug)]
struct Order {
    weights: Vec<i64>,
    criteria: Vec<i64>,
    best: Option<Score>,
}

impl Order {
    fn new<const W: usize>(model: &Model<W>, weights: Vec<i64>) -> Self {
        Self { criteria: model.tasks.iter().map(|task| weights[task.group]).collect(), weights, best: None }
    }

    /// 4.2. Of the jobs whose predecessors are in, the one with the highest criterion goes next; of equals, the largest.
    fn greedy<'a, const W: usize>(&self, old: &Schedule<'a, W>, rng: &mut Rng) -> Schedule<'a, W> {
        let model = old.model;
        let mut schedule = cleared(old, rng);
        let mut inserter = Inserter::default();
        let dues = vec![OPEN; model.tasks.len()];
        let mut criteria = self.criteria.clone();
        for &job in model.instance.order.iter().rev().filter(|&&job| schedule.state(job as u16) == State::Waiting) {
            model.instance.before[job].iter().for_each(|&it| criteria[it] = criteria[it].max(criteria[job]));
        }
        let is_ready =
            |schedule: &Schedule<W>, job| model.task(job).before.iter().all(|&it| schedule.start(it).is_some());
        let entry = |job: u16| (criteria[usize::from(job)], model.work(job) as i64, Reverse(job));
        let mut ready: BinaryHeap<_> = model.jobs().filter(|&job| is_ready(&schedule, job)).map(entry).collect();
        while let Some((.., Reverse(job))) = ready.pop() {
            if schedule.state(job) == State::Waiting {
                Inserter::days(&schedule, job, &dues)
                    .any(|day| put_in_day(&mut schedule, &mut inserter, (job, day), &dues, rng));
                ready.extend(model.task(job).after.iter().copied().filter(|&it| is_ready(&schedule, it)).map(entry));
            }
        }
        schedule
    }

    fn learn<'a, const W: usize>(&mut self, old: &Schedule<'a, W>, rng: &mut Rng) -> Schedule<'a, W> {
        let schedule = self.greedy(old, rng);
        self.update(&schedule);
        schedule
    }

    /// Notes a schedule's cost, and raises the criteria of each priority's last job, and of all before it.
    fn update<const W: usize>(&mut self, schedule: &Schedule<W>) {
        let model = schedule.model;
        let cost = schedule.cost();
        self.best = Some(self.best.map_or(cost, |best| best.min(cost)));
        for (group, &weight) in self.weights.iter().enumerate() {
            let mut open = Vec::from_iter(phases::last_of(schedule, group));
            let mut seen = vec![false; model.tasks.len()];
            while let Some(job) = open.pop() {
                if !std::mem::replace(&mut seen[usize::from(job)], true) {
                    self.criteria[usize::from(job)] += weight;
                    open.extend(&model.task(job).before);
                }
            }
        }
    }
}

/// In the team that needs the fewest more technicians, and of equals can start it first.
fn put_in_day<const W: usize>(
    schedule: &mut Schedule<W>,
    inserter: &mut Inserter,
    (job, day): (u16, usize),
    dues: &[i32],
    rng: &mut Rng,
) -> bool {
    let free = schedule.days[day].free;
    let mut offers = Vec::new();
    for team in phases::teams_for(schedule, job, day) {
        if inserter.put(schedule, job, (day, team), dues, false, rng) {
            offers.push((free - schedule.days[day].free, schedule.start(job), team));
        }
        schedule.undo();
    }
    offers.sort_unstable();
    let placed = offers.into_iter().any(|(.., team)| inserter.put(schedule, job, (day, team), dues, false, rng));
    schedule.keep();
    placed
}
