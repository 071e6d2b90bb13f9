//! A free Friday before a working weekend, and its like.

use metaheur_files::{Error, Result, Weekday, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line, counted};
use super::{Logic, Scope};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::terms::{OFF, Symbol};
use crate::nurse::{Rank, Weight, limits};

/// A free day should not be followed by work, as a free Friday by a working weekend. A unit is one such free day.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WorkAfterFreeDay {
    /// The weekday of the free day: any, unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on: Option<Weekday>,
    /// How many days after it should be free too. The last of them must be in the roster.
    pub within: u32,
    /// For each unit.
    pub weight: Weight,
}

impl WorkAfterFreeDay {
    /// The rule for one weekday, or for all.
    pub fn new(on: Option<Weekday>, within: u32, weight: impl Into<Weight>) -> Self {
        Self { on, within, weight: weight.into() }
    }
}

impl Logic for WorkAfterFreeDay {
    fn describe(&self) -> String {
        let free = self.on.map_or("day".into(), |weekday| weekday.to_string());
        format!("no work within {} of a free {free}", counted(self.within as usize, "day"))
    }

    fn prepare(&mut self, _: &Scope) -> Result<()> {
        if self.within == 0 {
            return Err(Error::new("`within` is 0", "give at least one day"));
        }
        at_most(self.within as usize + 1, limits::PATTERN, "days in a pattern")
    }

    fn judge(&self, line: &mut Line) {
        let within = self.within as usize;
        for last in line.first.max(within)..line.cells.len() {
            let (free, weekday) = (last - within, line.weekday(last - within));
            let broken =
                self.on.is_none_or(|on| on == weekday) && !line.works(free) && (free..=last).any(|day| line.works(day));
            let charge = Charge { rule: "work_after_free_day", weight: self.weight, rank: Rank::Comfort };
            line.breach(charge, broken.into(), free..last + 1, format_args!("works after a free {weekday}"));
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let price = parts.price(self.weight, Rank::Comfort);
        parts.machine(Watch { on: self.on, within: self.within }, price);
    }
}

/// Bit i of the state's low half marks a free day i days ago with no work since; of its high half, one with work.
#[derive(Debug)]
struct Watch {
    on: Option<Weekday>,
    within: u32,
}

impl Machine for Watch {
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64) {
        let (mut waiting, mut spoilt) = ((state as u32) << 1, ((state >> 32) as u32) << 1);
        if symbol == OFF {
            waiting |= u32::from(self.on.is_none_or(|on| on == weekday));
        } else {
            spoilt |= std::mem::take(&mut waiting);
        }
        let recent = (1 << self.within) - 1;
        (u64::from(spoilt & recent) << 32 | u64::from(waiting & recent), u64::from(spoilt >> self.within))
    }
}
