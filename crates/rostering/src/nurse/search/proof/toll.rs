//! A nurse's total as a price, which a search for her cheapest row can follow however long the roster is.

use crate::nurse::increments::{Bound, Measure, Total};
use crate::nurse::search::{HARD, REGULATION};

/// A toll's step for each day by which the total is off, in stiffnesses, and the most days that count.
const STEP: f32 = 0.05;
const FAR: f32 = 4.0;
/// What it costs to pass a hard bound by a day. A row that does is mended at any price.
const BREACH: f32 = 1e6;

#[derive(Debug)]
pub(super) struct Toll<'a> {
    pub(super) total: &'a Total,
    /// The most that a day adds.
    pub(super) stride: f32,
    /// For a unit. It is above 0 while the total presses on its most, and below while on its least.
    pub(super) price: f32,
    hard: (i32, i32),
    /// Where it costs nothing.
    free: (i32, i32),
}

impl<'a> Toll<'a> {
    pub(super) fn new(total: &'a Total) -> Self {
        let stride = match &total.measure {
            Measure::Sum(_, amounts) => amounts.iter().copied().fold(1, i32::max) as f32,
            Measure::Worked(_) => 1.0,
        };
        let free =
            total.bounds.iter().fold((0, i32::MAX), |(least, most), it| (least.max(it.least), most.min(it.most)));
        Self { total, stride, price: 0.0, hard: total.hard_bounds(), free }
    }

    /// What a value truly costs.
    #[inline]
    pub(super) fn cost(&self, value: i32) -> f32 {
        if (self.free.0..=self.free.1).contains(&value) {
            return 0.0;
        }
        match (self.hard.0 - value).max(value - self.hard.1) {
            excess @ 1.. => BREACH * (1.0 + excess as f32 / self.stride),
            _ => self.total.cost(value)[REGULATION] as f32,
        }
    }

    /// Moves the price towards that at which a row's `value` is as good as any other.
    pub(super) fn adjust(&mut self, value: i32, stiffness: f32) {
        let step = STEP * stiffness / self.stride;
        let slope = |bound: &Bound| match bound.price[HARD] {
            0 => bound.price[REGULATION] as f32 / bound.unit as f32,
            _ => f32::INFINITY,
        };
        let days = |excess: i32| (excess as f32 / self.stride).clamp(-FAR, FAR);
        let passed = self.total.bounds.iter();
        let highest: f32 = passed.clone().filter(|bound| value >= bound.most).map(slope).sum();
        let lowest: f32 = passed.filter(|bound| value <= bound.least && bound.least > 0).map(slope).sum();
        let [over, under] = [days(value - self.free.1), days(value - self.free.0)];
        self.price = match self.price {
            price if price > 0.0 || price == 0.0 && over > 0.0 => (price + step * over).clamp(0.0, highest.max(price)),
            price => (price + step * under).clamp((-lowest).min(price), 0.0),
        };
    }
}
