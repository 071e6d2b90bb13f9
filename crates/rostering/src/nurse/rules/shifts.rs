//! The number of shifts.

use std::ops::Range;

use metaheur_files::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line, counted};
use super::{Logic, Scope, between, outside, validate_bounds};
use crate::nurse::frame::Frame;
use crate::nurse::increments::{Measure, Parts};
use crate::nurse::terms::is_default;
use crate::nurse::terms::{WORK, has};
use crate::nurse::{Choice, Rank, Weight};

/// The stretch of days over which a rule counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Per {
    /// The whole roster.
    #[default]
    Roster,
    /// Each week from Monday to Sunday. A week that the roster cuts short has no least.
    Week,
}

impl Per {
    pub(super) fn phrase(self) -> &'static str {
        if self == Self::Week { " a week" } else { "" }
    }

    /// Each stretch, and whether it is whole.
    pub(super) fn stretches(self, frame: Frame) -> Vec<(Range<usize>, bool)> {
        match self {
            Self::Roster => vec![(0..frame.days, true)],
            Self::Week => frame.weeks().into_iter().map(|week| (week.clone(), week.len() == 7)).collect(),
        }
    }
}

/// Bounds the number of shifts. A unit is a shift too few or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Shifts {
    /// Counts these shifts alone; "off" counts free days.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub of: Option<Choice>,
    /// The fewest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<u32>,
    /// The most.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub most: Option<u32>,
    /// Over the whole roster, unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub per: Per,
    /// For each unit.
    pub weight: Weight,
}

impl Shifts {
    /// Bounds on shifts of all types over the whole roster.
    pub fn new(least: Option<u32>, most: Option<u32>, weight: impl Into<Weight>) -> Self {
        Self { of: None, least, most, per: Per::Roster, weight: weight.into() }
    }

    /// Counts these shifts alone.
    #[must_use]
    pub fn of(self, shifts: impl Into<Choice>) -> Self {
        Self { of: Some(shifts.into()), ..self }
    }
}

impl Logic for Shifts {
    fn describe(&self) -> String {
        let kind = self.of.as_ref().map_or(String::new(), |choice| format!(" {choice}"));
        format!("{}{kind} shifts{}", between(self.least, self.most), self.per.phrase())
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        self.of.iter_mut().try_for_each(|choice| choice.resolve(scope.shift_names))?;
        validate_bounds(self.least, self.most)
    }

    fn judge(&self, line: &mut Line) {
        let kind = self.of.as_ref().map_or("shift".into(), |choice| format!("{choice} shift"));
        for (days, whole) in self.per.stretches(line.frame) {
            let days = line.first + days.start..line.first + days.end;
            let counts = |day: &usize| self.of.as_ref().map_or(line.works(*day), |choice| choice.has(line.cells[*day]));
            let count = days.clone().filter(counts).count();
            for (units, side, bound) in outside(count, self.least.filter(|_| whole), self.most) {
                let charge = Charge { rule: &format!("{side}_shifts"), weight: self.weight, rank: Rank::Regulation };
                line.breach(charge, units, days.clone(), format_args!("{}, at {side} {bound}", counted(count, &kind)));
            }
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let (mask, price) = (self.of.as_ref().map_or(WORK, Choice::mask), parts.price(self.weight, Rank::Regulation));
        if self.most == Some(0) {
            return parts.every_day(mask, price);
        }
        for (days, whole) in self.per.stretches(parts.frame) {
            let measure = Measure::sum(days, parts.frame, |symbol| has(mask, symbol).into());
            parts.total(measure, self.least.filter(|_| whole), self.most, 1, price);
        }
    }
}
