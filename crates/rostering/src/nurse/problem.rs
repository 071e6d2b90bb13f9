//! A ward as a planner describes it: plain data, not yet validated. These comments are also the JSON Schema's.

use metaheur_files::{Date, Hours, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::rules::{EvenShare, Rule};
use super::terms::is_default;
use super::{Cover, Period, Request, Safeguard, Shift};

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
    /// What holds without a rule. A file of version 2 that leaves this out has every safeguard.
    #[serde(default)]
    #[schemars(transform = without_default)]
    pub safeguards: Vec<Safeguard>,
    /// The shift types. A nurse works at most one shift a day, or one of the pairs.
    pub shifts: Vec<Shift>,
    /// Two shifts that one nurse may work on one day, such as a day shift and on-call.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pairs: Vec<[String; 2]>,
    /// What the ward's sheets write for a day without a shift, such as "AL".
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub leave_codes: Vec<String>,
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

/// The default depends on the version.
fn without_default(schema: &mut schemars::Schema) {
    schema.remove("default");
}

impl Problem {
    /// An empty ward for the days from `start` to `end`. It has no safeguards; most wards want [`safeguarded`](Self::safeguarded).
    pub fn new(start: Date, end: Date) -> Self {
        Self {
            name: String::new(),
            start,
            end,
            safeguards: Vec::new(),
            shifts: Vec::new(),
            pairs: Vec::new(),
            leave_codes: Vec::new(),
            rules: Vec::new(),
            contracts: Vec::new(),
            nurses: Vec::new(),
            cover: Vec::new(),
            requests: Vec::new(),
            even_shares: Vec::new(),
        }
    }

    /// The ward's rules, those of its contracts, and the nurses' own.
    #[doc(hidden)]
    pub fn all_rules(&self) -> impl Iterator<Item = &Rule> {
        let of_contracts = self.contracts.iter().flat_map(|contract| &contract.rules);
        self.rules.iter().chain(of_contracts).chain(self.nurses.iter().flat_map(|nurse| &nurse.rules))
    }

    /// The same with every [`Safeguard`].
    #[must_use]
    pub fn safeguarded(self) -> Self {
        Self { safeguards: Safeguard::ALL.into(), ..self }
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
    /// Leave that has a code, or that is credited with hours of its own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub absences: Vec<Absence>,
    /// The nurse's own rules, beside the ward's and the contract's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
}

impl Nurse {
    /// A nurse with no contract and no skills.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }

    /// The name, or else the id.
    #[doc(hidden)]
    pub fn shown(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }

    /// The code of the nurse's leave on a date, which may be empty. `None` if the nurse is not on leave.
    pub fn leave_on(&self, date: Date) -> Option<&str> {
        let absence = self.absences.iter().rfind(|absence| absence.dates.contains(date));
        absence.map(|absence| &*absence.code).or_else(|| self.leave.iter().any(|it| it.contains(date)).then_some(""))
    }
}

/// Days on which a nurse cannot work, such as sick or training days. Where two have a day, the later one in the list counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Absence {
    /// The days.
    pub dates: Period,
    /// What a roster shows on them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: String,
    /// The hours that each of them counts for, in place of a rule's `leave_day`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hours: Option<Hours>,
}

impl Absence {
    /// Leave with no code and no hours of its own.
    pub fn new(dates: impl Into<Period>) -> Self {
        Self { dates: dates.into(), code: String::new(), hours: None }
    }
}
