//! Finding the cheapest place for a customer.

use metaheur::{Reversible, Rng};

use super::{MANY_HELPERS, Node, Order, Place, Route, Routes, Traits};

/// One in this many places is overlooked, so that the same ruin can end differently.
pub(crate) const BLINK: usize = 100;
/// The neighbours of a customer whose routes are tried.
pub(crate) const NEAR: usize = 24;
/// The tries after which a first plan leaves a thread, or all of them, to the search.
const HOPELESS: usize = 4;

/// The buffers of a search for places.
#[derive(Clone, Debug, Default)]
pub(crate) struct Inserter {
    /// For each route, the last search for a place that looked at it.
    seen: Vec<u64>,
    searches: u64,
    order: Order,
}

impl Inserter {
    /// Sorts customers by one of several rules, chosen at random.
    pub(crate) fn order(&mut self, routes: &Routes, nodes: &mut [Node], rng: &mut Rng) {
        let network = routes.network;
        self.order.sort(nodes, rng, |node| Traits {
            load: routes.fleet.demands[node as usize],
            remoteness: network.costs.get(0, node).into(),
            window: [network.site(node).ready, network.site(node).due],
        });
    }

    /// The cheapest place that `allows` agrees to: in the routes of the node's neighbours, those just changed, or a new one.
    /// Only if there is none are all routes tried.
    #[inline]
    pub(crate) fn place(
        &mut self,
        routes: &Routes,
        node: Node,
        alone: bool,
        rng: &mut Rng,
        mut allows: impl FnMut(&Route, usize) -> bool,
    ) -> Option<Place> {
        let network = routes.network;
        let mut best = Place { route: usize::MAX, after: 0, rise: i64::MAX };
        let room = routes.fleet.capacity - routes.fleet.demands[node as usize];
        self.seen.resize(routes.routes.len(), 0);
        self.searches += 1;
        let search = self.searches;
        let seen = &mut self.seen[..];
        let mut is_due =
            |index: usize| std::mem::replace(&mut seen[index], search) != search && routes.routes[index].load <= room;
        let mut allows = |route: &Route, after: usize| rng.below(BLINK) > 0 && allows(route, after);
        if !alone {
            for &route in routes.touched().iter().filter(|&&route| is_due(route)) {
                scan(routes, route, node, &mut best, &mut allows);
            }
            for &other in network.neighbours[node as usize].iter().take(NEAR) {
                if let Some(route) = routes.route_of(other).filter(|&route| is_due(route)) {
                    scan(routes, route, node, &mut best, &mut allows);
                }
            }
        }
        if i64::from(network.costs.get(0, node)) + i64::from(network.costs.get(node, 0)) < best.rise
            && let Some(route) = routes.spare_route().filter(|&route| is_due(route))
        {
            scan(routes, route, node, &mut best, &mut allows);
        }
        if best.route == usize::MAX {
            for route in (0..routes.routes.len()).filter(|&route| is_due(route)) {
                scan(routes, route, node, &mut best, &mut allows);
            }
        }
        (best.route != usize::MAX).then_some(best)
    }

    /// Places every unplaced customer that has a place, and keeps the result.
    pub(crate) fn fill(&mut self, routes: &mut Routes, rng: &mut Rng) {
        for node in std::mem::take(&mut routes.unplaced) {
            // A second look makes up for a place that was overlooked.
            match (0..2).find_map(|_| self.place(routes, node, false, rng, |_, _| true)) {
                Some(place) => routes.put(node, place),
                None => routes.unplaced.push(node),
            }
            routes.commit();
        }
        if routes.network.has_detours {
            self.fill_by_threads(routes, rng);
        }
    }

    fn fill_by_threads(&mut self, routes: &mut Routes, rng: &mut Rng) {
        let mut failures = 0;
        for node in routes.unplaced.clone() {
            if routes.route_of(node).is_none() && failures < HOPELESS {
                let thread = (0..HOPELESS).find_map(|_| routes.find_thread(node, &[], MANY_HELPERS, rng));
                failures += usize::from(thread.is_none());
                thread.inspect(|thread| routes.insert_thread(thread));
                routes.commit();
            }
        }
    }
}

/// Improves `best` by the places of one route.
#[inline]
fn scan(routes: &Routes, index: usize, node: Node, best: &mut Place, allows: &mut impl FnMut(&Route, usize) -> bool) {
    let costs = &routes.network.costs;
    match costs.around(node) {
        Some([into, out]) => scan_by(routes, (index, node), best, allows, |a, b| [into[a as usize], out[b as usize]]),
        None => scan_by(routes, (index, node), best, allows, |a, b| [costs.get(a, node), costs.get(node, b)]),
    }
}

#[inline]
fn scan_by(
    routes: &Routes,
    (index, node): (usize, Node),
    best: &mut Place,
    allows: &mut impl FnMut(&Route, usize) -> bool,
    legs: impl Fn(Node, Node) -> [i32; 2],
) {
    let route = &routes.routes[index];
    let site = routes.network.site(node);
    let times = routes.network.times();
    for (after, pair) in route.stops.windows(2).enumerate() {
        let (from, to) = (&pair[0], &pair[1]);
        if to.latest < site.ready + site.service {
            continue;
        }
        if from.departure > site.due {
            break;
        }
        let [into, out] = legs(from.node, to.node);
        let rise = i64::from(into) + i64::from(out) - i64::from(from.leg);
        if rise < best.rise {
            let [into, out] = match std::ptr::eq(times, &routes.network.costs) {
                true => [into, out],
                false => [times.get(from.node, node), times.get(node, to.node)],
            };
            let start = site.ready.max(from.departure + i64::from(into));
            if start <= site.due && start + site.service + i64::from(out) <= to.latest && allows(route, after) {
                *best = Place { route: index, after, rise };
            }
        }
    }
}
