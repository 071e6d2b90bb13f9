//! Prices a week, and adapts the penalties to it.

use metaheur::lns::Pricing;
use metaheur::{Context, Price};

use super::{Model, Prices, Totals, Week};

/// How much a penalty rises while its limit is passed, and falls while it is kept.
const DRIFT: [f64; 2] = [1.03, 0.98];

impl Prices {
    #[inline]
    fn of(&self, week: &Week) -> f64 {
        self.of_totals(week.totals, week.mean_days())
    }

    #[inline]
    pub(super) fn of_totals(&self, totals: Totals, mean_days: impl Iterator<Item = i64>) -> f64 {
        let uneven = self.band.map_or(0.0, |_| mean_days.map(|day| self.outside(day as f64)).sum());
        totals.driving as f64
            + self.loyalty * totals.loyalty as f64
            + self.change * totals.moved as f64
            + self.excess * totals.excess as f64
            + uneven
    }

    /// Raises the penalties of the limits that a week passes, lowers the others, and moves the band to its mean days.
    pub(super) fn follow(&mut self, model: &Model, has_excess: bool, mean_days: impl Iterator<Item = i64>) {
        let least = Self::least_penalty(model);
        let drift = |price: f64, passed: bool| (price * DRIFT[usize::from(!passed)]).clamp(least / 4.0, 1e9 * least);
        self.excess = drift(self.excess, has_excess);
        let Some(width) = model.max_spread else { return };
        let mut ends: Vec<_> = mean_days.flat_map(|day| [day, day - width]).collect();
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
        self.follow(week.model, week.totals.excess > 0, week.mean_days());
        week.prices = *self;
    }
}
