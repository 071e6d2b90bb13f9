//! Nights, weekends and other duties, spread evenly over the nurses.

use metaheur_files::{Locate, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Scope;
use super::line::{Charge, Line, counted};
use crate::nurse::frame::Frame;
use crate::nurse::increments::{Measure, Score, Share};
use crate::nurse::terms::{Symbol, is_default};
use crate::nurse::{Choice, Rank, Report, Weight};

/// Each nurse has a part of some duty in proportion to the contract's percent, rounded up or down. A unit is a duty
/// too few or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EvenShare {
    /// The shifts to count, or "weekends".
    pub of: Choice,
    /// The ids of the nurses who share them: all, unless given.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub among: Vec<String>,
    /// How far from a fair share a nurse may be at no cost.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tolerance: u32,
    /// For each unit.
    pub weight: Weight,
}

impl EvenShare {
    /// The rule for all nurses, with no tolerance.
    pub fn new(of: impl Into<Choice>, weight: impl Into<Weight>) -> Self {
        Self { of: of.into(), among: Vec::new(), tolerance: 0, weight: weight.into() }
    }

    fn is_of_weekends(&self) -> bool {
        matches!(self.of.words(), [word] if word.eq_ignore_ascii_case("weekends"))
    }

    /// Each nurse's percent, or 0 for one who takes no part.
    fn parts(&self, frame: Frame) -> Vec<u32> {
        let mut named = vec![self.among.is_empty(); frame.members.len()];
        self.among.iter().flat_map(|id| frame.nurse_names.find(id)).for_each(|nurse| named[nurse] = true);
        frame.members.iter().zip(named).map(|(member, named)| if named { member.percent } else { 0 }).collect()
    }

    pub(crate) fn prepare(&mut self, scope: &Scope) -> Result<()> {
        self.weight.validate()?;
        self.among.iter().try_for_each(|id| scope.nurse_names.find(id).map(drop)).within("among")?;
        if self.is_of_weekends() { Ok(()) } else { self.of.resolve(scope.shift_names).within("of") }
    }

    pub(crate) fn judge<'a>(&self, frame: Frame, row: impl Fn(usize) -> &'a [Symbol], report: &mut Report) {
        let duties = |nurse| match self.is_of_weekends() {
            true => Line::new(frame, nurse, row(nurse), &mut Report::default()).working_weekends(),
            false => row(nurse).iter().filter(|&&symbol| self.of.has(symbol)).count(),
        };
        let parts = self.parts(frame).into_iter().enumerate().filter(|&(_, part)| part > 0);
        let sharers: Vec<_> = parts.map(|(nurse, part)| (nurse, part as usize, duties(nurse))).collect();
        let (whole, total) = sharers.iter().fold((0, 0), |sums, sharer| (sums.0 + sharer.1, sums.1 + sharer.2));
        let kind = if self.is_of_weekends() { "working weekend".into() } else { format!("{} shift", self.of) };
        for (nurse, part, count) in sharers {
            let (low, high) = (total * part / whole, (total * part).div_ceil(whole));
            let units =
                (low.saturating_sub(count) + count.saturating_sub(high)).saturating_sub(self.tolerance as usize);
            let charge = Charge { rule: "even_share", weight: self.weight, rank: Rank::Comfort };
            let mut line = Line::new(frame, nurse, row(nurse), report);
            let fair = (total * part) as f64 / whole as f64;
            line.breach(
                charge,
                units,
                line.roster(),
                format_args!("{}, a fair share is {fair:.1}", counted(count, &kind)),
            );
        }
    }

    pub(crate) fn compile(&self, frame: Frame, price: impl Fn(Weight, Rank) -> Score) -> Share {
        let measure = |member| match self.is_of_weekends() {
            true => Measure::weekends(frame, member),
            false => Measure::sum(0..frame.days, frame, |symbol| self.of.has(symbol).into()),
        };
        let measures = frame.members.iter().map(measure).collect();
        Share::new(measures, &self.parts(frame), self.tolerance, price(self.weight, Rank::Comfort))
    }
}
