//! A type of shift.

use metaheur_files::{Clock, Hours};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::terms::is_default;

/// A type of shift.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Shift {
    /// A short code, shown in the roster. Not "off", "any", "weekends" or "-".
    pub id: String,
    /// A longer name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// When it starts. The rest rule needs this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<Clock>,
    /// When it ends: on the next day, if this is not after the start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<Clock>,
    /// The hours that it counts for, if not those from start to end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hours: Option<Hours>,
    /// What everyone on it should have, under the skills rule.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skills: Vec<String>,
}

impl Shift {
    /// A shift type with no times and no skills.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }

    /// Its start and end in minutes after the midnight before it.
    pub(crate) fn span(&self) -> Option<(u32, u32)> {
        let (start, end) = (self.start?.minutes(), self.end?.minutes());
        Some((start, if end > start { end } else { end + 1440 * (1 + (start - end) / 1440) }))
    }

    pub(crate) fn minutes(&self) -> Option<u32> {
        self.hours.map(Hours::minutes).or(self.span().map(|(start, end)| end - start))
    }
}
