//! Our own method: one annealing over routes, patterns and roster.

use metaheur::accept::Metropolis;
use metaheur::lns::Pricing;
use metaheur::{Context, Lns, Price, Restarts};

use super::exchange::Exchange;
use super::repair::weight;
use super::staffing::Trade;
use super::{Cheapest, Model, Ruin, Week};

/// Temperatures, in typical legs. A small problem needs heat to change its duties.
const HOT: f64 = 2.0;
const HOT_SMALL: f64 = 10.0;
const COLD: f64 = 0.06;
/// The steps of a batch, and the batches of an iteration.
const STEPS: u64 = 40;
const BATCHES: u64 = 25;
/// The range of the [`Penalty`].
const LEAST_PENALTY: f64 = 2.0;
const MOST_PENALTY: f64 = 1000.0;

/// The tuned method, as [`Options::tuned`](crate::Options::tuned) hands it over.
///
/// Its parts are `Ruin` and `Cheapest`, and the small moves `Exchange` and `Trade`. Temperatures and a price's amount count
/// in thousandths of a minute of one week.
pub type Tuned<'a> = Lns<'a, Week<'a>, Price>;

/// The tuned method for a model.
pub fn tuned<'a>(model: &Model) -> Tuned<'a> {
    let leg = typical_leg(model);
    let hot = if model.is_small() { HOT_SMALL } else { HOT };
    // A small problem is better served by several annealing runs than by one long one.
    let length = ((model.instance.visits() as u64).pow(2) / 50).max(8);
    let lns = Lns::priced(Penalty(LEAST_PENALTY), Metropolis)
        .destroy("Ruin", Ruin::new())
        .repair("Cheapest", Cheapest::new())
        .tweak("Exchange", Exchange::default())
        .tweak("Trade", Trade)
        .batches(BATCHES, STEPS)
        .restarts(Restarts::new(hot * leg, COLD * leg).length(length).continuing());
    if model.is_small() { lns } else { lns.saving_by_batch() }
}

/// The mean walk to a task's sixth neighbour.
fn typical_leg(model: &Model) -> f64 {
    let near =
        |task: u32| model.neighbours[task as usize].iter().take(6).next_back().copied().unwrap_or(model.base_of(task));
    let walks = (0..model.tasks as u32).map(|task| f64::from(model.travel(task, near(task))));
    (walks.sum::<f64>() / model.tasks.max(1) as f64).max(10.0)
}

/// For each minute of a visit without a place. It rises while there is one.
struct Penalty(f64);

impl<'a> Pricing<Week<'a>> for Penalty {
    type Price = Price;

    #[inline]
    fn price(&self, week: &Week<'a>) -> Price {
        let pending = if week.ruined.is_empty() { 0.0 } else { week.pending().map(|job| weight(week, job)).sum() };
        self.bound(week) + Price::from(self.0 * pending)
    }

    #[inline]
    fn bound(&self, week: &Week) -> Price {
        let left_out: f64 = week.unplaced.iter().map(|&job| weight(week, job)).sum();
        (week.weekly(week.objective()) + self.0 * left_out).into()
    }

    fn adapt(&mut self, week: &mut Week, _: &mut Context) {
        // In a small problem one visit may cost hours of waiting, which its price must soon outweigh.
        let growth = if week.model.is_small() { 1.2 } else { 1.01 };
        self.0 = (self.0 * if week.unplaced.is_empty() { 0.99 } else { growth }).clamp(LEAST_PENALTY, MOST_PENALTY);
        week.penalty = self.0;
    }
}
