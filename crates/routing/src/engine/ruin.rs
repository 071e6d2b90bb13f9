//! Taking strings of customers out of neighbouring routes.
//!
//! See Christiaens and Vanden Berghe, "Slack induction by string removals for vehicle routing problems" (2020).

use std::ops::Range;

use metaheur::{Context, Destroy, Reversible, Rng};

use super::{Node, Routes};

/// The customers that a step takes out, on average.
const SIZE: f64 = 12.0;
/// The longest string: usually, and in a rare step, with that one's chance.
const LONGEST: f64 = 10.0;
const LONGEST_RARE: f64 = 30.0;
const RARE: f64 = 0.1;
/// The chance that a stretch in a string's middle is spared, and that stretch's mean length.
const SPARE: f64 = 0.5;
const SPARED_LENGTH: f64 = 9.0;
/// The chances that two ruined routes exchange their tails, and that one gives its tail to a new route.
const CROSS: f64 = 0.3;
const PART: f64 = 0.02;

/// Takes strings of customers out of neighbouring routes, as SISR does. At times two of those also exchange their tails.
#[derive(Clone, Debug)]
#[doc(alias = "SISR")]
pub struct Strings {
    /// The customers that are taken out, on average.
    size: f64,
    /// For each ruined route, the first stop after its gap.
    gaps: Vec<(usize, usize)>,
    buffers: [Vec<Node>; 2],
}

impl Strings {
    /// Takes out some twelve customers.
    pub fn new() -> Self {
        Self { size: SIZE, gaps: Vec::new(), buffers: Default::default() }
    }

    /// Sets how many customers it takes out, on average.
    #[must_use]
    pub fn size(self, customers: usize) -> Self {
        Self { size: customers.min(Node::MAX as usize) as f64, ..self }
    }

    /// A customer to ruin around: often one that is unplaced, if there is any.
    pub(crate) fn seed(routes: &Routes, rng: &mut Rng) -> Option<Node> {
        let unplaced = !routes.unplaced.is_empty() && rng.chance(0.5);
        rng.choose(if unplaced { &routes.unplaced } else { &routes.fleet.customers }).copied()
    }

    /// Returns false if a route now breaks a rule, as can happen where a detour is quicker than the direct leg. The
    /// caller must then undo.
    pub(crate) fn apply(&mut self, routes: &mut Routes, seed: Node, rng: &mut Rng) -> bool {
        let placed = routes.fleet.customers.len() - routes.unplaced.len();
        let mean_route = placed as f64 / routes.used.max(1) as f64;
        let longest = if rng.chance(RARE) { LONGEST_RARE } else { LONGEST }.min(mean_route);
        // The longer the strings, the fewer: together they have the wanted size on average.
        let strings = (rng.unit() * (4.0 * self.size / (1.0 + longest) - 1.0)) as usize + 1;
        self.gaps.clear();
        for &node in [seed].iter().chain(&routes.network.neighbours[seed as usize]) {
            let Some(route) = routes.route_of(node).filter(|route| !routes.routes.is_touched(*route)) else { continue };
            if !self.cut(routes, (route, node), longest, rng) {
                return false;
            }
            if self.gaps.len() == strings {
                break;
            }
        }
        if self.gaps.len() > 1 && rng.chance(CROSS) {
            let other = self.gaps[rng.between(1, self.gaps.len() - 1)];
            return self.cross_tails(routes, [self.gaps[0], other]);
        }
        match self.gaps.first().filter(|_| rng.chance(PART)).and_then(|&gap| Some([gap, (routes.spare_route()?, 1)])) {
            Some(gaps) => self.cross_tails(routes, gaps),
            None => true,
        }
    }

    /// Takes out a string that holds the node, or such a string but for a stretch in its middle.
    fn cut(&mut self, routes: &mut Routes, (route, node): (usize, Node), longest: f64, rng: &mut Rng) -> bool {
        let stops = &routes.routes[route].stops;
        let len = routes.routes[route].len();
        let at = stops.iter().position(|stop| stop.node == node).unwrap_or(1);
        let count = ((rng.unit() * longest.min(len as f64)) as usize + 1).min(len);
        let mut spared = 0;
        if count > 1 && count < len && rng.chance(SPARE) {
            spared = (1 + (rng.exponential() * SPARED_LENGTH) as usize).min(len - count);
        }
        let span = count + spared;
        let first = rng.between((at + 1).saturating_sub(span).max(1), at.min(len + 1 - span));
        let middle = first + if spared > 0 { rng.between(1, count - 1) } else { count };
        let mut take = |range: Range<usize>| {
            routes.removed.extend(routes.routes[route].stops[range.clone()].iter().map(|stop| stop.node));
            range.is_empty() || routes.splice(route, range, &[])
        };
        if take(middle + spared..first + span) && take(first..middle) {
            self.gaps.push((route, first));
            return true;
        }
        // The rest of the route depended on what is gone.
        self.gaps.push((route, 1));
        routes.removed.extend(routes.routes[route].customers());
        routes.network.has_detours && routes.splice(route, 1..routes.routes[route].len() + 1, &[])
    }

    /// Exchanges what follows the gaps of two routes, if that keeps the rules. Insertions alone would take many steps
    /// to do the same.
    fn cross_tails(&mut self, routes: &mut Routes, gaps: [(usize, usize); 2]) -> bool {
        let [a, b] = gaps.map(|(route, at)| (&routes.routes[route], at));
        let joins = |(head, cut): (&super::Route, usize), (tail, from): (&super::Route, usize)| {
            let last = head.stops[cut - 1];
            let next = tail.stops[from];
            let load =
                || head.stops[..cut].iter().chain(&tail.stops[from..]).map(|it| routes.fleet.demands[it.node as usize]);
            let on_time = last.departure + i64::from(routes.network.times().get(last.node, next.node)) <= next.latest;
            on_time && load().sum::<i64>() <= routes.fleet.capacity
        };
        if !(joins(a, b) && joins(b, a)) {
            return true;
        }
        for (buffer, (route, at)) in self.buffers.iter_mut().zip([b, a]) {
            buffer.clear();
            buffer.extend(route.customers().skip(at - 1));
        }
        gaps.into_iter()
            .zip(&self.buffers)
            .all(|((route, at), tail)| routes.splice(route, at..routes.routes[route].len() + 1, tail))
    }
}

impl Default for Strings {
    fn default() -> Self {
        Self::new()
    }
}

impl Destroy<Routes<'_>> for Strings {
    fn destroy(&mut self, routes: &mut Routes, cx: &mut Context) {
        if Self::seed(routes, cx.rng()).is_some_and(|seed| !self.apply(routes, seed, cx.rng())) {
            routes.rollback();
        }
    }
}
