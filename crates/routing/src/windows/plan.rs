//! A plan as the user sees it.

use metaheur_files::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::time::{self, Time};

/// Promises, and each scenario's routes. It may say anything; [`check`](super::check) tells what is wrong with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Plan {
    /// The name of the problem that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
    /// The expected cost that it claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<Decimal>,
    /// One for each customer.
    pub promises: Vec<Promise>,
    /// Those of all scenarios.
    #[serde(default)]
    pub routes: Vec<Route>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(promises: Vec<Promise>, routes: Vec<Route>) -> Self {
        Self { promises, routes, ..Self::default() }
    }
}

/// The window within which each of a customer's visits starts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Promise {
    /// The customer's id.
    pub customer: String,
    /// Both ends are included.
    #[serde(deserialize_with = "time::two")]
    #[schemars(with = "[Time; 2]")]
    pub window: [Decimal; 2],
}

impl Promise {
    /// A promise from its parts.
    pub fn new(customer: impl Into<String>, from: impl Into<Decimal>, to: impl Into<Decimal>) -> Self {
        Self { customer: customer.into(), window: [from.into(), to.into()] }
    }
}

/// One vehicle's round in one scenario.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Route {
    /// The scenario's id.
    pub scenario: String,
    /// In order, without the depot.
    pub visits: Vec<Visit>,
}

impl Route {
    /// A route from its parts.
    pub fn new(scenario: impl Into<String>, visits: Vec<Visit>) -> Self {
        Self { scenario: scenario.into(), visits }
    }
}

/// One stop of a route.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Visit {
    /// The customer's id.
    pub customer: String,
    /// When the service starts.
    #[serde(deserialize_with = "time::one")]
    #[schemars(with = "Time")]
    pub start: Decimal,
}

impl Visit {
    /// A visit from its parts.
    pub fn new(customer: impl Into<String>, start: impl Into<Decimal>) -> Self {
        Self { customer: customer.into(), start: start.into() }
    }
}
