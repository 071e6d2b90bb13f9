//! The vehicles, in kinds whose members the search cannot tell apart.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Model;
use super::rates::Rates;
use super::terms::Terms;
use crate::engine::Node;
use crate::fleet::instance::Seat;
use crate::fleet::route::{Load, NEVER, Route, Stop};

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
        self.shift.last_begin < NEVER || !self.breaks.is_empty() || self.rates.work > 0.0
    }

    pub(super) fn needs_duration(&self) -> bool {
        self.max_duration < NEVER || self.rates.time > 0.0 || self.rates.overtime > 0.0
    }

    /// Whether a job on its route has been taken from another vehicle.
    #[inline]
    pub(crate) fn moves(&self, visit: &super::Visit) -> i64 {
        i64::from(visit.usual.is_some_and(|usual| usual as usize != self.vehicle))
    }
}

impl Model<'_> {
    /// A vehicle to which a job is pinned is a kind of its own.
    pub(super) fn add_kinds(&mut self) {
        let pinned: BTreeSet<_> = self.instance.jobs.iter().filter_map(|job| job.pinned).collect();
        let mut reloads = BTreeMap::new();
        let mut families = HashMap::new();
        for (vehicle, kind) in self.instance.problem().vehicles.iter().enumerate() {
            let absent = &self.instance.vehicles[vehicle].absent;
            let seats =
                (1..=kind.count).filter(|number| !absent.contains(number)).map(|number| Seat { vehicle, number });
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
        let rates = Rates::new(self.instance, vehicle.costs);
        let terminal = |place| Stop { head: terms.departure, tail: terms.shift, ..Stop::new(0, place) };
        let load = |unit: usize| {
            let under_way = terms.under_way.as_ref().filter(|it| unit < it.carried.len());
            let amounts = under_way.map(|it| [it.carried[unit], it.handed_out[unit]].map(|it| it.thousandths()));
            let [on_board, handed_out] = amounts.unwrap_or_default();
            Load { on_board, peak_before: on_board.max(handed_out), peak_after: on_board }
        };
        let empty = Route {
            kind: self.kinds.len(),
            stops: vec![terminal(terms.start), terminal(terms.end)],
            peaks: vec![0; self.units],
            loads: (0..self.units).chain(0..self.units).map(load).collect(),
            ..Route::default()
        };
        Kind { seats, capacity, rates, siblings: Vec::new(), empty, terms }
    }
}
