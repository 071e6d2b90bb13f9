//! How many nurses each demand has, and what that costs.

use super::model::Model;
use super::{HARD, REGULATION, Score, at_level};
use crate::nurse::Rank;
use crate::nurse::demands::Demand;
use crate::nurse::increments::{Edit, Goal};
use crate::nurse::terms::{OFF, Symbol, has};

/// A demand's cost as a function of its count.
#[derive(Clone, Copy, Debug)]
pub(super) struct Need {
    pub(super) least: i32,
    pub(super) wanted: i32,
    pub(super) most: i32,
    /// The price of a nurse beyond the bounds, on the two levels that cover can have.
    hard: i64,
    soft: i64,
    under: i64,
    over: i64,
    under_from: i32,
}

impl Need {
    pub(super) fn new(demand: &Demand, goal: Goal) -> Self {
        let beyond = goal.price(demand.weight, Rank::Regulation);
        let price = |weight: u32| goal.price(weight.into(), Rank::Regulation)[REGULATION];
        let [under, over] = [demand.under, demand.over].map(|weight| demand.wanted.map_or(0, |_| price(weight)));
        let least = demand.least as i32;
        let most = demand.most.map_or(i32::MAX, |most| most as i32);
        let wanted = demand.wanted.map_or(least, |wanted| wanted as i32);
        Self {
            least,
            wanted,
            most,
            hard: beyond[HARD],
            soft: beyond[REGULATION],
            under,
            over,
            under_from: demand.under_from as i32,
        }
    }

    #[inline]
    pub(super) fn cost(&self, count: i32) -> Score {
        let beyond = i64::from((self.least - count).max(count - self.most).max(0));
        let surplus = if count < self.under_from { 0 } else { i64::from(count - self.wanted) };
        let mut cost = Score::default();
        cost[HARD] = beyond * self.hard;
        cost[REGULATION] = beyond * self.soft + (surplus * self.over).max(-surplus * self.under);
        cost
    }

    pub(super) fn allows_only(&self, count: i32) -> bool {
        self.hard > 0 && (self.least, self.most) == (count, count)
    }

    pub(super) fn prices(&self) -> [Score; 3] {
        [self.soft, self.under, self.over].map(|price| at_level(REGULATION, price))
    }
}

impl Model<'_> {
    /// Each demand's count, from scratch.
    pub(super) fn count_cover(&self, cells: &[Symbol]) -> Vec<i32> {
        let mut counts = vec![0; self.rules.needs.len()];
        for (nurse, row) in cells.chunks(self.days).enumerate() {
            for (day, &symbol) in row.iter().enumerate() {
                self.demands_met(nurse, day, symbol).for_each(|demand| counts[demand] += 1);
            }
        }
        counts
    }

    /// The demands that count a nurse who has this symbol.
    #[inline]
    pub(super) fn demands_met(&self, nurse: usize, day: usize, symbol: Symbol) -> impl Iterator<Item = usize> {
        let demands = &self.instance.demands;
        let skills = self.instance.members[nurse].skills;
        demands.counting(day, symbol).filter(move |&demand| demands.all[demand].counts(skills))
    }

    /// The change in the cost of cover. The edits are on the same days.
    pub(super) fn cover_delta(&self, cells: &[Symbol], counts: &[i32], edits: &[Edit]) -> Score {
        let mut delta = Score::default();
        let demands = &self.instance.demands;
        for (offset, day) in (edits[0].from..edits[0].end()).enumerate() {
            let pair = |edit: &Edit| (cells[edit.nurse * self.days + day], edit.symbols[offset]);
            let changed = edits.iter().map(pair).filter(|(old, new)| old != new);
            let touched = changed.fold(0u64, |mask, (old, new)| mask | 1 << old | 1 << new) & !(1 << OFF);
            let mut recount = |demand: usize| {
                let asked = &demands.all[demand];
                let counted = edits.iter().filter(|edit| asked.counts(self.instance.members[edit.nurse].skills));
                let is_on = |symbol| i32::from(has(asked.symbols, symbol));
                let net: i32 = counted.map(pair).map(|(old, new)| is_on(new) - is_on(old)).sum();
                if net != 0 {
                    let need = &self.rules.needs[demand];
                    delta += need.cost(counts[demand] + net) - need.cost(counts[demand]);
                }
            };
            let mut left = touched;
            while left != 0 {
                demands.range(day, left.trailing_zeros() as Symbol).for_each(&mut recount);
                left &= left - 1;
            }
            demands.joint(day).filter(|&demand| demands.all[demand].symbols & touched != 0).for_each(recount);
        }
        delta
    }
}
