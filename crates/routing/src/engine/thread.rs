//! Putting a customer in together with those that lead to it and away from it.

use metaheur::Rng;

use super::{Node, Routes};
use crate::chain::{GAPS, Gap, chain};

/// The most customers that a way is looked for among, in a step of the search and in a first plan.
pub(crate) const FEW_HELPERS: usize = 100;
pub(crate) const MANY_HELPERS: usize = 2000;

/// Customers that can go after stop `after` of a route.
pub(crate) struct Thread {
    pub(crate) route: usize,
    pub(crate) after: usize,
    pub(crate) nodes: Vec<Node>,
}

struct Between<'r, 'a> {
    routes: &'r Routes<'a>,
    route: usize,
    after: usize,
}

impl Gap for Between<'_, '_> {
    /// The departure and the load.
    type State = (i64, i64);

    fn start(&self) -> Self::State {
        let route = &self.routes.routes[self.route];
        (route.stops[self.after].departure, route.load)
    }

    fn visit(&self, from: Option<Node>, (departure, load): Self::State, to: Node) -> Option<Self::State> {
        let Routes { network, fleet, routes, .. } = self.routes;
        let from = from.unwrap_or(routes[self.route].stops[self.after].node);
        let site = network.site(to);
        let start = site.ready.max(departure + i64::from(network.times().get(from, to)));
        let load = load + fleet.demands[to as usize];
        (start <= site.due.min(network.site(0).due) && load <= fleet.capacity).then_some((start + site.service, load))
    }

    fn closes(&self, from: Node, (departure, _): Self::State) -> bool {
        let next = self.routes.routes[self.route].stops[self.after + 1];
        departure + i64::from(self.routes.network.times().get(from, next.node)) <= next.latest
    }
}

impl Routes<'_> {
    /// Looks in a new route, and beside the customer's neighbours. The way may use up to `most` of the customers that are
    /// `waiting` or unplaced.
    pub(crate) fn find_thread(&self, node: Node, waiting: &[Node], most: usize, rng: &mut Rng) -> Option<Thread> {
        let is_free = |&other: &Node| other != node && self.route_of(other).is_none();
        let mut free: Vec<_> = waiting.iter().chain(&self.unplaced).copied().filter(is_free).collect();
        free.sort_unstable();
        free.dedup();
        if free.len() > most {
            free.select_nth_unstable_by_key(most, |&other| self.network.nearness(node, other));
            free.truncate(most);
        }
        let alone_at = rng.below(GAPS);
        (0..GAPS).find_map(|attempt| {
            let alone = || self.spare_route().map(|route| (route, 0));
            let (route, after) = if attempt == alone_at { alone() } else { self.gap_near(node, rng) }?;
            let nodes = chain(&Between { routes: self, route, after }, node, free.iter().copied(), rng)?;
            Some(Thread { route, after, nodes })
        })
    }

    fn gap_near(&self, node: Node, rng: &mut Rng) -> Option<(usize, usize)> {
        let neighbours = self.network.neighbours[node as usize].iter();
        let placed = neighbours.filter_map(|&other| Some((other, self.route_of(other)?)));
        let (other, route) = placed.take(1 + (3.0 * rng.exponential()) as usize).last()?;
        let at = self.routes[route].stops.iter().position(|stop| stop.node == other)?;
        Some((route, at - rng.below(2)))
    }

    pub(crate) fn insert_thread(&mut self, Thread { route, after, nodes }: &Thread) {
        let fits = self.splice(*route, after + 1..after + 1, nodes);
        debug_assert!(fits);
        self.unplaced.retain(|node| !nodes.contains(node));
        self.removed.retain(|node| !nodes.contains(node));
    }
}
