//! One long rest in each week.

use metaheur_files::{Hours, Result, Weekday, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line};
use super::{Logic, Scope};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::member::OVERHANG;
use crate::nurse::terms::Symbol;
use crate::nurse::{Rank, Weight};

const DAY: i64 = 1440;

/// Each week, from the start of Monday to the end of Sunday, has one unbroken rest of some length. A unit is a week without
/// one. A week is judged if all its days are known, and its last is in the roster.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WeeklyRest {
    /// The length of the rest.
    pub hours: Hours,
    /// For each unit.
    pub weight: Weight,
}

impl WeeklyRest {
    /// The rule with this length of rest.
    pub fn new(hours: Hours, weight: impl Into<Weight>) -> Self {
        Self { hours, weight: weight.into() }
    }
}

/// The minutes of the longest rest in the week that starts on a day.
fn longest_rest(line: &Line, monday: usize) -> i64 {
    let mut longest = 0;
    let mut free_from = 0;
    // A shift of the week before may end in this one.
    for day in monday.saturating_sub(OVERHANG)..monday + 7 {
        let Some((start, end)) = line.frame.span(line.cells[day]) else { continue };
        let midnight = DAY * (day as i64 - monday as i64);
        if day >= monday {
            longest = longest.max((midnight + i64::from(start)).min(7 * DAY) - free_from);
        }
        free_from = free_from.max(midnight + i64::from(end));
    }
    longest.max(7 * DAY - free_from)
}

impl Logic for WeeklyRest {
    fn describe(&self) -> String {
        format!("an unbroken rest of {} hours in each week", self.hours)
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        at_most(self.hours.minutes().div_ceil(60) as usize, 168, "hours of rest")?;
        scope.require(|shift| shift.span().is_some(), "a start and an end")
    }

    fn judge(&self, line: &mut Line) {
        for end in (line.first + 1).max(7)..=line.cells.len() {
            if line.weekday(end) == Weekday::Mon {
                let longest = Hours::from_minutes(longest_rest(line, end - 7) as u32);
                let charge = Charge { rule: "weekly_rest", weight: self.weight, rank: Rank::Regulation };
                let text = format_args!("the longest rest has {longest} hours, at least {}", self.hours);
                line.breach(charge, (longest.minutes() < self.hours.minutes()).into(), end - 7..end, text);
            }
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let frame = parts.frame;
        let spans = frame.each_symbol().map(|symbol| frame.span(symbol)).collect();
        let price = parts.price(self.weight, Rank::Regulation);
        if self.hours.minutes() > 0 {
            parts.machine(Owed { spans, length: self.hours.minutes().into() }, price);
        }
    }
}

/// Bit 0 of the state says that this week's rest is still owed. The others hold the minute of the day at which the nurse's
/// present rest began or will begin, which is negative if it began on an earlier day.
#[derive(Debug)]
struct Owed {
    spans: Vec<Option<(u32, u32)>>,
    length: i64,
}

impl Machine for Owed {
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64) {
        let mut is_owed = state & 1 == 1 || weekday == Weekday::Mon;
        let mut free_from = state as i64 >> 1;
        if let Some((start, end)) = self.spans[usize::from(symbol)] {
            let week_end = DAY * (7 - weekday as i64);
            is_owed &= i64::from(start).min(week_end) - free_from < self.length;
            free_from = free_from.max(end.into());
        }
        free_from -= DAY;
        is_owed &= -free_from < self.length;
        let is_missed = is_owed && weekday == Weekday::Sun;
        if is_missed || !is_owed {
            return ((free_from.max(0) << 1) as u64, is_missed.into());
        }
        ((free_from << 1 | 1) as u64, 0)
    }
}
