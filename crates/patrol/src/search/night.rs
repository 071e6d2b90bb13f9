//! One period's route, with the times that make an insertion's test constant.
//!
//! Visits are linked by legs, and by the gaps between those of one job. Earliest starts run forwards over both kinds of
//! arc. Latest starts, and the longest path to the return, run backwards.

use metaheur::{Lex, Solution};

use super::model::NEVER;
use super::{Model, Round, Shift};

const DEPOT: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stop {
    pub(super) job: u32,
    pub(super) node: u32,
    slot: u32,
    ready: i32,
    due: i32,
    gap: i32,
    pub(super) service: i32,
    /// To the next stop.
    pub(super) leg: i32,
    pub(super) start: i32,
    pub(super) latest: i32,
    /// The least time from its start to the return.
    tail: i32,
}

/// A visit by its job and its turn among that job's. An idle slot binds nothing, and one stands between two jobs' slots,
/// so the visits before and after need no test.
#[derive(Clone, Copy, Debug)]
struct Slot {
    position: u32,
    start: i32,
    latest: i32,
    tail: i32,
}

const IDLE: Slot = Slot { position: u32::MAX, start: -NEVER, latest: 2 * NEVER, tail: -NEVER };

/// What a unit of time costs in the choice of a place.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TimeWeights {
    /// On the road or at work. It is above 0.
    pub(super) busy: f32,
    /// By which the return is put off.
    pub(super) late: f32,
    /// Waiting for the new visit.
    pub(super) idle: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    after: usize,
    /// The job's visits before it.
    turn: u32,
    /// The time that it adds on the road and at work, and by which it puts off the return.
    pub(super) busy: i32,
    pub(super) late: i32,
}

#[derive(Clone, Debug)]
pub(super) struct Night<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) shift: &'a Shift,
    /// The first and last are the depot.
    pub(super) stops: Vec<Stop>,
    slots: Vec<Slot>,
    /// By job, the idle slot before its own.
    bases: Vec<u32>,
    /// By job.
    pub(super) made: Vec<u32>,
    pub(super) missing: i64,
    pub(super) value: i64,
    /// The time on the road and at work.
    pub(super) busy: i32,
}

impl<'a> Night<'a> {
    pub(super) fn new(model: &'a Model<'a>, shift: &'a Shift) -> Self {
        let mut next = 2;
        let bases = shift.jobs.iter().map(|job| {
            let after = next + 1 + job.values.len() as u32;
            std::mem::replace(&mut next, after)
        });
        let bases = bases.collect();
        let made = vec![0; shift.jobs.len()];
        let slots = vec![IDLE; next as usize + 1];
        let mut night = Self { model, shift, stops: Vec::new(), slots, bases, made, missing: 0, value: 0, busy: 0 };
        night.load(&[], |_| {});
        night
    }

    #[inline]
    pub(super) fn visits(&self) -> &[Stop] {
        &self.stops[1..self.stops.len() - 1]
    }

    #[inline]
    pub(super) fn end(&self) -> i32 {
        self.stops[self.stops.len() - 1].start
    }

    /// What the time and the repeated starts cost, less what the visits earn.
    #[inline]
    pub(super) fn objective(&self) -> i64 {
        let repeats =
            || self.visits().iter().filter(|stop| self.shift.jobs[stop.job as usize].repeats(stop.start)).count();
        let repeated = if self.model.repeat_price > 0 { self.model.repeat_price * repeats() as i64 } else { 0 };
        self.model.rate * i64::from(self.end()) + repeated - self.value
    }

    pub(super) fn round(&self) -> Round {
        Round {
            jobs: self.visits().iter().map(|stop| stop.job).collect(),
            missing: self.missing,
            cost: self.objective(),
        }
    }

    /// The value of a job's next visit, if it has one left.
    #[inline]
    pub(super) fn next_value(&self, job: u32) -> Option<i64> {
        self.shift.jobs[job as usize].values.get(self.made[job as usize] as usize).copied()
    }

    /// The position of one of a job's visits.
    #[inline]
    pub(super) fn position(&self, job: u32, turn: usize) -> usize {
        self.slots[self.bases[job as usize] as usize + 1 + turn].position as usize
    }

    #[inline]
    fn stop(&self, index: u32, turn: u32) -> Stop {
        let job = &self.shift.jobs[index as usize];
        let slot = self.bases[index as usize] + 1 + turn;
        let node = job.node;
        let ready = job.ready;
        let due = job.due;
        let gap = job.gap;
        let service = job.service;
        Stop { job: index, node, slot, ready, due, gap, service, ..Stop::default() }
    }

    /// Follows an order, and leaves out the visits that would be too late.
    pub(super) fn load(&mut self, jobs: &[u32], mut left_out: impl FnMut(u32)) {
        let legs = &self.model.legs;
        let shift = self.shift;
        for stop in self.stops.drain(..).filter(|stop| stop.job != DEPOT) {
            self.slots[stop.slot as usize] = IDLE;
            self.made[stop.job as usize] = 0;
        }
        self.missing = shift.mandatory;
        self.value = 0;
        self.busy = 0;
        let depot = Stop { job: DEPOT, slot: 1, due: shift.length, latest: shift.length, ..Stop::default() };
        let mut last = depot;
        for &job in jobs {
            let mut stop = self.stop(job, self.made[job as usize]);
            let leg = legs.get(last.node, stop.node);
            stop.start = (last.start + last.service + leg)
                .max(stop.ready)
                .max(self.slots[stop.slot as usize - 1].start + stop.gap);
            if stop.start > stop.due || self.next_value(job).is_none() {
                left_out(job);
                continue;
            }
            self.count(job);
            self.busy += leg + stop.service;
            self.stops.push(Stop { leg, ..last });
            self.slots[stop.slot as usize] = Slot { position: self.stops.len() as u32, start: stop.start, ..IDLE };
            last = stop;
        }
        let leg = legs.get(last.node, 0);
        self.stops.extend([Stop { leg, ..last }, Stop { start: last.start + last.service + leg, ..depot }]);
        self.busy += leg;
        if self.end() <= shift.length {
            return self.backwards(self.stops.len() - 2);
        }
        let returns = |stop: &Stop| stop.start + stop.service + legs.get(stop.node, 0) <= shift.length;
        let kept = self.visits().iter().rposition(returns).map_or(0, |last| last + 1);
        self.visits()[kept..].iter().for_each(|stop| left_out(stop.job));
        let shorter: Vec<_> = self.visits()[..kept].iter().map(|stop| stop.job).collect();
        self.load(&shorter, (|_| {}) as fn(u32));
    }

    #[inline]
    fn count(&mut self, job: u32) {
        self.value += self.next_value(job).unwrap_or(0);
        self.missing -= i64::from(self.shift.jobs[job as usize].mandatory);
        self.made[job as usize] += 1;
    }

    fn forwards(&mut self, from: usize) {
        let slots = &mut self.slots[..];
        let before = self.stops[from - 1];
        let mut arrival = before.start + before.service + before.leg;
        for (stop, position) in self.stops[from..].iter_mut().zip(from as u32..) {
            stop.start = arrival.max(stop.ready.max(slots[stop.slot as usize - 1].start + stop.gap));
            let slot = &mut slots[stop.slot as usize];
            slot.position = position;
            slot.start = stop.start;
            arrival = stop.start + (stop.service + stop.leg);
        }
    }

    fn backwards(&mut self, from: usize) {
        let slots = &mut self.slots[..];
        let Stop { mut latest, mut tail, .. } = self.stops[from + 1];
        for stop in self.stops[1..=from].iter_mut().rev() {
            let next = slots[stop.slot as usize + 1];
            let step = stop.service + stop.leg;
            latest = (latest - step).min(stop.due.min(next.latest - stop.gap));
            tail = (tail + step).max(next.tail + stop.gap);
            let slot = &mut slots[stop.slot as usize];
            stop.latest = latest;
            stop.tail = tail;
            slot.latest = latest;
            slot.tail = tail;
        }
    }

    /// The cheapest place for one more visit that keeps all times. `skip` can overlook some.
    #[inline]
    pub(super) fn place(&self, index: u32, time_weights: TimeWeights, mut skip: impl FnMut() -> bool) -> Option<Place> {
        let job = &self.shift.jobs[index as usize];
        let base = self.bases[index as usize] as usize;
        let end = self.end();
        let [into, out] = self.model.legs.around(job.node)?;
        let mut best = None;
        let mut lowest = f32::INFINITY;
        let mut longest = NEVER;
        for turn in 0..=self.made[index as usize] {
            let (before, after) = (self.slots[base + turn as usize], self.slots[base + turn as usize + 1]);
            let ready = job.ready.max(before.start + job.gap);
            let due = job.due.min(after.latest - job.gap);
            if ready > due {
                continue;
            }
            let first = if turn == 0 { 0 } else { before.position as usize };
            let last = (after.position as usize).min(self.stops.len() - 1);
            let first = first + self.stops[first + 1..=last].partition_point(|to| to.latest < ready + job.service);
            for (pair, after_stop) in
                self.stops[first..=last].windows(2).zip(first..).take_while(|it| it.0[0].start <= due)
            {
                let (from, to) = (&pair[0], &pair[1]);
                let into = into[from.node as usize];
                let out = out[to.node as usize];
                let detour = into + out - from.leg;
                if detour >= longest {
                    continue;
                }
                let arrival = from.start + from.service + into;
                let start = arrival.max(ready);
                let onward = job.service + out;
                if start > due || start + onward > to.latest {
                    continue;
                }
                let late = (start + (onward + to.tail).max(job.gap + after.tail) - end).max(0);
                let price = time_weights.busy * detour as f32
                    + time_weights.late * late as f32
                    + time_weights.idle * (start - arrival) as f32;
                if price < lowest && !skip() {
                    lowest = price;
                    longest = (price / time_weights.busy) as i32;
                    best = Some(Place { after: after_stop, turn, busy: detour + job.service, late });
                }
            }
        }
        best
    }

    pub(super) fn insert(&mut self, job: u32, Place { after, turn, busy, .. }: Place) {
        let mut stop = self.stop(job, turn);
        let legs = &self.model.legs;
        for slot in (stop.slot..stop.slot + self.made[job as usize] - turn).rev().map(|slot| slot as usize) {
            self.slots[slot + 1] = self.slots[slot];
            self.stops[self.slots[slot].position as usize].slot += 1;
        }
        stop.leg = legs.get(stop.node, self.stops[after + 1].node);
        self.stops[after].leg = legs.get(self.stops[after].node, stop.node);
        self.stops.insert(after + 1, stop);
        self.count(job);
        self.busy += busy;
        self.forwards(after + 1);
        self.backwards(after + 1);
    }
}

impl Solution for Night<'_> {
    type Cost = Lex<2>;

    fn evaluate(&self) -> Lex<2> {
        let round = Round::of(self.model, self.shift, self.round().jobs);
        round.map_or(Lex([self.shift.mandatory + 1, 0]), |round| Lex([round.missing, round.cost]))
    }

    #[inline]
    fn cost(&self) -> Lex<2> {
        Lex([self.missing, self.objective()])
    }
}
