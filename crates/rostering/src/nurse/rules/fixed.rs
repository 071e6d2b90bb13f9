//! Assignments that are settled before the search.

use metaheur_files::{Error, Locate, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line};
use super::{Logic, Scope};
use crate::nurse::frame::Frame;
use crate::nurse::increments::Parts;
use crate::nurse::member::Member;
use crate::nurse::terms::marked;
use crate::nurse::{Choice, Period, Rank, Weight};

/// The nurse has a shift on some dates. A unit is a day with anything else.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fixed {
    /// The days. They may lie outside the roster.
    pub dates: Vec<Period>,
    /// The shift, or "off".
    pub shift: Choice,
    /// For each unit: hard unless given.
    #[serde(default = "hard")]
    pub weight: Weight,
}

fn hard() -> Weight {
    Weight::Hard
}

impl Fixed {
    /// A hard rule.
    pub fn new(dates: impl Into<Period>, shift: impl Into<Choice>) -> Self {
        Self { dates: vec![dates.into()], shift: shift.into(), weight: Weight::Hard }
    }

    /// An absence lifts it.
    fn days(&self, frame: Frame, member: &Member) -> Vec<usize> {
        let is_fixed = marked(&self.dates, frame.start, frame.days);
        (0..frame.days).filter(|&day| is_fixed[day] && !member.is_absent(day)).collect()
    }
}

impl Logic for Fixed {
    fn describe(&self) -> String {
        let dates: Vec<_> = self.dates.iter().map(Period::to_string).collect();
        format!("{} on {}", self.shift, dates.join(", "))
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        if self.dates.is_empty() {
            return Err(Error::new("the list of dates is empty", "name at least one"));
        }
        self.shift.resolve(scope.duties).within("fixed")
    }

    fn judge(&self, line: &mut Line) {
        for day in self.days(line.frame, line.member()) {
            let day = line.first + day;
            let charge = Charge { rule: "fixed", weight: self.weight, rank: Rank::Regulation };
            let is_broken = !self.shift.has(line.cells[day]);
            line.breach(charge, is_broken.into(), day..day + 1, format_args!("is fixed to {}", self.shift));
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let price = parts.price(self.weight, Rank::Regulation);
        self.days(parts.frame, parts.member).into_iter().for_each(|day| parts.on_day(day, !self.shift.mask(), price));
    }
}
