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

    /// Whether it has a window, a link between visits, or another rule of version 2. Its plans then say when each visit starts.
    pub fn is_timed(&self) -> bool {
        self.requests.iter().any(|it| it.window.is_some() || it.carers > 1 || it.after.is_some())
            || self.nurses.iter().any(|it| it.hours.is_some() || it.home.is_some() || !it.breaks.is_empty())
            || self.patients.iter().any(|it| !it.preferred.is_empty() || !it.refused.is_empty())
    }
}

/// What the objective's terms cost. The first three are 1 unless given.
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
    /// A minute of the largest lateness of any visit; 0 unless given.
    #[serde(skip_serializing_if = "Decimal::is_zero")]
    pub worst_lateness: Decimal,
    /// A visit by a nurse whom a patient with preferred ones does not prefer; 15 unless given.
    #[serde(skip_serializing_if = "is_usual_preference")]
    pub preference: Decimal,
}

fn is_usual_preference(weight: &Decimal) -> bool {
    *weight == Weights::default().preference
}

impl Default for Weights {
    fn default() -> Self {
        Self {
            time: 1.into(),
            overtime_surcharge: 1.into(),
            loyalty: 1.into(),
            worst_lateness: Decimal::ZERO,
            preference: 15.into(),
        }
    }
}

/// Where routes start and end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Hospital {
    /// Its location's id.
    pub location: String,
    /// When the nurses leave who have no hours of their own. It is 08:00 if left out.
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
    /// The ids of the nurses who should come. A visit by any other has a price.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub preferred: Vec<String>,
    /// The ids of those who may not.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub refused: Vec<String>,
    /// For the nurses' pages.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub address: String,
}

impl Patient {
    /// A patient who is at home every day.
    pub fn new(id: impl Into<String>, location: impl Into<String>) -> Self {
        let (days, preferred, refused, address) = Default::default();
        Self { id: id.into(), location: location.into(), days, preferred, refused, address }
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
    /// Each visit starts within this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<[Minutes; 2]>,
    /// With this price for each minute, a visit may start after its window.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub late_cost: Option<Decimal>,
    /// The nurses who come together, from 1 to 4.
    #[serde(default = "once", skip_serializing_if = "is_once")]
    pub carers: u32,
    /// Another request that it follows on each of its days.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub after: Option<After>,
    /// For the nurses' pages.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
}

fn once() -> u32 {
    1
}

fn is_once(count: &u32) -> bool {
    *count == 1
}

/// A request falls only on days on which another does, and starts some time after that one's start.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct After {
    /// The other request's id.
    pub request: String,
    /// The least minutes from start to start; 0 unless given.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub least: Decimal,
    /// The most; no limit if left out. With 0, both start at once.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub most: Option<Decimal>,
    /// Whether no nurse may make both visits.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub other_nurse: bool,
}

impl After {
    /// At least so many minutes after a request.
    pub fn new(request: impl Into<String>, least: impl Into<Decimal>) -> Self {
        Self { request: request.into(), least: least.into(), most: None, other_nurse: false }
    }

    /// Sets the most minutes.
    #[must_use]
    pub fn at_most(self, most: impl Into<Decimal>) -> Self {
        Self { most: Some(most.into()), ..self }
    }
}

impl Request {
    /// One visit, on any day.
    pub fn new(id: impl Into<String>, patient: impl Into<String>, service: impl Into<String>) -> Self {
        let (id, patient, service) = (id.into(), patient.into(), service.into());
        let (days, duration, window, late_cost, after, note) = Default::default();
        Self {
            id,
            patient,
            service,
            frequency: 1,
            min_days_apart: 1,
            days,
            duration,
            window,
            late_cost,
            carers: 1,
            after,
            note,
        }
    }

    /// Sets the window.
    #[must_use]
    pub fn within(self, earliest: impl Into<Minutes>, latest: impl Into<Minutes>) -> Self {
        Self { window: Some([earliest.into(), latest.into()]), ..self }
    }

    /// Makes it follow another request.
    #[must_use]
    pub fn after(self, after: After) -> Self {
        Self { after: Some(after), ..self }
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
    /// A route's travel and care beyond this is overtime.
    #[serde(default = "eight_hours")]
    pub regular_time: Decimal,
    /// For each route; no limit if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_overtime: Option<Decimal>,
    /// The earliest departure and the latest return.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hours: Option<[Minutes; 2]>,
    /// The id of the location where her routes start and end, if that is not the hospital.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub home: Option<String>,
    /// In the order of the day.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breaks: Vec<Break>,
}

/// A break, which is taken after a visit and before driving on. None is due before the first departure or after the last visit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Break {
    /// How long it takes.
    pub duration: Decimal,
    /// It starts within this.
    pub window: [Minutes; 2],
}

impl Break {
    /// A break that starts within the window.
    pub fn new(window: [impl Into<Minutes>; 2], duration: impl Into<Decimal>) -> Self {
        Self { duration: duration.into(), window: window.map(Into::into) }
    }
}

fn eight_hours() -> Decimal {
    480.into()
}

impl Nurse {
    /// A nurse for every service, with days of eight hours and any overtime.
    pub fn new(id: impl Into<String>, days: impl IntoIterator<Item = Weekday>) -> Self {
        let days = days.into_iter().collect();
        let (services, max_overtime, hours, home, breaks) = Default::default();
        Self { id: id.into(), days, services, regular_time: eight_hours(), max_overtime, hours, home, breaks }
    }

    /// The most travel and care of one route.
    pub(super) fn longest_day(&self) -> Option<Decimal> {
        self.max_overtime.map(|overtime| self.regular_time + overtime)
    }
}
