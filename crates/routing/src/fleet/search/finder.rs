//! Finding the cheapest place for a request.

mod scan;
mod spokes;
mod target;

use metaheur::Rng;
use scan::Scan;

use super::routes::Routes;
use crate::engine::{NEAR, Node};
use crate::fleet::model::Model;
use crate::fleet::route::{Route, Stop};

/// Where the nodes of a request can go.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    /// `None` for a new one.
    pub(super) route: Option<usize>,
    pub(super) kind: usize,
    /// Each with the stop that it follows. The second is a delivery or a reload, or else 0.
    pub(super) nodes: [(Node, usize); 2],
    /// What it adds to the price.
    pub(super) rise: f64,
}

impl Place {
    fn apply(&self, model: &Model, route: &mut Route) {
        route.kind = self.kind;
        for &(node, after) in self.nodes.iter().rev().filter(|it| it.0 > 0) {
            route.stops.insert(after + 1, Stop::new(node, model.visit(node).place));
        }
    }
}

/// The routes that a search looks at first. Only if they have no place for a request that must have one does it try all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    /// Those that have changed, those of its neighbours, and new ones.
    Near,
    /// The same, and never the others.
    OnlyNear,
    New,
    /// With no place overlooked.
    All,
}

/// The buffers of a search for places.
#[derive(Clone, Debug, Default)]
pub(super) struct Finder {
    /// For each route, the last search that looked at it.
    seen: Vec<u64>,
    searches: u64,
    scratch: Route,
}

impl Finder {
    /// The cheapest place that adds less than `ceiling`.
    pub(super) fn find(
        &mut self,
        routes: &Routes,
        request: u32,
        ceiling: f64,
        scope: Scope,
        rng: &mut Rng,
    ) -> Option<Place> {
        let model = routes.model;
        let ways = &model.requests[request as usize].ways;
        let first_search = self.searches + 1;
        self.searches += ways.len() as u64;
        self.seen.resize(routes.routes.len(), 0);
        let seen = &mut self.seen;
        let mut scan = Scan::new(routes, ceiling, (scope != Scope::All).then_some(rng), &mut self.scratch);
        for (&node, search) in ways.iter().zip(first_search..) {
            let mut look_at = |route: usize| {
                if std::mem::replace(&mut seen[route], search) != search {
                    scan.route(route, node);
                }
            };
            match scope {
                Scope::Near | Scope::OnlyNear => {
                    routes.routes.touched().iter().for_each(|&route| look_at(route));
                    near(model, node).filter_map(|other| routes.route_of(other)).for_each(look_at);
                }
                Scope::All => routes.used().for_each(|(route, _)| look_at(route)),
                Scope::New => {}
            }
            scan.new_routes(node);
        }
        if scan.best().is_none() && ceiling.is_infinite() && matches!(scope, Scope::Near | Scope::New) {
            for (&node, search) in ways.iter().zip(first_search..) {
                routes
                    .used()
                    .filter(|(route, _)| seen[*route] != search)
                    .for_each(|(route, _)| scan.route(route, node));
            }
        }
        scan.best()
    }
}

/// The neighbours of a job, and of its partner.
#[inline]
fn near(model: &Model, node: Node) -> impl Iterator<Item = Node> {
    let partner = model.visit(node).partner;
    let of = |node: Node, count: usize| model.neighbours[node as usize].iter().copied().take(count);
    of(node, NEAR).chain(of(partner, if partner > 0 { NEAR / 2 } else { 0 }))
}

impl Routes<'_> {
    /// Puts a request in a place that was found for it.
    #[inline]
    pub(super) fn put(&mut self, request: u32, place: Place) {
        let model = self.model;
        let Some(index) = place.route.or_else(|| self.spare_route()) else { return };
        let is_valid = self.edit(index, |route, note| {
            if place.route.is_none() {
                route.clone_from(&model.kinds[place.kind].empty);
            }
            place.apply(model, route);
            place.nodes.iter().filter(|it| it.0 > 0).for_each(|it| note(it.0, true));
        });
        debug_assert!(is_valid, "{place:?}");
        self.note_placed(request);
    }
}
