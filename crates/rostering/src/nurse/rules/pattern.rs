//! Unwanted sequences of shifts.

use metaheur_files::{Error, Locate, Result, Weekday, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line};
use super::{Logic, Scope};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::terms::{Symbol, has};
use crate::nurse::{Choice, Rank, Weight, limits};

/// An unwanted sequence of days. A unit is one occurrence; they may overlap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pattern {
    /// For each day a shift id, "any" or "off", or a list of them of which one must be there.
    pub days: Vec<Choice>,
    /// The weekday on which it starts: any, unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on: Option<Weekday>,
    /// For each unit.
    pub weight: Weight,
}

impl Pattern {
    /// A sequence that may start on any day.
    pub fn new(days: impl IntoIterator<Item = impl Into<Choice>>, weight: impl Into<Weight>) -> Self {
        Self { days: days.into_iter().map(Into::into).collect(), on: None, weight: weight.into() }
    }
}

impl Logic for Pattern {
    fn describe(&self) -> String {
        let days: Vec<_> = self.days.iter().map(Choice::to_string).collect();
        format!(
            "never {}{}",
            days.join(" then "),
            self.on.map_or(String::new(), |weekday| format!(" from a {weekday}"))
        )
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        if self.days.is_empty() {
            return Err(Error::new("the pattern has no days", "list at least one"));
        }
        at_most(self.days.len(), limits::PATTERN, "days in a pattern")?;
        self.days.iter_mut().try_for_each(|choice| choice.resolve(scope.shift_names)).within("pattern")
    }

    fn judge(&self, line: &mut Line) {
        for end in (line.first + 1).max(self.days.len())..=line.cells.len() {
            let days = end - self.days.len()..end;
            if self.days.iter().zip(days.clone()).all(|(choice, day)| choice.has(line.cells[day]))
                && self.on.is_none_or(|weekday| weekday == line.weekday(days.start))
            {
                let worked: Vec<_> = days.clone().map(|day| line.frame.word(line.cells[day])).collect();
                let charge = Charge { rule: "pattern", weight: self.weight, rank: Rank::Regulation };
                line.breach(charge, 1, days, format_args!("the unwanted sequence {}", worked.join(", ")));
            }
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let masks = self.days.iter().map(Choice::mask).collect();
        let price = parts.price(self.weight, Rank::Regulation);
        parts.machine(Matcher { masks, on: self.on }, price);
    }
}

/// Bit i of the state says that the last i + 1 days match the pattern's first.
#[derive(Debug)]
struct Matcher {
    masks: Vec<u64>,
    on: Option<Weekday>,
}

impl Machine for Matcher {
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64) {
        let fits = self.masks.iter().rev().fold(0, |fits, &mask| fits << 1 | u64::from(has(mask, symbol)));
        let matched = (state << 1 | u64::from(self.on.is_none_or(|on| on == weekday))) & fits;
        let last = self.masks.len() - 1;
        (matched & !(1 << last), matched >> last)
    }
}
