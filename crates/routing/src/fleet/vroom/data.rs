//! A request as it is written. Times are seconds, and distances metres.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};

pub(super) type Window = [u32; 2];
pub(super) type Rows = Vec<Vec<u32>>;

/// The window of what has none.
pub(super) const ALWAYS: Window = [0, u32::MAX];
pub(super) const USUAL_PROFILE: &str = "car";
/// A cost of 1 for each second.
pub(super) const USUAL_RATE: u32 = 3600;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Data {
    pub(super) vehicles: Vec<Vehicle>,
    #[serde(default)]
    pub(super) jobs: Vec<Task>,
    #[serde(default)]
    pub(super) shipments: Vec<Shipment>,
    #[serde(default)]
    pub(super) matrices: BTreeMap<String, Matrices<Rows>>,
    /// The old key for a car's durations.
    pub(super) matrix: Option<Rows>,
    /// These are vroom-express's own. It turns them into flags, and leaves them in the request.
    options: Option<serde_json::Value>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Matrices<M> {
    pub(super) durations: Option<M>,
    pub(super) distances: Option<M>,
    pub(super) costs: Option<M>,
}

/// A job, or one end of a shipment.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Task {
    pub(super) id: u64,
    pub(super) description: Option<String>,
    pub(super) location: Option<[f64; 2]>,
    pub(super) location_index: Option<usize>,
    pub(super) setup: Option<u32>,
    pub(super) service: Option<u32>,
    pub(super) setup_per_type: Option<BTreeMap<String, u32>>,
    pub(super) service_per_type: Option<BTreeMap<String, u32>>,
    pub(super) time_windows: Option<Vec<Window>>,
    // Only a job has the rest. `amount` is the old key for `delivery`.
    pub(super) amount: Option<Vec<u64>>,
    pub(super) delivery: Option<Vec<u64>>,
    pub(super) pickup: Option<Vec<u64>>,
    pub(super) skills: Option<Vec<u32>>,
    pub(super) priority: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Shipment {
    pub(super) pickup: Task,
    pub(super) delivery: Task,
    pub(super) amount: Option<Vec<u64>>,
    pub(super) skills: Option<Vec<u32>>,
    pub(super) priority: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Vehicle {
    pub(super) id: u64,
    pub(super) profile: Option<String>,
    pub(super) description: Option<String>,
    pub(super) start: Option<[f64; 2]>,
    pub(super) start_index: Option<usize>,
    pub(super) end: Option<[f64; 2]>,
    pub(super) end_index: Option<usize>,
    pub(super) capacity: Option<Vec<u64>>,
    pub(super) costs: Option<Costs>,
    pub(super) skills: Option<Vec<u32>>,
    #[serde(rename = "type")]
    pub(super) class: Option<String>,
    pub(super) time_window: Option<Window>,
    #[serde(default)]
    pub(super) breaks: Vec<Break>,
    pub(super) speed_factor: Option<f64>,
    pub(super) max_tasks: Option<usize>,
    pub(super) max_travel_time: Option<u32>,
    pub(super) max_distance: Option<u32>,
    #[serde(default)]
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Costs {
    pub(super) fixed: Option<u32>,
    pub(super) per_hour: Option<u32>,
    pub(super) per_task_hour: Option<u32>,
    pub(super) per_km: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Break {
    pub(super) id: u64,
    pub(super) time_windows: Option<Vec<Window>>,
    pub(super) service: Option<u32>,
    pub(super) description: Option<String>,
    pub(super) max_load: Option<Vec<u64>>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Step {
    #[serde(rename = "type")]
    pub(super) kind: Kind,
    pub(super) id: Option<u64>,
    pub(super) service_at: Option<u32>,
    pub(super) service_after: Option<u32>,
    pub(super) service_before: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Kind {
    Start,
    Job,
    Pickup,
    Delivery,
    Break,
    End,
}

impl Kind {
    pub(super) fn is_task(self) -> bool {
        matches!(self, Self::Job | Self::Pickup | Self::Delivery)
    }

    /// What the problem calls such a task or break, as in `pickup 7`.
    pub(super) fn name(self, id: u64) -> String {
        format!("{self} {id}")
    }
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

pub(super) fn vehicle_name(id: u64) -> String {
    format!("vehicle {id}")
}

impl Data {
    pub(super) fn task_count(&self) -> usize {
        self.jobs.len() + 2 * self.shipments.len()
    }

    /// By the position of its job in the problem: the jobs, and then each shipment's two ends.
    pub(super) fn task(&self, index: usize) -> (Kind, &Task) {
        match index.checked_sub(self.jobs.len()) {
            None => (Kind::Job, &self.jobs[index]),
            Some(end) if end % 2 == 0 => (Kind::Pickup, &self.shipments[end / 2].pickup),
            Some(end) => (Kind::Delivery, &self.shipments[end / 2].delivery),
        }
    }

    /// The shipment that a task is an end of.
    pub(super) fn shipment(&self, index: usize) -> Option<&Shipment> {
        index.checked_sub(self.jobs.len()).map(|end| &self.shipments[end / 2])
    }

    pub(super) fn priority(&self, index: usize) -> u32 {
        self.shipment(index).map_or(self.task(index).1.priority, |shipment| shipment.priority).unwrap_or(0)
    }

    /// Where a task stands in the request.
    pub(super) fn path(&self, index: usize) -> String {
        match index.checked_sub(self.jobs.len()) {
            None => format!("jobs[{index}]"),
            Some(end) => format!("shipments[{}].{}", end / 2, self.task(index).0),
        }
    }
}

impl Vehicle {
    pub(super) fn profile(&self) -> &str {
        self.profile.as_deref().unwrap_or(USUAL_PROFILE)
    }

    pub(super) fn needs_distances(&self) -> bool {
        self.max_distance.is_some() || self.costs.and_then(|costs| costs.per_km).is_some_and(|rate| rate > 0)
    }
}

impl Break {
    /// By their openings.
    pub(super) fn windows(&self) -> Vec<Window> {
        let mut windows = self.time_windows.clone().unwrap_or_else(|| vec![ALWAYS]);
        windows.sort_unstable();
        windows
    }
}
