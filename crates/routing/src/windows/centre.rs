//! Moves promises and starts, on the same routes, until the visits lie as far inside their promises as they can.
//!
//! Each promise keeps some room free at its end and at its start. All rooms grow by the same small step in turn, and one that would
//! break a rule stops, so the least room is as large as it can be to within a step. The shared timetable says what fits.

use std::cell::Cell;

use metaheur_files::Decimal;

use super::{Instance, Plan};
use crate::timetable::{Constraints, Timetable};

/// The first step, as a part of half the narrowest promise, and how often it is halved.
const STEPS: i64 = 16;
const HALVINGS: u32 = 4;
/// A plan of more visits takes fewer and longer steps, since each may be pushed through all of its routes.
const LARGE: usize = 2000;
const STEPS_IF_LARGE: i64 = 2;
/// The most times that are pushed on in all, so that a solve keeps its time limit.
const PUSHES: u64 = 4_000_000;
/// The most rounds with one step. Only promises that are far wider than the narrowest need more, and those then take longer steps.
const ROUNDS: i64 = 64;
/// The two rooms of a promise.
const END: usize = 0;
const START: usize = 1;

/// The times are the promises' starts, by customer, and then the visits' starts.
#[derive(Default)]
struct Graph {
    /// The least and the most of each time.
    limits: Vec<[i64; 2]>,
    promises: Vec<Promised>,
    visits: Vec<Call>,
    pushes: Cell<u64>,
}

struct Promised {
    width: i64,
    rooms: [i64; 2],
    visits: Vec<usize>,
}

struct Call {
    promise: usize,
    /// The time from its start to the earliest of the next visit, which is also the next time.
    to_next: Option<i64>,
}

impl Constraints for Graph {
    fn ready(&self, at: usize) -> i64 {
        self.limits[at][0]
    }

    fn floor(&self, at: usize, times: &[i64]) -> i64 {
        let Some(promise) = self.promises.get(at) else { return times[at] };
        promise.visits.iter().map(|&visit| times[visit] + promise.rooms[END] - promise.width).fold(times[at], i64::max)
    }

    fn successors(&self, at: usize, time: i64, mut visit: impl FnMut(usize, i64)) {
        self.pushes.set(self.pushes.get() + 1);
        if let Some(promise) = self.promises.get(at) {
            return promise.visits.iter().for_each(|&it| visit(it, time + promise.rooms[START]));
        }
        let call = &self.visits[at - self.promises.len()];
        let promise = &self.promises[call.promise];
        visit(call.promise, time + promise.rooms[END] - promise.width);
        call.to_next.into_iter().for_each(|gap| visit(at + 1, time + gap));
    }

    fn is_late(&self, at: usize, time: i64) -> bool {
        time > self.limits[at][1]
    }
}

impl Graph {
    /// `None` if the plan names an unknown customer, or drives where there is no way.
    fn new(instance: &Instance, plan: &Plan) -> Option<Self> {
        let problem = instance.problem();
        let [open, close] = problem.depot.hours.map(Decimal::thousandths);
        let mut graph = Self::default();
        for (index, customer) in problem.customers.iter().enumerate() {
            let [earliest, latest] = instance.window(index).map(Decimal::thousandths);
            let width = customer.width.thousandths();
            graph.limits.push([earliest, latest - width]);
            graph.promises.push(Promised { width, rooms: [problem.margin.thousandths(), 0], visits: Vec::new() });
        }
        let leg = |from, to| Some(instance.leg(from, to)?[0].thousandths());
        for route in &plan.routes {
            let customers: Vec<_> =
                route.visits.iter().map(|it| instance.customer_ids.get(&it.customer)).collect::<Option<_>>()?;
            for (position, &customer) in customers.iter().enumerate() {
                let next = customers.get(position + 1);
                let onwards = problem.customers[customer].duration.thousandths()
                    + leg(customer + 1, next.map_or(0, |it| it + 1))?;
                let ready = if position == 0 { open + leg(0, customer + 1)? } else { open };
                graph.promises[customer].visits.push(graph.limits.len());
                graph.limits.push([ready, close - onwards]);
                graph.visits.push(Call { promise: customer, to_next: next.map(|_| onwards) });
            }
        }
        Some(graph)
    }

    /// Gives one room a step more, up to half of its promise, if that fits.
    fn widen(&mut self, times: &mut Timetable, (promise, side): (usize, usize), step: i64) -> bool {
        let Promised { width, rooms, .. } = self.promises[promise];
        let wider = (rooms[side] + step.max(width / (2 * ROUNDS))).min(width / 2);
        if wider <= rooms[side] || self.pushes.get() > PUSHES {
            return false;
        }
        self.promises[promise].rooms[side] = wider;
        let mark = times.mark();
        times.enqueue(promise);
        let fits = times.conclude(self, Some(promise), |_| true);
        if !fits {
            times.undo_to(mark);
            self.promises[promise].rooms = rooms;
        }
        times.keep();
        fits
    }

    /// Whole units, where the promises are wide enough for that.
    fn steps(&self) -> Vec<i64> {
        let half = self.promises.iter().map(|it| it.width / 2).filter(|&half| half > 0).min().unwrap_or(0);
        let count = if self.visits.len() > LARGE { STEPS_IF_LARGE } else { STEPS };
        let unit = [1000, 100, 10].into_iter().find(|unit| half >= unit * STEPS / 2).unwrap_or(1);
        let mut steps: Vec<_> =
            (0..=HALVINGS).map(|halvings| unit * ((half / (count * unit)) >> halvings).max(1)).collect();
        steps.dedup();
        steps
    }

    fn fill(&mut self) -> Option<Timetable> {
        let mut times = Timetable::new(self.limits.iter().map(|limits| limits[0]).collect());
        (0..self.limits.len()).for_each(|at| times.enqueue(at));
        times.conclude(self, None, |_| true).then_some(())?;
        for step in self.steps() {
            let mut growing: Vec<_> =
                [END, START].into_iter().flat_map(|side| (0..self.promises.len()).map(move |it| (it, side))).collect();
            while !growing.is_empty() {
                growing.retain(|&room| self.widen(&mut times, room, step));
            }
        }
        Some(times)
    }
}

/// A plan whose routes have no valid times stays as it is.
pub(super) fn centred(instance: &Instance, mut plan: Plan) -> Plan {
    let Some(times) = Graph::new(instance, &plan).and_then(|mut graph| graph.fill()) else { return plan };
    let time = |at| Decimal::from_thousandths(times.time(at));
    let customers = &instance.problem().customers;
    for promise in &mut plan.promises {
        let Some(customer) = instance.customer_ids.get(&promise.customer) else { continue };
        promise.window = [time(customer), time(customer) + customers[customer].width];
    }
    let visits = plan.routes.iter_mut().flat_map(|route| &mut route.visits);
    visits.zip(customers.len()..).for_each(|(visit, at)| visit.start = time(at));
    plan
}
