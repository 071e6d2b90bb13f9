//! A problem as plain data.

mod breaks;
mod costs;
mod job;
mod matrix;
mod travel;
mod vehicle;

use std::collections::BTreeMap;

pub use breaks::Break;
pub use costs::Costs;
pub use job::Job;
pub use matrix::Matrix;
use metaheur_files::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
pub use travel::{Metric, Rounding, Travel};
pub use vehicle::{Reload, Vehicle};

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
    /// Whether times that are no minutes are seconds after midnight. They are then shown as on a clock too.
    #[serde(default, skip_serializing_if = "is_default")]
    pub seconds: bool,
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
            seconds: false,
            locations: locations.into_iter().collect(),
            travel,
            profiles: BTreeMap::new(),
            vehicles: Vec::new(),
            jobs: Vec::new(),
            goals: Vec::new(),
        }
    }

    /// How many of its units of time make a minute, if times are shown as on a clock.
    pub fn minute(&self) -> Option<f64> {
        if self.seconds { Some(60.0) } else { self.clock.then_some(1.0) }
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
    /// The number of jobs that are left out. A pair is two, and a group counts as its first job or pair.
    Jobs,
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
