//! The number of hours.

use std::ops::Range;

use metaheur_files::{Hours, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line};
use super::{Logic, Per, Scope, between, outside, validate_bounds};
use crate::nurse::increments::{Measure, Parts};
use crate::nurse::member::Member;
use crate::nurse::terms::is_default;
use crate::nurse::{Rank, Shift, Weight};

/// Bounds the hours worked. A unit is a started hour too few or too many; for a hard rule, a started eight hours,
/// so that it counts about as much as a shift.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WorkingHours {
    /// The fewest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<Hours>,
    /// The most.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub most: Option<Hours>,
    /// Over the whole roster, unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub per: Per,
    /// Each day of leave lowers both bounds by this much.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub leave_day: Option<Hours>,
    /// For each unit.
    pub weight: Weight,
}

impl WorkingHours {
    /// Bounds over the whole roster.
    pub fn new(least: Option<Hours>, most: Option<Hours>, weight: impl Into<Weight>) -> Self {
        Self { least, most, per: Per::Roster, leave_day: None, weight: weight.into() }
    }

    /// The least and most minutes for one nurse on some days.
    fn bounds(&self, member: &Member, days: &Range<usize>, whole: bool) -> [Option<u32>; 2] {
        let leave = member.on_leave[days.clone()].iter().filter(|&&away| away).count() as u32;
        let credit = leave.saturating_mul(self.leave_day.map_or(0, Hours::minutes));
        [self.least.filter(|_| whole), self.most].map(|bound| Some(bound?.minutes().saturating_sub(credit)))
    }

    fn unit(&self) -> u32 {
        if self.weight == Weight::Hard { 8 * 60 } else { 60 }
    }
}

impl Logic for WorkingHours {
    fn describe(&self) -> String {
        format!("{} hours{}", between(self.least, self.most), self.per.phrase())
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        scope.require(|shift| shift.minutes().is_some(), "hours, or a start and an end")?;
        let hours = |bound: Option<Hours>| bound.map(|bound| bound.minutes().div_ceil(60));
        validate_bounds(hours(self.least), hours(self.most))
    }

    fn judge(&self, line: &mut Line) {
        for (days, whole) in self.per.stretches(line.frame) {
            let [least, most] = self.bounds(line.member(), &days, whole);
            let days = line.first + days.start..line.first + days.end;
            let minutes: u32 = line.cells[days.clone()].iter().filter_map(|&s| line.frame.shift(s)?.minutes()).sum();
            for (excess, side, bound) in outside(minutes as usize, least, most) {
                let charge = Charge { rule: &format!("{side}_hours"), weight: self.weight, rank: Rank::Regulation };
                let [worked, bound] = [minutes, bound].map(Hours::from_minutes);
                let units = excess.div_ceil(self.unit() as usize);
                line.breach(charge, units, days.clone(), format_args!("{worked} hours, at {side} {bound}"));
            }
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let (frame, price) = (parts.frame, parts.price(self.weight, Rank::Regulation));
        for (days, whole) in self.per.stretches(frame) {
            let [least, most] = self.bounds(parts.member, &days, whole);
            let minutes = |symbol| frame.shift(symbol).and_then(Shift::minutes).unwrap_or(0);
            parts.total(Measure::sum(days, frame, minutes), least, most, self.unit(), price);
        }
    }
}
