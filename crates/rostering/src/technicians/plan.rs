//! A plan as the user sees it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each day's teams and their jobs. A job that no team has is outsourced. It may say anything;
/// [`check`](super::check) tells what is wrong with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Plan {
    /// The name of the problem that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
    /// The cost that it claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<i64>,
    /// Those of all days.
    pub teams: Vec<Team>,
    /// Who is in no team, as the challenge's files list it. If it is given, it must be right for every day from 1 on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub resting: Vec<Rest>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(teams: Vec<Team>) -> Self {
        Self { teams, ..Self::default() }
    }
}

/// People who stay together for one day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Team {
    /// From 1.
    pub day: u32,
    /// Their ids.
    pub technicians: Vec<String>,
    /// In any order.
    pub jobs: Vec<Booking>,
}

impl Team {
    /// A team from its parts.
    pub fn new(day: u32, technicians: Vec<String>, jobs: Vec<Booking>) -> Self {
        Self { day, technicians, jobs }
    }
}

/// A job in a team's day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Booking {
    /// Its id.
    pub job: String,
    /// From the start of the day.
    pub start: i32,
}

impl Booking {
    /// A booking from its parts.
    pub fn new(job: impl Into<String>, start: i32) -> Self {
        Self { job: job.into(), start }
    }
}

/// Those who are in no team on a day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Rest {
    /// From 1.
    pub day: u32,
    /// Their ids.
    pub technicians: Vec<String>,
}

impl Rest {
    /// These technicians, on that day.
    pub fn new(day: u32, technicians: Vec<String>) -> Self {
        Self { day, technicians }
    }
}
