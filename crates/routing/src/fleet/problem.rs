//! A problem as plain data.

mod job;
mod travel;
mod vehicle;

use std::collections::BTreeMap;

pub use job::Job;
use metaheur_files::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
pub use travel::{Matrix, Metric, Rounding, Travel};
pub use vehicle::{Break, Costs, Reload, Vehicle};

use crate::travel::Location;

/// An amount for each unit, such as crates and kilograms.
pub type Amounts = BTreeMap<String, Decimal>;

/// Places, vehicles and jobs. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// Whether times are minutes after midnight, and are shown as on a clock. If not, they may have any one unit.
    #[serde(default = "yes")]
    pub clock: bool,
    /// The places.
    pub locations: Vec<Location>,
    /// How vehicles without a profile get from place to place.
    pub travel: Travel,
    /// Other ways to travel, by name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub profiles: BTreeMap<String, Travel>,
    /// The kinds of vehicle.
    pub vehicles: Vec<Vehicle>,
    /// What is to be done.
    pub jobs: Vec<Job>,
    /// What counts, the most important first. Unless they are listed, `served` comes first and `cost` last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub goals: Vec<Goal>,
}

impl Problem {
    /// A problem without vehicles or jobs.
    pub fn new(locations: impl IntoIterator<Item = Location>, travel: Travel) -> Self {
        Self {
            name: String::new(),
            clock: true,
            locations: locations.into_iter().collect(),
            travel,
            profiles: BTreeMap::new(),
            vehicles: Vec::new(),
            jobs: Vec::new(),
            goals: Vec::new(),
        }
    }

    pub(super) fn travels(&self) -> impl Iterator<Item = &Travel> {
        [&self.travel].into_iter().chain(self.profiles.values())
    }
}

/// Something to make small. A gain in one goal outweighs any loss in those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Goal {
    /// The priorities of the jobs that are left out.
    Served,
    /// The vehicles in use.
    Vehicles,
    /// The routes' costs, and the prizes of the jobs that are left out.
    Cost,
    /// The duration of the longest route.
    Balance,
}

fn yes() -> bool {
    true
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
