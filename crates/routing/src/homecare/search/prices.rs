//! The single number that steers the search, in which ranked goals and limits have a price.

use super::Model;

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

impl Prices {
    pub(crate) fn new(model: &Model) -> Self {
        let [time, overtime, loyalty] = model.weights.map(|weight| weight as f64);
        // A whole day's overtime is not worth one change that ranks first.
        let change = model.change_cost.map_or(1e6 * Self::least_penalty(model), |cost| cost as f64);
        let excess = 10.0 * Self::least_penalty(model);
        Self { time, overtime, loyalty, change, excess, band: None, uneven: excess / 10.0 }
    }

    pub(super) fn least_penalty(model: &Model) -> f64 {
        let [time, overtime, loyalty] = model.weights.map(|weight| weight as f64);
        (time + overtime).max(loyalty / 1e5).max(1.0)
    }

    /// The price of a mean day.
    #[inline]
    pub(super) fn outside(&self, day: f64) -> f64 {
        self.band.map_or(0.0, |[low, high]| self.uneven * (low - day).max(day - high).max(0.0))
    }
}
