//! The price by which ranked goals steer the search.

use metaheur::lns::Pricing;
use metaheur::{Context, Price, Reversible, Solution};

use super::routes::Routes;
use crate::engine::BIAS;
use crate::fleet::model::Score;
use crate::fleet::problem::Goal;

/// The share of the budget in which it presses for more jobs or fewer vehicles. The rest goes to the lower goals.
const PRESSING: f64 = 0.5;
/// Where the budget has no known end, the two take turns of so many iterations.
const TURN: u64 = 100;
/// The most by which the target for the longest route lies below the best.
const AMBITION: f64 = 0.02;
/// How much more prizes count at the start of a run. Single steps drop a route far more easily than they build one.
const GREED: f64 = 1.5;
/// That has faded once the temperature has fallen by e to this power.
const FADE: f64 = 2.5;

#[derive(Default)]
pub(super) struct Steering {
    /// For each request, the candidates that lacked it. Those that are often left out get placed at the expense of others.
    absences: Vec<i64>,
    is_pressing: bool,
    /// Whether a route has been taken away, whose jobs need places.
    is_shrinking: bool,
    /// Runs that differ in this reach plans that a single step cannot bridge.
    bias: f64,
    route_price: f64,
    /// The first temperature of this run.
    hottest: f64,
    /// It is noted only where balance is a goal.
    best: Option<Score>,
}

impl Steering {
    #[inline]
    fn amount(&self, routes: &Routes) -> f64 {
        let Routes { tally, weights, .. } = routes;
        let mut amount =
            tally.cost as f64 + weights.greed * tally.prize as f64 + weights.priority * tally.priority as f64;
        amount += weights.job * tally.left_out as f64;
        if weights.balance > 0.0 {
            amount += routes.used().map(|(_, route)| weights.excess(route.size.duration)).sum::<f64>();
        }
        amount + (weights.vehicle + self.route_price) * tally.used as f64
    }

    #[inline]
    fn counts_absences(&self, routes: &Routes) -> bool {
        self.is_pressing && (routes.kept.missing > 0 || self.is_shrinking && routes.kept.rank > 0)
    }

    /// The requests without a place that it presses for.
    fn absent<'r>(&self, routes: &'r Routes) -> impl Iterator<Item = usize> + use<'r> {
        let is_shrinking = self.is_shrinking;
        let requests = &routes.model.requests[..];
        let left_out = routes.unplaced.iter().chain(&routes.removed).map(|&request| request as usize);
        left_out.filter(move |&it| requests[it].is_required || is_shrinking && requests[it].rank > 0)
    }

    /// Where vehicles come first, takes the smallest route of a whole plan away.
    fn shrink(&mut self, routes: &mut Routes) {
        let first = routes.model.instance.goals().get(routes.model.instance.leading_goals().len());
        if !self.is_pressing || first != Some(&Goal::Vehicles) {
            self.is_shrinking = false;
            routes.weights.routes = usize::MAX;
        } else if routes.tally.rank == 0 && routes.tally.used > 1 {
            let smallest = routes.used().min_by_key(|(_, route)| route.jobs).map(|(index, _)| index);
            smallest.into_iter().for_each(|route| routes.clear(route));
            routes.commit();
            routes.weights.routes = routes.tally.used;
            self.is_shrinking = true;
        }
    }

    fn aim_below_longest(&mut self, routes: &mut Routes, cx: &mut Context) {
        let Some(level) = routes.model.level(Goal::Balance).filter(|_| routes.weights.balance > 0.0) else { return };
        let longest = self.best.get_or_insert(routes.cost())[level];
        routes.weights.target = (longest as f64 * (1.0 - AMBITION * cx.rng().unit().powi(3))) as i64;
    }
}

impl<'a> Pricing<Routes<'a>> for Steering {
    type Price = Price;

    #[inline]
    fn price(&self, routes: &Routes) -> Price {
        let rank = match self.counts_absences(routes) {
            // A step that leaves out less is a gain, whatever it leaves out.
            true if routes.tally.rank < routes.kept.rank => 0,
            true => self.absent(routes).map(|request| self.absences[request]).sum(),
            false => routes.tally.rank,
        };
        Price::new(rank, self.amount(routes))
    }

    #[inline]
    fn bound(&self, routes: &Routes) -> Price {
        self.amount(routes).into()
    }

    fn adapt(&mut self, routes: &mut Routes, cx: &mut Context) {
        self.absences.resize(routes.model.requests.len(), 1);
        self.route_price = self.bias * cx.temperature();
        self.hottest = self.hottest.max(cx.temperature());
        routes.weights.greed = 1.0 + GREED * (1.0 - (self.hottest / cx.temperature()).ln() / FADE).max(0.0);
        let is_its_turn = (cx.iterations() / TURN).is_multiple_of(2);
        self.is_pressing = cx.progress().map_or(is_its_turn, |spent| spent < PRESSING);
        self.aim_below_longest(routes, cx);
        self.shrink(routes);
    }

    fn learn(&mut self, routes: &Routes) {
        if self.counts_absences(routes) {
            self.absent(routes).for_each(|request| self.absences[request] += 1);
        }
        self.best = self.best.map(|best| best.min(routes.cost()));
    }

    fn restart(&mut self, cx: &mut Context) {
        self.absences.clear();
        self.hottest = 0.0;
        self.bias = BIAS * (2.0 * cx.rng().unit() - 1.0);
    }
}
