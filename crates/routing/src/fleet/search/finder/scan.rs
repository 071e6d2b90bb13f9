//! The places of one route. Distance rules most out, the rules' tests of constant time most of the rest, and a route is worked
//! out anew only where those cannot tell.

use metaheur::Rng;

use super::Place;
use crate::engine::{BLINK, Node};
use crate::fleet::model::{Kind, Model, Roads, Role};
use crate::fleet::route::{Route, Span};
use crate::fleet::rules::{self, backhauls, capacity, windows};
use crate::fleet::search::routes::Routes;

pub(super) struct Scan<'s, 'a> {
    routes: &'s Routes<'a>,
    model: &'a Model<'a>,
    best: Place,
    /// With one, it overlooks a few places.
    rng: Option<&'s mut Rng>,
    scratch: &'s mut Route,
}

/// A route, with the kind that it would have.
struct Target<'s> {
    index: Option<usize>,
    route: &'s Route,
    kind_index: usize,
    kind: &'s Kind,
    roads: &'s Roads<'s>,
    /// Its price now, less that of opening it.
    price: f64,
}

impl<'s, 'a> Scan<'s, 'a> {
    pub(super) fn new(routes: &'s Routes<'a>, ceiling: f64, rng: Option<&'s mut Rng>, scratch: &'s mut Route) -> Self {
        let best = Place { route: None, kind: 0, nodes: [(0, 0); 2], rise: ceiling };
        Self { routes, model: routes.model, best, rng, scratch }
    }

    pub(super) fn best(&self) -> Option<Place> {
        (self.best.nodes[0].0 > 0).then_some(self.best)
    }

    /// One that is too full may change to a larger sibling of its vehicle.
    #[inline]
    pub(super) fn route(&mut self, index: usize, node: Node) {
        let Self { model, routes, .. } = *self;
        let route = &routes.routes[index];
        let kind = &model.kinds[route.kind];
        if !route.is_used() || !kind.admits(node) {
            return;
        }
        if capacity::may_fit(model, kind, route, node) {
            self.places(Some(index), route, route.kind, node);
        } else if let Some(larger) = self.larger(route, node) {
            self.places(Some(index), route, larger, node);
        }
        if model.has.reloads && model.visit(node).role == Role::Single && route.len() - route.jobs + 1 < kind.max_trips
        {
            self.new_trips(&self.target(Some(index), route, route.kind), node);
        }
    }

    #[inline]
    fn larger(&self, route: &Route, node: Node) -> Option<usize> {
        let kinds = &self.model.kinds;
        let suits = |&kind: &usize| {
            self.routes.has_spare(kind)
                && capacity::may_fit(self.model, &kinds[kind], route, node)
                && capacity::holds(&kinds[kind], route)
        };
        let cost = |kind: usize| kinds[kind].rates.cost(route.distance, route.duration);
        kinds[route.kind].siblings.iter().copied().filter(suits).min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    }

    #[inline]
    pub(super) fn new_routes(&mut self, node: Node) {
        let Self { model, routes, .. } = *self;
        if routes.tally.used < routes.weights.routes.min(routes.routes.len()) {
            for (index, kind) in model.kinds.iter().enumerate() {
                if kind.rates.fixed < self.best.rise && routes.has_spare(index) && kind.admits(node) {
                    self.places(None, &kind.empty, index, node);
                }
            }
        }
    }

    #[inline]
    fn target(&self, index: Option<usize>, route: &'s Route, kind_index: usize) -> Target<'s> {
        let kind = &self.model.kinds[kind_index];
        let weights = &self.routes.weights;
        let price = if index.is_some() { route.cost as f64 + weights.excess(route.duration) } else { -weights.vehicle };
        Target { index, route, kind_index, kind, roads: &self.model.roads[kind.profile], price }
    }

    #[inline]
    fn places(&mut self, index: Option<usize>, route: &'s Route, kind: usize, node: Node) {
        let target = &self.target(index, route, kind);
        let visit = self.model.visit(node);
        let distances = &target.roads.distances;
        if route.jobs + usize::from(visit.partner > 0) >= target.kind.max_stops {
            return;
        }
        match distances.around(visit.place) {
            _ if visit.partner > 0 => self.pair(target, node),
            Some([into, out]) => self.single(target, node, |a, b| [into[a as usize], out[b as usize]]),
            None => self.single(target, node, |a, b| [distances.get(a, visit.place), distances.get(visit.place, b)]),
        }
    }

    #[inline]
    fn rise(&self, target: &Target, distance: i64, duration: i64) -> f64 {
        target.kind.rates.cost(distance, duration) + self.routes.weights.excess(duration) - target.price
    }

    /// A place that adds this much distance or more cannot beat the best.
    #[inline]
    fn reach(&self, target: &Target) -> i64 {
        let room = self.best.rise - self.rise(target, target.route.distance, target.route.duration);
        ((room / target.kind.rates.distance) as i64).saturating_add(1)
    }

    #[inline]
    fn single(&mut self, target: &Target, node: Node, legs: impl Fn(u32, u32) -> [i32; 2]) {
        let span = self.model.visit(node).span;
        let mut reach = self.reach(target);
        for (after, pair) in target.route.stops.windows(2).enumerate() {
            let (from, to) = (&pair[0], &pair[1]);
            if to.tail.last_begin < span.first_end {
                continue;
            }
            if from.head.first_end > span.last_begin {
                break;
            }
            let [into, out] = legs(from.place, to.place);
            let added = i64::from(into) + i64::from(out) - i64::from(from.leg);
            if added < reach && self.try_single(target, (node, after), added, [into, out]).is_some() {
                reach = self.reach(target);
            }
        }
    }

    #[inline]
    fn try_single(&mut self, target: &Target, (node, after): (Node, usize), added: i64, legs: [i32; 2]) -> Option<()> {
        let model = self.model;
        let visit = model.visit(node);
        let from = &target.route.stops[after];
        let to = &target.route.stops[after + 1];
        let mut span = Span::FREE;
        if model.has.times {
            let times = target.roads.times.as_ref();
            let [into, out] = times.map_or(legs, |it| [it.get(from.place, visit.place), it.get(visit.place, to.place)]);
            span = windows::head_with(target.route, after, into, visit)?.then(out, to.tail)?;
        }
        let is_allowed = backhauls::allows(model, [from.node, node, to.node])
            && capacity::allows(model, target.kind, target.route, after, node);
        is_allowed.then(|| self.offer(target, [(node, after), (0, 0)], added, span))?
    }

    fn pair(&mut self, target: &Target, pickup: Node) {
        let visit = self.model.visit(pickup);
        let distances = &target.roads.distances;
        let mut reach = self.reach(target);
        for (after, pair) in target.route.stops.windows(2).enumerate() {
            let (from, to) = (&pair[0], &pair[1]);
            if to.tail.last_begin < visit.span.first_end {
                continue;
            }
            if from.head.first_end > visit.span.last_begin {
                break;
            }
            let legs = [distances.get(from.place, visit.place), distances.get(visit.place, to.place)];
            if i64::from(legs[0]) + i64::from(legs[1]) - i64::from(from.leg) < reach {
                self.deliveries(target, (pickup, after), legs, &mut reach);
            }
        }
    }

    /// Tries the delivery after each stop of the trip from the pickup on, while its load fits and the route is on time.
    fn deliveries(
        &mut self,
        target: &Target,
        first @ (pickup, after): (Node, usize),
        legs: [i32; 2],
        reach: &mut i64,
    ) -> Option<()> {
        let model = self.model;
        let Target { route, roads, kind, .. } = *target;
        let visit = model.visit(pickup);
        let delivery = model.visit(visit.partner);
        let from = &route.stops[after];
        let detour = i64::from(legs[0]) + i64::from(legs[1]) - i64::from(from.leg);
        let mut head = windows::head_with(route, after, roads.drive(from.place, visit.place), visit)?;
        let mut here = visit.place;
        let mut leg = legs[1];
        for (at, pair) in route.stops.windows(2).enumerate().skip(after) {
            let next = &pair[1];
            let is_open =
                backhauls::allows(model, [pair[0].node, pickup, 0]) && head.first_end <= delivery.span.last_begin;
            (is_open && capacity::carries_on(model, kind, route, at, pickup)).then_some(())?;
            if next.tail.last_begin >= delivery.span.first_end {
                let more = [roads.distances.get(here, delivery.place), roads.distances.get(delivery.place, next.place)];
                let added = detour + i64::from(more[0]) + i64::from(more[1]) - i64::from(leg);
                if added < *reach
                    && let Some(there) = head.then(roads.drive(here, delivery.place), delivery.span)
                    && let Some(span) = there.then(roads.drive(delivery.place, next.place), next.tail)
                    && self.offer(target, [first, (visit.partner, at)], added, span).is_some()
                {
                    *reach = self.reach(target);
                }
            }
            let drive = if at == after { roads.drive(here, next.place) } else { pair[0].drive };
            let is_on_time = head.first_end + i64::from(drive) <= next.tail.last_begin;
            (is_on_time && !model.visit(next.node).ends_trip()).then_some(())?;
            head = head.then(drive, windows::own_span(model, next))?;
            here = next.place;
            leg = next.leg;
        }
        None
    }

    /// A trip of its own, before any of the route's or after them.
    fn new_trips(&mut self, target: &Target, node: Node) {
        let model = self.model;
        let visit = model.visit(node);
        let distance = |from, to| i64::from(target.roads.distances.get(from, to));
        for (after, pair) in target.route.stops.windows(2).enumerate() {
            let (from, to) = (&pair[0], &pair[1]);
            let is_first = after == 0;
            if !is_first && !model.visit(to.node).ends_trip() || to.tail.last_begin < visit.span.first_end {
                continue;
            }
            for &reload in &target.kind.reloads {
                let nodes = if is_first { [node, reload] } else { [reload, node] };
                let [a, b] = nodes.map(|node| model.visit(node).place);
                let added = distance(from.place, a) + distance(a, b) + distance(b, to.place) - i64::from(from.leg);
                let leaves =
                    if is_first { 0 } else { from.head.first_end + i64::from(target.roads.drive(from.place, a)) };
                if added < self.reach(target) && leaves <= visit.span.last_begin {
                    self.replay(target, nodes.map(|node| (node, after)));
                }
            }
        }
    }

    /// Takes a place that has passed the quick tests, if it is the best. `span` would be the whole route's.
    #[inline]
    fn offer(&mut self, target: &Target, nodes: [(Node, usize); 2], added: i64, span: Span) -> Option<()> {
        let route = target.route;
        let length = if self.model.has.times { span.length() } else { 0 };
        // What breaks and set-ups add is taken to stay the same.
        let duration = length + route.duration - route.stops[route.stops.len() - 1].head.length();
        let rise = self.rise(target, route.distance + added, duration);
        (rise < self.best.rise && rules::is_within_limits(target.kind, route.distance + added, length)).then_some(())?;
        self.rng.as_mut().is_none_or(|rng| rng.below(BLINK) > 0).then_some(())?;
        if rules::needs_replay(self.model, target.kind) {
            return self.replay(target, nodes);
        }
        self.best = Place { route: target.index, kind: target.kind_index, nodes, rise };
        Some(())
    }

    #[inline(never)]
    fn replay(&mut self, target: &Target, nodes: [(Node, usize); 2]) -> Option<()> {
        let place = Place { route: target.index, kind: target.kind_index, nodes, rise: 0.0 };
        self.scratch.stops.clone_from(&target.route.stops);
        place.apply(self.model, self.scratch);
        rules::update(self.model, self.scratch).ok()?;
        let rise = self.rise(target, self.scratch.distance, self.scratch.duration);
        (rise < self.best.rise).then(|| self.best = Place { rise, ..place })
    }
}
