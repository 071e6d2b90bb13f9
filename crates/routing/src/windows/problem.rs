//! A problem as plain data. Times are numbers in any one unit. A file may have clock times, which stand for minutes.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, json};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::time::{self, Time};
use crate::travel::{Location, Travel};

/// The places, the customers and the scenarios. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// The most that one route may carry. Vehicles are alike, and there are as many as are needed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Decimal>,
    /// The room for delay: each visit starts at least this long before its promise ends.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub margin: Decimal,
    /// The places of the depot and the customers, who may share one.
    pub locations: Vec<Location>,
    /// The legs between them.
    pub travel: Travel,
    /// Where and when routes start and end.
    pub depot: Depot,
    /// Each gets one promise.
    pub customers: Vec<Customer>,
    /// Each gets its own routes.
    pub scenarios: Vec<Scenario>,
}

impl Problem {
    /// A problem without customers, scenarios or a capacity.
    pub fn new(locations: Vec<Location>, travel: Travel, depot: Depot) -> Self {
        let (name, capacity, margin, customers, scenarios) = Default::default();
        Self { name, capacity, margin, locations, travel, depot, customers, scenarios }
    }
}

/// Where and when routes start and end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "WrittenDepot", into = "WrittenDepot")]
#[non_exhaustive]
pub struct Depot {
    /// Its location's id.
    pub location: String,
    /// The earliest departure and the latest return.
    pub hours: [Decimal; 2],
    /// Whether times are minutes after midnight, and are shown as on a clock. A file says so by writing these hours that way.
    pub clock: bool,
}

/// Where and when routes start and end.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct WrittenDepot {
    /// Its location's id.
    location: String,
    /// The earliest departure and the latest return. If these are clock times, all times are shown so.
    hours: [Time; 2],
}

impl From<WrittenDepot> for Depot {
    fn from(WrittenDepot { location, hours }: WrittenDepot) -> Self {
        Self { location, hours: hours.map(|time| time.value), clock: hours.iter().any(|time| time.is_clock) }
    }
}

impl From<Depot> for WrittenDepot {
    fn from(Depot { location, hours, clock }: Depot) -> Self {
        Self { location, hours: hours.map(|value| Time { value, is_clock: clock }) }
    }
}

impl Depot {
    /// A depot from its parts.
    pub fn new(location: impl Into<String>, open: impl Into<Decimal>, close: impl Into<Decimal>) -> Self {
        Self { location: location.into(), hours: [open.into(), close.into()], clock: false }
    }
}

/// Someone who gets a promise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Customer {
    /// Its id.
    pub id: String,
    /// Its location's id.
    pub location: String,
    /// The promise lies within this; within the depot's hours if it is left out.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "time::two_or_none")]
    #[schemars(with = "Option<[Time; 2]>")]
    pub window: Option<[Decimal; 2]>,
    /// The length of the promise, within which each visit starts.
    pub width: Decimal,
    /// How long a visit takes.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub duration: Decimal,
}

impl Customer {
    /// A customer who can be promised any time, and whose visits take none.
    pub fn new(id: impl Into<String>, location: impl Into<String>, width: impl Into<Decimal>) -> Self {
        Self { id: id.into(), location: location.into(), window: None, width: width.into(), duration: Decimal::ZERO }
    }
}

/// One possible day's demand.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scenario {
    /// Its id.
    pub id: String,
    /// How likely it is, beside the others.
    #[serde(default = "one")]
    pub weight: Decimal,
    /// The id and demand of each customer who needs a visit.
    #[serde(with = "json::entries")]
    #[schemars(with = "BTreeMap<String, Decimal>")]
    pub demands: Vec<(String, Decimal)>,
}

fn one() -> Decimal {
    1.into()
}

impl Scenario {
    /// A scenario of weight 1.
    pub fn new(
        id: impl Into<String>,
        demands: impl IntoIterator<Item = (impl Into<String>, impl Into<Decimal>)>,
    ) -> Self {
        let demands = demands.into_iter().map(|(customer, demand)| (customer.into(), demand.into())).collect();
        Self { id: id.into(), weight: one(), demands }
    }
}
