//! Our own method: ruin and recreate under annealing.

use metaheur::accept::Metropolis;
use metaheur::{Lns, Price, Restarts};

use super::ruin::KINDS;
use super::{Cheapest, Model, Prices, Ruin, Week};

/// The first and last temperature, in typical legs and in prices of loyalty.
const HOT: f64 = 6.0;
const HOT_LOYALTY: f64 = 0.3;
const COLD: f64 = 0.07;
const COLD_LOYALTY: f64 = 0.02;
/// The steps of a batch, and the batches of an iteration.
const STEPS: u64 = 100;
const BATCHES: u64 = 10;

/// The tuned method, as [`Options::tuned`](crate::homecare::Options::tuned) hands it over.
///
/// Its parts are `HandOver`, `Radial`, `PatientStrings`, `VisitStrings` and `Cheapest`. Temperatures and a price's amount
/// count in millionths of the objective.
pub type Tuned<'a> = Lns<'a, Week<'a>, Price>;

/// What a search differs in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rates {
    /// The price of loyalty, in millionths.
    pub(crate) loyalty: f64,
    /// The first temperature, as a share of the usual one.
    pub(crate) heat: f64,
}

/// The tuned method for a model.
pub fn tuned<'a>(model: &Model) -> Tuned<'a> {
    let [_, _, loyalty] = model.weights;
    tuned_at(model, Rates { loyalty: loyalty as f64, heat: 1.0 })
}

pub(crate) fn tuned_at<'a>(model: &Model, rates: Rates) -> Tuned<'a> {
    let prices = Prices { loyalty: rates.loyalty, ..Prices::new(model) };
    let leg = typical_leg(model) * prices.time.max(prices.overtime / 10.0);
    let hot = (HOT * leg + HOT_LOYALTY * prices.loyalty).max(1.0);
    let cold = (COLD * leg + COLD_LOYALTY * prices.loyalty).max(0.1);
    // A small problem is better served by several annealing runs than by one long one.
    let length = (model.instance.visits() as u64).pow(2).div_ceil(50).max(10);
    let mut lns = Lns::priced(prices, Metropolis);
    for (kind, name, share) in KINDS {
        lns = lns.destroy(name, Ruin::of(kind)).reweigh(name, share);
    }
    let restarts = Restarts::new((hot * rates.heat).max(cold), cold).length(length).continuing();
    lns.repair("Cheapest", Cheapest::new()).batches(BATCHES, STEPS).restarts(restarts)
}

/// The mean time to a patient's third neighbour and the hospital's share, which no plan's quality sways.
pub(super) fn typical_leg(model: &Model) -> f64 {
    let routes = model.shifts.iter().map(|shift| shift.days.count_ones()).sum::<u32>() as usize;
    let share = (routes as f64 / model.instance.visits().max(1) as f64).min(1.0);
    let known = |from, to| Some(f64::from(model.legs.get(from, to))).filter(|&leg| leg < super::model::LONGEST as f64);
    let legs = model.patients.iter().filter_map(|&node| {
        let near = model.neighbours[node as usize].iter().take(3).next_back().unwrap_or(&0);
        Some(known(node, *near)? + share * known(0, node)?)
    });
    let (sum, count) = legs.fold((0.0, 0.0), |(sum, count), leg| (sum + leg, count + 1.0));
    sum / f64::max(count, 1.0)
}
