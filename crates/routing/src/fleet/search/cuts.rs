//! How strings are cut from a fleet's routes, and what else a ruin changes.

use std::ops::Range;

use metaheur::{Context, Destroy, Reversible, Rng};

use super::routes::Routes;
use crate::engine::{Gap, Node, Ruinable, Strings};
use crate::fleet::model::Role;
use crate::fleet::route::Stop;

/// The chance that a ruined route changes its vehicle: where kinds differ only in size and cost, and elsewhere.
const RESIZED: f64 = 0.15;
const REASSIGNED: f64 = 0.04;
/// The chances that it changes its reloads, and that it is emptied.
const RELOADED: f64 = 0.15;
const EMPTIED: f64 = 0.004;

impl Destroy<Routes<'_>> for Strings {
    fn destroy(&mut self, routes: &mut Routes, cx: &mut Context) {
        let rng = cx.rng();
        let Some(seed) = routes.seed(rng) else { return };
        if !self.apply(routes, seed, rng) {
            return routes.rollback();
        }
        routes.focus = seed;
        let Some(&gap @ (route, _)) = rng.choose(self.gaps()).filter(|gap| routes.routes[gap.0].is_used()) else {
            return;
        };
        if rng.chance(EMPTIED) {
            routes.clear(route);
        } else if routes.model.kinds.len() > 1
            && rng.chance(if routes.model.has.siblings { RESIZED } else { REASSIGNED })
        {
            routes.reassign(gap, rng);
        } else if !routes.kind_of(route).reloads.is_empty() && rng.chance(RELOADED) {
            routes.change_reloads(gap, rng);
        }
    }
}

impl Routes<'_> {
    /// A job to ruin around: often one that should have a place and has none.
    fn seed(&self, rng: &mut Rng) -> Option<Node> {
        let requests = &self.model.requests;
        let request = match rng.choose(&self.unplaced).map(|&it| &requests[it as usize]) {
            Some(request) if request.rank > 0 && rng.chance(0.5) => request,
            _ => rng.choose(requests)?,
        };
        let placed = request.ways.iter().find(|&&node| self.route_of(node).is_some());
        let first = *placed.or_else(|| rng.choose(&request.ways))?;
        let partner = self.model.visit(first).partner;
        Some(if partner > 0 && rng.chance(0.5) { partner } else { first })
    }

    /// Takes all jobs off a route.
    pub(super) fn clear(&mut self, route: usize) {
        for at in 1..=self.routes[route].len() {
            self.note_removed(self.routes[route].stops[at].node);
        }
        self.rewrite(route, self.routes[route].kind, []);
    }

    /// Takes out the reload that is nearest to a gap, or puts one into the gap, or both.
    fn change_reloads(&mut self, (route, gap): Gap, rng: &mut Rng) {
        let mut nodes: Vec<_> = self.routes[route].nodes().collect();
        let mut gap = (gap - 1).min(nodes.len());
        let reloads = (0..nodes.len()).filter(|&at| self.model.visit(nodes[at]).role == Role::Reload);
        let way = rng.below(3);
        if let Some(nearest) = reloads.min_by_key(|at| at.abs_diff(gap)).filter(|_| way > 0) {
            nodes.remove(nearest);
            gap -= usize::from(nearest < gap);
        }
        if let Some(&reload) = rng.choose(&self.kind_of(route).reloads).filter(|_| way < 2) {
            nodes.insert(gap, reload);
        }
        self.rewrite(route, self.routes[route].kind, nodes);
    }

    /// The kind that a route has or, if it is empty, could get.
    fn kind_for(&self, route: usize, beside: usize, rng: &mut Rng) -> Option<usize> {
        match self.routes[route].is_used() {
            true => Some(self.routes[route].kind),
            false => Some(self.routes[beside].kind).filter(|&it| self.has_spare(it)).or_else(|| self.spare_kind(rng)),
        }
    }
}

impl Ruinable for Routes<'_> {
    fn mean_route(&self) -> f64 {
        self.tally.jobs as f64 / self.tally.used.max(1) as f64
    }

    #[inline]
    fn near(&self, node: Node) -> &[Node] {
        &self.model.neighbours[node as usize]
    }

    #[inline]
    fn untouched_stop(&self, node: Node) -> Option<(usize, usize, usize)> {
        let index = self.route_of(node).filter(|&route| !self.routes.is_touched(route))?;
        let route = &self.routes[index];
        Some((index, route.stops.iter().position(|stop| stop.node == node)?, route.len()))
    }

    /// A job takes its partner along, and reloads stay.
    fn take(&mut self, route: usize, stops: [Range<usize>; 2]) -> Option<usize> {
        let model = self.model;
        let first = self.removed.len();
        for at in stops.clone().into_iter().flatten() {
            let node = self.routes[route].stops[at].node;
            let visit = model.visit(node);
            if visit.partner == 0 || !self.removed[first..].contains(&visit.request) {
                self.note_removed(if visit.role == Role::Delivery { visit.partner } else { node });
            }
        }
        let removed = std::mem::take(&mut self.removed);
        let goes = |stop: &Stop| {
            let visit = model.visit(stop.node);
            !visit.ends_trip() && removed[first..].contains(&visit.request)
        };
        let gap =
            self.routes[route].stops[..stops[0].start].iter().filter(|stop| !model.has.pairs || !goes(stop)).count();
        let is_valid = self.edit(route, |route, note| {
            route.stops.extract_if(.., |stop| goes(stop)).for_each(|stop| note(stop.node, false));
        });
        self.removed = removed;
        if !is_valid {
            // The rest of the route depended on what is gone.
            self.clear(route);
        }
        Some(gap.min(self.routes[route].len() + 1))
    }

    fn spare(&self) -> Option<usize> {
        self.spare_route()
    }

    fn cross_tails(&mut self, gaps @ [a, b]: [Gap; 2], buffers: &mut [Vec<Node>; 2], rng: &mut Rng) -> bool {
        let could_join = |(head, cut): Gap, (tail, from): Gap| {
            let ends = self.routes[head].stops.get(cut - 1).zip(self.routes[tail].stops.get(from));
            ends.is_none_or(|(last, next)| next.node == 0 || last.head.first_end <= next.tail.last_begin)
        };
        if !(could_join(a, b) && could_join(b, a)) || gaps.iter().all(|gap| !self.routes[gap.0].is_used()) {
            return true;
        }
        let Some((one, other)) = self.kind_for(a.0, b.0, rng).zip(self.kind_for(b.0, a.0, rng)) else { return true };
        for (buffer, [head, tail]) in buffers.iter_mut().zip([[a, b], [b, a]]) {
            buffer.clear();
            buffer.extend(self.routes[head.0].nodes().take(head.1 - 1));
            buffer.extend(self.routes[tail.0].nodes().skip(tail.1 - 1));
        }
        self.rewrite_both([(a.0, one, &buffers[0]), (b.0, other, &buffers[1])]);
        true
    }
}
