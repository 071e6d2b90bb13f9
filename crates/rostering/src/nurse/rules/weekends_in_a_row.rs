//! Working weekends in a row.

use metaheur_files::{Result, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::Line;
use super::runs::{Counter, Runs};
use super::{Edges, Logic, Scope, between, validate_bounds};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::member::Weekend;
use crate::nurse::terms::is_default;
use crate::nurse::terms::{OFF, Symbol};
use crate::nurse::{Rank, Weight};

/// Bounds each run of weekends on which any day is worked. A unit is a weekend too few or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WorkingWeekendsInARow {
    /// The shortest run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<u32>,
    /// The longest run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub most: Option<u32>,
    /// Open unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub edges: Edges,
    /// For each unit.
    pub weight: Weight,
}

impl WorkingWeekendsInARow {
    /// Bounds with open edges.
    pub fn new(least: Option<u32>, most: Option<u32>, weight: impl Into<Weight>) -> Self {
        Self { least, most, edges: Edges::Open, weight: weight.into() }
    }

    fn runs(&self) -> Runs {
        let Self { least, most, edges, weight } = *self;
        Runs { least, most, edges, weight, rank: Rank::Comfort }
    }
}

impl Logic for WorkingWeekendsInARow {
    fn describe(&self) -> String {
        format!("{} working weekends in a row", between(self.least, self.most))
    }

    fn prepare(&mut self, _: &Scope) -> Result<()> {
        validate_bounds(self.least, self.most)
    }

    fn judge(&self, line: &mut Line) {
        let weekends =
            line.weekends().into_iter().map(|days| (days.clone(), days.into_iter().any(|day| line.works(day))));
        let weekends: Vec<_> = weekends.collect();
        self.runs().judge(line, "working_weekends", "working weekend", &weekends);
    }

    fn compile(&self, parts: &mut Parts) {
        let (weekend, past) = (parts.member.weekend, parts.member.history.len());
        let known = weekend.ranges(parts.frame.start.weekday().plus(-(past as isize)), past + parts.frame.days);
        for (counter, rank) in self.runs().counters(known.len()) {
            let price = parts.price(self.weight, rank);
            parts.machine(Weekends { counter, weekend }, price);
        }
    }
}

/// The state is the counter's, above two flags for a weekend that is under way.
#[derive(Debug)]
struct Weekends {
    counter: Counter,
    weekend: Weekend,
}

const BEGUN: u64 = 1;
const WORKED: u64 = 2;

impl Machine for Weekends {
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64) {
        let Some(position) = self.weekend.position(weekday) else { return (state, 0) };
        let state = state | BEGUN | if symbol == OFF { 0 } else { WORKED };
        if position + 1 < self.weekend.length {
            return (state, 0);
        }
        let (count, units) = self.counter.step(state >> 2, state & WORKED != 0);
        (count << 2, units)
    }

    fn finish(&self, state: u64) -> u64 {
        let (count, units) =
            if state & BEGUN == 0 { (state >> 2, 0) } else { self.counter.step(state >> 2, state & WORKED != 0) };
        units + self.counter.finish(count)
    }
}
