//! The places of one route. The cost of the detour rules most out, the rules' tests of constant time most of the rest, and a route is worked
//! out anew only where those cannot tell.

use metaheur::Rng;

use super::Place;
use super::spokes::{Rows, Spokes};
use super::target::Target;
use crate::engine::{BLINK, Node};
use crate::fleet::model::{Kind, Model, Role};
use crate::fleet::route::{Route, Size, Span, Stop};
use crate::fleet::rules::{self, backhauls, breaks, capacity, goods, windows};
use crate::fleet::search::routes::Routes;

pub(super) struct Scan<'s, 'a> {
    routes: &'s Routes<'a>,
    model: &'a Model<'a>,
    best: Place,
    /// With one, it overlooks a few places.
    rng: Option<&'s mut Rng>,
    scratch: &'s mut Route,
    /// The rows that were used last, with their roads and their node. Most routes have the same.
    rows: ((usize, Node), Option<Rows<'s>>),
}

impl<'s, 'a> Scan<'s, 'a> {
    pub(super) fn new(routes: &'s Routes<'a>, ceiling: f64, rng: Option<&'s mut Rng>, scratch: &'s mut Route) -> Self {
        let best = Place { route: None, kind: 0, nodes: [(0, 0); 2], rise: ceiling };
        Self { routes, model: routes.model, best, rng, scratch, rows: ((0, 0), None) }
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
        if capacity::least_capacity(model, route, node) <= kind.capacity[0] {
            self.places(Some(index), route, route.kind, node);
        } else if let Some(larger) = model.has.siblings.then(|| self.larger(route, node)).flatten() {
            self.places(Some(index), route, larger, node);
        }
        if model.has.reloads {
            self.new_trips(&self.target(Some(index), route, route.kind), node);
        }
    }

    #[inline]
    fn larger(&self, route: &Route, node: Node) -> Option<usize> {
        let kinds = &self.model.kinds;
        let needed = capacity::least_capacity(self.model, route, node);
        let suits = |&kind: &usize| {
            needed <= kinds[kind].capacity[0] && self.routes.has_spare(kind) && capacity::holds(&kinds[kind], route)
        };
        let cost = |kind: usize| kinds[kind].rates.cost(route.size);
        kinds[route.kind].siblings.iter().copied().filter(suits).min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    }

    #[inline]
    pub(super) fn new_routes(&mut self, node: Node) {
        let Self { model, routes, .. } = *self;
        if routes.tally.used < routes.weights.routes.min(routes.routes.len()) {
            for (index, kind) in model.kinds.iter().enumerate() {
                if kind.rates.fixed < self.best.rise && routes.has_spare(index) && self.may_open(kind, node) {
                    self.places(None, &kind.empty, index, node);
                    if kind.under_way.is_some() {
                        self.new_trips(&self.target(None, &kind.empty, index), node);
                    }
                }
            }
        }
    }

    /// Most new routes are ruled out by the way there alone.
    #[inline]
    fn may_open(&self, kind: &Kind, node: Node) -> bool {
        let way = self.model.roads[kind.roads].distances.get(kind.start, self.model.visit(node).place);
        kind.rates.fixed + kind.rates.distance * f64::from(way) < self.best.rise && kind.admits(node)
    }

    #[inline]
    fn target(&self, index: Option<usize>, route: &'s Route, kind_index: usize) -> Target<'s> {
        let model = self.model;
        let kind = &model.kinds[kind_index];
        let weights = &self.routes.weights;
        let price =
            if index.is_some() { route.cost as f64 + weights.excess(route.size.duration) } else { -weights.vehicle };
        Target {
            model,
            index,
            route,
            kind_index,
            kind,
            roads: &model.roads[kind.roads],
            tasks: model.tasks(kind),
            price,
        }
    }

    #[inline]
    fn places(&mut self, index: Option<usize>, route: &'s Route, kind: usize, node: Node) {
        let target = &self.target(index, route, kind);
        let visit = self.model.visit(node);
        if route.jobs + usize::from(visit.partner > 0) >= target.kind.max_stops {
            return;
        }
        let rates = &target.kind.rates;
        let length =
            |legs: [i32; 2], from: &Stop| (i64::from(legs[0]) + i64::from(legs[1]) - i64::from(from.leg)) as f64;
        let is_by_distance = rates.driving == 0.0 && target.roads.tolls.is_none();
        let distances = &target.roads.distances;
        let lookups = target.lookups(visit.place);
        if self.rows.0 != (target.kind.roads, node) {
            self.rows = ((target.kind.roads, node), target.rows(visit.place));
        }
        match self.rows.1 {
            Some(rows) if is_by_distance => self.gaps(target, node, rows, |from, to| {
                let [into, out] = rows.distances;
                rates.distance * length([into[from.place as usize], out[to.place as usize]], from)
            }),
            Some(rows) => self.gaps(target, node, rows, |from, to| rates.travel(rows.detour(from, to))),
            None if is_by_distance => self.gaps(target, node, lookups, |from, to| {
                rates.distance
                    * length([distances.get(from.place, visit.place), distances.get(visit.place, to.place)], from)
            }),
            None => self.gaps(target, node, lookups, |from, to| rates.travel(lookups.detour(from, to))),
        }
    }

    #[inline]
    fn rise(&self, target: &Target, size: Size) -> f64 {
        target.kind.rates.cost(size) + self.routes.weights.excess(size.duration) - target.price
    }

    /// What a request adds to the price wherever it goes, beside its detour.
    #[inline(always)]
    fn least_rise(&self, target: &Target, node: Node) -> f64 {
        let Target { route, kind, .. } = *target;
        let mut own = 0.0;
        if self.model.has.prices_of_jobs {
            own += kind.rates.work * target.tasks[node as usize].span.work as f64;
            own += kind.rates.moves * kind.moves(self.model.visit(node)) as f64;
        }
        match target.index {
            None => own + kind.rates.fixed - target.price,
            Some(_) if route.kind == target.kind_index => own,
            Some(_) => own + self.rise(target, route.size),
        }
    }

    /// Tries a job or a pickup after each stop where the cost of its detour could beat the best.
    #[inline(always)]
    fn gaps(&mut self, target: &Target, node: Node, spokes: impl Spokes, detour: impl Fn(&Stop, &Stop) -> f64) {
        let span = target.tasks[node as usize].span;
        let least = self.least_rise(target, node);
        let mut reach = self.best.rise - least;
        // A stop that loses its set-up to the job gains that much time.
        let first_end = span.first_end - self.model.longest_setup;
        for (after, pair) in target.route.stops.windows(2).enumerate() {
            let (from, to) = (&pair[0], &pair[1]);
            if to.tail.last_begin < first_end {
                continue;
            }
            if from.head.first_end > span.last_begin {
                break;
            }
            if detour(from, to) < reach {
                match self.model.visit(node).partner {
                    0 => self.single(target, (node, after), spokes),
                    partner => self.pair(target, (node, after), spokes, self.model.visit(partner).place),
                };
                reach = self.best.rise - least;
            }
        }
    }

    #[inline(always)]
    fn single(&mut self, target: &Target, (node, after): (Node, usize), spokes: impl Spokes) -> Option<()> {
        let Target { model, route, kind, .. } = *target;
        let visit = model.visit(node);
        let from = &route.stops[after];
        let to = &route.stops[after + 1];
        let mut span = Span::FREE;
        if model.has.times {
            let task = &target.tasks[node as usize];
            let head = windows::head_with(route, after, spokes.inward(from.place).driving as i32, visit, task)?;
            let tail = windows::tail_from(model, kind, route, after + 1, visit.place)?;
            span = head.then(spokes.outward(to.place).driving as i32, tail)?;
        }
        let is_allowed = backhauls::allows(model, kind, [from.node, node, to.node])
            && capacity::allows(model, kind, route, after, node)
            && goods::allows(kind, from.trip, visit);
        is_allowed.then(|| self.offer(target, [(node, after), (0, 0)], spokes.detour(from, to), span))?
    }

    /// `place` is that of the delivery.
    #[inline]
    fn pair(&mut self, target: &Target, first: (Node, usize), spokes: impl Spokes, place: u32) -> Option<()> {
        match target.rows(place) {
            Some(rows) => self.deliveries(target, first, spokes, rows),
            None => self.deliveries(target, first, spokes, target.lookups(place)),
        }
    }

    /// Tries the delivery after each stop of the trip from the pickup on, while its load fits and the route is on time.
    #[inline(never)]
    fn deliveries(
        &mut self,
        target: &Target,
        first @ (pickup, after): (Node, usize),
        at_pickup: impl Spokes,
        at_delivery: impl Spokes,
    ) -> Option<()> {
        let Target { model, route, kind, tasks, .. } = *target;
        let visit = model.visit(pickup);
        let place = model.visit(visit.partner).place;
        let task = &tasks[visit.partner as usize];
        let from = &route.stops[after];
        let drive = at_pickup.inward(from.place).driving as i32;
        let mut head = windows::head_with(route, after, drive, visit, &tasks[pickup as usize])?;
        goods::allows(kind, from.trip, visit).then_some(())?;
        let detour = at_pickup.detour(from, &route.stops[after + 1]);
        let least = self.least_rise(target, pickup) + kind.rates.travel(detour);
        let onward = at_pickup.outward(route.stops[after + 1].place);
        let mut here = visit.place;
        for (at, pair) in route.stops.windows(2).enumerate().skip(after) {
            let next = &pair[1];
            let is_open =
                backhauls::allows(model, kind, [pair[0].node, pickup, 0]) && head.first_end <= task.span.last_begin;
            (is_open && capacity::carries_on(model, kind, route, at, pickup)).then_some(())?;
            let slack = next.tail.last_begin + model.longest_setup;
            if slack >= task.span.first_end {
                let [into, out] = [at_delivery.inward(here), at_delivery.outward(next.place)];
                let added = if at == after { into + out - onward } else { at_delivery.detour(&pair[0], next) };
                if least + kind.rates.travel(added) < self.best.rise
                    && let Some(there) = head.then(into.driving as i32, task.span_from(here, place))
                    && let Some(tail) = windows::tail_from(model, kind, route, at + 1, place)
                    && let Some(span) = there.then(out.driving as i32, tail)
                {
                    self.offer(target, [first, (visit.partner, at)], detour + added, span);
                }
            }
            let drive = if at == after { onward.driving as i32 } else { pair[0].drive };
            (head.first_end + i64::from(drive) <= slack && !model.visit(next.node).ends_trip()).then_some(())?;
            head = head.then(drive, windows::own_span(tasks, here, next))?;
            here = next.place;
        }
        None
    }

    /// A trip of its own, before any of the route's or after them.
    fn new_trips(&mut self, target: &Target, node: Node) {
        let Target { model, route, kind, .. } = *target;
        if model.visit(node).role != Role::Single || route.len() - route.jobs + 1 >= kind.max_trips {
            return;
        }
        let span = target.tasks[node as usize].span;
        let least = self.least_rise(target, node);
        for (after, pair) in route.stops.windows(2).enumerate() {
            let (from, to) = (&pair[0], &pair[1]);
            let is_first = after == 0 && kind.under_way.is_none();
            if !is_first && !model.visit(to.node).ends_trip() || to.tail.last_begin < span.first_end {
                continue;
            }
            for &reload in &kind.reloads {
                let nodes = if is_first { [node, reload] } else { [reload, node] };
                let places = nodes.map(|node| model.visit(node).place);
                let drive = i64::from(target.roads.drive(from.place, places[0]));
                let is_in_time = is_first || from.head.first_end + drive <= span.last_begin;
                if is_in_time && least + kind.rates.travel(target.detour(after, places)) < self.best.rise {
                    self.replay(target, nodes.map(|node| (node, after)));
                }
            }
        }
    }

    /// Takes a place that has passed the quick tests, if it is the best. `span` would be the whole route's.
    #[inline(always)]
    fn offer(&mut self, target: &Target, nodes: [(Node, usize); 2], detour: Size, span: Span) -> Option<()> {
        let Target { model, route, kind, .. } = *target;
        let mut size = route.size + detour;
        if model.has.times {
            size.duration = span.length();
            size.work = span.work - size.driving;
        }
        rules::is_within_limits(kind, size).then_some(())?;
        let rise = if model.has.durations || model.has.prices_of_jobs {
            // What breaks and gaps between windows add is taken to stay the same.
            size.duration += route.size.duration - route.stops[route.stops.len() - 1].head.length();
            size.moves += kind.moves(model.visit(nodes[0].0));
            self.rise(target, size)
        } else {
            self.least_rise(target, nodes[0].0) + kind.rates.travel(detour)
        };
        (rise < self.best.rise && self.rng.as_mut().is_none_or(|rng| rng.below(BLINK) > 0)).then_some(())?;
        if breaks::applies(model, kind) {
            target.has_time_for(nodes)?;
        }
        if rules::needs_replay(model, kind) {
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
        let rise = self.rise(target, self.scratch.size);
        (rise < self.best.rise).then(|| self.best = Place { rise, ..place })
    }
}
