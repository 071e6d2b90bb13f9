//! The routes of all scenarios, with promises left open.

use std::iter::{empty, once};

use metaheur::{Budget, Context, Lex, Reversible, Rng, Solution};
use metaheur_files::Decimal;

use super::timetable::Timetable;
use super::{Model, Score};
use crate::engine::{COST, Inserter, MANY_HELPERS, Node, Repairable, Route as Stops, Routes, UNPLACED};
use crate::windows::{Plan, Promise, Route, Visit};

/// Routes for each scenario, for which promises exist that hold in all. A scenario is known by its position, and a
/// customer by its position plus one.
#[derive(Clone, Debug)]
pub struct Days<'a> {
    pub(in crate::windows) model: &'a Model<'a>,
    pub(in crate::windows) routes: Vec<Routes<'a>>,
    pub(super) timetable: Timetable<'a>,
    /// The scenarios that have been changed since the last commit.
    pub(super) changed: Vec<usize>,
}

impl<'a> Days<'a> {
    /// Clarke and Wright's routes for each scenario, mended where they conflict.
    pub fn savings(model: &'a Model<'a>, rng: &mut Rng) -> Self {
        Self::savings_in(model, &mut Context::new(rng.bits(), Budget::new()))
    }

    pub(in crate::windows) fn savings_in(model: &'a Model<'a>, cx: &mut Context) -> Self {
        let alone = |fleet| Routes::by_savings(&model.network, fleet, cx.rng()).lists().collect();
        Self::mended(model, model.fleets.iter().map(alone).collect(), cx)
    }

    /// The routes of a plan, as far as they fit the instance and each other, with the other visits put in.
    pub fn near(model: &'a Model<'a>, plan: &Plan, rng: &mut Rng) -> Self {
        Self::near_in(model, plan, &mut Context::new(rng.bits(), Budget::new()))
    }

    pub(in crate::windows) fn near_in(model: &'a Model<'a>, plan: &Plan, cx: &mut Context) -> Self {
        let instance = model.instance;
        let mut lists = vec![Vec::new(); model.fleets.len()];
        for route in &plan.routes {
            let nodes =
                route.visits.iter().filter_map(|visit| Some(instance.customer_ids.get(&visit.customer)? as Node + 1));
            if let Some(day) = instance.scenario_ids.get(&route.scenario) {
                lists[day].push(nodes.collect());
            }
        }
        Self::of(model, lists).filled(cx)
    }

    /// The routes that fit each other, with the other visits put in. That can take seconds, so once it is overdue, each
    /// visit that is left gets a route of its own.
    pub(super) fn mended(model: &'a Model<'a>, lists: Vec<Vec<Vec<Node>>>, cx: &mut Context) -> Self {
        Self::of_while(model, lists, || !cx.is_overdue()).filled(cx)
    }

    /// Takes each route that fits those before it, if need be in reverse. The visits of the others are unplaced.
    pub(in crate::windows) fn of(model: &'a Model<'a>, lists: Vec<Vec<Vec<Node>>>) -> Self {
        Self::of_while(model, lists, || true)
    }

    fn of_while(model: &'a Model<'a>, lists: Vec<Vec<Vec<Node>>>, mut goes_on: impl FnMut() -> bool) -> Self {
        let network = &model.network;
        let mut timetable = Timetable::new(model);
        let day = |(day, (fleet, lists))| {
            let fitting = Routes::of(network, fleet, lists)
                .lists()
                .take_while(|_| goes_on())
                .filter_map(|mut nodes| {
                    timetable.keep();
                    let mut fits = |nodes: &[Node]| timetable.replace(day, empty(), once(nodes.iter().copied()));
                    (fits(&nodes) || (nodes.reverse(), fits(&nodes)).1).then_some(nodes)
                })
                .collect::<Vec<_>>();
            Routes::of(network, fleet, fitting)
        };
        let routes = model.fleets.iter().zip(lists).enumerate().map(day).collect();
        timetable.keep();
        Self { model, routes, timetable, changed: Vec::new() }
    }

    fn filled(mut self, cx: &mut Context) -> Self {
        let mut inserter = Inserter::default();
        for day in 0..self.routes.len() {
            let waiting = std::mem::take(&mut self.routes[day].unplaced);
            for &node in &waiting {
                let alone = cx.is_overdue();
                let rng = cx.rng();
                // A second try makes up for a place that was overlooked.
                let is_placed = self.routes[day].route_of(node).is_some()
                    || (0..2).any(|_| self.place(day, node, alone, &mut inserter, rng))
                    || self.model.network.has_detours && self.thread(day, node, &waiting, MANY_HELPERS, rng);
                if !is_placed {
                    self.routes[day].unplaced.push(node);
                }
                self.routes[day].commit();
                self.timetable.keep();
            }
        }
        self
    }

    /// The routes at their earliest, with the earliest promises that hold them.
    pub fn plan(&self) -> Plan {
        let problem = self.model.instance.problem();
        let timetable = &self.timetable;
        let time = Decimal::from_thousandths;
        let promises = problem.customers.iter().zip(1..).map(|(customer, node)| {
            Promise::new(&customer.id, time(timetable.promise(node)), time(timetable.promise(node)) + customer.width)
        });
        let routes = self.routes.iter().zip(&problem.scenarios).enumerate().flat_map(|(day, (routes, scenario))| {
            let visit = move |node: Node| {
                Visit::new(&problem.customers[node as usize - 1].id, time(timetable.start(day, node)))
            };
            routes.used().map(move |route| Route::new(&scenario.id, route.customers().map(visit).collect()))
        });
        Plan {
            instance: Some(problem.name.clone()).filter(|name| !name.is_empty()),
            ..Plan::new(promises.collect(), routes.collect())
        }
    }

    fn total(&self, score: impl Fn(&Routes<'a>) -> Score) -> Score {
        self.routes
            .iter()
            .map(score)
            .zip(&self.model.weights)
            .map(|(score, weight)| Lex([score[UNPLACED], weight * score[COST]]))
            .sum()
    }
}

/// A place must leave promises possible.
impl<'a> Repairable<'a> for Days<'a> {
    #[inline]
    fn day(&mut self, day: usize) -> &mut Routes<'a> {
        &mut self.routes[day]
    }

    fn place(&mut self, day: usize, node: Node, alone: bool, inserter: &mut Inserter, rng: &mut Rng) -> bool {
        let network = &self.model.network;
        let routes = &mut self.routes[day];
        let timetable = &mut self.timetable;
        let between = |route: &Stops, after: usize| [route.stops[after].node, node, route.stops[after + 1].node];
        let may_fit = |timetable: &Timetable, route: &Stops, after: usize| {
            let [before, _, next] = between(route, after);
            let latest = route.stops[after + 1].latest;
            let start = timetable.promise(node).max(timetable.start(day, before) + network.gap(before, node));
            start <= network.site(node).due && start + network.gap(node, next) <= latest
        };
        // The quick test is right for most places, so only its winner is tried in full at first.
        let mut found = inserter.place(routes, node, alone, rng, |route, after| may_fit(timetable, route, after));
        if found.is_some_and(|it| !timetable.insert(day, between(&routes.routes[it.route], it.after))) {
            let mark = timetable.mark();
            found = inserter.place(routes, node, false, rng, |route, after| {
                let fits = may_fit(timetable, route, after) && timetable.insert(day, between(route, after));
                timetable.undo_to(mark);
                fits
            });
            found = found.filter(|it| timetable.insert(day, between(&routes.routes[it.route], it.after)));
        }
        found.map(|place| routes.put(node, place)).is_some()
    }

    fn thread(&mut self, day: usize, node: Node, waiting: &[Node], most: usize, rng: &mut Rng) -> bool {
        let routes = &mut self.routes[day];
        let Some(thread) = routes.find_thread(node, waiting, most, rng) else { return false };
        let old = routes.routes[thread.route].customers();
        let new =
            old.clone().take(thread.after).chain(thread.nodes.iter().copied()).chain(old.clone().skip(thread.after));
        let fits = self.timetable.replace(day, old, once(new));
        if fits {
            routes.insert_thread(&thread);
        }
        fits
    }
}

impl Solution for Days<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        self.total(Routes::evaluate)
    }

    fn cost(&self) -> Score {
        self.total(Routes::cost)
    }

    fn copy_from(&mut self, source: &Self) {
        self.routes.iter_mut().zip(&source.routes).for_each(|(mine, theirs)| mine.copy_from(theirs));
        self.timetable.copy_from(&source.timetable);
        self.changed.clear();
    }
}

impl Reversible for Days<'_> {
    fn commit(&mut self) {
        self.timetable.keep();
        self.changed.drain(..).for_each(|day| self.routes[day].commit());
    }

    fn rollback(&mut self) {
        self.timetable.undo_to(Default::default());
        self.changed.drain(..).for_each(|day| self.routes[day].rollback());
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::windows::{Generator, check};

    #[test]
    fn an_overdue_first_plan_gives_each_visit_its_own_route() {
        let instance = Generator::new().customers(30).generate(1).unwrap();
        let model = Model::new(&instance);
        let cx = &mut Context::new(0, Budget::new().time(Duration::ZERO));
        while !cx.is_overdue() {}
        let plan = Days::savings_in(&model, cx).plan();
        let lone = plan.routes.iter().filter(|route| route.visits.len() == 1).count();
        assert!(check(&instance, &plan).is_feasible() && 10 * lone > 9 * plan.routes.len());
    }
}
