//! A solution as it is written.

use std::time::Duration;

use serde::Serialize;

use super::data::Kind;

/// The answer to a request.
#[derive(Clone, Debug, Serialize)]
pub struct Solution {
    code: u8,
    summary: Summary,
    unassigned: Vec<Unassigned>,
    pub(super) routes: Vec<Route>,
}

#[derive(Clone, Debug, Serialize)]
struct Summary {
    cost: i64,
    routes: usize,
    unassigned: usize,
    #[serde(flatten)]
    totals: Totals,
    computing_times: Times,
}

/// In milliseconds.
#[derive(Clone, Debug, Default, Serialize)]
struct Times {
    loading: u64,
    solving: u64,
    routing: u64,
}

/// Of a route, or of all.
#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Totals {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) delivery: Vec<i64>,
    /// The old key for `delivery`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) amount: Vec<i64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) pickup: Vec<i64>,
    pub(super) setup: i64,
    pub(super) service: i64,
    pub(super) duration: i64,
    pub(super) waiting_time: i64,
    pub(super) priority: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) distance: Option<i64>,
    pub(super) violations: Vec<Violation>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct Violation {
    pub(super) cause: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) duration: Option<i64>,
}

/// What a task, a break or an end is called, and where it is.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Label {
    #[serde(rename = "type")]
    pub(super) kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) id: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) location: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) location_index: Option<usize>,
}

type Unassigned = Label;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Route {
    pub(super) vehicle: u64,
    pub(super) cost: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) description: Option<String>,
    #[serde(flatten)]
    pub(super) totals: Totals,
    pub(super) steps: Vec<Step>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) geometry: Option<String>,
    /// The positions of its vehicle, and of its places.
    #[serde(skip)]
    #[cfg_attr(not(feature = "osrm"), allow(dead_code))]
    pub(super) way: (usize, Vec<usize>),
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Step {
    #[serde(flatten)]
    pub(super) label: Label,
    pub(super) setup: i64,
    pub(super) service: i64,
    pub(super) waiting_time: i64,
    /// The old key for a task's id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) job: Option<u64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) load: Vec<i64>,
    pub(super) arrival: i64,
    /// The time at the wheel so far.
    pub(super) duration: i64,
    pub(super) violations: Vec<Violation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) distance: Option<i64>,
}

impl Totals {
    /// Nothing, in so many units.
    pub(super) fn zero(units: usize, has_distances: bool) -> Self {
        let none = vec![0; units];
        let distance = has_distances.then_some(0);
        Self { delivery: none.clone(), amount: none.clone(), pickup: none, distance, ..Self::default() }
    }

    fn add(&mut self, other: &Self) {
        add(&mut self.delivery, &other.delivery);
        add(&mut self.amount, &other.amount);
        add(&mut self.pickup, &other.pickup);
        self.setup += other.setup;
        self.service += other.service;
        self.duration += other.duration;
        self.waiting_time += other.waiting_time;
        self.priority += other.priority;
        self.distance = self.distance.zip(other.distance).map(|(own, more)| own + more);
        other.violations.iter().for_each(|&violation| self.note(violation));
    }

    /// Each cause stands once, with the sum of its durations.
    pub(super) fn note(&mut self, new: Violation) {
        match self.violations.iter_mut().find(|old| old.cause == new.cause) {
            Some(old) => old.duration = old.duration.zip(new.duration).map(|(own, more)| own + more),
            None => self.violations.push(new),
        }
    }
}

pub(super) fn add(sums: &mut [i64], amounts: &[i64]) {
    sums.iter_mut().zip(amounts).for_each(|(sum, amount)| *sum += amount);
}

impl Solution {
    /// `totals` are those of no route.
    pub(super) fn new(routes: Vec<Route>, unassigned: Vec<Unassigned>, mut totals: Totals) -> Self {
        routes.iter().for_each(|route| totals.add(&route.totals));
        let summary = Summary {
            cost: routes.iter().fold(0, |sum: i64, route| sum.saturating_add(route.cost)),
            routes: routes.len(),
            unassigned: unassigned.len(),
            totals,
            computing_times: Times::default(),
        };
        Self { code: 0, summary, unassigned, routes }
    }

    /// Sets what it reports as the times of loading, solving and routing.
    #[must_use]
    #[doc(hidden)]
    pub fn computing_times(mut self, times: [Duration; 3]) -> Self {
        let [loading, solving, routing] = times.map(|time| time.as_millis() as u64);
        self.summary.computing_times = Times { loading, solving, routing };
        self
    }

    /// As one line.
    pub fn json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }
}
