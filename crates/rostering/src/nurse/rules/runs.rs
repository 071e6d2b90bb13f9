//! What the rules about days and weekends in a row have in common.

use std::ops::Range;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line, counted};
use crate::nurse::{Rank, Weight};

/// Whether a run that touches the first known day or the last day can be too short.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Edges {
    /// No: it may go on beyond the edge.
    #[default]
    Open,
    /// Yes: it ends at the edge, as in INRC-2010.
    Closed,
}

/// Bounds on the length of runs of some kind of day or weekend.
pub(super) struct Runs {
    pub(super) least: Option<u32>,
    pub(super) most: Option<u32>,
    pub(super) edges: Edges,
    pub(super) weight: Weight,
    /// The rank of the most. The least is a comfort.
    pub(super) rank: Rank,
}

impl Runs {
    /// `items` has the days of each day or weekend of the line, and whether it is of the kind.
    pub(super) fn judge(&self, line: &mut Line, name: &str, kind: &str, items: &[(Range<usize>, bool)]) {
        let (least, most) = (self.least.unwrap_or(0) as usize, self.most.unwrap_or(u32::MAX) as usize);
        let past = items.iter().filter(|(days, _)| days.end <= line.first).count();
        let mut end = 0;
        for run in items.chunk_by(|a, b| a.1 == b.1) {
            end += run.len();
            if !run[0].1 || end < past {
                continue;
            }
            let exempt = self.edges == Edges::Open && (end == run.len() || end == items.len());
            let short = if exempt { 0 } else { least.saturating_sub(run.len()) };
            let long = run.len().saturating_sub(most).min(end - past);
            for (units, side, bound, rank) in [(short, "least", least, Rank::Comfort), (long, "most", most, self.rank)]
            {
                if units > 0 {
                    let charge = Charge { rule: &format!("{side}_{name}_in_a_row"), weight: self.weight, rank };
                    let text = format_args!("{} in a row, at {side} {bound}", counted(run.len(), kind));
                    line.breach(charge, units, run[0].0.start..run[run.len() - 1].0.end, text);
                }
            }
        }
    }

    /// A counter for each bound that can be broken within `items` items.
    pub(super) fn counters(&self, items: usize) -> impl Iterator<Item = (Counter, Rank)> {
        let most =
            self.most.filter(|&most| (most as usize) < items).map(|most| (Counter::Most(most.into()), self.rank));
        let least = self.least.filter(|&least| least > 1);
        most.into_iter().chain(least.map(|least| (Counter::Least(least.into(), self.edges), Rank::Comfort)))
    }
}

/// Follows a run, one item at a time, for one bound.
#[derive(Clone, Copy, Debug)]
pub(super) enum Counter {
    /// The state is the length so far, up to the bound.
    Most(u64),
    /// The state is 0 before the first item, and then one more than the length so far, up to the bound.
    Least(u64, Edges),
}

impl Counter {
    /// The next state, and the units that this item brings.
    pub(super) fn step(self, state: u64, in_run: bool) -> (u64, u64) {
        match (self, in_run) {
            (Self::Most(most), true) => ((state + 1).min(most), (state == most).into()),
            (Self::Most(_), false) => (0, 0),
            (Self::Least(least, Edges::Open), true) if state == 0 => (least + 1, 0),
            (Self::Least(least, _), true) => (state.clamp(1, least) + 1, 0),
            (Self::Least(least, _), false) => (1, if state > 1 { least + 1 - state } else { 0 }),
        }
    }

    pub(super) fn finish(self, state: u64) -> u64 {
        if matches!(self, Self::Least(_, Edges::Closed)) { self.step(state, false).1 } else { 0 }
    }
}
