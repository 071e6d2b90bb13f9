//! Our own method: each scenario alone, then all together, with set partitioning over the route pool after each annealing run.

use metaheur::accept::Metropolis;
use metaheur::lns::Pricing;
use metaheur::{Context, Lns, Price, Restarts, Solution, Strategy, Walk};

use super::operators::JOINT;
#[cfg(feature = "milp")]
use super::select::recombine;
use super::{Cheapest, Days, Model, Strings};
use crate::engine::{self, COLD, COST, HOT, RoutePool, Routes, STEPS, UNPLACED, mean_leg};
use crate::windows::parameters::ALONE;

/// The batches of an iteration, for each scenario.
const BATCHES: u64 = 4;
/// The most visits for which routes are collected and chosen among.
const POOLED: u64 = 1200;
/// Where a reheat starts.
const WARM: f64 = 5.0 * COLD;

/// The tuned method's search of all scenarios together, as [`Options::tuned`](crate::windows::Options::tuned) hands it
/// over. A solve first searches each scenario alone.
///
/// Its parts are `Strings`, `JointStrings`, `Cheapest` and, with the feature `milp` and up to 1,200 visits, `Recombine`.
/// Temperatures count in mean legs, and a price's amount in the units of a [`Score`](super::Score).
pub type Tuned<'a> = Lns<'a, Days<'a>, Price>;

/// The tuned method for a model. Its first run is a reheat, since it expects routes that are good alone.
pub fn tuned<'a>(model: &Model) -> Tuned<'a> {
    let longest_leg = |days: &Days| days.routes.iter().map(mean_leg).fold(0.0, f64::max);
    let restarts =
        Restarts::new(HOT, COLD / 2.0).unit(longest_leg).length(length(model)).reheat(0.0, WARM).reheat_first();
    let mut pool = RoutePool::new(model.fleets.len(), true, visits(model) <= POOLED);
    Lns::priced(Weighted, Metropolis)
        .destroy("Strings", Strings::of_one())
        .reweigh("Strings", 1.0 - JOINT)
        .destroy("JointStrings", Strings::of_all())
        .reweigh("JointStrings", JOINT)
        .repair("Cheapest", Cheapest::new())
        .named("RuinStrings")
        .batches(BATCHES * model.fleets.len() as u64, STEPS)
        .restarts(pool.clone().schedule(restarts, recombine))
        .on_commit(move |days: &Days| pool.collect(&days.routes, days.cost()))
}

#[cfg(not(feature = "milp"))]
fn recombine<'a>(_: &Days<'a>, _: &mut RoutePool, _: &mut Context) -> Option<Days<'a>> {
    None
}

fn visits(model: &Model) -> u64 {
    model.fleets.iter().map(|fleet| fleet.customers.len() as u64).sum()
}

/// The iterations of one annealing run.
fn length(model: &Model) -> u64 {
    let customers = visits(model).div_ceil(model.fleets.len() as u64);
    (4 * customers * customers.max(20)).div_ceil(BATCHES * STEPS)
}

/// The score, with rises that count as those of one scenario do.
struct Weighted;

impl<'a> Pricing<Days<'a>> for Weighted {
    type Price = Price;

    /// While visits have no place, cost does not hold the search back.
    fn price(&self, days: &Days) -> Price {
        let score = days.cost();
        Price::new(score[UNPLACED], if score[UNPLACED] == 0 { score[COST] as f64 } else { 0.0 })
    }

    fn bound(&self, days: &Days) -> Price {
        (days.cost()[COST] as f64).into()
    }

    fn scale(&self, days: &Days) -> f64 {
        days.changed.iter().map(|&day| days.model.weights[day]).max().unwrap_or(0) as f64
    }
}

/// One annealing run of each scenario alone, and then the search of all together.
pub(in crate::windows) struct Phases<'a> {
    alone: Vec<Scenario<'a>>,
    together: Tuned<'a>,
}

struct Scenario<'a> {
    walk: Walk<Routes<'a>>,
    search: Lns<'a, Routes<'a>, Price>,
}

impl<'a> Phases<'a> {
    pub(in crate::windows) fn new(start: &Days<'a>, together: Tuned<'a>, cx: &Context) -> Self {
        let alone = |routes: &Routes<'a>| {
            let run = Restarts::new(HOT, COLD).unit(mean_leg).length(length(start.model)).cold_at(cx.value(ALONE));
            let search = engine::steps().batches(BATCHES, STEPS).restarts(run);
            Scenario { walk: Walk::new(routes.clone()), search }
        };
        // Routes that are resumed already fit each other.
        let scenarios = start.routes.iter().filter(|_| cx.earlier_iterations() == 0);
        Self { alone: scenarios.map(alone).collect(), together }
    }

    fn join(&mut self, walk: &mut Walk<Days<'a>>, cx: &mut Context) {
        let lists = self.alone.drain(..).map(|day| day.walk.best().lists().collect()).collect();
        let mended = Days::mended(walk.current().model, lists, cx);
        walk.change(|days| days.copy_from(&mended));
    }
}

impl<'a> Strategy<Days<'a>> for Phases<'a> {
    fn iterate(&mut self, walk: &mut Walk<Days<'a>>, cx: &mut Context) {
        if self.alone.is_empty() {
            self.together.iterate(walk, cx);
        } else if self.alone.iter().any(|day| day.search.runs().is_some_and(Restarts::is_cold)) {
            self.join(walk, cx);
        } else {
            self.alone.iter_mut().for_each(|day| day.search.iterate(&mut day.walk, cx));
        }
    }

    fn adopt(&mut self, walk: &mut Walk<Days<'a>>) {
        self.together.adopt(walk);
    }
}
