//! A problem as plain data. Durations are minutes.

use metaheur_files::{Decimal, Minutes};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::request::Request;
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
    /// Each has one route, or one for each of its cars.
    pub periods: Vec<Period>,
    /// Without any there is one, which starts at the depot and has all of each period.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cars: Vec<Car>,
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
            cars: Vec::new(),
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
    /// For each minute from a period's opening, or a car's, to the return; 0 unless given.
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

/// A patrol car.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Car {
    /// Its id.
    pub id: String,
    /// The id of the location where its routes start and end; the depot if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base: Option<String>,
    /// Its earliest departure and latest return, as far as they lie within a period; the period's if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hours: Option<[Minutes; 2]>,
    /// The ids of the periods in which it drives; all if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub periods: Option<Vec<String>>,
}

impl Car {
    /// A car at the depot that has all of every period.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), base: None, hours: None, periods: None }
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
