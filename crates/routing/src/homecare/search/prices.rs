//! The single number that steers the search, in which ranked goals and limits have a price.

use metaheur::lns::Pricing;
use metaheur::{Context, Price};

use super::{Model, Week};

/// In millionths, for each unit that the week counts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prices {
    pub(super) time: f64,
    pub(super) overtime: f64,
    pub(crate) loyalty: f64,
    pub(super) change: f64,
    pub(super) excess: f64,
    /// The mean days that cost nothing, if their spread has a cap. Unlike the spread, this prices every nurse.
    pub(super) band: Option<[f64; 2]>,
    /// For each unit of a mean day outside the band.
    pub(super) uneven: f64,
}

/// How much a penalty rises while its limit is passed, and falls while it is kept.
const DRIFT: [f64; 2] = [1.03, 0.98];

impl Prices {
    pub(crate) fn new(model: &Model) -> Self {
        let [time, overtime, loyalty] = model.weights.map(|weight| weight as f64);
        // A whole day's overtime is not worth one change that ranks first.
        let change = model.change_cost.map_or(1e6 * Self::least_penalty(model), |cost| cost as f64);
        let excess = 10.0 * Self::least_penalty(model);
        Self { time, overtime, loyalty, change, excess, band: None, uneven: excess / 10.0 }
    }

    fn least_penalty(model: &Model) -> f64 {
        let [time, overtime, loyalty] = model.weights.map(|weight| weight as f64);
        (time + overtime).max(loyalty / 1e5).max(1.0)
    }

    #[inline]
    fn of(&self, week: &Week) -> f64 {
        let totals = week.totals;
        let uneven = self.band.map_or(0.0, |_| week.mean_days().map(|day| self.outside(day as f64)).sum());
        totals.driving as f64
            + self.loyalty * totals.loyalty as f64
            + self.change * totals.moved as f64
            + self.excess * totals.excess as f64
            + uneven
    }

    /// The price of a mean day.
    #[inline]
    pub(super) fn outside(&self, day: f64) -> f64 {
        self.band.map_or(0.0, |[low, high]| self.uneven * (low - day).max(day - high).max(0.0))
    }

    /// Raises the penalties of the limits that a week passes, lowers the others, and moves the band to its mean days.
    pub(super) fn follow(&mut self, week: &Week) {
        let least = Self::least_penalty(week.model);
        let drift = |price: f64, passed: bool| (price * DRIFT[usize::from(!passed)]).clamp(least / 4.0, 1e9 * least);
        self.excess = drift(self.excess, week.totals.excess > 0);
        let Some(width) = week.model.max_spread else { return };
        let mut ends: Vec<_> = week.mean_days().flat_map(|day| [day, day - width]).collect();
        ends.sort_unstable();
        let [first, .., last] = ends[..] else { return };
        // The sum of the distances is least at the median of the ends.
        let low = (ends[ends.len() / 2 - 1] + ends[ends.len() / 2]) as f64 / 2.0;
        self.band = Some([low, low + width as f64]);
        self.uneven = drift(self.uneven, last - first > 2 * width);
    }
}

impl<'a> Pricing<Week<'a>> for Prices {
    type Price = Price;

    fn price(&self, week: &Week) -> Price {
        Price::new(week.waiting.len() as i64, self.of(week))
    }

    fn bound(&self, week: &Week) -> Price {
        self.of(week).into()
    }

    fn adapt(&mut self, week: &mut Week, _: &mut Context) {
        self.follow(week);
        week.prices = *self;
    }
}
