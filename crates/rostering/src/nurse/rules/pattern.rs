//! Unwanted and wanted sequences of shifts.

use std::str::FromStr;

use metaheur_files::{Error, Locate, Result, Weekday, at_most, json, text};
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};

use super::line::{Charge, Line};
use super::{Logic, Scope};
use crate::nurse::increments::{Machine, Parts};
use crate::nurse::terms::{Symbol, has};
use crate::nurse::{Choice, Rank, Weight, limits};

/// An unwanted sequence of days, or a wanted one. A unit is one occurrence; they may overlap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "Sequence", into = "Sequence")]
#[non_exhaustive]
pub struct Pattern {
    /// For each day a shift id, "any" or "off", or a list of them of which one must be there.
    pub days: Vec<Choice>,
    /// The weekday on which it starts: any, unless given.
    pub on: Option<Weekday>,
    /// For each unit.
    pub weight: Weight,
    /// Whether each unit earns the weight, which a file writes as a negative one.
    pub is_wanted: bool,
}

/// An unwanted sequence of days, or with a negative weight a wanted one. A unit is one occurrence; they may overlap.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Sequence {
    /// For each day a shift id, "any" or "off", or a list of them of which one must be there.
    days: Vec<Choice>,
    /// The weekday on which it starts: any, unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    on: Option<Weekday>,
    /// For each unit.
    #[serde(deserialize_with = "signed")]
    weight: SignedWeight,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum SignedWeight {
    Cost(Weight),
    Reward(#[schemars(range(max = -1))] i64),
}

fn signed<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<SignedWeight, D::Error> {
    json::parsed(deserializer, "\"hard\" or a weight")
}

impl FromStr for SignedWeight {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        match word.trim().strip_prefix('-') {
            Some(size) => text::whole(size).map(|size| Self::Reward(-i64::from(size))),
            None => word.parse().map(Self::Cost),
        }
    }
}

impl From<Sequence> for Pattern {
    fn from(Sequence { days, on, weight }: Sequence) -> Self {
        Self { on, ..Self::signed(days, &weight) }
    }
}

impl From<Pattern> for Sequence {
    fn from(Pattern { days, on, weight, is_wanted }: Pattern) -> Self {
        let weight = match weight {
            Weight::Soft(size @ 1..) if is_wanted => SignedWeight::Reward(-i64::from(size)),
            _ => SignedWeight::Cost(weight),
        };
        Self { days, on, weight }
    }
}

impl Pattern {
    /// A sequence that may start on any day.
    pub fn new(days: impl IntoIterator<Item = impl Into<Choice>>, weight: impl Into<Weight>) -> Self {
        Self { days: days.into_iter().map(Into::into).collect(), on: None, weight: weight.into(), is_wanted: false }
    }

    /// A sequence of which each occurrence lowers the objective by `reward`.
    pub fn wanted(days: impl IntoIterator<Item = impl Into<Choice>>, reward: u32) -> Self {
        Self { is_wanted: true, ..Self::new(days, reward) }
    }

    pub(crate) fn signed(days: Vec<Choice>, weight: &SignedWeight) -> Self {
        match *weight {
            SignedWeight::Cost(weight) => Self::new(days, weight),
            SignedWeight::Reward(weight) => Self::wanted(days, weight.unsigned_abs() as u32),
        }
    }
}

impl Logic for Pattern {
    fn describe(&self) -> String {
        let days: Vec<_> = self.days.iter().map(Choice::to_string).collect();
        format!(
            "{} {}{}",
            if self.is_wanted { "gladly" } else { "never" },
            days.join(" then "),
            self.on.map_or(String::new(), |weekday| format!(" from a {weekday}"))
        )
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        if self.days.is_empty() {
            return Err(Error::new("the pattern has no days", "list at least one"));
        }
        if self.is_wanted && self.weight == Weight::Hard {
            return Err(Error::new("a wanted pattern cannot be hard", "give its reward as a number"));
        }
        at_most(self.days.len(), limits::PATTERN, "days in a pattern")?;
        self.days.iter_mut().try_for_each(|choice| choice.resolve(scope.duties)).within("pattern")
    }

    fn judge(&self, line: &mut Line) {
        for end in (line.first + 1).max(self.days.len())..=line.cells.len() {
            let days = end - self.days.len()..end;
            if self.days.iter().zip(days.clone()).all(|(choice, day)| choice.has(line.cells[day]))
                && self.on.is_none_or(|weekday| weekday == line.weekday(days.start))
            {
                let worked: Vec<_> = days.clone().map(|day| line.frame.word(line.cells[day])).collect();
                let charge = Charge { rule: "pattern", weight: self.weight, rank: Rank::Regulation };
                if self.is_wanted {
                    let charge = Charge { rule: "wanted_pattern", ..charge };
                    line.reward(charge, days, format_args!("the wanted sequence {}", worked.join(", ")));
                } else if let ([choice], Some(weekday)) = (&self.days[..], self.on.filter(|_| line.works(days.start))) {
                    let what = if choice.to_string().eq_ignore_ascii_case("any") {
                        String::new()
                    } else {
                        format!(" {choice}")
                    };
                    line.breach(
                        charge,
                        1,
                        days,
                        format_args!("has {}, but does not work{what} on {weekday}s", worked[0]),
                    );
                } else {
                    line.breach(charge, 1, days, format_args!("the unwanted sequence {}", worked.join(", ")));
                }
            }
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let masks = self.days.iter().map(Choice::mask).collect();
        let price = parts.price(self.weight, Rank::Regulation);
        parts.machine(Matcher { masks, on: self.on, is_wanted: self.is_wanted }, price);
    }
}

/// Bit i of the state says that the last i + 1 days match the pattern's first.
#[derive(Debug)]
struct Matcher {
    masks: Vec<u64>,
    on: Option<Weekday>,
    /// A search knows no negative costs, so each day that ends no wanted pattern is charged.
    is_wanted: bool,
}

impl Machine for Matcher {
    fn step(&self, state: u64, weekday: Weekday, symbol: Symbol) -> (u64, u64) {
        let fits = self.masks.iter().rev().fold(0, |fits, &mask| fits << 1 | u64::from(has(mask, symbol)));
        let matched = (state << 1 | u64::from(self.on.is_none_or(|on| on == weekday))) & fits;
        let last = self.masks.len() - 1;
        (matched & !(1 << last), (matched >> last) ^ u64::from(self.is_wanted))
    }
}
