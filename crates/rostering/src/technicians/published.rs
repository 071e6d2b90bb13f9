//! Hashimoto, Boussier and Vasquez, "An iterated local search algorithm for technicians and interventions scheduling for
//! telecommunications", in parts that can be changed.

mod greedy;
mod hire;
mod phases;

pub use greedy::{GreedyPasses, construct};
pub(super) use hire::hire;
use metaheur::{Context, IlsParts, Improve, Order, Perturbation, Solution, Strategy, Walk};
pub use phases::Phase;

use super::search::{Schedule, Score};

/// The paper's method, as [`Options::published`](super::Options::published) hands it over. Its parts are `CriticalPath`,
/// `Packing` and `GreedyPasses`. Its construction is handed a schedule in which the jobs of section 3 are outsourced, and all
/// others wait.
///
/// The acceptance rule is asked before the local search, and says which perturbed schedules are worth one. For it, the current
/// cost is that of the last perturbed schedule, and the best is the lowest of those.
pub type Published<'a> = IlsParts<'a, Schedule<'a>, Schedule<'a>>;

/// Sections 4 and 5.
pub fn method<'a>() -> Published<'a> {
    Published::new(construct)
        .order(Order::Rounds { most: u32::MAX, patience: 3 })
        .neighborhood("CriticalPath", Phase::CriticalPath)
        .neighborhood("Packing", Phase::Packing)
        .perturbation("GreedyPasses", GreedyPasses::new())
}

/// An iteration is one run of the greedy, and the local search if that is promising.
pub(super) struct Search<'a> {
    method: Published<'a>,
    /// The costs before any local search.
    last: Score,
    lowest: Score,
}

impl<'a> Search<'a> {
    pub(super) fn new(method: Published<'a>, start: &Schedule) -> Self {
        Self { method, last: start.cost(), lowest: start.cost() }
    }
}

impl<'a> Strategy<Schedule<'a>> for Search<'a> {
    fn start(&mut self, walk: &mut Walk<Schedule<'a>>, cx: &mut Context) {
        walk.change(|schedule| _ = self.method.local_search.improve(schedule, cx));
    }

    fn iterate(&mut self, walk: &mut Walk<Schedule<'a>>, cx: &mut Context) {
        let mut schedule = walk.best().clone();
        self.method.perturbations.perturb(&mut schedule, cx);
        let cost = schedule.cost();
        if self.method.acceptance.accept(cost, self.last, self.lowest, cx) {
            self.method.local_search.improve(&mut schedule, cx);
        }
        self.last = cost;
        self.lowest = self.lowest.min(cost);
        walk.offer(&schedule, schedule.cost());
    }

    fn adopt(&mut self, _: &mut Walk<Schedule<'a>>) {}
}
