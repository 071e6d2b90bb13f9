//! A problem as plain data. Times are minutes.

use metaheur_files::{Decimal, Minutes, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::travel::{Location, Travel};

/// The patients, their requests and the nurses. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// What the objective's terms cost.
    #[serde(default)]
    pub weights: Weights,
    /// The most by which two nurses' mean days may differ. A mean day is a week's working time over the nurse's days.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_spread: Option<Decimal>,
    /// Where routes start and end.
    pub hospital: Hospital,
    /// The places of the hospital and the patients, who may share one.
    pub locations: Vec<Location>,
    /// The legs between them.
    pub travel: Travel,
    /// The kinds of care.
    pub services: Vec<Service>,
    /// Those who get it.
    pub patients: Vec<Patient>,
    /// Who needs what, and how often.
    pub requests: Vec<Request>,
    /// Those who give it.
    pub nurses: Vec<Nurse>,
}

impl Problem {
    /// A problem without people or services. `hospital` is a location's id.
    pub fn new(locations: Vec<Location>, travel: Travel, hospital: impl Into<String>) -> Self {
        let (name, weights, max_spread, services, patients, requests, nurses) = Default::default();
        let hospital = Hospital { location: hospital.into(), departure: None };
        Self { name, weights, max_spread, hospital, locations, travel, services, patients, requests, nurses }
    }
}

/// What the objective's terms cost. Each is 1 unless given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Weights {
    /// A minute of travel or care.
    pub time: Decimal,
    /// A minute of overtime, on top of that.
    pub overtime_surcharge: Decimal,
    /// Each different nurse of each patient.
    pub loyalty: Decimal,
}

impl Default for Weights {
    fn default() -> Self {
        Self { time: 1.into(), overtime_surcharge: 1.into(), loyalty: 1.into() }
    }
}

/// Where routes start and end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Hospital {
    /// Its location's id.
    pub location: String,
    /// When routes start, for the clock times of reports and exports alone. It is 08:00 if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub departure: Option<Minutes>,
}

/// A kind of care.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Service {
    /// Its id.
    pub id: String,
    /// How long a visit takes.
    pub duration: Decimal,
}

impl Service {
    /// A service from its parts.
    pub fn new(id: impl Into<String>, duration: impl Into<Decimal>) -> Self {
        Self { id: id.into(), duration: duration.into() }
    }
}

/// Someone who is visited.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Patient {
    /// The patient's id.
    pub id: String,
    /// The home's id.
    pub location: String,
    /// The days at home; all if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub days: Option<Vec<Weekday>>,
}

impl Patient {
    /// A patient who is at home every day.
    pub fn new(id: impl Into<String>, location: impl Into<String>) -> Self {
        Self { id: id.into(), location: location.into(), days: None }
    }
}

/// One service for one patient.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// Its id.
    pub id: String,
    /// The patient's id.
    pub patient: String,
    /// The service's id.
    pub service: String,
    /// Visits in the week, from 1 to 7.
    #[serde(default = "once")]
    pub frequency: u32,
    /// From 1 to 7. Monday and Wednesday are 2 apart, and the week does not wrap.
    #[serde(default = "once")]
    pub min_days_apart: u32,
    /// The days that it may fall on; all of the patient's if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub days: Option<Vec<Weekday>>,
    /// The service's, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duration: Option<Decimal>,
}

fn once() -> u32 {
    1
}

impl Request {
    /// One visit, on any day.
    pub fn new(id: impl Into<String>, patient: impl Into<String>, service: impl Into<String>) -> Self {
        let (id, patient, service) = (id.into(), patient.into(), service.into());
        Self { id, patient, service, frequency: 1, min_days_apart: 1, days: None, duration: None }
    }

    /// Sets how often it comes, and how far apart.
    #[must_use]
    pub fn repeated(self, frequency: u32, min_days_apart: u32) -> Self {
        Self { frequency, min_days_apart, ..self }
    }
}

/// Someone who drives one route on each working day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Nurse {
    /// The nurse's id.
    pub id: String,
    /// The working days.
    pub days: Vec<Weekday>,
    /// The ids of the services that the nurse may perform; all if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub services: Option<Vec<String>>,
    /// A route's time beyond this is overtime.
    #[serde(default = "eight_hours")]
    pub regular_time: Decimal,
    /// For each route; no limit if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_overtime: Option<Decimal>,
}

fn eight_hours() -> Decimal {
    480.into()
}

impl Nurse {
    /// A nurse for every service, with days of eight hours and any overtime.
    pub fn new(id: impl Into<String>, days: impl IntoIterator<Item = Weekday>) -> Self {
        let days = days.into_iter().collect();
        Self { id: id.into(), days, services: None, regular_time: eight_hours(), max_overtime: None }
    }
}
