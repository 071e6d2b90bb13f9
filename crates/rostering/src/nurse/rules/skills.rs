//! The skills that a shift calls for.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Logic;
use super::line::{Charge, Line};
use crate::nurse::increments::Parts;
use crate::nurse::{Rank, Weight};

/// A nurse has all the skills of each shift worked. A unit is a shift for which one is lacking.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Skills {
    /// For each unit.
    pub weight: Weight,
}

impl Skills {
    /// The rule with this weight.
    pub fn new(weight: impl Into<Weight>) -> Self {
        Self { weight: weight.into() }
    }
}

impl Logic for Skills {
    fn describe(&self) -> String {
        "no shift without its skills".into()
    }

    fn judge(&self, line: &mut Line) {
        let frame = line.frame;
        for day in line.roster() {
            let symbol = line.cells[day];
            let lacks = frame.needs[usize::from(symbol)] & !line.member().skills != 0;
            let charge = Charge { rule: "skills", weight: self.weight, rank: Rank::Regulation };
            line.breach(charge, lacks.into(), day..day + 1, format_args!("lacks a skill for {}", frame.word(symbol)));
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let lacking = parts.frame.needs.iter().enumerate().filter(|&(_, needs)| needs & !parts.member.skills != 0);
        let mask = lacking.fold(0, |mask, (symbol, _)| mask | 1 << symbol);
        let price = parts.price(self.weight, Rank::Regulation);
        parts.every_day(mask, price);
    }
}
