//! A problem as plain data. Times are whole numbers in any one unit.

use std::collections::BTreeMap;

use metaheur_files::json;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The technicians and the jobs. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// A job lies within one day, and a team stays together for one. It is 120 unless given.
    #[serde(default = "day_length")]
    pub day_length: u32,
    /// The most that outsourced jobs may cost together.
    #[serde(default)]
    pub budget: u32,
    /// For the last end of priority 1, 2 and so on: 28, 14 and 4 unless given. Later priorities have none.
    #[serde(default = "priority_weights")]
    pub priority_weights: Vec<u32>,
    /// For the last end of all; 1 unless given.
    #[serde(default = "one")]
    pub makespan_weight: u32,
    /// The names of the skills.
    pub skills: Vec<String>,
    /// Those who form the teams.
    pub technicians: Vec<Technician>,
    /// What the teams do.
    pub jobs: Vec<Job>,
}

fn day_length() -> u32 {
    120
}

fn priority_weights() -> Vec<u32> {
    vec![28, 14, 4]
}

fn one() -> u32 {
    1
}

impl Problem {
    /// A problem with the challenge's day and weights, and no technicians, jobs or budget.
    pub fn new(skills: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let ((name, budget, technicians, jobs), skills) =
            (Default::default(), skills.into_iter().map(Into::into).collect());
        Self {
            name,
            day_length: day_length(),
            budget,
            priority_weights: priority_weights(),
            makespan_weight: 1,
            skills,
            technicians,
            jobs,
        }
    }
}

/// Someone who counts in a team for every skill at once.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Technician {
    /// The technician's id.
    pub id: String,
    /// The level in each skill; 0 in those left out.
    #[serde(default, with = "json::entries")]
    #[schemars(with = "BTreeMap<String, u32>")]
    pub skills: Vec<(String, u32)>,
    /// Numbers of days, from 1.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub days_off: Vec<u32>,
}

impl Technician {
    /// Someone who is always there.
    pub fn new(id: impl Into<String>, skills: impl IntoIterator<Item = (impl Into<String>, u32)>) -> Self {
        Self {
            id: id.into(),
            skills: skills.into_iter().map(|(skill, level)| (skill.into(), level)).collect(),
            days_off: Vec::new(),
        }
    }
}

/// An intervention.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Job {
    /// Its id.
    pub id: String,
    /// Whatever the team's size.
    pub duration: u32,
    /// From 1, the most urgent, which it is unless given.
    #[serde(default = "one")]
    pub priority: u32,
    /// The cost of outsourcing it; it cannot be if this is left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<u32>,
    /// The ids of the jobs that must have ended before it starts. If one is outsourced, so is this.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub after: Vec<String>,
    /// Its team meets all of these, and has at least one member.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<Need>,
}

impl Job {
    /// A job that anyone can do at any time, and that cannot be outsourced.
    pub fn new(id: impl Into<String>, duration: u32, priority: u32) -> Self {
        Self { id: id.into(), duration, priority, cost: None, after: Vec::new(), needs: Vec::new() }
    }

    /// Adds a need.
    #[must_use]
    pub fn needing(mut self, skill: impl Into<String>, level: u32, count: u32) -> Self {
        self.needs.push(Need { skill: skill.into(), level, count });
        self
    }
}

/// So many members have a skill at this level or higher. The same people may meet several needs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Need {
    /// The skill's name.
    pub skill: String,
    /// 1 unless given.
    #[serde(default = "one")]
    pub level: u32,
    /// 1 unless given.
    #[serde(default = "one")]
    pub count: u32,
}
