//! All routes, with changes that can be taken back.

use metaheur::{Journal, Lex, Reversible, Solution};

use super::weights::Weights;
use crate::engine::Node;
use crate::fleet::model::{Kind, Model, Request, Role, Score};
use crate::fleet::problem::Goal;
use crate::fleet::route::{Route, Stop, Verdict};
use crate::fleet::rules;

const NOWHERE: u32 = u32::MAX;

/// Routes that keep every rule, and the jobs that are on none. A job is known by its position in the problem.
#[derive(Clone, Debug)]
pub struct Routes<'a> {
    pub(super) model: &'a Model<'a>,
    /// An empty one belongs to no kind, whatever it says.
    pub(super) routes: Journal<Route>,
    route_of: Vec<u32>,
    /// By kind, the routes in use.
    in_use: Vec<usize>,
    /// The requests that were on no route at the last commit and still are, and those that were taken out since.
    pub(super) unplaced: Vec<u32>,
    pub(super) removed: Vec<u32>,
    pub(super) tally: Tally,
    pub(super) kept: Tally,
    kept_unplaced: Vec<u32>,
    pub(super) weights: Weights,
    /// The node around which this step has ruined, or 0.
    pub(super) focus: Node,
    scratch: Route,
}

/// Sums over the routes, and over the requests that are on none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) cost: i64,
    pub(super) used: usize,
    pub(super) jobs: usize,
    pub(super) missing: i64,
    pub(super) priority: i64,
    pub(super) left_out: i64,
    pub(super) prize: i64,
    pub(super) rank: i64,
}

impl Tally {
    #[inline]
    fn count_request(&mut self, request: &Request, sign: i64) {
        self.missing += sign * i64::from(request.is_required);
        self.priority += sign * request.priority;
        self.left_out += sign * request.jobs;
        self.prize += sign * request.prize;
        self.rank += sign * request.rank;
    }

    #[inline]
    fn count_route(&mut self, route: &Route, sign: isize) {
        self.cost += sign as i64 * route.cost;
        self.used = self.used.wrapping_add_signed(sign * isize::from(route.is_used()));
        self.jobs = self.jobs.wrapping_add_signed(sign * route.jobs as isize);
    }

    #[inline]
    fn score(&self, model: &Model, longest: impl Fn() -> i64) -> Score {
        let mut score = Lex([self.missing, 0, 0, 0, 0, 0]);
        for (goal, level) in model.instance.goals().iter().zip(1..) {
            score[level] = match goal {
                Goal::Served => self.priority,
                Goal::Jobs => self.left_out,
                Goal::Vehicles => self.used as i64,
                Goal::Cost => self.cost + self.prize,
                Goal::Balance => longest(),
            };
        }
        score
    }
}

impl<'a> Routes<'a> {
    /// With every job unplaced.
    pub fn empty(model: &'a Model<'a>) -> Self {
        let vehicles = model.kinds.iter().map(|kind| kind.seats.len()).sum::<usize>().min(model.requests.len());
        let mut tally = Tally::default();
        model.requests.iter().for_each(|request| tally.count_request(request, 1));
        let unplaced: Vec<_> = (0..model.requests.len() as u32).collect();
        Self {
            model,
            routes: Journal::new(vec![Route::default(); vehicles]),
            route_of: vec![NOWHERE; model.visits.len()],
            in_use: vec![0; model.kinds.len()],
            kept_unplaced: unplaced.clone(),
            unplaced,
            removed: Vec::new(),
            tally,
            kept: tally,
            weights: Weights::new(model),
            focus: 0,
            scratch: Route::default(),
        }
    }

    /// The routes in use, each with its index.
    pub(super) fn used(&self) -> impl Iterator<Item = (usize, &Route)> {
        self.routes.iter().enumerate().filter(|(_, route)| route.is_used()).take(self.tally.used)
    }

    /// Of a job's node.
    #[inline]
    pub(super) fn route_of(&self, node: Node) -> Option<usize> {
        Some(self.route_of[node as usize]).filter(|&route| route != NOWHERE).map(|route| route as usize)
    }

    #[inline]
    pub(super) fn is_placed(&self, request: u32) -> bool {
        self.model.requests[request as usize].ways.iter().any(|&node| self.route_of(node).is_some())
    }

    #[inline]
    pub(super) fn has_spare(&self, kind: usize) -> bool {
        self.in_use[kind] < self.model.kinds[kind].seats.len()
    }

    /// An empty route, if another may be used.
    pub(super) fn spare_route(&self) -> Option<usize> {
        self.routes.iter().position(|route| !route.is_used()).filter(|_| self.tally.used < self.weights.routes)
    }

    #[inline]
    pub(super) fn kind_of(&self, route: usize) -> &'a Kind {
        &self.model.kinds[self.routes[route].kind]
    }

    /// Works out what a route would be with this kind and these nodes.
    pub(super) fn lay_out(&self, route: &mut Route, kind: usize, nodes: impl IntoIterator<Item = Node>) -> Verdict {
        let model = self.model;
        route.kind = kind;
        route.stops.clear();
        route.stops.push(Stop::new(0, model.kinds[kind].start));
        route.stops.extend(nodes.into_iter().map(|node| Stop::new(node, model.visit(node).place)));
        route.stops.push(Stop::new(0, model.kinds[kind].end));
        drop_empty_trips(model, route);
        rules::update(model, route)
    }

    /// Gives a route another kind and other nodes, if that keeps its rules. The caller sees to it that there is such a vehicle,
    /// and notes the requests that come or go.
    pub(super) fn rewrite(&mut self, index: usize, kind: usize, nodes: impl IntoIterator<Item = Node>) -> bool {
        let mut new = std::mem::take(&mut self.scratch);
        let is_valid = self.lay_out(&mut new, kind, nodes).is_ok();
        if is_valid {
            self.swap_in(index, &mut new);
        }
        self.scratch = new;
        is_valid
    }

    /// The same for two routes, of which both or neither change.
    pub(super) fn rewrite_both(&mut self, [one, other]: [(usize, usize, &[Node]); 2]) -> bool {
        let mut new = std::mem::take(&mut self.scratch);
        let is_valid = self.lay_out(&mut new, one.1, one.2.iter().copied()).is_ok()
            && self.rewrite(other.0, other.1, other.2.iter().copied());
        if is_valid {
            self.swap_in(one.0, &mut new);
        }
        self.scratch = new;
        is_valid
    }

    fn swap_in(&mut self, index: usize, new: &mut Route) {
        self.count(index, -1);
        unassign(&mut self.route_of, index, &self.routes[index]);
        std::mem::swap(self.routes.edit(index), new);
        assign(&mut self.route_of, index, &self.routes[index]);
        self.count(index, 1);
    }

    /// Changes a route in place, so that only new legs are looked up. `change` keeps the route of each node up to date through
    /// its second argument. If the result breaks a rule, the caller must replace it or roll back.
    #[inline]
    pub(super) fn edit(&mut self, index: usize, change: impl FnOnce(&mut Route, &mut dyn FnMut(Node, bool))) -> bool {
        self.count(index, -1);
        let route = self.routes.edit(index);
        let route_of = &mut self.route_of;
        change(route, &mut |node, is_on| route_of[node as usize] = if is_on { index as u32 } else { NOWHERE });
        drop_empty_trips(self.model, route);
        let is_valid = rules::update(self.model, route).is_ok();
        self.count(index, 1);
        is_valid
    }

    #[inline]
    fn count(&mut self, index: usize, sign: isize) {
        let route = &self.routes[index];
        self.tally.count_route(route, sign);
        if route.is_used() {
            self.in_use[route.kind] = self.in_use[route.kind].wrapping_add_signed(sign);
        }
    }

    /// Notes that a node has left the routes. A request goes with its first.
    #[inline]
    pub(super) fn note_removed(&mut self, node: Node) {
        let visit = self.model.visit(node);
        if !matches!(visit.role, Role::Delivery | Role::Reload) {
            self.removed.push(visit.request);
            self.tally.count_request(&self.model.requests[visit.request as usize], 1);
        }
    }

    /// Notes that a request is on a route.
    #[inline]
    pub(super) fn note_placed(&mut self, request: u32) {
        self.tally.count_request(&self.model.requests[request as usize], -1);
        for list in [&mut self.removed, &mut self.unplaced] {
            if let Some(at) = list.iter().rposition(|&it| it == request) {
                list.swap_remove(at);
                return;
            }
        }
    }

    pub(super) fn longest(&self) -> i64 {
        self.used().map(|(_, route)| route.size.duration).max().unwrap_or(0)
    }
}

#[inline]
fn drop_empty_trips(model: &Model, route: &mut Route) {
    if model.has.reloads {
        let is_reload = |stop: &Stop| model.visit(stop.node).role == Role::Reload;
        // A vehicle that is under way may have to reload at once.
        let is_under_way = model.kinds[route.kind].under_way.is_some();
        let is_loaded = |stop: &Stop| is_reload(stop) || stop.node == 0 && !is_under_way;
        route.stops.dedup_by(|stop, before| is_reload(stop) && is_loaded(before));
        if is_reload(&route.stops[route.len()]) {
            route.stops.remove(route.len());
        }
    }
}

/// A node may have joined another route already.
fn unassign(route_of: &mut [u32], index: usize, route: &Route) {
    for node in route.nodes() {
        if route_of[node as usize] == index as u32 {
            route_of[node as usize] = NOWHERE;
        }
    }
}

fn assign(route_of: &mut [u32], index: usize, route: &Route) {
    route.nodes().for_each(|node| route_of[node as usize] = index as u32);
}

impl Solution for Routes<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let mut tally = Tally::default();
        let mut is_served = vec![false; self.model.requests.len()];
        let mut longest = 0;
        for route in self.routes.iter().filter(|route| route.is_used()) {
            let mut anew = Route::default();
            tally.missing += i64::from(self.lay_out(&mut anew, route.kind, route.nodes()).is_err());
            tally.count_route(&anew, 1);
            longest = longest.max(anew.size.duration);
            let jobs = route.nodes().map(|node| self.model.visit(node)).filter(|visit| !visit.ends_trip());
            jobs.for_each(|visit| is_served[visit.request as usize] = true);
        }
        let left_out = self.model.requests.iter().zip(is_served).filter(|(_, is_served)| !is_served);
        left_out.for_each(|(request, _)| tally.count_request(request, 1));
        tally.score(self.model, || longest)
    }

    #[inline]
    fn cost(&self) -> Score {
        self.tally.score(self.model, || self.longest())
    }

    fn copy_from(&mut self, source: &Self) {
        self.routes.copy_from(&source.routes, |routes| {
            routes.changes().for_each(|(index, was, _)| unassign(&mut self.route_of, index, was));
            routes.changes().for_each(|(index, _, is)| assign(&mut self.route_of, index, is));
        });
        self.in_use.clone_from(&source.in_use);
        self.unplaced.clone_from(&source.unplaced);
        self.removed.clone_from(&source.removed);
        self.tally = source.tally;
        self.commit();
    }
}

impl Reversible for Routes<'_> {
    fn commit(&mut self) {
        self.routes.commit();
        self.unplaced.append(&mut self.removed);
        self.kept_unplaced.clone_from(&self.unplaced);
        self.kept = self.tally;
        self.focus = 0;
    }

    fn rollback(&mut self) {
        for (index, _, is) in self.routes.changes() {
            unassign(&mut self.route_of, index, is);
            self.in_use[is.kind] -= usize::from(is.is_used());
        }
        for (index, was, _) in self.routes.changes() {
            assign(&mut self.route_of, index, was);
            self.in_use[was.kind] += usize::from(was.is_used());
        }
        self.routes.rollback();
        self.removed.clear();
        self.unplaced.clone_from(&self.kept_unplaced);
        self.tally = self.kept;
        self.focus = 0;
    }
}
