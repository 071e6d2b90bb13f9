//! Putting the customers that a step has taken out back in, each where it is cheapest.

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Repair, Reversible, Rng};

use super::thread::FEW_HELPERS;
use super::{Inserter, Node, Routes};

/// The chance that a step opens a route. That is seldom the cheapest place, though it can lead to the best plan.
pub(crate) const ALONE: f64 = 0.01;
/// The chance that a customer of a tiny network is threaded though it may have a place.
const THREADED: f64 = 0.1;
/// Unplaced customers that one step tries to place.
pub(crate) const RETRIED: usize = 5;

/// One or more days of routes, and the rules that they have beyond the engine's.
pub(crate) trait Repairable<'a>: Reversible {
    fn day(&mut self, day: usize) -> &mut Routes<'a>;

    /// Puts a customer in the cheapest place, or if `alone` in a new route. Returns whether there was one.
    fn place(&mut self, day: usize, node: Node, alone: bool, inserter: &mut Inserter, rng: &mut Rng) -> bool;

    /// Puts a customer in together with up to `most` that are `waiting` or unplaced. Returns whether it could.
    fn thread(&mut self, day: usize, node: Node, waiting: &[Node], most: usize, rng: &mut Rng) -> bool;
}

impl<'a> Repairable<'a> for Routes<'a> {
    #[inline]
    fn day(&mut self, _: usize) -> &mut Self {
        self
    }

    #[inline]
    fn place(&mut self, _: usize, node: Node, alone: bool, inserter: &mut Inserter, rng: &mut Rng) -> bool {
        inserter.place(self, node, alone, rng, |_, _| true).map(|place| self.put(node, place)).is_some()
    }

    fn thread(&mut self, _: usize, node: Node, waiting: &[Node], most: usize, rng: &mut Rng) -> bool {
        self.find_thread(node, waiting, most, rng).map(|thread| self.insert_thread(&thread)).is_some()
    }
}

/// Puts customers back one by one, in an order that is drawn from several rules, each where it is cheapest. It overlooks
/// one place in a hundred, and also tries a few of those that were unplaced before.
#[derive(Clone, Debug, Default)]
pub struct Cheapest {
    inserter: Inserter,
    queue: Vec<Node>,
}

/// What holds for all days of one repair.
pub(crate) struct Refill<'l, S> {
    limit: Limit<'l, S>,
    /// Whether every customer had a place before the step.
    was_whole: bool,
    /// Whether the next customer gets a route of its own.
    alone: bool,
}

impl<'l, S> Refill<'l, S> {
    pub(crate) fn new(limit: Limit<'l, S>, was_whole: bool, rng: &mut Rng) -> Self {
        Self { limit, was_whole, alone: rng.chance(ALONE) }
    }
}

impl Cheapest {
    /// The operator, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Repairs one day. If it gives up, it rolls the whole solution back, since its queue is on no list.
    pub(crate) fn refill<'a, S: Repairable<'a>>(
        &mut self,
        solution: &mut S,
        day: usize,
        refill: &mut Refill<S>,
        rng: &mut Rng,
    ) -> Repaired {
        let network = solution.day(day).network;
        // A later customer may yet make a way for an earlier one, or shorten it.
        let may_give_up = refill.was_whole && !(network.has_detours && network.is_tiny());
        self.line_up(solution.day(day), rng);
        for at in 0..self.queue.len() {
            let is_placed = self.put_back(solution, day, self.queue[at], &mut refill.alone, rng);
            if !is_placed {
                solution.day(day).removed.push(self.queue[at]);
            }
            if may_give_up && (!is_placed && !network.has_detours || refill.limit.is_passed(solution)) {
                solution.rollback();
                return Repaired::GaveUp;
            }
        }
        if refill.was_whole && !solution.day(day).removed.is_empty() {
            solution.rollback();
            return Repaired::GaveUp;
        }
        Repaired::Whole
    }

    fn line_up(&mut self, routes: &mut Routes, rng: &mut Rng) {
        self.queue.clear();
        self.queue.append(&mut routes.removed);
        for _ in 0..routes.unplaced.len().min(RETRIED) {
            self.queue.push(routes.unplaced.swap_remove(rng.below(routes.unplaced.len())));
        }
        self.inserter.order(routes, &mut self.queue, rng);
    }

    /// Returns whether the customer has a place.
    #[inline]
    fn put_back<'a>(
        &mut self,
        solution: &mut impl Repairable<'a>,
        day: usize,
        node: Node,
        alone: &mut bool,
        rng: &mut Rng,
    ) -> bool {
        let network = solution.day(day).network;
        if network.has_detours {
            // It may have been threaded in with another.
            let is_placed = solution.day(day).route_of(node).is_some();
            let wants_thread = !is_placed && network.is_tiny() && rng.chance(THREADED);
            if is_placed || wants_thread && solution.thread(day, node, &self.queue, FEW_HELPERS, rng) {
                return true;
            }
        }
        solution.place(day, node, std::mem::take(alone), &mut self.inserter, rng)
            || network.has_detours && solution.thread(day, node, &self.queue, FEW_HELPERS, rng)
    }
}

impl<'a> Repair<Routes<'a>> for Cheapest {
    fn repair(&mut self, routes: &mut Routes<'a>, limit: Limit<Routes<'a>>, cx: &mut Context) -> Repaired {
        let mut refill = Refill::new(limit, routes.were_unplaced() == 0, cx.rng());
        self.refill(routes, 0, &mut refill, cx.rng())
    }
}
