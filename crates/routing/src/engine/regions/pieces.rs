//! Cutting routes into pieces that can change without regard to each other, and joining them again.

use metaheur::{Reversible, Rng};

use crate::engine::{NEVER, Node, Route, Routes};

/// The most customers of a route that stays whole, and about those of a longer one's pieces.
const LONGEST: usize = 200;
const LENGTH: usize = 100;

/// The customers between two stops that stay where they are.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) route: usize,
    /// The positions of those two stops in the route.
    pub(super) ends: [usize; 2],
    pub(super) is_whole: bool,
    /// When it may leave the first, and by when it must reach the second.
    pub(super) hours: [i64; 2],
    /// The load that it may gain.
    pub(super) room: i64,
}

impl Piece {
    pub(super) fn len(&self) -> usize {
        self.ends[1] - self.ends[0] - 1
    }

    pub(super) fn customers(&self, routes: &Routes) -> impl DoubleEndedIterator<Item = Node> + Clone {
        routes.routes[self.route].stops[self.ends[0] + 1..self.ends[1]].iter().map(|stop| stop.node)
    }

    pub(super) fn whole(routes: &Routes, route: usize) -> Self {
        let depot = routes.network.site(0);
        let room = routes.fleet.capacity - routes.routes[route].load;
        Self { route, ends: [0, routes.routes[route].len() + 1], is_whole: true, hours: [depot.ready, depot.due], room }
    }
}

/// The pieces of all routes in use.
pub(super) fn cut(routes: &Routes, rng: &mut Rng) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (index, route) in routes.routes.iter().enumerate().filter(|(_, route)| route.len() > 0).take(routes.used) {
        let whole = Piece::whole(routes, index);
        match route.len() > LONGEST {
            true => cut_long(routes, route, whole, rng, &mut pieces),
            false => pieces.push(whole),
        }
    }
    pieces
}

/// The pieces share the route's room, and the slack of its schedule.
fn cut_long(routes: &Routes, route: &Route, whole: Piece, rng: &mut Rng, pieces: &mut Vec<Piece>) {
    let first = pieces.len();
    let mut rest = Piece { is_whole: false, room: 0, ..whole };
    for at in (rng.between(2, LENGTH)..route.len()).step_by(LENGTH) {
        let stop = route.stops[at];
        let service = routes.network.site(stop.node).service;
        let earliest = stop.departure - service;
        let start = earliest + (stop.latest - earliest) / route.len() as i64 * at as i64;
        let [due, start] = if stop.latest > NEVER / 2 { [NEVER, earliest] } else { [start; 2] };
        pieces.push(Piece { ends: [rest.ends[0], at], hours: [rest.hours[0], due], ..rest });
        rest.ends[0] = at;
        rest.hours[0] = start + service;
    }
    pieces.push(rest);
    let own = &mut pieces[first..];
    // Shares that are too small for any customer would be lost to all.
    let share = whole.room / 2 / own.len() as i64;
    own.iter_mut().for_each(|piece| piece.room = share);
    own[rng.below(own.len())].room += whole.room - share * own.len() as i64;
}

/// The routes that pieces with new customers make. They must be all the pieces of those routes.
pub(super) fn lists<'p>(
    routes: &Routes,
    pieces: impl Iterator<Item = (&'p Piece, &'p Vec<Node>)>,
) -> Vec<(usize, Vec<Node>)> {
    let mut pieces: Vec<_> = pieces.collect();
    pieces.sort_unstable_by_key(|(piece, _)| (piece.route, piece.ends));
    let list = |own: &[(&Piece, &Vec<Node>)]| {
        let route = own[0].0.route;
        let mut nodes = Vec::new();
        for (piece, customers) in own {
            nodes.extend_from_slice(customers);
            nodes.push(routes.routes[route].stops[piece.ends[1]].node);
        }
        nodes.pop();
        (route, nodes)
    };
    pieces.chunk_by(|a, b| a.0.route == b.0.route).map(list).collect()
}

/// Replaces the customers of some routes. The exact numbers have the last word: if a rule breaks, nothing changes.
pub(super) fn join(routes: &mut Routes, lists: &[(usize, Vec<Node>)]) {
    routes.commit();
    let is_valid = lists.iter().all(|(route, nodes)| {
        let old = &routes.routes[*route];
        old.customers().eq(nodes.iter().copied()) || routes.splice(*route, 1..old.len() + 1, nodes)
    });
    debug_assert!(is_valid);
    if is_valid { routes.commit() } else { routes.rollback() }
}
