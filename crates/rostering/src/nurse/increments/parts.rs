//! The three incremental forms that a rule can take: machines, totals, and prices of single days.

use std::fmt::Debug;
use std::sync::Arc;

use metaheur::Cost;
use metaheur_files::Weekday;

use super::scale::Scale;
use super::total::{Measure, Total};
use super::{COMFORT, HARD, REGULATION, Score, at_level};
use crate::nurse::frame::Frame;
use crate::nurse::member::Member;
use crate::nurse::terms::Symbol;
use crate::nurse::{Rank, Weight};

/// A rule about sequences, read one day at a time from state 0. Two machines that print alike must act alike.
pub(crate) trait Machine: Debug + Send + Sync {
    /// The next state, and the units that this day brings.
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64);

    /// The units for ending the roster in this state.
    fn finish(&self, _state: u64) -> u64 {
        0
    }
}

/// A machine, and the price of one of its units.
pub(crate) type Priced = (Arc<dyn Machine>, Score);

/// What a search minimises beside broken hard rules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    /// The weighted sum of the other rules.
    Sum,
    /// Regulations, and then comfort.
    Ranks,
    /// Nothing.
    Validity,
}

impl Goal {
    /// The price of one unit of a rule.
    pub(crate) fn price(self, weight: Weight, rank: Rank) -> Score {
        match (weight, self, rank) {
            (Weight::Hard, ..) => at_level(HARD, 1),
            (_, Self::Validity, _) => Score::ZERO,
            (Weight::Soft(weight), Self::Ranks, Rank::Comfort) => at_level(COMFORT, weight.into()),
            (Weight::Soft(weight), ..) => at_level(REGULATION, weight.into()),
        }
    }
}

/// Collects one nurse's rules.
pub(crate) struct Parts<'a> {
    pub(crate) frame: Frame<'a>,
    pub(crate) member: &'a Member,
    goal: Goal,
    scale: &'a mut Scale,
    pub(crate) machines: Vec<Priced>,
    pub(crate) totals: Vec<Total>,
    /// The price of each symbol, on any day.
    pub(crate) daily: Vec<Score>,
    /// Days, symbols and their price.
    pub(crate) dated: Vec<(usize, u64, Score)>,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(frame: Frame<'a>, nurse: usize, goal: Goal, scale: &'a mut Scale) -> Self {
        let daily = vec![Score::ZERO; frame.symbols()];
        Self {
            frame,
            member: &frame.members[nurse],
            goal,
            scale,
            machines: Vec::new(),
            totals: Vec::new(),
            daily,
            dated: Vec::new(),
        }
    }

    pub(crate) fn price(&mut self, weight: Weight, rank: Rank) -> Score {
        let price = self.goal.price(weight, rank);
        self.scale.note(price);
        price
    }

    pub(crate) fn machine(&mut self, machine: impl Machine + 'static, price: Score) {
        if price != Score::ZERO {
            self.machines.push((Arc::new(machine), price));
        }
    }

    /// Charges `price` for each started `unit` by which the measure is out of bounds.
    pub(crate) fn total(&mut self, measure: Measure, least: Option<u32>, most: Option<u32>, unit: u32, price: Score) {
        let least = least.filter(|&least| least > 0);
        let most = most.filter(|&most| i64::from(most) < measure.ceiling());
        if price == Score::ZERO || least.or(most).is_none() {
            return;
        }
        let index = self.totals.iter().take_while(|total| total.measure != measure).count();
        if index == self.totals.len() {
            self.totals.push(Total { measure, bounds: Vec::new() });
        }
        self.totals[index].bound(least, most, unit, price);
    }

    /// Charges for one of the mask's symbols on a day.
    pub(crate) fn on_day(&mut self, day: usize, mask: u64, price: Score) {
        self.dated.push((day, mask, price));
    }

    /// Charges for each day that has one of the mask's symbols.
    pub(crate) fn every_day(&mut self, mask: u64, price: Score) {
        let charged = self.daily.iter_mut().enumerate().filter(|(symbol, _)| mask >> symbol & 1 == 1);
        charged.for_each(|(_, cost)| *cost += price);
    }
}
