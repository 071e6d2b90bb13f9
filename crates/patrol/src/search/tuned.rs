//! Our own method for one night: a large neighbourhood search (LNS) in many annealing runs.

use metaheur::accept::Metropolis;
use metaheur::{Context, Lns, Price, Restarts};

use super::draft::Going;
use super::ruin::kinds;
use super::{Draft, Model, Paying, Ruin};

/// The steps of a first annealing run, for each visit squared, and how much longer each is than the last.
const RUN_LENGTH: f64 = 3.0;
const GROWTH: f64 = 1.02;
/// The chances of a reheat from the best route, and else of a run from a new route.
const REHEAT_CHANCE: f64 = 0.3;
const FRESH_CHANCE: f64 = 0.8;
/// Temperatures, in a typical visit's worth of time.
const HOT: f64 = 2.0;
const WARM: f64 = 0.4;
const COLD_FREE: f64 = 0.12;
const COLD_PAID: f64 = 0.04;
/// The steps of a batch.
const STEPS: u64 = 40;

/// The tuned method's search of one night, as [`Options::tuned`](crate::Options::tuned) hands it over. A solve runs one
/// for each night, and chooses among the routes that they pass.
///
/// Its parts are `Strings`, `Reorder`, `Tail` and `Paying`. Temperatures count in the worth of a typical visit's time, and a
/// price's amount in millionths of the objective.
pub type Tuned<'a> = Lns<'a, Draft<'a>, Price>;

/// The tuned method for a night whose route may have so many visits.
pub fn tuned<'a>(model: &Model, visits: usize) -> Tuned<'a> {
    let size = visits as f64;
    let batches = (size / 8.0).clamp(1.0, 10.0) as u64;
    let length = ((RUN_LENGTH * size * size + 200.0) as u64).div_ceil(STEPS * batches);
    // Under customers' floors, a night must hold on to what the others have left to it.
    let fresh = if model.floors.is_empty() { FRESH_CHANCE } else { 0.0 };
    let restarts = Restarts::new(HOT, if model.rate == 0 { COLD_FREE } else { COLD_PAID })
        .unit(|draft: &Draft| draft.prices.unit(&draft.night))
        .length(length)
        .growth(GROWTH)
        .reheat(REHEAT_CHANCE, WARM)
        .afresh(fresh, afresh);
    let mut lns = Lns::priced(Going, Metropolis);
    for (kind, name, share) in kinds(model) {
        lns = lns.destroy(name, Ruin::of(kind)).reweigh(name, share);
    }
    lns.repair("Paying", Paying::new()).batches(batches, STEPS).restarts(restarts)
}

fn afresh(draft: &mut Draft, cx: &mut Context) {
    draft.reload(&[]);
    Paying::new().afresh(&mut draft.night, &draft.prices, cx.rng());
}
