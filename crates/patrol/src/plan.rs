//! A plan as the user sees it.

use metaheur_files::Minutes;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each period's route. It may say anything; [`check`](crate::check) tells what is wrong with it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Plan {
    /// The name of the problem that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
    /// The objective that it claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    /// Empty ones may be left out.
    pub routes: Vec<Route>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(routes: Vec<Route>) -> Self {
        Self { routes, ..Self::default() }
    }
}

/// One car's round in one period.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Route {
    /// The period's id.
    pub period: String,
    /// The car's id, if the problem has cars.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub car: Option<String>,
    /// In order, without the depot.
    pub visits: Vec<Visit>,
}

impl Route {
    /// A route from its parts.
    pub fn new(period: impl Into<String>, visits: Vec<Visit>) -> Self {
        Self { period: period.into(), car: None, visits }
    }

    /// Sets the car.
    #[must_use]
    pub fn by(self, car: impl Into<String>) -> Self {
        Self { car: Some(car.into()), ..self }
    }
}

/// One stop of a route.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Visit {
    /// The request's id.
    pub request: String,
    /// When the service starts.
    pub start: Minutes,
}

impl Visit {
    /// A visit from its parts.
    pub fn new(request: impl Into<String>, start: impl Into<Minutes>) -> Self {
        Self { request: request.into(), start: start.into() }
    }
}
