//! A workplace as plain data. All hours are hours a week.

use metaheur_files::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The rotation, the sectors and the staff. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// The ids of the main shifts. Each week a group moves to the next, and from the last to the first.
    pub rotation: Vec<String>,
    /// The places of work.
    pub sectors: Vec<Sector>,
    /// The staff.
    pub employees: Vec<Employee>,
}

impl Problem {
    /// A workplace without sectors or employees.
    pub fn new(rotation: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let (name, sectors, employees) = Default::default();
        Self { name, rotation: rotation.into_iter().map(Into::into).collect(), sectors, employees }
    }
}

/// A place of work, with one group for each main shift.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sector {
    /// Its id.
    pub id: String,
    /// The most members of one of its groups.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_group_size: Option<u32>,
    /// Every main shift, and any extra ones.
    pub shifts: Vec<Shift>,
}

impl Sector {
    /// A sector whose groups may have any size.
    pub fn new(id: impl Into<String>, shifts: impl Into<Vec<Shift>>) -> Self {
        Self { id: id.into(), max_group_size: None, shifts: shifts.into() }
    }
}

/// A shift of one sector.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Shift {
    /// Its id.
    pub id: String,
    /// For an extra shift: the main shift whose group may work it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub extra_to: Option<String>,
    /// The fewest hours of each member on a main shift, and of each who works an extra one at all.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub min_hours: Decimal,
    /// The most hours of one member.
    pub max_hours: Decimal,
    /// The fewest hours of the whole group.
    #[serde(default)]
    pub required_hours: Decimal,
}

impl Shift {
    /// A main shift.
    pub fn new(id: impl Into<String>, max_hours: impl Into<Decimal>, required_hours: impl Into<Decimal>) -> Self {
        let (max_hours, required_hours) = (max_hours.into(), required_hours.into());
        Self { id: id.into(), extra_to: None, min_hours: Decimal::ZERO, max_hours, required_hours }
    }

    /// Makes it an extra to a main shift.
    #[must_use]
    pub fn extra_to(self, main: impl Into<String>) -> Self {
        Self { extra_to: Some(main.into()), ..self }
    }
}

/// A member of staff.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Employee {
    /// Its id.
    pub id: String,
    /// The hours to aim at.
    pub contract_hours: Decimal,
    /// The most hours of a week, with extras.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_hours: Option<Decimal>,
    /// The ids of the sectors that the employee is qualified for; all if this is left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sectors: Option<Vec<String>>,
}

impl Employee {
    /// An employee who can work anywhere, for any hours.
    pub fn new(id: impl Into<String>, contract_hours: impl Into<Decimal>) -> Self {
        Self { id: id.into(), contract_hours: contract_hours.into(), max_hours: None, sectors: None }
    }
}
