//! How the levels of a score are traded against each other, and the temperatures that follow.
//!
//! Everything is measured in the ward's own weights, so scaling them all changes nothing.

use super::model::Model;
use super::{HARD, REGULATION, Score};

/// A unit of a hard rule weighs as much as this many of the dearest soft breaches: more than one draw can gain.
const HARD_WEIGHT: f64 = 32.0;
/// The ratio between ranks where none is chosen.
const USUAL_STEP: f64 = 8.0;

#[derive(Clone, Copy)]
pub(super) struct Trade {
    pub(super) weights: [f64; 5],
    /// The energy of the cheapest and the dearest breach on the level that is annealed.
    pub(super) cheapest: f64,
    pub(super) dearest: f64,
}

impl Trade {
    /// For annealing the first soft level.
    pub(super) fn usual(model: &Model) -> Self {
        Self::new(model, model.scale.soft_levels().next().unwrap_or(REGULATION), |_| USUAL_STEP)
    }

    /// For annealing level `focus`. Each level's cheapest breach weighs `step(level)` times less than that of the
    /// level before.
    pub(super) fn new(model: &Model, focus: usize, mut step: impl FnMut(usize) -> f64) -> Self {
        let scale = model.scale;
        let mut weights = [1.0; 5];
        let mut above = None;
        for level in scale.soft_levels() {
            let cheapest = *above.insert(above.map_or(1.0, |above: f64| above / step(level)));
            weights[level] = cheapest / scale.smallest[level] as f64;
        }
        let breach = |level: usize, of: Score| weights[level] * of[level].max(1) as f64;
        let (cheapest, dearest) = (breach(focus, scale.smallest), breach(focus, scale.largest));
        let dearest_of_all = scale.soft_levels().map(|level| breach(level, scale.largest)).fold(1.0, f64::max);
        weights[HARD] = HARD_WEIGHT * dearest_of_all;
        Self { weights, cheapest, dearest }
    }

    /// Warm enough for the dearest breach to come and go now and then.
    pub(super) fn hot(&self) -> f64 {
        (0.2 * self.dearest).max(0.5 * self.cheapest)
    }

    /// Too cold for the cheapest breach to stay.
    pub(super) fn cold(&self) -> f64 {
        0.12 * self.cheapest
    }
}
