//! Giving a route another kind of vehicle.

use metaheur::Rng;

use super::routes::Routes;
use crate::engine::Gap;
use crate::fleet::rules::capacity;

/// The most jobs that a route gives up so that a smaller vehicle can take it.
const SHED: usize = 12;
/// The routes with which one that has changed tries to trade vehicles.
const TRADES: usize = 4;

impl Routes<'_> {
    /// A random kind of which a vehicle is left.
    pub(super) fn spare_kind(&self, rng: &mut Rng) -> Option<usize> {
        let kinds = self.model.kinds.len();
        let first = rng.below(kinds);
        (first..kinds).chain(0..first).find(|&kind| self.has_spare(kind))
    }

    /// Gives a ruined route a spare vehicle or that of another ruined route, whatever it costs.
    pub(super) fn reassign(&mut self, (route, gap): Gap, rng: &mut Rng) {
        let own = self.routes[route].kind;
        let is_unlike = |other: &usize| self.routes[*other].is_used() && self.routes[*other].kind != own;
        let other = rng.choose(self.routes.touched()).copied().filter(is_unlike).filter(|_| rng.chance(0.7));
        if let Some(other) = other {
            self.trade([route, other]);
        } else if let Some(kind) = self.spare_kind(rng).filter(|&kind| kind != own) {
            self.shed_for(kind, (route, gap));
        }
    }

    /// Takes jobs out from a gap on until a kind holds the rest, and then gives it the route.
    fn shed_for(&mut self, kind: usize, (route, gap): Gap) {
        for _ in 0..SHED {
            if capacity::holds(&self.model.kinds[kind], &self.routes[route]) || !self.routes[route].is_used() {
                break;
            }
            let at = gap.min(self.routes[route].len());
            crate::engine::Ruinable::take(self, route, [at..at + 1, 0..0]);
        }
        let nodes: Vec<_> = self.routes[route].nodes().collect();
        self.rewrite(route, kind, nodes);
    }

    fn trade(&mut self, pair @ [one, other]: [usize; 2]) -> bool {
        let holds = |owner, route| capacity::holds(self.kind_of(owner), &self.routes[route]);
        if !(holds(one, other) && holds(other, one)) {
            return false;
        }
        let nodes = pair.map(|route| self.routes[route].nodes().collect::<Vec<_>>());
        self.rewrite_both([(one, self.routes[other].kind, &nodes[0]), (other, self.routes[one].kind, &nodes[1])])
    }

    /// Gives each route that has changed the cheapest sibling of its vehicle: a spare one, or one in trade.
    pub(super) fn refit(&mut self, rng: &mut Rng) {
        for at in 0..self.routes.touched().len() {
            let index = self.routes.touched()[at];
            if self.routes[index].is_used() {
                self.take_cheaper_sibling(index);
                (0..TRADES).for_each(|_| {
                    self.trade_if_cheaper([index, rng.below(self.routes.len().min(2 * self.tally.used))])
                });
            }
        }
    }

    /// What a route would cost with a sibling of its kind, if that holds it.
    #[inline]
    fn cost_with(&self, kind: usize, route: usize) -> Option<f64> {
        let kind = &self.model.kinds[kind];
        let route = &self.routes[route];
        capacity::holds(kind, route).then(|| kind.rates.cost(route.size))
    }

    fn take_cheaper_sibling(&mut self, route: usize) {
        let spare = self.kind_of(route).siblings.iter().copied().filter(|&kind| self.has_spare(kind));
        let offers = spare.filter_map(|kind| Some((self.cost_with(kind, route)?, kind)));
        if let Some((cost, kind)) = offers.min_by(|a, b| a.0.total_cmp(&b.0))
            && cost + 1.0 < self.routes[route].cost as f64
        {
            self.edit(route, |route, _| route.kind = kind);
        }
    }

    fn trade_if_cheaper(&mut self, pair @ [one, other]: [usize; 2]) {
        let kinds = pair.map(|route| self.routes[route].kind);
        if self.routes[other].is_used()
            && self.kind_of(one).siblings.contains(&kinds[1])
            && let Some((a, b)) = self.cost_with(kinds[1], one).zip(self.cost_with(kinds[0], other))
            && a + b + 1.0 < (self.routes[one].cost + self.routes[other].cost) as f64
        {
            self.edit(one, |route, _| route.kind = kinds[1]);
            self.edit(other, |route, _| route.kind = kinds[0]);
        }
    }
}
