//! How strings are cut from plain routes.

use std::ops::Range;

use metaheur::{Context, Destroy, Reversible, Rng};

use super::{Gap, Node, Route, Routes, Ruinable, Strings};

impl Routes<'_> {
    /// A customer to ruin around: often one that is unplaced, if there is any.
    pub(crate) fn seed(&self, rng: &mut Rng) -> Option<Node> {
        let unplaced = !self.unplaced.is_empty() && rng.chance(0.5);
        rng.choose(if unplaced { &self.unplaced } else { &self.fleet.customers }).copied()
    }
}

impl Destroy<Routes<'_>> for Strings {
    fn destroy(&mut self, routes: &mut Routes, cx: &mut Context) {
        if routes.seed(cx.rng()).is_some_and(|seed| !self.apply(routes, seed, cx.rng())) {
            routes.rollback();
        }
    }
}

impl Ruinable for Routes<'_> {
    #[inline]
    fn mean_route(&self) -> f64 {
        (self.fleet.customers.len() - self.unplaced.len()) as f64 / self.used.max(1) as f64
    }

    #[inline]
    fn near(&self, node: Node) -> &[Node] {
        &self.network.neighbours[node as usize]
    }

    #[inline]
    fn untouched_stop(&self, node: Node) -> Option<(usize, usize, usize)> {
        let index = self.route_of(node).filter(|&route| !self.routes.is_touched(route))?;
        let route = &self.routes[index];
        Some((index, route.stops.iter().position(|stop| stop.node == node)?, route.len()))
    }

    fn take(&mut self, route: usize, [front, back]: [Range<usize>; 2]) -> Option<usize> {
        let gap = front.start;
        let mut take = |range: Range<usize>| {
            self.removed.extend(self.routes[route].stops[range.clone()].iter().map(|stop| stop.node));
            range.is_empty() || self.splice(route, range, &[])
        };
        if take(back) && take(front) {
            return Some(gap);
        }
        // The rest of the route depended on what is gone.
        self.removed.extend(self.routes[route].customers());
        (self.network.has_detours && self.splice(route, 1..self.routes[route].len() + 1, &[])).then_some(1)
    }

    fn spare(&self) -> Option<usize> {
        self.spare_route()
    }

    fn cross_tails(&mut self, gaps: [Gap; 2], buffers: &mut [Vec<Node>; 2], _: &mut Rng) -> bool {
        let [a, b] = gaps.map(|(route, at)| (&self.routes[route], at));
        let joins = |(head, cut): (&Route, usize), (tail, from): (&Route, usize)| {
            let last = head.stops[cut - 1];
            let next = tail.stops[from];
            let load =
                || head.stops[..cut].iter().chain(&tail.stops[from..]).map(|it| self.fleet.demands[it.node as usize]);
            let on_time = last.departure + i64::from(self.network.times().get(last.node, next.node)) <= next.latest;
            on_time && load().sum::<i64>() <= self.fleet.capacity
        };
        if !(joins(a, b) && joins(b, a)) {
            return true;
        }
        for (buffer, (route, at)) in buffers.iter_mut().zip([b, a]) {
            buffer.clear();
            buffer.extend(route.customers().skip(at - 1));
        }
        gaps.into_iter()
            .zip(&*buffers)
            .all(|((route, at), tail)| self.splice(route, at..self.routes[route].len() + 1, tail))
    }
}
