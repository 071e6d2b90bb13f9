//! What the goals that rank above the cost are worth in it, so that an insertion can be chosen by one number.

use crate::fleet::model::{Kind, Model, Request};
use crate::fleet::problem::Goal;
use crate::fleet::route::{NEVER, Size};

/// How many times a goal outweighs the next.
const STEP: f64 = 100.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    pub(super) vehicle: f64,
    /// These two are 0 where they count as a request's rank.
    pub(super) priority: f64,
    pub(super) job: f64,
    /// For each unit of time by which a route is longer than `target`.
    pub(super) balance: f64,
    pub(super) target: i64,
    /// A factor on the prizes.
    pub(super) greed: f64,
    /// The most routes in use.
    pub(super) routes: usize,
}

impl Weights {
    pub(super) fn new(model: &Model) -> Self {
        let mut weights =
            Self { vehicle: 0.0, priority: 0.0, job: 0.0, balance: 0.0, target: NEVER, greed: 1.0, routes: usize::MAX };
        let longest = model.instance.scales.longest * model.instance.scales.leg;
        let far = 2 * longest as i64;
        let size = |kind: &Kind| {
            let tolls = if model.roads[kind.roads].tolls.is_some() { far } else { 0 };
            Size { distance: far, driving: far, tolls, work: far, duration: far, moves: 2 }
        };
        let routes = model.kinds.iter().map(|kind| kind.rates.cost(size(kind)));
        let dearest = routes.chain(model.requests.iter().map(|it| it.prize as f64)).fold(1.0, f64::max);
        let goals = model.instance.goals();
        let mut worth = dearest;
        for goal in goals[..model.level(Goal::Cost).map_or(0, |level| level - 1)].iter().rev() {
            match goal {
                Goal::Vehicles => weights.vehicle = 4.0 * worth,
                _ if model.instance.leading_goals().contains(goal) => {}
                Goal::Served => weights.priority = 4.0 * worth,
                Goal::Jobs => weights.job = 4.0 * worth,
                Goal::Balance => weights.balance = 4.0 * worth / longest,
                _ => {}
            }
            worth *= STEP;
        }
        weights
    }

    /// The price of a route's duration beyond the target.
    #[inline]
    pub(super) fn excess(&self, duration: i64) -> f64 {
        self.balance * (duration - self.target).max(0) as f64
    }

    /// What the price falls by when a request is served, beside its rank.
    #[inline]
    pub(super) fn worth(&self, request: &Request) -> f64 {
        self.greed * request.prize as f64 + self.priority * request.priority as f64 + self.job * request.jobs as f64
    }
}
