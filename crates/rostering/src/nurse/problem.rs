//! A ward as a planner describes it: plain data, not yet validated. These comments are also the JSON Schema's.

use metaheur_files::{Date, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::rules::{EvenShare, Rule};
use super::terms::is_default;
use super::{Choice, Period, Shift, Weight};

/// A ward and the period to roster.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// Shown in rosters. The solver never reads it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The first day.
    pub start: Date,
    /// The last day.
    pub end: Date,
    /// The shift types. A nurse works at most one shift a day.
    pub shifts: Vec<Shift>,
    /// Rules for every nurse.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
    /// Sets of rules that nurses share.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub contracts: Vec<Contract>,
    /// The staff.
    pub nurses: Vec<Nurse>,
    /// How many nurses each shift needs. Nobody works a shift on a day for which it has no line.
    pub cover: Vec<Cover>,
    /// Wishes for and against shifts.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub requests: Vec<Request>,
    /// Duties that should be spread evenly.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub even_shares: Vec<EvenShare>,
}

impl Problem {
    /// An empty ward for the days from `start` to `end`.
    pub fn new(start: Date, end: Date) -> Self {
        let (shifts, rules, contracts, nurses, cover, requests, even_shares) = Default::default();
        Self { name: String::new(), start, end, shifts, rules, contracts, nurses, cover, requests, even_shares }
    }
}

/// The terms on which some nurses work.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Contract {
    /// What nurses call it by.
    pub id: String,
    /// A longer name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The part of a full post, for even shares: 100 unless given, and 0 to take no part.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub percent: Option<u32>,
    /// Up to four days in a row: Saturday and Sunday unless given.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub weekend: Vec<Weekday>,
    /// Its rules, beside the ward's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
}

impl Contract {
    /// A full post with these rules.
    pub fn new(id: impl Into<String>, rules: Vec<Rule>) -> Self {
        Self { id: id.into(), rules, ..Self::default() }
    }
}

/// A member of staff.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Nurse {
    /// What rosters and requests call the nurse by.
    pub id: String,
    /// The full name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The id of the nurse's contract.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contract: Option<String>,
    /// What the nurse is qualified for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skills: Vec<String>,
    /// The last days of the previous roster, oldest first: shift ids and "off".
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub history: Vec<String>,
    /// Days on which the nurse cannot work.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub leave: Vec<Period>,
    /// The nurse's own rules, beside the ward's and the contract's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
}

impl Nurse {
    /// A nurse with no contract and no skills.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

/// How many nurses a shift needs. For one shift and skill, a line with dates replaces one with weekdays, which
/// replaces one with neither.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Cover {
    /// The shift's id.
    pub shift: String,
    /// The weekdays that the line is for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub weekdays: Vec<Weekday>,
    /// The dates that the line is for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dates: Vec<Period>,
    /// Counts only the nurses with this skill.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skill: Option<String>,
    /// The fewest nurses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<u32>,
    /// The best number of nurses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wanted: Option<u32>,
    /// The most nurses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub most: Option<u32>,
    /// For each nurse below the least or above the most: hard unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<Weight>,
    /// The cost of each nurse below the wanted number: 100 unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub under: Option<u32>,
    /// The cost of each nurse above the wanted number: 1 unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub over: Option<u32>,
}

impl Cover {
    /// Any number of nurses on this shift, every day.
    pub fn new(shift: impl Into<String>) -> Self {
        Self { shift: shift.into(), ..Self::default() }
    }

    /// Exactly this many nurses on this shift, every day.
    pub fn exactly(shift: impl Into<String>, nurses: u32) -> Self {
        Self { least: Some(nurses), most: Some(nurses), ..Self::new(shift) }
    }
}

/// A nurse's wish for one day. It has either "for" or "against".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// The nurse's id.
    pub nurse: String,
    /// The day.
    pub date: Date,
    /// What the nurse would like: a shift, "any" or "off", or a list of them.
    #[serde(rename = "for", skip_serializing_if = "Option::is_none")]
    pub wanted: Option<Choice>,
    /// What the nurse would not like.
    #[serde(rename = "against", skip_serializing_if = "Option::is_none")]
    pub unwanted: Option<Choice>,
    /// The cost of refusing it.
    pub weight: Weight,
}

impl Request {
    /// A wish for something.
    pub fn wanting(nurse: impl Into<String>, date: Date, choice: impl Into<Choice>, weight: impl Into<Weight>) -> Self {
        Self { nurse: nurse.into(), date, wanted: Some(choice.into()), unwanted: None, weight: weight.into() }
    }

    /// A wish against something.
    pub fn against(nurse: impl Into<String>, date: Date, choice: impl Into<Choice>, weight: impl Into<Weight>) -> Self {
        Self { nurse: nurse.into(), date, wanted: None, unwanted: Some(choice.into()), weight: weight.into() }
    }
}
