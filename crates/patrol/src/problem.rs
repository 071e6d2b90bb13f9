//! A problem as plain data. Durations are minutes.

use metaheur_files::{Decimal, Minutes};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::travel::{Location, Matrix, Travel};

/// The periods, and the visits that are asked for in them. [`Instance::new`](crate::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// The id of the location where routes start and end.
    pub depot: String,
    /// The least time between the starts of a request's visits in one period.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub min_gap: Decimal,
    /// The least share of all requested visits that is made, from 0 to 1.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub min_quality: Decimal,
    /// The same for each location by itself, over all periods.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub min_customer_quality: Decimal,
    /// What the objective's terms count.
    #[serde(default)]
    pub weights: Weights,
    /// The depot and the customers.
    pub locations: Vec<Location>,
    /// The legs between them.
    pub travel: Travel,
    /// The length of each leg by road. It is only reported.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distances: Option<Matrix>,
    /// Each has one route.
    pub periods: Vec<Period>,
    /// The kinds of visit.
    pub services: Vec<Service>,
    /// What is asked for, where and when.
    pub requests: Vec<Request>,
}

impl Problem {
    /// A problem without periods, services, requests, gaps or floors.
    pub fn new(locations: Vec<Location>, travel: Travel, depot: impl Into<String>) -> Self {
        let (name, min_gap, min_quality, min_customer_quality, weights, periods, services, requests) =
            Default::default();
        let depot = depot.into();
        Self {
            name,
            depot,
            min_gap,
            min_quality,
            min_customer_quality,
            weights,
            locations,
            travel,
            distances: None,
            periods,
            services,
            requests,
        }
    }
}

/// The objective, which is maximised, is the weighted score less the weighted working time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Weights {
    /// 1 unless given.
    pub score: Decimal,
    /// For each minute from a period's opening to the return; 0 unless given.
    pub working_time: Decimal,
}

impl Default for Weights {
    fn default() -> Self {
        Self { score: 1.into(), working_time: Decimal::ZERO }
    }
}

/// One shift.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Period {
    /// Its id.
    pub id: String,
    /// The earliest departure and the latest return.
    pub hours: [Minutes; 2],
}

impl Period {
    /// A period from its parts.
    pub fn new(id: impl Into<String>, open: impl Into<Minutes>, close: impl Into<Minutes>) -> Self {
        Self { id: id.into(), hours: [open.into(), close.into()] }
    }
}

/// A kind of visit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Service {
    /// Its id.
    pub id: String,
    /// How long a visit takes.
    pub duration: Decimal,
    /// Whether every requested visit must be made.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mandatory: bool,
}

impl Service {
    /// An optional service.
    pub fn new(id: impl Into<String>, duration: impl Into<Decimal>) -> Self {
        Self { id: id.into(), duration: duration.into(), mandatory: false }
    }

    /// Makes it mandatory.
    #[must_use]
    pub fn mandatory(self) -> Self {
        Self { mandatory: true, ..self }
    }
}

/// A service at a location.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// Its id.
    pub id: String,
    /// The location's id.
    pub location: String,
    /// The service's id.
    pub service: String,
    /// The ids of its periods; all if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub periods: Option<Vec<String>>,
    /// In each of those.
    #[serde(default = "once")]
    pub visits: u32,
    /// Each visit starts within this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<[Minutes; 2]>,
    /// What its visits earn; 1 and falling if left out.
    #[serde(default)]
    pub score: Scores,
    /// The service's, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duration: Option<Decimal>,
    /// The problem's, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min_gap: Option<Decimal>,
}

fn once() -> u32 {
    1
}

impl Request {
    /// One visit in every period, at any time, with a score of 1.
    pub fn new(id: impl Into<String>, location: impl Into<String>, service: impl Into<String>) -> Self {
        let (id, location, service) = (id.into(), location.into(), service.into());
        let (periods, window, score, duration, min_gap) = Default::default();
        Self { id, location, service, periods, visits: 1, window, score, duration, min_gap }
    }

    /// Sets the window.
    #[must_use]
    pub fn within(self, earliest: impl Into<Minutes>, latest: impl Into<Minutes>) -> Self {
        Self { window: Some([earliest.into(), latest.into()]), ..self }
    }
}

/// What a request's visits earn in one period.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "the score is not clear; write a number, or a list with one for each visit")]
#[non_exhaustive]
pub enum Scores {
    /// The first earns this, and each later one 1/e of the one before.
    Falling(Decimal),
    /// One for each visit, never rising.
    Each(Vec<Decimal>),
}

impl Default for Scores {
    fn default() -> Self {
        Self::Falling(1.into())
    }
}
