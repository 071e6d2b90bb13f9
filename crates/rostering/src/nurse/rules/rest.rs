//! Hours of rest between shifts.

use metaheur_files::{Hours, Result, Weekday, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line};
use super::{Logic, Scope};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::terms::Symbol;
use crate::nurse::{Rank, Weight};

/// The least rest from the end of a shift to the start of the next. A unit is one rest that is too short.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rest {
    /// The length of the rest.
    pub hours: Hours,
    /// For each unit.
    pub weight: Weight,
}

impl Rest {
    /// The rule with this length of rest.
    pub fn new(hours: Hours, weight: impl Into<Weight>) -> Self {
        Self { hours, weight: weight.into() }
    }
}

impl Logic for Rest {
    fn describe(&self) -> String {
        match self.hours.minutes() {
            0 => "no shifts that overlap".into(),
            _ => format!("{} hours of rest between shifts", self.hours),
        }
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        at_most(self.hours.minutes().div_ceil(60) as usize, 168, "hours of rest")?;
        // Shifts without times overlap nothing.
        scope.require(|shift| shift.span().is_some() || self.hours.minutes() == 0, "a start and an end")
    }

    fn judge(&self, line: &mut Line) {
        let frame = line.frame;
        let timed = |(day, &symbol)| Some((day, frame.word(symbol), frame.span(symbol)?));
        let shifts: Vec<(usize, _, _)> = line.cells.iter().enumerate().filter_map(timed).collect();
        for (&(day, one, (_, end)), &(next_day, next, (start, _))) in shifts.iter().zip(shifts.iter().skip(1)) {
            let start = start + 1440 * (next_day - day) as u32;
            let short = next_day >= line.first && start < end + self.hours.minutes();
            let charge = Charge { rule: "rest", weight: self.weight, rank: Rank::Regulation };
            let rest = Hours::from_minutes(start.saturating_sub(end));
            let overlap = format_args!("{next} starts before {one} ends");
            let too_short = format_args!("{rest} hours of rest from {one} to {next}, at least {}", self.hours);
            let text = if self.hours.minutes() == 0 { overlap } else { too_short };
            line.breach(charge, short.into(), day..next_day + 1, text);
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let spans = parts.frame.each_symbol().map(|symbol| parts.frame.span(symbol));
        let with_rest = spans.map(|span| span.map(|(start, end)| (start.into(), (end + self.hours.minutes()).into())));
        let machine = Ready(with_rest.collect());
        let price = parts.price(self.weight, Rank::Regulation);
        parts.machine(machine, price);
    }
}

/// Holds each symbol's start and the end of its rest. The state is the minute of the day from which work may start.
#[derive(Debug)]
struct Ready(Vec<Option<(u64, u64)>>);

impl Machine for Ready {
    fn step(&self, state: u64, _: Weekday, symbol: Symbol) -> (u64, u64) {
        let (ready, units) =
            self.0[usize::from(symbol)].map_or((state, 0), |(start, rested)| (rested, (start < state).into()));
        (ready.saturating_sub(1440), units)
    }
}
