//! How long the rounds are.

use std::ops::RangeInclusive;

use metaheur::Context;

use crate::engine::{BATCHES, STEPS};

/// The steps of one thread that count as an iteration.
pub(super) const ITERATION: u64 = BATCHES * STEPS;
/// The most steps of a round for each customer.
const MOST: f64 = 50.0;
/// The shares of a run and of the budget that a round should take at most, so that the temperature falls smoothly.
const SHARE_OF_RUN: f64 = 0.07;
const SHARE: f64 = 0.01;

/// A round is made in one iteration, and takes the steps of those that follow too.
pub(super) struct Pace {
    customers: f64,
    pub(super) threads: usize,
    /// The steps of a round for each customer.
    lengths: RangeInclusive<f64>,
    /// The iterations whose steps have been made already.
    ahead: u64,
    /// The iteration and the share of the budget at which the first round began.
    began: Option<(u64, f64)>,
    /// The steps that each customer will have had in the end, as far as that is known.
    pub(super) outlook: f64,
}

impl Pace {
    /// A round must give each customer the `fewest` steps to be worth making its regions.
    pub(super) fn new(customers: usize, threads: usize, fewest: f64, steps_of_a_run: f64) -> Self {
        let customers = customers as f64;
        let most = (SHARE_OF_RUN * steps_of_a_run / customers).clamp(fewest, MOST);
        Self { customers, threads, lengths: fewest..=most, ahead: 0, began: None, outlook: 0.0 }
    }

    /// The steps of the round that is due in this iteration, if one is.
    pub(super) fn next_round(&mut self, cx: &Context) -> Option<u64> {
        if self.ahead > 0 {
            self.ahead -= 1;
            return None;
        }
        let of_iteration = ITERATION * self.threads as u64;
        self.outlook = self.iterations_in_all(cx) * of_iteration as f64 / self.customers;
        let wanted = (SHARE * self.outlook).clamp(*self.lengths.start(), *self.lengths.end()) * self.customers
            / of_iteration as f64;
        let left = cx.budget().iteration_limit().map(|limit| limit.saturating_sub(cx.iterations()));
        // A search must not be taken for stagnant while it only waits for its next round.
        let patience = cx.budget().stagnation_limit().map(|limit| limit / 4);
        let iterations = left.into_iter().chain(patience).fold(wanted.round() as u64, u64::min).max(1);
        self.ahead = iterations - 1;
        Some(iterations * of_iteration)
    }

    /// Where the budget has no known end, it is those so far.
    fn iterations_in_all(&mut self, cx: &Context) -> f64 {
        let Some(spent) = cx.progress() else { return (cx.earlier_iterations() + cx.iterations()) as f64 };
        let (first, from) = *self.began.get_or_insert((cx.iterations(), spent));
        match cx.budget().iteration_limit() {
            Some(limit) => (limit - first) as f64,
            None => (cx.iterations() - first) as f64 * (1.0 - from) / (spent - from).max(1e-9),
        }
    }
}
