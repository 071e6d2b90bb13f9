//! Working days and free days in a row.

use metaheur_files::{Result, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::Line;
use super::runs::{Counter, Runs};
use super::{Edges, Logic, Scope, between, validate_bounds};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::terms::is_default;
use crate::nurse::terms::{Symbol, WORK, has};
use crate::nurse::{Choice, Rank, Weight};

/// Bounds each run of working days. A unit is a day too few or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WorkingDaysInARow {
    /// Counts runs of these shifts alone, such as nights.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub of: Option<Choice>,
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

impl WorkingDaysInARow {
    /// Bounds on runs of any shifts, with open edges.
    pub fn new(least: Option<u32>, most: Option<u32>, weight: impl Into<Weight>) -> Self {
        Self { of: None, least, most, edges: Edges::Open, weight: weight.into() }
    }

    fn kind(&self) -> String {
        self.of.as_ref().map_or("working day".into(), |choice| format!("{choice} shift"))
    }

    fn runs(&self) -> (Runs, u64) {
        let Self { least, most, edges, weight, .. } = *self;
        (Runs { least, most, edges, weight, rank: Rank::Regulation }, self.of.as_ref().map_or(WORK, Choice::mask))
    }
}

impl Logic for WorkingDaysInARow {
    fn describe(&self) -> String {
        format!("{} {}s in a row", between(self.least, self.most), self.kind())
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        self.of.iter_mut().try_for_each(|choice| choice.resolve(scope.duties))?;
        validate_bounds(self.least, self.most)
    }

    fn judge(&self, line: &mut Line) {
        judge(self.runs(), line, "working_days", &self.kind());
    }

    fn compile(&self, parts: &mut Parts) {
        compile(self.runs(), parts);
    }
}

/// Bounds each run of free days, leave included. A unit is a day too few or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FreeDaysInARow {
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

impl FreeDaysInARow {
    /// Bounds with open edges.
    pub fn new(least: Option<u32>, most: Option<u32>, weight: impl Into<Weight>) -> Self {
        Self { least, most, edges: Edges::Open, weight: weight.into() }
    }

    fn runs(&self) -> (Runs, u64) {
        let Self { least, most, edges, weight } = *self;
        (Runs { least, most, edges, weight, rank: Rank::Comfort }, !WORK)
    }
}

impl Logic for FreeDaysInARow {
    fn describe(&self) -> String {
        format!("{} free days in a row", between(self.least, self.most))
    }

    fn prepare(&mut self, _: &Scope) -> Result<()> {
        validate_bounds(self.least, self.most)
    }

    fn judge(&self, line: &mut Line) {
        judge(self.runs(), line, "free_days", "free day");
    }

    fn compile(&self, parts: &mut Parts) {
        compile(self.runs(), parts);
    }
}

fn judge((runs, mask): (Runs, u64), line: &mut Line, name: &str, kind: &str) {
    let days: Vec<_> = line.cells.iter().enumerate().map(|(day, &symbol)| (day..day + 1, has(mask, symbol))).collect();
    runs.judge(line, name, kind, &days);
}

fn compile((runs, mask): (Runs, u64), parts: &mut Parts) {
    for (counter, rank) in runs.counters(parts.member.history.len() + parts.frame.days) {
        let price = parts.price(runs.weight, rank);
        parts.machine(Days { counter, mask }, price);
    }
}

#[derive(Debug)]
struct Days {
    counter: Counter,
    mask: u64,
}

impl Machine for Days {
    fn step(&self, state: u64, _: Weekday, symbol: Symbol) -> (u64, u64) {
        self.counter.step(state, has(self.mask, symbol))
    }

    fn finish(&self, state: u64) -> u64 {
        self.counter.finish(state)
    }
}
