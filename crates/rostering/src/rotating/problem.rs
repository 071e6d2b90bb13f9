//! A workplace as plain data.

use metaheur_files::{Clock, Hours};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The staff, the shifts and the rules. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// The employees or teams, and so the rows of the roster.
    pub employees: u32,
    /// The shift types.
    pub shifts: Vec<Shift>,
    /// The fewest and most, whatever the shifts.
    pub working_days_in_a_row: [u32; 2],
    /// The fewest and most.
    pub free_days_in_a_row: [u32; 2],
    /// Sequences of two or three days that must not occur, as shift ids with `-` for a day off.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub forbidden: Vec<Vec<String>>,
}

impl Problem {
    /// A workplace without shifts.
    pub fn new(employees: u32, working_days_in_a_row: [u32; 2], free_days_in_a_row: [u32; 2]) -> Self {
        let (name, shifts, forbidden) = Default::default();
        Self { name, employees, shifts, working_days_in_a_row, free_days_in_a_row, forbidden }
    }
}

/// A shift type.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Shift {
    /// One word, which stands in the roster.
    pub id: String,
    /// A longer name.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// When it starts. No rule reads this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<Clock>,
    /// How long it lasts. No rule reads this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hours: Option<Hours>,
    /// The exact number of employees on each day of a row, from Monday.
    pub required: Vec<u32>,
    /// The fewest and most days of this shift in a row.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub days_in_a_row: Option<[u32; 2]>,
}

impl Shift {
    /// A shift that may be worked any number of days in a row.
    pub fn new(id: impl Into<String>, required: impl Into<Vec<u32>>) -> Self {
        let (name, start, hours, days_in_a_row) = Default::default();
        Self { id: id.into(), name, start, hours, required: required.into(), days_in_a_row }
    }
}
