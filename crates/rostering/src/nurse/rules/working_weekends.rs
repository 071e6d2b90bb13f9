//! The number of working weekends.

use metaheur_files::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line, counted};
use super::{Logic, Scope, between, outside, validate_bounds};
use crate::nurse::increments::{Measure, Parts};
use crate::nurse::{Rank, Weight};

/// Bounds the number of weekends on which any day is worked. A unit is a weekend too few or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WorkingWeekends {
    /// The fewest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<u32>,
    /// The most.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub most: Option<u32>,
    /// For each unit.
    pub weight: Weight,
}

impl WorkingWeekends {
    /// Bounds over the whole roster.
    pub fn new(least: Option<u32>, most: Option<u32>, weight: impl Into<Weight>) -> Self {
        Self { least, most, weight: weight.into() }
    }
}

impl Logic for WorkingWeekends {
    fn describe(&self) -> String {
        format!("{} working weekends", between(self.least, self.most))
    }

    fn prepare(&mut self, _: &Scope) -> Result<()> {
        validate_bounds(self.least, self.most)
    }

    fn judge(&self, line: &mut Line) {
        let count = line.working_weekends();
        for (units, side, bound) in outside(count, self.least, self.most) {
            let charge =
                Charge { rule: &format!("{side}_working_weekends"), weight: self.weight, rank: Rank::Regulation };
            let text = format_args!("{}, at {side} {bound}", counted(count, "working weekend"));
            line.breach(charge, units, line.roster(), text);
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let measure = Measure::weekends(parts.frame, parts.member);
        let price = parts.price(self.weight, Rank::Regulation);
        parts.total(measure, self.least, self.most, 1, price);
    }
}
