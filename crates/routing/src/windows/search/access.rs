//! The calls with which an operator outside the crate reads and changes the scenarios. None can break a rule.

use std::iter::once;

use super::Days;
use crate::engine::{Insertion, Node, Routes};

impl<'a> Days<'a> {
    /// The routes of each scenario, to read. Their own insertions do not know of the promises.
    pub fn scenarios(&self) -> &[Routes<'a>] {
        &self.routes
    }

    /// Takes a visit out, unless it is on no route or the rest would be late without it. Returns whether it did.
    pub fn remove(&mut self, scenario: usize, customer: usize) -> bool {
        let Some((route, _)) = self.routes.get(scenario).and_then(|it| it.removable(customer)) else { return false };
        let old = self.routes[scenario].routes[route].customers();
        let new = old.clone().filter(|&node| node as usize != customer);
        let holds = self.timetable.replace(scenario, old, once(new));
        if holds {
            self.touch(scenario);
            self.routes[scenario].remove(customer);
        }
        holds
    }

    /// The cheapest place for an unplaced visit that leaves promises possible. Its rise is not weighted. It tries places
    /// out, and leaves all as it was.
    pub fn cheapest(&mut self, scenario: usize, customer: usize) -> Option<Insertion> {
        let routes = self.routes.get(scenario)?;
        let mut places: Vec<_> = routes.worthwhile_routes().flat_map(|it| routes.insertions(customer, it)).collect();
        places.sort_by_key(|place| place.rise);
        let mark = self.timetable.mark();
        let found = places.into_iter().find(|it| self.time(scenario, customer, it.route, it.position));
        self.timetable.undo_to(mark);
        found
    }

    /// Puts an unplaced visit in a route after so many others, if it fits there and leaves promises possible. Returns
    /// whether it did.
    pub fn insert(&mut self, scenario: usize, customer: usize, route: usize, position: usize) -> bool {
        let fits = self.routes.get(scenario).is_some_and(|it| it.admitted(customer, route, position).is_some());
        let holds = fits && self.time(scenario, customer, route, position);
        if holds {
            self.touch(scenario);
            self.routes[scenario].insert(customer, route, position);
        }
        holds
    }

    /// Enters a visit in the timetable, unless no promises would then hold.
    fn time(&mut self, day: usize, customer: usize, route: usize, position: usize) -> bool {
        let stops = &self.routes[day].routes[route].stops;
        self.timetable.insert(day, [stops[position].node, customer as Node, stops[position + 1].node])
    }

    pub(super) fn touch(&mut self, day: usize) {
        if !self.changed.contains(&day) {
            self.changed.push(day);
        }
    }
}
