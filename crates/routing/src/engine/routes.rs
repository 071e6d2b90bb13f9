//! One day's routes, with changes that can be taken back.

use std::ops::Range;

use metaheur::{Journal, Lex, Reversible, Solution};

use super::{Fleet, Network, Node, Route, Score};

const NOWHERE: u32 = u32::MAX;

/// Routes that keep every rule, and the customers that are on none. Customers have their numbers in the instance, from 1.
#[derive(Clone, Debug)]
pub struct Routes<'a> {
    pub(crate) network: &'a Network<'a>,
    pub(crate) fleet: &'a Fleet,
    /// One for each vehicle.
    pub(crate) routes: Journal<Route>,
    route_of: Vec<u32>,
    pub(crate) unplaced: Vec<Node>,
    /// Those that this step has taken out. A commit makes them unplaced.
    pub(crate) removed: Vec<Node>,
    pub(super) used: usize,
    cost: i64,
    kept: Kept,
}

/// What was there before the changes that are not yet kept.
#[derive(Clone, Debug, Default)]
struct Kept {
    unplaced: Vec<Node>,
    used: usize,
    cost: i64,
}

/// A customer can go after stop `after` of a route.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub(crate) route: usize,
    pub(crate) after: usize,
    pub(crate) rise: i64,
}

impl<'a> Routes<'a> {
    /// With every customer unplaced.
    pub(crate) fn empty(network: &'a Network<'a>, fleet: &'a Fleet) -> Self {
        let vehicles = fleet.vehicles.min(fleet.customers.len());
        let routes = Journal::new(vec![Route::empty(network); vehicles]);
        let route_of = vec![NOWHERE; network.sites.len()];
        let unplaced = fleet.customers.clone();
        let kept = Kept::default();
        let mut this = Self { network, fleet, routes, route_of, unplaced, removed: Vec::new(), used: 0, cost: 0, kept };
        this.commit();
        this
    }

    /// With those of the given routes that keep the rules, less any visit that is not needed or is made already.
    pub(crate) fn of(network: &'a Network<'a>, fleet: &'a Fleet, routes: impl IntoIterator<Item = Vec<Node>>) -> Self {
        let mut this = Self::empty(network, fleet);
        let mut open = vec![false; network.sites.len()];
        this.unplaced.drain(..).for_each(|node| open[node as usize] = true);
        this.commit();
        for mut nodes in routes {
            nodes.retain(|&node| open.get_mut(node as usize).is_some_and(std::mem::take));
            let load = nodes.iter().fold(0i64, |load, &node| load.saturating_add(fleet.demands[node as usize]));
            let fits = this.used < this.routes.len() && load <= fleet.capacity;
            if fits && this.splice(this.used, 1..1, &nodes) { this.commit() } else { this.rollback() }
        }
        this.unplaced = fleet.customers.iter().copied().filter(|&node| this.route_of(node).is_none()).collect();
        this.commit();
        this
    }

    pub(crate) fn used(&self) -> impl Iterator<Item = &Route> {
        self.routes.iter().filter(|route| route.len() > 0).take(self.used)
    }

    pub(crate) fn lists(&self) -> impl Iterator<Item = Vec<Node>> {
        self.used().map(|route| route.customers().collect())
    }

    #[inline]
    pub(crate) fn route_of(&self, node: Node) -> Option<usize> {
        Some(self.route_of[node as usize]).filter(|&route| route != NOWHERE).map(|route| route as usize)
    }

    pub(super) fn spare_route(&self) -> Option<usize> {
        self.routes.iter().position(|route| route.len() == 0)
    }

    /// The routes with changes that are not yet kept.
    #[inline]
    pub(crate) fn touched(&self) -> &[usize] {
        self.routes.touched()
    }

    /// Those routes as they were, and as they are.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (&Route, &Route)> + Clone {
        self.routes.changes().map(|(_, was, is)| (was, is))
    }

    /// Replaces some stops of a route. Returns whether it still keeps the rules; if not, the caller must roll back.
    pub(crate) fn splice(&mut self, index: usize, range: Range<usize>, nodes: &[Node]) -> bool {
        let route = self.routes.edit(index);
        for stop in &route.stops[range.clone()] {
            route.load -= self.fleet.demands[stop.node as usize];
            // It may have joined another route already.
            if self.route_of[stop.node as usize] == index as u32 {
                self.route_of[stop.node as usize] = NOWHERE;
            }
        }
        for &node in nodes {
            route.load += self.fleet.demands[node as usize];
            self.route_of[node as usize] = index as u32;
        }
        self.cost -= route.cost;
        self.used -= usize::from(route.len() > 0);
        let on_time = route.splice(self.network, range, nodes);
        self.cost += route.cost;
        self.used += usize::from(route.len() > 0);
        on_time && route.load <= self.fleet.capacity
    }

    #[inline]
    pub(crate) fn put(&mut self, node: Node, Place { route, after, .. }: Place) {
        let fits = self.splice(route, after + 1..after + 1, &[node]);
        debug_assert!(fits);
    }

    /// The customers that were on no route at the last commit.
    #[inline]
    pub(crate) fn were_unplaced(&self) -> usize {
        self.kept.unplaced.len()
    }
}

/// Notes where customers are once some routes, each with its index, have gone from one state to another.
fn reassign<'r>(route_of: &mut [u32], changes: impl Iterator<Item = (usize, &'r Route, &'r Route)> + Clone) {
    changes.clone().flat_map(|(_, from, _)| from.customers()).for_each(|node| route_of[node as usize] = NOWHERE);
    changes.for_each(|(index, _, to)| to.customers().for_each(|node| route_of[node as usize] = index as u32));
}

impl Solution for Routes<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let legs = self.routes.iter().flat_map(|route| route.stops.windows(2));
        let cost = legs.map(|leg| i64::from(self.network.costs.get(leg[0].node, leg[1].node))).sum();
        Lex([(self.fleet.customers.len() - self.routes.iter().map(Route::len).sum::<usize>()) as i64, cost])
    }

    #[inline]
    fn cost(&self) -> Score {
        Lex([(self.unplaced.len() + self.removed.len()) as i64, self.cost])
    }

    fn copy_from(&mut self, source: &Self) {
        self.routes.copy_from(&source.routes, |routes| reassign(&mut self.route_of, routes.changes()));
        self.unplaced.clone_from(&source.unplaced);
        self.removed.clone_from(&source.removed);
        self.used = source.used;
        self.cost = source.cost;
        self.commit();
    }
}

impl Reversible for Routes<'_> {
    fn commit(&mut self) {
        self.routes.commit();
        self.unplaced.append(&mut self.removed);
        self.kept.unplaced.clone_from(&self.unplaced);
        self.kept.used = self.used;
        self.kept.cost = self.cost;
    }

    fn rollback(&mut self) {
        reassign(&mut self.route_of, self.routes.changes().map(|(index, was, is)| (index, is, was)));
        self.routes.rollback();
        self.removed.clear();
        self.unplaced.clone_from(&self.kept.unplaced);
        self.used = self.kept.used;
        self.cost = self.kept.cost;
    }
}
