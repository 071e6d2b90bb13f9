//! A plan as the user sees it.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, json};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Everyone's group and hours. It may say anything; [`check`](super::check) tells what is wrong with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Plan {
    /// The name of the workplace that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
    /// The deviation that it claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<Decimal>,
    /// One for each employee.
    pub assignments: Vec<Assignment>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(assignments: Vec<Assignment>) -> Self {
        Self { assignments, ..Self::default() }
    }
}

/// One employee's group and hours. Those who share a sector and a first shift are a group.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Assignment {
    /// The employee's id.
    pub employee: String,
    /// The sector's id.
    pub sector: String,
    /// The id of the main shift of the first week.
    pub first_shift: String,
    /// One for each week.
    pub weeks: Vec<Week>,
}

impl Assignment {
    /// An assignment from its parts.
    pub fn new(
        employee: impl Into<String>,
        sector: impl Into<String>,
        first_shift: impl Into<String>,
        weeks: Vec<Week>,
    ) -> Self {
        Self { employee: employee.into(), sector: sector.into(), first_shift: first_shift.into(), weeks }
    }
}

/// The id of each shift that is worked in one week, and the hours on it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Week(
    #[serde(with = "json::entries")]
    #[schemars(with = "BTreeMap<String, Decimal>")]
    pub Vec<(String, Decimal)>,
);

impl Week {
    /// The hours on all shifts.
    pub fn total(&self) -> Decimal {
        self.0.iter().map(|&(_, hours)| hours).sum()
    }
}
