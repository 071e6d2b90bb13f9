//! A plan as the user sees it.

use metaheur_files::{Decimal, Minutes, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One week of routes, and who walks each in every week. It may say anything; [`check`](crate::check) tells what is
/// wrong with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Plan {
    /// The name of the problem that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
    /// The working time that it claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<Decimal>,
    /// In any order.
    pub routes: Vec<Route>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(routes: Vec<Route>) -> Self {
        Self { routes, ..Self::default() }
    }
}

/// A round from the base and back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Route {
    /// Its day in every week.
    pub day: Weekday,
    /// An id for each week.
    pub employees: Vec<String>,
    /// In order, without the base.
    pub visits: Vec<Visit>,
}

impl Route {
    /// A route from its parts.
    pub fn new(day: Weekday, employees: Vec<String>, visits: Vec<Visit>) -> Self {
        Self { day, employees, visits }
    }
}

/// One task, done once.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Visit {
    /// The location's id.
    pub location: String,
    /// The task's id.
    pub task: String,
    /// When the cleaning starts.
    pub start: Minutes,
}

impl Visit {
    /// A visit from its parts.
    pub fn new(location: impl Into<String>, task: impl Into<String>, start: impl Into<Minutes>) -> Self {
        Self { location: location.into(), task: task.into(), start: start.into() }
    }
}
