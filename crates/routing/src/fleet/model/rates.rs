//! What a kind of vehicle charges, in the search's units.

use crate::fleet::instance::Instance;
use crate::fleet::problem::Costs;
use crate::fleet::route::Size;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rates {
    pub(crate) fixed: f64,
    pub(crate) distance: f64,
    pub(crate) driving: f64,
    pub(crate) work: f64,
    pub(crate) time: f64,
    pub(crate) overtime: f64,
    regular_time: f64,
    toll: f64,
    pub(crate) moves: f64,
}

impl Rates {
    pub(super) fn new(instance: &Instance, costs: Costs) -> Self {
        let scales = instance.scales;
        let factor = scales.cost / scales.leg;
        Self {
            fixed: scales.cost * costs.fixed,
            distance: factor * costs.distance,
            driving: factor * costs.driving,
            work: factor * costs.work,
            time: factor * costs.time,
            overtime: factor * costs.overtime,
            regular_time: scales.leg * costs.regular_time.to_f64(),
            toll: factor,
            moves: scales.cost * instance.move_cost,
        }
    }

    /// Of the legs alone.
    #[inline]
    pub(crate) fn travel(&self, size: Size) -> f64 {
        self.distance * size.distance as f64 + self.driving * size.driving as f64 + self.toll * size.tolls as f64
    }

    #[inline]
    pub(crate) fn cost(&self, size: Size) -> f64 {
        let duration = size.duration as f64;
        let day = self.time * duration + self.overtime * (duration - self.regular_time).max(0.0);
        self.fixed + self.travel(size) + day + self.work * size.work as f64 + self.moves * size.moves as f64
    }
}
