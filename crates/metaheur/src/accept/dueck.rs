//! The two rules of Dueck, "New optimization heuristics: the great deluge algorithm and the record-to-record travel" (1993).
//!
//! Both also accept whatever is no worse than the current solution. Of a `Lex` cost, they let only the last level rise.

use super::{Acceptance, Ceiling};
use crate::{Context, Cost};

/// Accepts a candidate that is within a share of the best cost (Dueck, 1993), or no worse than the current solution.
#[derive(Clone, Copy, Debug)]
pub struct RecordToRecord {
    share: f64,
}

impl RecordToRecord {
    /// A share of 0.01 allows 1% above the best. For a fixed margin, use [`Threshold::above_best`](super::Threshold::above_best).
    pub fn new(share: f64) -> Self {
        Self { share }
    }

    fn limit<C: Cost>(&self, current: C, best: C) -> Ceiling<C> {
        above_best(current, best, self.share * best.levels().last().unwrap_or(0.0).abs())
    }
}

impl<C: Cost> Acceptance<C> for RecordToRecord {
    fn accept(&mut self, candidate: C, current: C, best: C, _: &mut Context) -> bool {
        self.limit(current, best).admits(candidate)
    }

    fn ceiling(&mut self, current: C, best: C, _: &mut Context) -> Option<Ceiling<C>> {
        Some(self.limit(current, best))
    }
}

/// Accepts a candidate that is below a level which sinks steadily (Dueck, 1993), or no worse than the current solution.
#[derive(Clone, Copy, Debug)]
pub struct GreatDeluge<C> {
    headroom: f64,
    rain: f64,
    /// The best cost at the last decision, and how far the level was above it.
    level: Option<(C, f64)>,
}

impl<C: Cost> GreatDeluge<C> {
    /// The level starts `headroom` above the best cost, and sinks by `rain` with each decision. It starts anew when an earlier
    /// level of a ranked cost falls.
    pub fn new(headroom: f64, rain: f64) -> Self {
        Self { headroom, rain, level: None }
    }

    fn limit(&mut self, current: C, best: C) -> Ceiling<C> {
        let sunk = self.level.map(|(earlier, height)| height + (earlier - best).rise() - self.rain);
        let height = sunk.filter(|height| height.is_finite()).unwrap_or(self.headroom);
        self.level = Some((best, height));
        above_best(current, best, height)
    }
}

impl<C: Cost> Acceptance<C> for GreatDeluge<C> {
    fn accept(&mut self, candidate: C, current: C, best: C, _: &mut Context) -> bool {
        self.limit(current, best).admits(candidate)
    }

    fn ceiling(&mut self, current: C, best: C, _: &mut Context) -> Option<Ceiling<C>> {
        Some(self.limit(current, best))
    }
}

/// So far above the best, or at the current cost if that is higher.
fn above_best<C: Cost>(current: C, best: C, height: f64) -> Ceiling<C> {
    Some(Ceiling::above(best, height)).filter(|it| it.room(current) >= 0.0).unwrap_or(Ceiling::at(current))
}
