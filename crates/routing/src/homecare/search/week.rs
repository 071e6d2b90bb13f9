//! A week's routes, with changes that can be taken back.

use std::ops::Range;

use metaheur::{Journal, Reversible, Solution};
use metaheur_files::Weekday;

use super::model::{LONGEST, Totals};
use super::{Model, Prices, Score, days};
use crate::engine::Node;
use crate::homecare::{self, Plan, Visit};

const NOBODY: u16 = u16::MAX;

#[inline]
pub(crate) fn route_at(nurse: usize, day: usize) -> usize {
    8 * nurse + day
}

#[inline]
pub(crate) fn nurse_of(route: usize) -> usize {
    route / 8
}

#[inline]
pub(crate) fn day_of(route: usize) -> usize {
    route % 8
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stop {
    pub(crate) request: u32,
    pub(crate) node: Node,
    /// The leg from the stop before.
    leg: i32,
}

#[derive(Debug)]
pub(crate) struct Route {
    /// The last is the hospital.
    stops: Vec<Stop>,
    travel: i64,
    pub(crate) time: i64,
}

metaheur::clone_reusing!(Route { stops, travel, time });

impl Route {
    #[inline]
    pub(crate) fn visits(&self) -> &[Stop] {
        &self.stops[..self.stops.len() - 1]
    }

    /// What a visit would add before each stop, given the legs into its node and out of it.
    #[inline]
    pub(super) fn detours(&self, into: impl Fn(Node) -> i32, out: impl Fn(Node) -> i32) -> impl Iterator<Item = i32> {
        let mut from = 0;
        self.stops.iter().map(move |stop| into(std::mem::replace(&mut from, stop.node)) + out(stop.node) - stop.leg)
    }
}

/// Visits that each have a day and a qualified nurse who works then, though a route may pass its limit. Nurses, patients
/// and requests are known by their positions in the problem.
#[derive(Clone, Debug)]
pub struct Week<'a> {
    pub(crate) model: &'a Model<'a>,
    pub(crate) routes: Journal<Route>,
    /// By request and day.
    nurses: Vec<[u16; 8]>,
    pub(crate) totals: Totals,
    kept: Totals,
    /// The patients who lack visits, each once; and the same at the last commit.
    pub(super) waiting: Vec<Node>,
    kept_waiting: Vec<Node>,
    /// By which places are chosen. They belong to the search under way, so a copy leaves them alone.
    pub(super) prices: Prices,
}

impl<'a> Week<'a> {
    /// With no visit placed.
    pub(crate) fn empty(model: &'a Model<'a>) -> Self {
        let route = Route { stops: vec![Stop { request: u32::MAX, node: 0, leg: 0 }], travel: 0, time: 0 };
        let routes = Journal::new(vec![route; route_at(model.shifts.len(), 0)]);
        let totals = Totals::default();
        Self {
            model,
            routes,
            nurses: vec![[NOBODY; 8]; model.jobs.len()],
            totals,
            kept: totals,
            waiting: Vec::new(),
            kept_waiting: Vec::new(),
            prices: Prices::new(model),
        }
    }

    /// With those of a plan's visits that can stay as they are.
    pub(crate) fn part_of(model: &'a Model<'a>, plan: &Plan) -> Self {
        let mut week = Self::empty(model);
        for route in &plan.routes {
            let day = route.day as usize;
            let nurse = model.instance.nurse_ids.get(&route.nurse);
            let Some(nurse) = nurse.filter(|&nurse| model.works(nurse, day)) else { continue };
            for request in route.visits.iter().filter_map(|it| model.instance.request_ids.get(&it.request)) {
                let request = request as u32;
                let route = route_at(nurse, day);
                if week.may_take(request, day) && model.is_qualified(nurse, request) {
                    let end = week.routes[route].visits().len();
                    week.splice(route, end..end, &[request]);
                }
            }
        }
        week.commit();
        week
    }

    /// The plan, by nurse and day.
    pub fn plan(&self) -> Plan {
        let problem = self.model.instance.problem();
        let visit = |stop: &Stop| Visit {
            patient: Some(problem.patients[stop.node as usize - 1].id.clone()),
            ..Visit::new(&problem.requests[stop.request as usize].id)
        };
        let used = self.routes.iter().enumerate().filter(|(_, route)| !route.visits().is_empty());
        let routes = used.map(|(at, route)| {
            let visits = route.visits().iter().map(visit).collect();
            homecare::Route::new(&problem.nurses[nurse_of(at)].id, Weekday::ALL[day_of(at)], visits)
        });
        Plan { instance: Some(problem.name.clone()).filter(|name| !name.is_empty()), ..Plan::new(routes.collect()) }
    }

    #[inline]
    pub(crate) fn days_of(&self, request: u32) -> u8 {
        let nurses = &self.nurses[request as usize];
        (0..7).fold(0, |set, day| set | u8::from(nurses[day] != NOBODY) << day)
    }

    #[inline]
    pub(crate) fn route_of(&self, request: u32, day: usize) -> Option<usize> {
        Some(self.nurses[request as usize][day]).filter(|&it| it != NOBODY).map(|nurse| route_at(nurse.into(), day))
    }

    /// The request and route of each of a patient's visits.
    #[inline]
    pub(crate) fn visits_of(&self, node: Node) -> impl Iterator<Item = (u32, usize)> {
        self.model.requests_of[node as usize].iter().flat_map(move |&request| {
            let route = move |day: usize| route_at(self.nurses[request as usize][day].into(), day);
            days(self.days_of(request)).map(move |day| (request, route(day)))
        })
    }

    pub(super) fn lacks_visits(&self, node: Node) -> bool {
        let is_short = |&it: &u32| self.days_of(it).count_ones() < self.model.job(it).patterns[0].count_ones();
        self.model.requests_of[node as usize].iter().any(is_short)
    }

    /// Whether one more visit on this day leaves the request a pattern.
    pub(crate) fn may_take(&self, request: u32, day: usize) -> bool {
        let taken = self.days_of(request);
        taken >> day & 1 == 0 && self.model.job(request).patterns.iter().any(|&set| (taken | 1 << day) & !set == 0)
    }

    #[inline]
    pub(crate) fn meets(&self, nurse: usize, node: Node) -> bool {
        let among = |nurses: &[u16; 8]| nurses.iter().fold(false, |found, &it| found | (it == nurse as u16));
        self.model.requests_of[node as usize].iter().any(|&request| among(&self.nurses[request as usize]))
    }

    pub(crate) fn has_moved(&self, node: Node) -> bool {
        self.visits_of(node).any(|(_, route)| self.model.is_stranger(nurse_of(route), node))
    }

    /// The least that a visit to a node adds to a route's travel, and the first position where it does.
    pub(crate) fn cheapest(&self, route: usize, node: Node) -> (i32, usize) {
        let legs = &self.model.legs;
        match legs.around(node) {
            Some([into, out]) => first_least(self.routes[route].detours(|a| into[a as usize], |b| out[b as usize])),
            None => first_least(self.routes[route].detours(|from| legs.get(from, node), |to| legs.get(node, to))),
        }
    }

    #[inline]
    pub(crate) fn position(&self, route: usize, request: u32) -> usize {
        self.routes[route].stops.iter().position(|stop| stop.request == request).unwrap_or_default()
    }

    pub(crate) fn unbook(&mut self, route: usize, request: u32) {
        let at = self.position(route, request);
        self.splice(route, at..at + 1, &[]);
    }

    pub(crate) fn unbook_patient(&mut self, node: Node) {
        for &request in &self.model.requests_of[node as usize] {
            for day in days(self.days_of(request)) {
                self.unbook(route_at(self.nurses[request as usize][day].into(), day), request);
            }
        }
    }

    /// Puts a visit in a route's cheapest position.
    pub(crate) fn book(&mut self, route: usize, request: u32) {
        let (_, at) = self.cheapest(route, self.model.job(request).node);
        self.splice(route, at..at, &[request]);
    }

    /// Replaces some visits of a route with visits that are on no route of that day.
    pub(crate) fn splice(&mut self, index: usize, range: Range<usize>, requests: &[u32]) {
        let model = self.model;
        self.count_route(index, -1);
        let mut service = self.routes[index].time - self.routes[index].travel;
        for at in range.clone() {
            let request = self.routes[index].stops[at].request;
            self.nurses[request as usize][day_of(index)] = NOBODY;
            self.count_visit(index, request, -1);
            service -= model.job(request).duration;
        }
        for &request in requests {
            self.count_visit(index, request, 1);
            self.nurses[request as usize][day_of(index)] = nurse_of(index) as u16;
            service += model.job(request).duration;
        }
        let route = self.routes.edit(index);
        let first = range.start;
        route.travel -= route.stops[first..=range.end].iter().map(|stop| i64::from(stop.leg)).sum::<i64>();
        let new = |&request: &u32| Stop { request, node: model.job(request).node, leg: 0 };
        match requests {
            [] => drop(route.stops.drain(range)),
            [request] if range.is_empty() => route.stops.insert(first, new(request)),
            _ => drop(route.stops.splice(range, requests.iter().map(new))),
        }
        let mut from = first.checked_sub(1).map_or(0, |before| route.stops[before].node);
        for stop in &mut route.stops[first..=first + requests.len()] {
            stop.leg = model.legs.get(std::mem::replace(&mut from, stop.node), stop.node);
            route.travel += i64::from(stop.leg);
        }
        route.time = route.travel + service;
        self.count_route(index, 1);
    }

    #[inline]
    fn count_route(&mut self, index: usize, sign: i64) {
        let route = &self.routes[index];
        let shift = self.model.shifts[nurse_of(index)];
        let [time, surcharge, _] = self.model.weights;
        let overtime = (route.time.min(LONGEST) - shift.regular).max(0);
        self.totals.driving += sign * (time * route.travel.min(LONGEST) + surcharge * overtime);
        self.totals.excess += sign * (route.time - shift.longest).max(0);
    }

    /// For a visit that is not noted in `nurses`.
    #[inline]
    fn count_visit(&mut self, route: usize, request: u32, sign: i64) {
        let nurse = nurse_of(route);
        let node = self.model.job(request).node;
        if !self.meets(nurse, node) {
            self.totals.loyalty += sign;
            self.totals.moved += sign * i64::from(self.model.is_stranger(nurse, node) && !self.has_moved(node));
        }
    }

    /// Rounded, and `None` for a nurse without working days.
    pub(crate) fn mean_day(&self, nurse: usize) -> Option<i64> {
        let week: i64 = self.routes[route_at(nurse, 0)..route_at(nurse + 1, 0)].iter().map(|route| route.time).sum();
        (2 * week).checked_div(self.model.shifts[nurse].days.count_ones().into()).map(|twice| (twice + 1) / 2)
    }

    pub(super) fn mean_days(&self) -> impl Iterator<Item = i64> {
        (0..self.model.shifts.len()).filter_map(|nurse| self.mean_day(nurse))
    }
}

/// The least detour and its position. As one number they are compared without a branch.
#[inline]
fn first_least(detours: impl Iterator<Item = i32>) -> (i32, usize) {
    let least = detours.zip(0..).map(|(detour, position)| i64::from(detour) << 32 | position).fold(i64::MAX, i64::min);
    ((least >> 32) as i32, least as u32 as usize)
}

/// Notes the nurses of visits once some routes, each with its index, have gone from one state to another.
fn reassign<'r>(nurses: &mut [[u16; 8]], changes: impl Iterator<Item = (usize, &'r Route, &'r Route)> + Clone) {
    let mut note = |index, route: &Route, nurse| {
        route.visits().iter().for_each(|stop| nurses[stop.request as usize][day_of(index)] = nurse);
    };
    changes.clone().for_each(|(index, from, _)| note(index, from, NOBODY));
    changes.for_each(|(index, _, to)| note(index, to, nurse_of(index) as u16));
}

impl Solution for Week<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let mut fresh = Self::empty(self.model);
        for (index, route) in self.routes.iter().enumerate() {
            fresh.splice(index, 0..0, &route.visits().iter().map(|stop| stop.request).collect::<Vec<_>>());
        }
        fresh.waiting = self.model.patients.iter().copied().filter(|&node| fresh.lacks_visits(node)).collect();
        fresh.cost()
    }

    #[inline]
    fn cost(&self) -> Score {
        // A patient who lacks visits counts as a missing leg does.
        let excess = self.totals.excess + LONGEST * self.waiting.len() as i64;
        self.model.score(Totals { excess, ..self.totals }, self.mean_days())
    }

    fn copy_from(&mut self, source: &Self) {
        self.routes.copy_from(&source.routes, |routes| reassign(&mut self.nurses, routes.changes()));
        self.totals = source.totals;
        self.waiting.clone_from(&source.waiting);
        self.commit();
    }
}

impl Reversible for Week<'_> {
    fn commit(&mut self) {
        self.routes.commit();
        self.kept = self.totals;
        self.kept_waiting.clone_from(&self.waiting);
    }

    fn rollback(&mut self) {
        reassign(&mut self.nurses, self.routes.changes().map(|(index, was, is)| (index, is, was)));
        self.routes.rollback();
        self.totals = self.kept;
        self.waiting.clone_from(&self.kept_waiting);
    }
}
