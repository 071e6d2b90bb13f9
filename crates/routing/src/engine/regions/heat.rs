//! The temperature of a round, from the schedule, the plan's legs and the steps that each customer will get.

use crate::engine::{Routes, mean_leg};

/// The schedule's first and last temperature, and that of a reheat. The last counts in mean legs between customers.
pub(super) const HOT: f64 = 2.0;
pub(super) const COLD: f64 = 0.05;
pub(super) const WARM: f64 = 0.5;
/// The first stands for this many times their root mean square, which is far larger where customers lie in clusters.
const HOTTEST: f64 = 1.3;
/// With fewer steps for each customer than the first, any heat does harm. With the second, all of it pays.
const COLD_BELOW: f64 = 5.0;
const HOT_ABOVE: f64 = 150.0;

pub(super) fn temperature(scheduled: f64, routes: &Routes, steps_each: f64) -> f64 {
    let [mean, root_mean_square] = inner_legs(routes);
    let cold = COLD * mean;
    if scheduled <= COLD || cold == 0.0 {
        return scheduled * mean;
    }
    let height = (scheduled / COLD).ln() / (HOT / COLD).ln();
    let affordable = (steps_each / COLD_BELOW).ln() / (HOT_ABOVE / COLD_BELOW).ln();
    cold * (HOTTEST * root_mean_square / cold).powf(height * affordable.clamp(0.0, 1.0))
}

/// The mean and the root mean square of the legs between customers. The way from the depot says little of what a step can gain.
fn inner_legs(routes: &Routes) -> [f64; 2] {
    let legs = routes.used().flat_map(|route| &route.stops[1..route.len()]).map(|stop| f64::from(stop.leg));
    let [sum, squares] = legs.fold([0.0; 2], |[sum, squares], leg| [sum + leg, squares + leg * leg]);
    let count = routes.fleet.customers.len().saturating_sub(routes.used).max(1) as f64;
    // Customers may share their places, or have a route each.
    [sum / count, (squares / count).sqrt()].map(|leg| leg.max(0.02 * mean_leg(routes)))
}
