//! One period's route, with the times by which most moves are refused without following it.

use std::ops::Range;

use crate::search::{Job, Model, Round, Shift};

/// A part of what takes the place of some visits.
#[derive(Clone, Debug)]
pub(super) enum Piece {
    /// The visits at these positions.
    Forward(Range<usize>),
    Backward(Range<usize>),
    /// One more visit of a job.
    New(u32),
}

pub(super) const NOTHING: Piece = Piece::Forward(0..0);

/// Some positions, and what will stand there.
#[derive(Clone, Debug)]
pub(super) struct Change {
    pub(super) range: Range<usize>,
    pub(super) pieces: [Piece; 3],
}

#[derive(Clone, Copy, Debug, Default)]
struct Stop {
    node: u32,
    service: i32,
    start: i32,
    latest: i32,
    /// The least time from its start to the return.
    tail: i32,
    /// The position of its job's visit before it.
    earlier: Option<usize>,
    /// The time on the road and at work before its start; and the same if each leg were driven the other way.
    work: i64,
    work_backward: i64,
    /// The stops before it that lie on the critical path.
    critical: u32,
}

pub(super) struct Period<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) shift: &'a Shift,
    pub(super) round: Round,
    /// The last is the return.
    stops: Vec<Stop>,
    /// By job: the visits made, and the position of the last.
    pub(super) made: Vec<usize>,
    last: Vec<Option<usize>>,
}

/// The starts of a route that is being followed.
#[derive(Clone, Debug, Default)]
pub(super) struct Starts {
    /// By job: its last start, which holds only if it is of this `trial`.
    by_job: Vec<(u64, i32)>,
    trial: u64,
}

impl<'a> Period<'a> {
    pub(super) fn new(model: &'a Model<'a>, shift: &'a Shift, round: Round) -> Self {
        let jobs = shift.jobs.len();
        let stops = Vec::with_capacity(round.jobs.len() + 1);
        let mut period = Self { model, shift, round, stops, made: vec![0; jobs], last: vec![None; jobs] };
        period.time_forwards();
        period.time_backwards();
        period.mark_critical_path();
        period
    }

    pub(super) fn len(&self) -> usize {
        self.round.jobs.len()
    }

    /// When the patrol is back.
    pub(super) fn end(&self) -> i32 {
        self.stops[self.len()].start
    }

    pub(super) fn job(&self, job: u32) -> &'a Job {
        &self.shift.jobs[job as usize]
    }

    /// The stop before a position, which may be the departure.
    fn before(&self, position: usize) -> Stop {
        position.checked_sub(1).map_or_else(Stop::default, |before| self.stops[before])
    }

    fn leg(&self, from: u32, to: u32) -> i32 {
        self.model.legs.get(from, to)
    }

    fn time_forwards(&mut self) {
        for position in 0..=self.len() {
            let before = self.before(position);
            let index = self.round.jobs.get(position).map(|&job| job as usize);
            let node = index.map_or(0, |index| self.shift.jobs[index].node);
            let step = before.service + self.leg(before.node, node);
            let mut stop = Stop {
                node,
                start: before.start + step,
                work: before.work + i64::from(step),
                work_backward: before.work_backward + i64::from(before.service + self.leg(node, before.node)),
                ..Stop::default()
            };
            if let Some(index) = index {
                let job = &self.shift.jobs[index];
                stop.service = job.service;
                stop.earlier = self.last[index].replace(position);
                stop.start = stop.start.max(job.ready).max(stop.earlier.map_or(0, |it| self.stops[it].start + job.gap));
                self.made[index] += 1;
            }
            self.stops.push(stop);
        }
    }

    fn time_backwards(&mut self) {
        self.stops.iter_mut().for_each(|stop| stop.latest = self.shift.length);
        for position in (0..self.len()).rev() {
            let job = self.job(self.round.jobs[position]);
            let next = self.stops[position + 1];
            let stop = &mut self.stops[position];
            let step = (next.work - stop.work) as i32;
            stop.latest = stop.latest.min(job.due).min(next.latest - step);
            stop.tail = stop.tail.max(next.tail + step);
            let Stop { latest, tail, earlier, .. } = *stop;
            if let Some(earlier) = earlier {
                self.stops[earlier].latest = latest - job.gap;
                self.stops[earlier].tail = tail + job.gap;
            }
        }
    }

    /// Follows what holds up each start, back from the return: a window's opening, a gap, or else the stop before.
    fn mark_critical_path(&mut self) {
        let held_by = |&position: &usize| {
            let stop = self.stops[position];
            let Some(job) = self.round.jobs.get(position).map(|&job| self.job(job)) else {
                return position.checked_sub(1);
            };
            let by_gap = stop.earlier.filter(|&earlier| self.stops[earlier].start + job.gap == stop.start);
            by_gap.or(position.checked_sub(1)).filter(|_| stop.start > job.ready)
        };
        let mut path: Vec<_> = std::iter::successors(Some(self.len()), held_by).collect();
        let mut passed = 0;
        for (position, stop) in self.stops.iter_mut().enumerate() {
            stop.critical = passed;
            passed += u32::from(path.pop_if(|next| *next == position).is_some());
        }
    }

    /// Whether another order of these positions could bring the patrol back sooner.
    pub(super) fn is_critical(&self, range: &Range<usize>) -> bool {
        self.stops[range.end].critical > self.stops[range.start].critical
    }

    /// A piece's first and last node, and the time on the road and at work from its start to its end.
    #[inline]
    fn span(&self, piece: &Piece) -> Option<([u32; 2], i64)> {
        let ends =
            |range: &Range<usize>| (!range.is_empty()).then(|| [range.start, range.end - 1].map(|at| &self.stops[at]));
        match piece {
            Piece::New(job) => Some(([self.job(*job).node; 2], self.job(*job).service.into())),
            Piece::Forward(range) => ends(range)
                .map(|[first, last]| ([first.node, last.node], last.work - first.work + i64::from(last.service))),
            Piece::Backward(range) => ends(range).map(|[first, last]| {
                ([last.node, first.node], last.work_backward - first.work_backward + i64::from(last.service))
            }),
        }
    }

    /// What a change adds to the time on the road and at work.
    #[inline]
    pub(super) fn added_work(&self, change: &Change) -> i64 {
        let before = self.before(change.range.start);
        let next = &self.stops[change.range.end];
        let mut at = before.node;
        let mut work = before.work + i64::from(before.service);
        for ([first, last], own) in change.pieces.iter().filter_map(|piece| self.span(piece)) {
            work += i64::from(self.leg(at, first)) + own;
            at = last;
        }
        work + i64::from(self.leg(at, next.node)) - next.work
    }

    /// Whether the changed route keeps all times, and is back by `limit`.
    #[inline]
    pub(super) fn is_back_by(&self, change: &Change, added_work: i64, limit: i32, starts: &mut Starts) -> bool {
        let before = self.before(change.range.start);
        let next = &self.stops[change.range.end];
        // Waiting can only put this off.
        let soonest = i64::from(before.start) + next.work - before.work + added_work;
        soonest <= i64::from(next.latest.min(limit - next.tail)) && self.follow(change, limit, starts)
    }

    fn follow(&self, change: &Change, limit: i32, starts: &mut Starts) -> bool {
        starts.by_job.resize(starts.by_job.len().max(self.made.len()), (0, 0));
        starts.trial += 1;
        let before = self.before(change.range.start);
        let mut at = before.node;
        let mut free = before.start + before.service;
        let mut visit = |index: u32, latest: i32| {
            let job = self.job(index);
            let (trial, last) = starts.by_job[index as usize];
            let last = if trial == starts.trial { Some(last) } else { self.last_start(index, change.range.start) };
            let start = (free + self.leg(at, job.node)).max(job.ready).max(last.map_or(0, |last| last + job.gap));
            starts.by_job[index as usize] = (starts.trial, start);
            at = job.node;
            free = start + job.service;
            start <= job.due.min(latest)
        };
        let mut unchanged = self.round.jobs.iter().zip(&self.stops).skip(change.range.end);
        self.stretch(change).all(|job| visit(job, limit))
            && unchanged.all(|(&job, stop)| visit(job, stop.latest.min(limit - stop.tail)))
            && free + self.leg(at, 0) <= limit.min(self.shift.length)
    }

    /// That of a job's last visit before a position.
    fn last_start(&self, job: u32, position: usize) -> Option<i32> {
        let mut visits = std::iter::successors(self.last[job as usize], |&at| self.stops[at].earlier);
        visits.find(|&at| at < position).map(|at| self.stops[at].start)
    }

    /// The jobs that will stand in a change's range.
    fn stretch(&self, change: &Change) -> impl Iterator<Item = u32> {
        change.pieces.iter().flat_map(move |piece| {
            let count = match piece {
                Piece::Forward(range) | Piece::Backward(range) => range.len(),
                Piece::New(_) => 1,
            };
            (0..count).map(move |offset| match piece {
                Piece::Forward(range) => self.round.jobs[range.start + offset],
                Piece::Backward(range) => self.round.jobs[range.end - 1 - offset],
                Piece::New(job) => *job,
            })
        })
    }

    /// The route after a change, from scratch.
    pub(super) fn changed(&self, change: &Change) -> Option<Round> {
        let mut jobs = self.round.jobs.clone();
        jobs.splice(change.range.clone(), self.stretch(change));
        Round::of(self.model, self.shift, jobs)
    }
}
