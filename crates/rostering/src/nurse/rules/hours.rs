//! The number of hours.

use metaheur_files::{Hours, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line};
use super::stretches::{Counting, Stretch, excess};
use super::{Logic, Per, Scope, between, validate_bounds};
use crate::nurse::frame::Frame;
use crate::nurse::increments::{Measure, Parts};
use crate::nurse::member::Member;
use crate::nurse::terms::is_default;
use crate::nurse::{Rank, Weight};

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
    /// Counts over any this many days in a row, those of the history included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub days: Option<u32>,
    /// Each day of leave lowers both bounds by this much, unless it has hours of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub leave_day: Option<Hours>,
    /// For each unit.
    pub weight: Weight,
}

impl WorkingHours {
    /// Bounds over the whole roster.
    pub fn new(least: Option<Hours>, most: Option<Hours>, weight: impl Into<Weight>) -> Self {
        Self { least, most, per: Per::Roster, days: None, leave_day: None, weight: weight.into() }
    }

    /// The least and most minutes for one nurse on some days.
    fn bounds(&self, frame: Frame, member: &Member, stretch: &Stretch) -> [Option<u32>; 2] {
        let missed: u32 = member.missed_on(&stretch.days).map(|symbol| frame.minutes(symbol)).sum();
        let credit = member.credit(stretch.signed(), self.leave_day.map_or(0, Hours::minutes)).saturating_add(missed);
        [self.least.filter(|_| stretch.is_whole), self.most].map(|bound| Some(bound?.minutes().saturating_sub(credit)))
    }

    fn counting(&self) -> Counting {
        Counting(self.per, self.days)
    }

    fn unit(&self) -> u32 {
        if self.weight == Weight::Hard { 8 * 60 } else { 60 }
    }
}

impl Logic for WorkingHours {
    fn describe(&self) -> String {
        format!("{} hours{}", between(self.least, self.most), self.counting().phrase())
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        scope.require(|shift| shift.minutes().is_some(), "hours, or a start and an end")?;
        self.counting().validate()?;
        let hours = |bound: Option<Hours>| bound.map(|bound| bound.minutes().div_ceil(60));
        validate_bounds(hours(self.least), hours(self.most))
    }

    fn judge(&self, line: &mut Line) {
        for stretch in self.counting().stretches(line.frame, line.member()) {
            let days = stretch.in_line(line);
            let sum = |from: usize| line.cells[from..days.end].iter().map(|&symbol| line.frame.minutes(symbol)).sum();
            let minutes = sum(days.start);
            for (excess, side, bound) in
                excess(minutes, sum(days.start + stretch.past), self.bounds(line.frame, line.member(), &stretch))
            {
                let charge = Charge { rule: &format!("{side}_hours"), weight: self.weight, rank: Rank::Regulation };
                let [worked, bound] = [minutes, bound].map(Hours::from_minutes);
                let units = excess.div_ceil(self.unit() as usize);
                line.breach(charge, units, days.clone(), format_args!("{worked} hours, at {side} {bound}"));
            }
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let (frame, price) = (parts.frame, parts.price(self.weight, Rank::Regulation));
        let minutes = |symbol| frame.minutes(symbol);
        for stretch in self.counting().stretches(frame, parts.member) {
            let [least, most] = stretch.left(self.bounds(frame, parts.member, &stretch), parts.member, minutes);
            parts.total(Measure::sum(stretch.days, frame, minutes), least, most, self.unit(), price);
        }
    }
}
