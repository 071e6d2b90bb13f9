//! Hashimoto, Boussier and Vasquez, "An iterated local search algorithm for technicians and interventions scheduling for
//! telecommunications".

mod hire;
mod phases;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use metaheur::{Context, Lex, Outcome, Rng, Settings, Solution, Strategy, Walk};
use metaheur_files::Result;

use super::parameters::ORDERS;
use super::search::model::Model;
use super::search::schedule::{Schedule, State};
use super::search::{Inserter, OPEN, Score};

/// How many orders of priority stay after each pass.
const NARROWING: [usize; 3] = [12, 6, 2];

pub(super) fn search<'a, const W: usize>(
    model: &'a Model<'a, W>,
    initial: Option<Schedule<'a, W>>,
    bound: i64,
    options: &super::Options,
    settings: &Settings<Score>,
) -> Result<Outcome<Schedule<'a, W>>> {
    let blank = hire::hire(model, &mut settings.context())?;
    Ok(options.search(model.instance, settings, Some(Lex([0, bound])), Schedule::plan, |cx| {
        let orders: Vec<_> = permutations(model)
            .into_iter()
            .take(cx.value(ORDERS) as usize)
            .map(|weights| Order::new(model, weights))
            .collect();
        let first = orders[0].greedy(&blank, cx.rng());
        let start = initial.clone().filter(|it| it.cost() < first.cost()).unwrap_or(first);
        (start, Passes { blank: blank.clone(), orders, next: 0, pass: 0, best_greedy: None })
    }))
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
    fn greedy<'a, const W: usize>(&self, blank: &Schedule<'a, W>, rng: &mut Rng) -> Schedule<'a, W> {
        let (model, mut schedule, mut inserter) = (blank.model, blank.clone(), Inserter::default());
        let (dues, mut criteria) = (vec![OPEN; model.tasks.len()], self.criteria.clone());
        for &job in model.instance.order.iter().rev().filter(|&&job| blank.state(job as u16) == State::Waiting) {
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

    /// Raises the criteria of each priority's last job, and of all before it.
    fn update<const W: usize>(&mut self, schedule: &Schedule<W>) {
        let model = schedule.model;
        for (group, &weight) in self.weights.iter().enumerate() {
            let (mut open, mut seen) =
                (Vec::from_iter(phases::last_of(schedule, group)), vec![false; model.tasks.len()]);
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
    let (free, mut offers) = (schedule.days[day].free, Vec::new());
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

/// 4.3. An iteration is one run of the greedy, and the local search if it is the best so far.
struct Passes<'a, const W: usize> {
    blank: Schedule<'a, W>,
    orders: Vec<Order>,
    next: usize,
    pass: usize,
    best_greedy: Option<Score>,
}

impl<'a, const W: usize> Strategy<Schedule<'a, W>> for Passes<'a, W> {
    fn iterate(&mut self, walk: &mut Walk<Schedule<'a, W>>, cx: &mut Context) {
        let order = &mut self.orders[self.next];
        let mut schedule = order.greedy(&self.blank, cx.rng());
        let cost = schedule.cost();
        order.best = Some(order.best.map_or(cost, |best| best.min(cost)));
        order.update(&schedule);
        if self.pass >= NARROWING.len() && self.best_greedy.is_none_or(|best| cost < best) {
            self.best_greedy = Some(cost);
            phases::local_search(&mut schedule, cx);
        }
        walk.offer(&schedule, schedule.cost());
        self.next = (self.next + 1) % self.orders.len();
        if self.next == 0 {
            self.orders.sort_by_key(|order| order.best);
            self.orders.truncate(NARROWING[self.pass.min(NARROWING.len() - 1)]);
            self.pass += 1;
        }
    }

    fn adopt(&mut self, _: &mut Walk<Schedule<'a, W>>) {}
}
