//! A plan as the user sees it.

use metaheur_files::{Decimal, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A week's routes. It may say anything; [`check`](super::check) tells what is wrong with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Plan {
    /// The name of the problem that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
    /// The cost that it claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<Decimal>,
    /// Empty ones may be left out.
    pub routes: Vec<Route>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(routes: Vec<Route>) -> Self {
        Self { routes, ..Self::default() }
    }
}

/// One nurse's day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Route {
    /// The nurse's id.
    pub nurse: String,
    /// The day.
    pub day: Weekday,
    /// In order, without the hospital.
    pub visits: Vec<Visit>,
}

impl Route {
    /// A route from its parts.
    pub fn new(nurse: impl Into<String>, day: Weekday, visits: Vec<Visit>) -> Self {
        Self { nurse: nurse.into(), day, visits }
    }
}

/// One stop of a route.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Visit {
    /// The request's id.
    pub request: String,
    /// The patient's id. Solvers add it, so that a later replanning knows the nurses of a request that is gone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub patient: Option<String>,
}

impl Visit {
    /// A visit that names only its request.
    pub fn new(request: impl Into<String>) -> Self {
        Self { request: request.into(), patient: None }
    }
}
