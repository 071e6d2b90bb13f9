//! What is to be done at one place.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, Minutes};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Amounts, is_default};

/// One stop. It is required, unless it has a prize or a priority.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Job {
    /// Its id.
    pub id: String,
    /// The id of its location.
    pub location: String,
    /// What is on board from the start of the trip until here.
    #[serde(default, skip_serializing_if = "Amounts::is_empty")]
    pub delivery: Amounts,
    /// What is on board from here until the end of the trip, or until the job that is `from` this one.
    #[serde(default, skip_serializing_if = "Amounts::is_empty")]
    pub pickup: Amounts,
    /// The id of a job whose pickup is delivered here. The two are a pair: one trip serves both, or neither is served.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    /// The earliest and latest start of its work. Any one of them will do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub windows: Vec<[Minutes; 2]>,
    /// How long its work takes.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub service: Decimal,
    /// More time before that, unless the vehicle's last stop was at the same location.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub setup: Decimal,
    /// What stands in place of `service` for the vehicles of a class.
    #[serde(default, skip_serializing_if = "is_default")]
    pub service_by_class: BTreeMap<String, Decimal>,
    /// The same for `setup`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub setup_by_class: BTreeMap<String, Decimal>,
    /// Its trip leaves no earlier.
    #[serde(default, skip_serializing_if = "is_default")]
    pub release: Minutes,
    /// Its vehicle needs them all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skills: Vec<String>,
    /// The ids of the kinds of vehicle that may serve it; all if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub vehicles: Option<Vec<String>>,
    /// The one vehicle that may serve it, such as `van 2`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pinned: Option<String>,
    /// What it costs to leave it out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prize: Option<f64>,
    /// What leaving it out adds to the goal `served`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub priority: Option<u32>,
    /// Only one of the jobs of a group is served.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Whether it comes after all other jobs of its trip, of which there must be one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub backhaul: bool,
    /// Where the driver finds it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub address: String,
    /// Further text for the driver.
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: String,
}

impl Job {
    /// One that takes no time and has no load.
    pub fn new(id: impl Into<String>, location: impl Into<String>) -> Self {
        Self { id: id.into(), location: location.into(), ..Self::default() }
    }

    /// Sets what it gets of one unit.
    #[must_use]
    pub fn delivery(mut self, unit: impl Into<String>, amount: impl Into<Decimal>) -> Self {
        self.delivery.insert(unit.into(), amount.into());
        self
    }

    /// Sets what it hands over of one unit.
    #[must_use]
    pub fn pickup(mut self, unit: impl Into<String>, amount: impl Into<Decimal>) -> Self {
        self.pickup.insert(unit.into(), amount.into());
        self
    }

    /// Makes it the delivery of what another job picks up.
    #[must_use]
    pub fn from(self, job: impl Into<String>) -> Self {
        Self { from: Some(job.into()), ..self }
    }

    /// Adds a window.
    #[must_use]
    pub fn window(mut self, earliest: impl Into<Minutes>, latest: impl Into<Minutes>) -> Self {
        self.windows.push([earliest.into(), latest.into()]);
        self
    }

    /// Sets the time of its work.
    #[must_use]
    pub fn service(self, time: impl Into<Decimal>) -> Self {
        Self { service: time.into(), ..self }
    }

    /// Sets the time of its set-up.
    #[must_use]
    pub fn setup(self, time: impl Into<Decimal>) -> Self {
        Self { setup: time.into(), ..self }
    }

    /// Sets the time of its work for one class of vehicles.
    #[must_use]
    pub fn service_by_class(mut self, class: impl Into<String>, time: impl Into<Decimal>) -> Self {
        self.service_by_class.insert(class.into(), time.into());
        self
    }

    /// Sets the time of its set-up for one class of vehicles.
    #[must_use]
    pub fn setup_by_class(mut self, class: impl Into<String>, time: impl Into<Decimal>) -> Self {
        self.setup_by_class.insert(class.into(), time.into());
        self
    }

    /// Sets the time before which its trip cannot leave.
    #[must_use]
    pub fn release(self, time: impl Into<Minutes>) -> Self {
        Self { release: time.into(), ..self }
    }

    /// Adds a skill that it needs.
    #[must_use]
    pub fn skill(mut self, skill: impl Into<String>) -> Self {
        self.skills.push(skill.into());
        self
    }

    /// Adds a kind of vehicle to those that alone may serve it.
    #[must_use]
    pub fn vehicle(mut self, kind: impl Into<String>) -> Self {
        self.vehicles.get_or_insert_default().push(kind.into());
        self
    }

    /// Pins it to one vehicle.
    #[must_use]
    pub fn pinned(self, vehicle: impl Into<String>) -> Self {
        Self { pinned: Some(vehicle.into()), ..self }
    }

    /// Makes it optional, at this cost.
    #[must_use]
    pub fn prize(self, prize: f64) -> Self {
        Self { prize: Some(prize), ..self }
    }

    /// Makes it optional, with this priority.
    #[must_use]
    pub fn priority(self, priority: u32) -> Self {
        Self { priority: Some(priority), ..self }
    }

    /// Puts it in a group.
    #[must_use]
    pub fn group(self, group: impl Into<String>) -> Self {
        Self { group: Some(group.into()), ..self }
    }

    /// Makes it a backhaul.
    #[must_use]
    pub fn backhaul(self) -> Self {
        Self { backhaul: true, ..self }
    }

    /// Sets its address.
    #[must_use]
    pub fn address(self, text: impl Into<String>) -> Self {
        Self { address: text.into(), ..self }
    }

    /// Sets further text for the driver.
    #[must_use]
    pub fn note(self, text: impl Into<String>) -> Self {
        Self { note: text.into(), ..self }
    }

    /// Its set-up and its service, for a vehicle of a class or of none.
    pub(crate) fn times(&self, class: Option<&str>) -> [Decimal; 2] {
        let own = |times: &BTreeMap<String, Decimal>| times.get(class?).copied();
        [own(&self.setup_by_class).unwrap_or(self.setup), own(&self.service_by_class).unwrap_or(self.service)]
    }

    /// Whether a valid plan may leave it out. Of a pair, the pickup says that for both.
    pub fn is_optional(&self) -> bool {
        self.prize.is_some() || self.priority.is_some()
    }
}
