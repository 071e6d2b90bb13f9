//! Weekends that are worked whole or not at all.

use metaheur_files::Weekday;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Logic;
use super::line::{Charge, Line};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::member::Weekend;
use crate::nurse::terms::{OFF, Symbol};
use crate::nurse::{Rank, Weight};

/// A weekend is worked whole or not at all. Each run of working days in it costs a unit for each of the weekend's
/// days that it lacks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CompleteWeekends {
    /// For each unit.
    pub weight: Weight,
}

impl CompleteWeekends {
    /// The rule with this weight.
    pub fn new(weight: impl Into<Weight>) -> Self {
        Self { weight: weight.into() }
    }
}

impl Logic for CompleteWeekends {
    fn describe(&self) -> String {
        "weekends worked whole or not at all".into()
    }

    fn judge(&self, line: &mut Line) {
        for days in line.whole_weekends() {
            let runs = line.cells[days.clone()].split(|&symbol| symbol == OFF).filter(|run| !run.is_empty());
            let units = runs.map(|run| days.len() - run.len()).sum();
            let charge = Charge { rule: "complete_weekends", weight: self.weight, rank: Rank::Comfort };
            line.breach(charge, units, days, format_args!("works only part of the weekend"));
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let price = parts.price(self.weight, Rank::Comfort);
        parts.machine(Worked(parts.member.weekend), price);
    }
}

/// The state is a leading 1 and a bit for each day of the weekend so far; 0 outside, and in one whose start is unknown.
#[derive(Debug)]
struct Worked(Weekend);

impl Machine for Worked {
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64) {
        let (length, position) = (self.0.length, self.0.position(weekday));
        let state = if position == Some(0) { 1 } else { state };
        let seen = state << 1 | u64::from(state != 0 && symbol != OFF);
        if seen >> length == 0 {
            return (seen, 0);
        }
        let worked = seen ^ 1 << length;
        (0, u64::from(length as u32 * (worked & !(worked << 1)).count_ones() - worked.count_ones()))
    }
}
