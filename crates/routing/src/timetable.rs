//! Earliest times under difference constraints: the one timetable for all timing across routes.
//!
//! Each time waits for some others, so valid times exist exactly if the least solution keeps every upper limit. A delay is pushed
//! along the constraints. After one is dropped, only the times that rested on it are worked out again.

/// What the times wait for.
pub(crate) trait Constraints {
    /// The least that a time can be by itself.
    fn ready(&self, at: usize) -> i64;

    /// The least that it can be, given those that it waits for.
    fn floor(&self, at: usize, times: &[i64]) -> i64;

    /// Calls `visit` with each time that must wait for this one, and the least that it can be.
    fn successors(&self, at: usize, time: i64, visit: impl FnMut(usize, i64));

    /// Whether it is past its upper limit.
    fn is_late(&self, at: usize, time: i64) -> bool;

    /// What it costs. That never falls as it rises, and is nothing when it is ready.
    #[inline]
    fn delay(&self, _at: usize, _time: i64) -> Delays {
        Delays::default()
    }
}

/// What some times cost, and the largest lateness among them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Delays {
    /// The sum.
    pub cost: i64,
    /// The largest.
    pub worst: i64,
}

/// A state to go back to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    trail: usize,
    delays: Delays,
}

#[derive(Clone, Debug)]
pub(crate) struct Timetable {
    times: Vec<i64>,
    delays: Delays,
    /// Whether the time that was the latest has been set back.
    is_worst_unknown: bool,
    /// What each change that is not yet kept has replaced.
    trail: Vec<(usize, i64)>,
    queue: Vec<usize>,
    queued: Vec<bool>,
}

impl Timetable {
    /// With each time at its least by itself.
    pub(crate) fn new(times: Vec<i64>) -> Self {
        let queued = vec![false; times.len()];
        Self { times, delays: Delays::default(), is_worst_unknown: false, trail: Vec::new(), queue: Vec::new(), queued }
    }

    pub(crate) fn copy_from(&mut self, source: &Self) {
        self.times.copy_from_slice(&source.times);
        self.delays = source.delays;
        self.keep();
    }

    #[inline]
    pub(crate) fn time(&self, at: usize) -> i64 {
        self.times[at]
    }

    #[inline]
    pub(crate) fn delays(&self) -> Delays {
        self.delays
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), delays: self.delays }
    }

    pub(crate) fn undo_to(&mut self, mark: Mark) {
        for (at, time) in self.trail.drain(mark.trail..).rev() {
            self.times[at] = time;
        }
        self.delays = mark.delays;
        self.is_worst_unknown = false;
    }

    pub(crate) fn keep(&mut self) {
        self.trail.clear();
    }

    #[inline]
    fn set(&mut self, constraints: &impl Constraints, at: usize, time: i64) {
        let old = std::mem::replace(&mut self.times[at], time);
        if old == time {
            return;
        }
        self.trail.push((at, old));
        let (before, after) = (constraints.delay(at, old), constraints.delay(at, time));
        self.delays.cost += after.cost - before.cost;
        if after.worst < before.worst && before.worst == self.delays.worst {
            self.is_worst_unknown = true;
            self.delays.worst = 0;
        }
        self.delays.worst = self.delays.worst.max(after.worst);
    }

    /// Notes a time whose constraints change.
    #[inline]
    pub(crate) fn enqueue(&mut self, at: usize) {
        if !std::mem::replace(&mut self.queued[at], true) {
            self.queue.push(at);
        }
    }

    /// Sets back the queued times, and queues and sets back all that rest on them. Call it before a constraint is dropped.
    pub(crate) fn loosen(&mut self, constraints: &impl Constraints) {
        let mut done = 0;
        while let Some(&at) = self.queue.get(done) {
            constraints.successors(at, self.times[at], |next, least| {
                if least == self.times[next] && least > constraints.ready(next) {
                    self.enqueue(next);
                }
            });
            self.set(constraints, at, constraints.ready(at));
            done += 1;
        }
    }

    /// Works out the queued times and pushes them on. It fails if no valid times exist or `admits` refuses their cost, and must then
    /// be taken back. If all new constraints touch one time, naming that `source` finds a deadlock sooner.
    pub(crate) fn conclude(
        &mut self,
        constraints: &impl Constraints,
        source: Option<usize>,
        admits: impl Fn(Delays) -> bool,
    ) -> bool {
        for index in 0..self.queue.len() {
            let at = self.queue[index];
            self.set(constraints, at, constraints.floor(at, &self.times));
        }
        let holds = self.settle(constraints, source, &admits);
        if holds && std::mem::take(&mut self.is_worst_unknown) {
            let each = self.times.iter().enumerate().map(|(at, &time)| constraints.delay(at, time).worst);
            self.delays.worst = each.max().unwrap_or(0);
        }
        holds && admits(self.delays)
    }

    /// Bellman and Ford's algorithm. A cycle of delays comes back to its `source`, or shows in who delayed whom, which is noted once
    /// the work gets long.
    fn settle(
        &mut self,
        constraints: &impl Constraints,
        source: Option<usize>,
        admits: &impl Fn(Delays) -> bool,
    ) -> bool {
        let mut done = 0;
        let mut holds = true;
        let mut causes = Vec::new();
        let stretch = self.queue.len() + self.times.len() / 8 + 16;
        let mut next_look = stretch;
        while holds && let Some(&at) = self.queue.get(done) {
            self.queued[at] = false;
            done += 1;
            holds = !constraints.is_late(at, self.times[at]) && admits(self.delays);
            if done == next_look {
                next_look += stretch;
                causes.resize(self.times.len(), None);
                holds &= std::iter::successors(Some(at), |&time| causes[time]).nth(causes.len()).is_none();
            }
            constraints.successors(at, self.times[at], |next, least| {
                if least > self.times[next] {
                    holds &= Some(next) != source;
                    causes.get_mut(next).into_iter().for_each(|cause| *cause = Some(at));
                    self.set(constraints, next, least);
                    self.enqueue(next);
                }
            });
        }
        self.queue.drain(..).skip(done).for_each(|at| self.queued[at] = false);
        holds
    }
}
