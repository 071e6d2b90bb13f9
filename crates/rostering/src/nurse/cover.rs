//! A line of cover as a planner writes it.

use metaheur_files::Weekday;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::terms::Words;
use super::{Period, Weight};

/// How many nurses a shift needs. For the same shifts, skill and role, a line with dates replaces one with weekdays, which
/// replaces one with neither.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "CoverLine", into = "CoverLine")]
#[non_exhaustive]
pub struct Cover {
    /// The shift's id.
    pub shift: String,
    /// Further shifts, whose nurses count too.
    pub other_shifts: Vec<String>,
    /// The weekdays that the line is for.
    pub weekdays: Vec<Weekday>,
    /// The dates that the line is for.
    pub dates: Vec<Period>,
    /// Counts only the nurses with this skill.
    pub skill: Option<String>,
    /// Counts only the nurses who fill this role, which takes the skill of that name. A nurse fills one role at a time.
    pub role: Option<String>,
    /// The fewest nurses.
    pub least: Option<u32>,
    /// The best number of nurses.
    pub wanted: Option<u32>,
    /// The most nurses.
    pub most: Option<u32>,
    /// For each nurse below the least or above the most: hard unless given.
    pub weight: Option<Weight>,
    /// The cost of each nurse below the wanted number: 100 unless given.
    pub under: Option<u32>,
    /// The cost of each nurse above the wanted number: 1 unless given.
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

    pub(crate) fn shifts(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.shift).chain(&self.other_shifts).map(String::as_str)
    }
}

/// How many nurses a shift needs.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct CoverLine {
    /// The shift's id, or several whose nurses are counted together.
    shift: Words,
    /// The weekdays that the line is for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    weekdays: Vec<Weekday>,
    /// The dates that the line is for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    dates: Vec<Period>,
    /// Counts only the nurses with this skill.
    #[serde(skip_serializing_if = "Option::is_none")]
    skill: Option<String>,
    /// Counts only the nurses who fill this role, which takes the skill of that name. A nurse fills one role at a time.
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<String>,
    /// The fewest nurses.
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<u32>,
    /// The best number of nurses.
    #[serde(skip_serializing_if = "Option::is_none")]
    wanted: Option<u32>,
    /// The most nurses.
    #[serde(skip_serializing_if = "Option::is_none")]
    most: Option<u32>,
    /// For each nurse below the least or above the most: hard unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<Weight>,
    /// The cost of each nurse below the wanted number: 100 unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    under: Option<u32>,
    /// The cost of each nurse above the wanted number: 1 unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    over: Option<u32>,
}

impl From<CoverLine> for Cover {
    fn from(line: CoverLine) -> Self {
        let CoverLine { shift, weekdays, dates, skill, role, least, wanted, most, weight, under, over } = line;
        let mut shifts = Vec::from(shift).into_iter();
        let shift = shifts.next().unwrap_or_default();
        Self {
            shift,
            other_shifts: shifts.collect(),
            weekdays,
            dates,
            skill,
            role,
            least,
            wanted,
            most,
            weight,
            under,
            over,
        }
    }
}

impl From<Cover> for CoverLine {
    fn from(cover: Cover) -> Self {
        let Cover { shift, other_shifts, weekdays, dates, skill, role, least, wanted, most, weight, under, over } =
            cover;
        Self {
            shift: [vec![shift], other_shifts].concat().into(),
            weekdays,
            dates,
            skill,
            role,
            least,
            wanted,
            most,
            weight,
            under,
            over,
        }
    }
}
