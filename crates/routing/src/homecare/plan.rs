//! A plan as the user sees it.

use metaheur_files::{Decimal, Minutes, Weekday};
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
    /// When it starts, if the problem [is timed](super::Problem::is_timed). A check takes the earliest time where this is left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<Minutes>,
    /// When it ends. A check holds a plan to that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub end: Option<Minutes>,
    /// The starts of the breaks that the nurse takes after it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breaks: Vec<Minutes>,
}

impl Visit {
    /// A visit that names only its request.
    pub fn new(request: impl Into<String>) -> Self {
        Self { request: request.into(), patient: None, start: None, end: None, breaks: Vec::new() }
    }

    /// Sets the start.
    #[must_use]
    pub fn at(self, start: impl Into<Minutes>) -> Self {
        Self { start: Some(start.into()), ..self }
    }
}
