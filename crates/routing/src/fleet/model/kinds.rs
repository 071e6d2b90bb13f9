//! The vehicles, in kinds whose members the search cannot tell apart.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Model, Role, Visit};
use crate::engine::Node;
use crate::fleet::instance::{JobLinks, Seat};
use crate::fleet::route::{Load, NEVER, Route, Span, Stop};

/// The most siblings that a kind is compared with.
const SIBLINGS: usize = 24;

#[derive(Debug)]
pub(crate) struct Kind {
    pub(crate) seats: Vec<Seat>,
    /// By unit.
    pub(crate) capacity: Vec<i64>,
    pub(crate) rates: Rates,
    /// The kinds that differ from it only in those two, so that a route's times hold for them too.
    pub(crate) siblings: Vec<usize>,
    /// Its route without a job, whose one leg has no length.
    pub(crate) empty: Route,
    terms: Terms,
}

/// All else that binds a route.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Terms {
    pub(crate) profile: usize,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) shift: Span,
    pub(crate) max_duration: i64,
    pub(crate) max_distance: i64,
    pub(crate) max_stops: usize,
    pub(crate) max_trips: usize,
    pub(crate) breaks: Vec<Span>,
    pub(crate) reloads: Vec<Node>,
    /// By job. It is empty if it may serve all.
    admitted: Vec<bool>,
    /// Its position in the problem, if a user's rule may ask for that.
    pub(crate) vehicle: usize,
}

/// In the search's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rates {
    pub(crate) fixed: f64,
    pub(crate) distance: f64,
    pub(crate) time: f64,
    pub(crate) overtime: f64,
    regular_time: f64,
}

impl Rates {
    #[inline]
    pub(crate) fn cost(&self, distance: i64, duration: i64) -> f64 {
        let overtime = (duration as f64 - self.regular_time).max(0.0);
        self.fixed + self.distance * distance as f64 + self.time * duration as f64 + self.overtime * overtime
    }
}

impl std::ops::Deref for Kind {
    type Target = Terms;

    #[inline]
    fn deref(&self) -> &Terms {
        &self.terms
    }
}

impl Kind {
    /// Whether it may serve a job's node.
    #[inline]
    pub(crate) fn admits(&self, node: Node) -> bool {
        self.admitted.get(node as usize - 1).is_none_or(|&is_admitted| is_admitted)
    }

    pub(crate) fn admits_all(&self) -> bool {
        self.admitted.is_empty()
    }

    pub(super) fn needs_times(&self) -> bool {
        let is_limited = self.shift.last_begin < NEVER || self.max_duration < NEVER || !self.breaks.is_empty();
        is_limited || self.rates.time > 0.0 || self.rates.overtime > 0.0
    }
}

impl Model<'_> {
    /// A vehicle to which a job is pinned is a kind of its own.
    pub(super) fn add_kinds(&mut self) {
        let pinned: BTreeSet<_> = self.instance.jobs.iter().filter_map(|job| job.pinned).collect();
        let mut reloads = BTreeMap::new();
        let mut families = HashMap::new();
        for (vehicle, kind) in self.instance.problem().vehicles.iter().enumerate() {
            let seats = (1..=kind.count).map(|number| Seat { vehicle, number });
            let (own, free): (Vec<_>, Vec<_>) = seats.partition(|seat| pinned.contains(seat));
            for seats in own.into_iter().map(|seat| vec![seat]).chain([free]).filter(|seats| !seats.is_empty()) {
                let terms = self.terms(seats[0], &mut reloads);
                let family = families.entry(terms.clone()).or_default();
                self.add_kind(self.kind(seats, terms), family);
            }
        }
        for family in families.values() {
            for (at, &kind) in family.iter().enumerate() {
                let near = family[at.saturating_sub(SIBLINGS / 2)..].iter().copied();
                self.kinds[kind].siblings = near.filter(|&other| other != kind).take(SIBLINGS).collect();
            }
        }
    }

    fn add_kind(&mut self, new: Kind, family: &mut Vec<usize>) {
        match family.iter().find(|&&it| self.kinds[it].capacity == new.capacity && self.kinds[it].rates == new.rates) {
            Some(&twin) => self.kinds[twin].seats.extend(new.seats),
            None => {
                family.push(self.kinds.len());
                self.kinds.push(new);
            }
        }
    }

    fn kind(&self, seats: Vec<Seat>, terms: Terms) -> Kind {
        let vehicle = &self.instance.problem().vehicles[seats[0].vehicle];
        let mut capacity: Vec<_> = vehicle.capacity.values().map(|amount| amount.thousandths()).collect();
        capacity.resize(self.units, 0);
        let scales = self.instance.scales;
        let factor = scales.cost / scales.leg;
        let rates = Rates {
            fixed: scales.cost * vehicle.costs.fixed,
            distance: factor * vehicle.costs.distance,
            time: factor * vehicle.costs.time,
            overtime: factor * vehicle.costs.overtime,
            regular_time: scales.leg * vehicle.costs.regular_time.to_f64(),
        };
        let terminal = |place| Stop { head: terms.shift, tail: terms.shift, ..Stop::new(0, place) };
        let empty = Route {
            kind: self.kinds.len(),
            stops: vec![terminal(terms.start), terminal(terms.end)],
            peaks: vec![0; self.units],
            loads: vec![Load::default(); 2 * self.units],
            ..Route::default()
        };
        Kind { seats, capacity, rates, siblings: Vec::new(), empty, terms }
    }

    /// `reloads` has the node of each location and duration.
    fn terms(&mut self, seat: Seat, reloads: &mut BTreeMap<(usize, i64), Node>) -> Terms {
        let instance = self.instance;
        let vehicle = &instance.problem().vehicles[seat.vehicle];
        let links = &instance.vehicles[seat.vehicle];
        let mut own_reloads = Vec::new();
        for (&location, reload) in links.reloads.iter().zip(&vehicle.reloads) {
            let duration = self.at_least(reload.duration);
            let add = || self.add_node(Visit::new(Role::Reload, location as u32, duration));
            own_reloads.push(*reloads.entry((location, duration)).or_insert_with(add));
        }
        Terms {
            profile: links.profile,
            start: self.place(links.start),
            end: self.place(links.end),
            shift: vehicle.shift.map_or(Span::FREE, |shift| Span::of(self.window(shift), 0)),
            max_duration: self.at_most(vehicle.max_duration),
            max_distance: self.at_most(vehicle.max_distance),
            max_stops: vehicle.max_stops.unwrap_or(usize::MAX),
            max_trips: vehicle.max_trips.unwrap_or(usize::MAX),
            breaks: vehicle
                .breaks
                .iter()
                .map(|it| Span::of(self.window(it.window), self.at_least(it.duration)))
                .collect(),
            reloads: own_reloads,
            admitted: self.admitted(seat),
            vehicle: if instance.rules.is_empty() { 0 } else { seat.vehicle },
        }
    }

    /// A job of a pair counts only if its partner does.
    fn admitted(&self, seat: Seat) -> Vec<bool> {
        let jobs = &self.instance.jobs;
        let skills = &self.instance.vehicles[seat.vehicle].skills;
        let has_no_trip = self.instance.problem().vehicles[seat.vehicle].max_trips == Some(0);
        let suits = |job: &JobLinks| {
            let is_allowed = job.vehicles.as_ref().is_none_or(|kinds| kinds.binary_search(&seat.vehicle).is_ok());
            is_allowed
                && job.pinned.is_none_or(|it| it == seat)
                && job.skills.iter().all(|skill| skills.contains(skill))
        };
        let admits =
            |job: &JobLinks| !has_no_trip && suits(job) && job.partner.is_none_or(|partner| suits(&jobs[partner]));
        if jobs.iter().all(admits) { Vec::new() } else { jobs.iter().map(admits).collect() }
    }
}
