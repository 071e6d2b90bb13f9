//! The single number that steers the search, in which slack and floors have a price.

use metaheur::lns::Pricing;
use metaheur::{Context, Price};

use super::team::Team;
use crate::search::Model;

/// The share of time's worth that slack earns: where time is free, and where it has a weight.
const SLACK_FREE: f64 = 0.2;
const SLACK_PAID: f64 = 0.04;
/// How much the price of a floor rises while that is missed, and falls while it is met.
const DRIFT: [f64; 2] = [1.1, 0.97];

/// In millionths.
#[derive(Clone, Debug)]
pub(super) struct Prices {
    /// What a unit of time is worth: its weight, or what the visits earn in it.
    pub(super) time: f64,
    /// For a unit on the road or at work. It rewards slack that the objective cannot see yet.
    busy: f64,
    /// For a visit that a floor lacks, and the least that that price falls to.
    floor: f64,
    least_floor: f64,
}

impl Prices {
    /// Before anything is known of the nights.
    pub(super) fn first(model: &Model) -> Self {
        Self { time: (model.rate as f64).max(1e-3), busy: 0.0, floor: 0.0, least_floor: 0.0 }
    }

    /// Those that suit a first plan.
    pub(super) fn fitted(team: &Team) -> Self {
        let rate = team.layout.model.rate as f64;
        let time = (team.books.value as f64 / team.books.busy.max(1) as f64).max(rate).max(1e-3);
        let busy = time * if rate == 0.0 { SLACK_FREE } else { SLACK_PAID };
        let prices = Self { time, busy, floor: 0.0, least_floor: 0.0 };
        let [worth, _] = prices.units(team);
        Self { floor: worth, least_floor: 0.05 * worth, ..prices }
    }

    /// What a typical visit's time is worth, and what it costs.
    pub(super) fn units(&self, team: &Team) -> [f64; 2] {
        let longest = team.layout.nights.iter().map(|night| night.shift.length).max().unwrap_or(0);
        let each = team.books.busy as f64 / team.visits().max(1) as f64;
        let each = if each > 0.0 { each } else { f64::from(longest) / 20.0 };
        [(self.time * each).max(1.0), team.layout.model.rate as f64 * each]
    }

    /// What a call's next visit earns, if it has one left.
    #[inline]
    pub(super) fn gain(&self, team: &Team, call: u32) -> Option<f64> {
        let model = team.layout.model;
        let node = team.layout.call(call).job.node as usize;
        let helps_own = model.floors.get(node).is_some_and(|&floor| team.books.made_at[node] < floor);
        let floors = u8::from(helps_own) + u8::from(team.visits() < model.floor);
        Some(team.next_value(call)? as f64 + self.floor * f64::from(floors))
    }
}

impl<'a> Pricing<Team<'a>> for Prices {
    type Price = Price;

    #[inline]
    fn price(&self, team: &Team) -> Price {
        let nights = (0..team.layout.nights.len()).take_while(|_| team.layout.model.repeat_price > 0);
        let cost = team.routes.delays().cost + nights.map(|night| team.repeated(night)).sum::<i64>() - team.books.value;
        Price::new(
            team.books.missing,
            cost as f64 + self.busy * team.books.busy as f64 + self.floor * team.shortfall() as f64,
        )
    }

    fn adapt(&mut self, team: &mut Team, _: &mut Context) {
        self.floor =
            (self.floor * DRIFT[usize::from(team.shortfall() == 0)]).clamp(self.least_floor, 1e4 * self.least_floor);
        team.prices = self.clone();
    }
}
