//! The calls with which an operator outside the crate reads and changes routes. None can break a rule.

use super::{Node, Place, Routes};

/// A place where a customer fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Insertion {
    /// The route.
    pub route: usize,
    /// The customers before it there.
    pub position: usize,
    /// What it adds to the cost, in the units of a score.
    pub rise: i64,
}

impl Routes<'_> {
    /// All who need a visit.
    pub fn customers(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.fleet.customers.iter().map(|&node| node as usize)
    }

    /// The number of routes, empty ones included.
    pub fn vehicles(&self) -> usize {
        self.routes.len()
    }

    /// The customers of a route, in order. A route that does not exist has none.
    pub fn route(&self, route: usize) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.routes.get(route).into_iter().flat_map(|route| route.customers()).map(|node| node as usize)
    }

    /// A customer's route, and the customers before it there.
    pub fn position(&self, customer: usize) -> Option<(usize, usize)> {
        let node = self.node(customer)?;
        let route = self.route_of(node)?;
        Some((route, self.routes[route].customers().position(|other| other == node)?))
    }

    /// The customers on no route, those taken out since the last commit first.
    pub fn unplaced(&self) -> impl Iterator<Item = usize> + Clone {
        self.removed.iter().chain(&self.unplaced).map(|&node| node as usize)
    }

    /// Up to 64 other customers, nearest first.
    pub fn neighbours<'r>(&'r self, customer: usize) -> impl Iterator<Item = usize> + Clone + 'r {
        self.network.neighbours.get(customer).into_iter().flatten().map(|&node| node as usize)
    }

    /// The cost of a leg, in the units of a score. The depot is 0.
    pub fn leg(&self, from: usize, to: usize) -> Option<i64> {
        Some(self.network.costs.get(self.node(from)?, self.node(to)?).into())
    }

    /// Takes a customer out, unless it is on no route or its route would be late without it. Returns whether it did.
    pub fn remove(&mut self, customer: usize) -> bool {
        let Some((route, position)) = self.removable(customer) else { return false };
        let fits = self.splice(route, position + 1..position + 2, &[]);
        debug_assert!(fits);
        self.removed.push(customer as Node);
        true
    }

    /// Every place in a route where an unplaced customer fits.
    pub fn insertions(&self, customer: usize, route: usize) -> impl Iterator<Item = Insertion> {
        let places = self.routes.get(route).filter(|_| self.is_unplaced(customer)).map_or(0, |it| it.len() + 1);
        (0..places).filter_map(move |position| self.fit(customer as Node, route, position))
    }

    /// The cheapest of them in all routes.
    pub fn cheapest(&self, customer: usize) -> Option<Insertion> {
        self.worthwhile_routes().flat_map(|route| self.insertions(customer, route)).min_by_key(|it| it.rise)
    }

    /// Puts an unplaced customer in a route after so many others, if it fits there. Returns whether it did.
    pub fn insert(&mut self, customer: usize, route: usize, position: usize) -> bool {
        let Some(place) = self.admitted(customer, route, position) else { return false };
        self.put(customer as Node, place);
        self.removed.retain(|&node| node as usize != customer);
        self.unplaced.retain(|&node| node as usize != customer);
        true
    }

    /// The routes that are in use, and one that is empty.
    pub(crate) fn worthwhile_routes(&self) -> impl Iterator<Item = usize> {
        (0..self.routes.len()).filter(|&route| self.routes[route].len() > 0).chain(self.spare_route())
    }

    /// The position of a customer that its route can do without.
    pub(crate) fn removable(&self, customer: usize) -> Option<(usize, usize)> {
        let (route, position) = self.position(customer)?;
        let stops = &self.routes[route].stops;
        let drive = self.network.times().get(stops[position].node, stops[position + 2].node);
        (stops[position].departure + i64::from(drive) <= stops[position + 2].latest).then_some((route, position))
    }

    /// The place, if it exists, and the customer is unplaced and fits there.
    pub(crate) fn admitted(&self, customer: usize, route: usize, position: usize) -> Option<Place> {
        self.routes.get(route).filter(|it| position <= it.len() && self.is_unplaced(customer))?;
        self.fit(customer as Node, route, position).map(|it| Place { route, after: position, rise: it.rise })
    }

    fn node(&self, number: usize) -> Option<Node> {
        (number < self.network.sites.len()).then_some(number as Node)
    }

    fn is_unplaced(&self, customer: usize) -> bool {
        // The customers are in rising order.
        self.node(customer)
            .is_some_and(|it| self.route_of(it).is_none() && self.fleet.customers.binary_search(&it).is_ok())
    }

    fn fit(&self, node: Node, route: usize, position: usize) -> Option<Insertion> {
        let network = self.network;
        let site = network.site(node);
        let from = self.routes[route].stops[position];
        let to = self.routes[route].stops[position + 1];
        let start = site.ready.max(from.departure + i64::from(network.times().get(from.node, node)));
        let is_on_time = start <= site.due && start + network.gap(node, to.node) <= to.latest;
        let has_room = self.routes[route].load <= self.fleet.capacity - self.fleet.demands[node as usize];
        let detour = i64::from(network.costs.get(from.node, node)) + i64::from(network.costs.get(node, to.node));
        (is_on_time && has_room).then_some(Insertion { route, position, rise: detour - i64::from(from.leg) })
    }
}
