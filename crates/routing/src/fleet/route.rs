//! A route as the search has it, with the sums that make an insertion's test constant. The rules keep them up to date.

use std::ops::{Add, Sub};

pub(super) use crate::engine::NEVER;
use crate::engine::Node;

const NOWHERE: u32 = u32::MAX;

/// The times of a run of stops. Begun at `t`, which may be up to `last_begin`, it ends at `t + work`, or at `first_end` if that
/// is later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Span {
    pub(super) work: i64,
    pub(super) first_end: i64,
    pub(super) last_begin: i64,
}

impl Span {
    pub(super) const FREE: Self = Self::of([0, NEVER], 0);

    /// Work that starts within a window.
    #[inline]
    pub(super) const fn of([ready, due]: [i64; 2], work: i64) -> Self {
        Self { work, first_end: ready + work, last_begin: due }
    }

    /// This span, a drive and the next, if that is on time.
    #[inline]
    pub(super) fn then(self, drive: i32, next: Self) -> Option<Self> {
        let arrival = self.first_end + i64::from(drive);
        let work = self.work + i64::from(drive);
        (arrival <= next.last_begin).then(|| Self {
            work: work + next.work,
            first_end: next.first_end.max(arrival + next.work),
            last_begin: self.last_begin.min(next.last_begin - work),
        })
    }

    /// The same, ending no earlier than a time.
    #[inline]
    pub(super) fn held_until(self, time: i64) -> Self {
        Self { first_end: self.first_end.max(time), ..self }
    }

    /// Its least duration.
    #[inline]
    pub(super) fn length(self) -> i64 {
        self.work.max(self.first_end - self.last_begin)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    pub(super) node: Node,
    pub(super) place: u32,
    /// The distance and time of the leg to the next stop, and the place for which they were looked up.
    pub(super) leg: i32,
    pub(super) drive: i32,
    pub(super) toward: u32,
    /// The position of the start or reload that began its trip.
    pub(super) trip: u32,
    /// At a start or reload, the latest release on its trip.
    pub(super) release: i64,
    /// From the start through this stop, and from this stop to the end.
    pub(super) head: Span,
    pub(super) tail: Span,
}

impl Stop {
    #[inline]
    pub(super) fn new(node: Node, place: u32) -> Self {
        Self { node, place, leg: 0, drive: 0, toward: NOWHERE, trip: 0, release: 0, head: Span::FREE, tail: Span::FREE }
    }
}

/// What is on board of one unit on leaving a stop, and the most that is so on its trip until then and from then on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Load {
    pub(super) on_board: i64,
    pub(super) peak_before: i64,
    pub(super) peak_after: i64,
}

/// What a route, or a part of one, is charged for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub(super) distance: i64,
    pub(super) driving: i64,
    pub(super) tolls: i64,
    /// It is known only where times are.
    pub(super) work: i64,
    /// It is only a bound, unless the model has durations.
    pub(super) duration: i64,
    /// The jobs that are usually another vehicle's.
    pub(super) moves: i64,
}

impl Size {
    /// With so many times another.
    #[inline]
    fn plus(self, times: i64, other: Self) -> Self {
        Self {
            distance: self.distance + times * other.distance,
            driving: self.driving + times * other.driving,
            tolls: self.tolls + times * other.tolls,
            work: self.work + times * other.work,
            duration: self.duration + times * other.duration,
            moves: self.moves + times * other.moves,
        }
    }
}

impl Add for Size {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.plus(1, other)
    }
}

impl Sub for Size {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.plus(-1, other)
    }
}

/// For a stop and a number of breaks that are over: the earliest time at which the vehicle goes on, and the latest at which it
/// may arrive.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clock {
    pub(super) done: i64,
    pub(super) due: i64,
}

/// Its first and last stop are node 0, at its vehicle's start and end.
#[derive(Debug, Default)]
pub(super) struct Route {
    pub(super) kind: usize,
    pub(super) stops: Vec<Stop>,
    pub(super) jobs: usize,
    pub(super) size: Size,
    pub(super) cost: i64,
    /// The most that is on board of each unit.
    pub(super) peaks: Vec<i64>,
    /// Of the first unit, the least with which any trip starts, and the least with which any ends.
    pub(super) lightest: [i64; 2],
    /// By stop and unit. It is empty where loads only ever fall.
    pub(super) loads: Vec<Load>,
    /// By stop and number of breaks. It is empty where the stops' spans are exact.
    pub(super) clocks: Vec<Clock>,
}

metaheur::clone_reusing!(Route { kind, stops, jobs, size, cost, peaks, lightest, loads, clocks });

impl Route {
    /// The stops between the start and the end.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.stops.len().saturating_sub(2)
    }

    #[inline]
    pub(super) fn is_used(&self) -> bool {
        self.stops.len() > 2
    }

    pub(super) fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + Clone {
        self.stops.iter().skip(1).take(self.len()).map(|stop| stop.node)
    }
}

/// A rule that a route breaks, in the order in which they are tested. So the later, the nearer it came to being valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Obstacle {
    Access,
    Road,
    Pair,
    Backhaul,
    Reload,
    Goods,
    Stops,
    Capacity,
    Distance,
    Driving,
    Late,
    Break,
    Duration,
    /// The user's rule at this position.
    Custom(usize),
}

pub(super) type Verdict = Result<(), Obstacle>;

/// The verdict on one condition.
#[inline]
pub(super) fn require(holds: bool, obstacle: Obstacle) -> Verdict {
    if holds { Ok(()) } else { Err(obstacle) }
}
