//! The places of one route. The cost of the detour rules most out, the rules' tests of constant time most of the rest, and a route is worked
//! out anew only where those cannot tell.

use metaheur::Rng;

use super::Place;
use super::target::Target;
use crate::engine::{BLINK, Node};
use crate::fleet::model::{Model, Role};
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
        if model.has.reloads {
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
        let cost = |kind: usize| kinds[kind].rates.cost(route.size);
        kinds[route.kind].siblings.iter().copied().filter(suits).min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    }

    #[inline]
    pub(super) fn new_routes(&mut self, node: Node) {
        let Self { model, routes, .. } = *self;
        if routes.tally.used < routes.weights.routes.min(routes.routes.len()) {
            for (index, kind) in model.kinds.iter().enumerate() {
                if kind.rates.fixed < self.best.rise && routes.has_spare(index) && kind.admits(node) {
                    self.places(None, &kind.empty, index, node);
                    if kind.under_way.is_some() {
                        self.new_trips(&self.target(None, &kind.empty, index), node);
                    }
                }
            }
        }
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

    /// The common ways to pay for a leg get a loop of their own, over the rows of the tables.
    #[inline]
    fn places(&mut self, index: Option<usize>, route: &'s Route, kind: usize, node: Node) {
        let target = &self.target(index, route, kind);
        let Target { roads, kind, .. } = *target;
        let visit = self.model.visit(node);
        if route.jobs + usize::from(visit.partner > 0) >= kind.max_stops {
            return;
        }
        let more = |[into, out]: [&[i32]; 2], from: &Stop, to: &Stop, direct: i32| {
            (i64::from(into[from.place as usize]) + i64::from(out[to.place as usize]) - i64::from(direct)) as f64
        };
        let rates = &kind.rates;
        match roads
            .distances
            .around(visit.place)
            .zip(roads.times().around(visit.place))
            .filter(|_| roads.tolls.is_none())
        {
            Some((distances, _)) if rates.driving == 0.0 => {
                self.gaps(target, node, |_, from, to| rates.distance * more(distances, from, to, from.leg));
            }
            Some((distances, times)) => self.gaps(target, node, |_, from, to| {
                rates.distance * more(distances, from, to, from.leg) + rates.driving * more(times, from, to, from.drive)
            }),
            None if rates.driving == 0.0 && roads.tolls.is_none() => self.gaps(target, node, |_, from, to| {
                let legs = [roads.distances.get(from.place, visit.place), roads.distances.get(visit.place, to.place)];
                rates.distance * (i64::from(legs[0]) + i64::from(legs[1]) - i64::from(from.leg)) as f64
            }),
            None => self.gaps(target, node, |after, _, _| rates.travel(target.detour(after, [visit.place]))),
        }
    }

    #[inline]
    fn rise(&self, target: &Target, size: Size) -> f64 {
        target.kind.rates.cost(size) + self.routes.weights.excess(size.duration) - target.price
    }

    /// What a request adds to the price wherever it goes, beside its detour.
    #[inline]
    fn least_rise(&self, target: &Target, node: Node) -> f64 {
        let size = target.route.size;
        let work = size.work + target.tasks[node as usize].span.work;
        self.rise(target, Size { work, moves: size.moves + target.kind.moves(self.model.visit(node)), ..size })
    }

    /// Tries a job or a pickup after each stop where the cost of its detour could beat the best.
    #[inline]
    fn gaps(&mut self, target: &Target, node: Node, detour: impl Fn(usize, &Stop, &Stop) -> f64) {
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
            if detour(after, from, to) < reach {
                match self.model.visit(node).partner {
                    0 => self.single(target, (node, after)),
                    _ => self.deliveries(target, (node, after), least),
                };
                reach = self.best.rise - least;
            }
        }
    }

    #[inline]
    fn single(&mut self, target: &Target, (node, after): (Node, usize)) -> Option<()> {
        let Target { model, route, kind, roads, .. } = *target;
        let visit = model.visit(node);
        let from = &route.stops[after];
        let to = &route.stops[after + 1];
        let mut span = Span::FREE;
        if model.has.times {
            let task = &target.tasks[node as usize];
            let head = windows::head_with(route, after, roads.drive(from.place, visit.place), visit, task)?;
            let tail = windows::tail_from(model, kind, route, after + 1, visit.place)?;
            span = head.then(roads.drive(visit.place, to.place), tail)?;
        }
        let is_allowed = backhauls::allows(model, kind, [from.node, node, to.node])
            && capacity::allows(model, kind, route, after, node)
            && goods::allows(kind, from.trip, visit);
        is_allowed.then(|| self.offer(target, [(node, after), (0, 0)], target.detour(after, [visit.place]), span))?
    }

    /// Tries the delivery after each stop of the trip from the pickup on, while its load fits and the route is on time.
    #[inline(never)]
    fn deliveries(&mut self, target: &Target, first @ (pickup, after): (Node, usize), least: f64) -> Option<()> {
        let Target { model, route, roads, kind, tasks, .. } = *target;
        let visit = model.visit(pickup);
        let delivery = model.visit(visit.partner);
        let task = &tasks[visit.partner as usize];
        let from = &route.stops[after];
        let drive = roads.drive(from.place, visit.place);
        let mut head = windows::head_with(route, after, drive, visit, &tasks[pickup as usize])?;
        goods::allows(kind, from.trip, visit).then_some(())?;
        let detour = target.detour(after, [visit.place]);
        let mut here = visit.place;
        for (at, pair) in route.stops.windows(2).enumerate().skip(after) {
            let next = &pair[1];
            let is_open =
                backhauls::allows(model, kind, [pair[0].node, pickup, 0]) && head.first_end <= task.span.last_begin;
            (is_open && capacity::carries_on(model, kind, route, at, pickup)).then_some(())?;
            if next.tail.last_begin + model.longest_setup >= task.span.first_end {
                let added = match at == after {
                    true => target.detour(at, [visit.place, delivery.place]),
                    false => detour + target.detour(at, [delivery.place]),
                };
                if least + kind.rates.travel(added) < self.best.rise
                    && let Some(there) =
                        head.then(roads.drive(here, delivery.place), task.span_from(here, delivery.place))
                    && let Some(tail) = windows::tail_from(model, kind, route, at + 1, delivery.place)
                    && let Some(span) = there.then(roads.drive(delivery.place, next.place), tail)
                {
                    self.offer(target, [first, (visit.partner, at)], added, span);
                }
            }
            let drive = if at == after { roads.drive(here, next.place) } else { pair[0].drive };
            let is_on_time = head.first_end + i64::from(drive) <= next.tail.last_begin + model.longest_setup;
            (is_on_time && !model.visit(next.node).ends_trip()).then_some(())?;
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
    #[inline]
    fn offer(&mut self, target: &Target, nodes: [(Node, usize); 2], detour: Size, span: Span) -> Option<()> {
        let Target { model, route, kind, .. } = *target;
        let mut size = route.size + detour;
        size.moves += nodes.iter().map(|it| kind.moves(model.visit(it.0))).sum::<i64>();
        if model.has.times {
            size.duration = span.length();
            size.work = span.work - size.driving;
        }
        rules::is_within_limits(kind, size).then_some(())?;
        // What breaks and gaps between windows add is taken to stay the same.
        size.duration += route.size.duration - route.stops[route.stops.len() - 1].head.length();
        let rise = self.rise(target, size);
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
