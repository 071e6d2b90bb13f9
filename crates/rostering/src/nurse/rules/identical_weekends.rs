//! One type of shift a weekend.

use metaheur_files::Weekday;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Logic;
use super::line::{Charge, Line};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::member::Weekend;
use crate::nurse::terms::{OFF, Symbol, symbol};
use crate::nurse::{Rank, Weight};

/// A working weekend has the same shift on all its days. Each type of shift in it costs a unit for each of the
/// weekend's days without that type, so a partly worked weekend pays too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct IdenticalWeekends {
    /// For each unit.
    pub weight: Weight,
}

impl IdenticalWeekends {
    /// The rule with this weight.
    pub fn new(weight: impl Into<Weight>) -> Self {
        Self { weight: weight.into() }
    }
}

impl Logic for IdenticalWeekends {
    fn describe(&self) -> String {
        "the same shift all weekend".into()
    }

    fn judge(&self, line: &mut Line) {
        for days in line.whole_weekends() {
            let mut worked: Vec<_> = line.cells[days.clone()]
                .iter()
                .filter_map(|&it| line.frame.duty(it))
                .map(|duty| duty.shifts[0])
                .collect();
            worked.sort_unstable();
            let units = worked.chunk_by(|a, b| a == b).map(|same| days.len() - same.len()).sum();
            let charge = Charge { rule: "identical_weekends", weight: self.weight, rank: Rank::Comfort };
            line.breach(charge, units, days, format_args!("does not work the same shift all weekend"));
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let price = parts.price(self.weight, Rank::Comfort);
        let first_shift = |it| symbol(parts.frame.duty(it).map(|duty| duty.shifts[0]));
        parts.machine(Seen(parts.member.weekend, parts.frame.each_symbol().map(first_shift).collect()), price);
    }
}

/// The state is a leading 1 and a byte for each symbol of the weekend so far; 0 outside, and in one whose start is
/// unknown. It holds the symbol of each duty's first shift, since a role makes no difference.
#[derive(Debug)]
struct Seen(Weekend, Vec<Symbol>);

impl Machine for Seen {
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64) {
        let (length, position) = (self.0.length, self.0.position(weekday));
        let state = if position == Some(0) { 1 } else { state };
        let seen = if state == 0 { 0 } else { state << 8 | u64::from(self.1[usize::from(symbol)]) };
        if seen >> (8 * length) == 0 {
            return (seen, 0);
        }
        let shifts = seen.to_le_bytes().into_iter().take(length).filter(|&symbol| symbol != OFF);
        let types = shifts.clone().fold(0u64, |types, symbol| types | 1 << symbol).count_ones() as usize;
        (0, (length * types - shifts.count()) as u64)
    }
}
