//! A kind of vehicle, with its driver's day and its costs.

use metaheur_files::{Decimal, Minutes};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::breaks::Break;
use super::costs::Costs;
use super::{Amounts, is_default};

/// A kind of vehicle. Each of the kind drives at most one route.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Vehicle {
    /// Its id. Where there are several, they are called `van 1`, `van 2` and so on.
    pub id: String,
    /// How many there are.
    #[serde(default = "one")]
    pub count: usize,
    /// The id of the location where a route starts; at its first job if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<String>,
    /// That where it ends; at its last job if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub end: Option<String>,
    /// The earliest departure and the latest return.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shift: Option<[Minutes; 2]>,
    /// The most that is on board at once. It names each of the problem's units.
    #[serde(default, skip_serializing_if = "Amounts::is_empty")]
    pub capacity: Amounts,
    /// What a route costs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub costs: Costs,
    /// The most time from departure to return.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_duration: Option<Decimal>,
    /// The most time at the wheel.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_driving: Option<Decimal>,
    /// The longest route.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_distance: Option<Decimal>,
    /// The most jobs of a route.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_stops: Option<usize>,
    /// What it can do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skills: Vec<String>,
    /// In the order of their windows.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breaks: Vec<Break>,
    /// Where it may end one trip and start another.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reloads: Vec<Reload>,
    /// The most trips of a route.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_trips: Option<usize>,
    /// The name of its way to travel.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub profile: Option<String>,
    /// A factor on its driving times: with 1.2 it takes a fifth longer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pace: Option<f64>,
    /// The name under which a job may give it times of its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    /// Text for its driver's page.
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: String,
}

impl Vehicle {
    /// One without a start, an end or a limit, which costs 1 for each unit of distance.
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            count: 1,
            start: None,
            end: None,
            shift: None,
            capacity: Amounts::new(),
            costs: Costs::default(),
            max_duration: None,
            max_driving: None,
            max_distance: None,
            max_stops: None,
            skills: Vec::new(),
            breaks: Vec::new(),
            reloads: Vec::new(),
            max_trips: None,
            profile: None,
            pace: None,
            class: None,
            note: String::new(),
        }
    }

    /// Lets its routes start and end at one location.
    #[must_use]
    pub fn home(self, location: impl Into<String>) -> Self {
        let location = location.into();
        self.start(&location).end(location)
    }

    /// Sets how many there are.
    #[must_use]
    pub fn count(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// Sets where its routes start.
    #[must_use]
    pub fn start(self, location: impl Into<String>) -> Self {
        Self { start: Some(location.into()), ..self }
    }

    /// Sets where they end.
    #[must_use]
    pub fn end(self, location: impl Into<String>) -> Self {
        Self { end: Some(location.into()), ..self }
    }

    /// Sets its shift.
    #[must_use]
    pub fn shift(self, from: impl Into<Minutes>, to: impl Into<Minutes>) -> Self {
        Self { shift: Some([from.into(), to.into()]), ..self }
    }

    /// Sets what it holds of one unit.
    #[must_use]
    pub fn capacity(mut self, unit: impl Into<String>, amount: impl Into<Decimal>) -> Self {
        self.capacity.insert(unit.into(), amount.into());
        self
    }

    /// Sets its costs.
    #[must_use]
    pub fn costs(self, costs: Costs) -> Self {
        Self { costs, ..self }
    }

    /// Limits the duration of a route.
    #[must_use]
    pub fn max_duration(self, time: impl Into<Decimal>) -> Self {
        Self { max_duration: Some(time.into()), ..self }
    }

    /// Limits its time at the wheel.
    #[must_use]
    pub fn max_driving(self, time: impl Into<Decimal>) -> Self {
        Self { max_driving: Some(time.into()), ..self }
    }

    /// Limits its distance.
    #[must_use]
    pub fn max_distance(self, distance: impl Into<Decimal>) -> Self {
        Self { max_distance: Some(distance.into()), ..self }
    }

    /// Limits its jobs.
    #[must_use]
    pub fn max_stops(self, jobs: usize) -> Self {
        Self { max_stops: Some(jobs), ..self }
    }

    /// Adds a skill.
    #[must_use]
    pub fn skill(mut self, skill: impl Into<String>) -> Self {
        self.skills.push(skill.into());
        self
    }

    /// Adds a break.
    #[must_use]
    pub fn with_break(mut self, pause: Break) -> Self {
        self.breaks.push(pause);
        self
    }

    /// Adds a location where it may reload, which takes this long.
    #[must_use]
    pub fn reload(mut self, location: impl Into<String>, duration: impl Into<Decimal>) -> Self {
        self.reloads.push(Reload { location: location.into(), duration: duration.into() });
        self
    }

    /// Limits the trips of a route.
    #[must_use]
    pub fn max_trips(self, trips: usize) -> Self {
        Self { max_trips: Some(trips), ..self }
    }

    /// Sets its way to travel.
    #[must_use]
    pub fn profile(self, name: impl Into<String>) -> Self {
        Self { profile: Some(name.into()), ..self }
    }

    /// Sets the factor on its driving times.
    #[must_use]
    pub fn pace(self, factor: f64) -> Self {
        Self { pace: Some(factor), ..self }
    }

    /// Sets its class.
    #[must_use]
    pub fn class(self, name: impl Into<String>) -> Self {
        Self { class: Some(name.into()), ..self }
    }

    /// Sets the text for its driver's page.
    #[must_use]
    pub fn note(self, text: impl Into<String>) -> Self {
        Self { note: text.into(), ..self }
    }

    /// What one of them is called, by its number from 1.
    pub fn name(&self, number: usize) -> String {
        if self.count == 1 { self.id.clone() } else { format!("{} {number}", self.id) }
    }
}

fn one() -> usize {
    1
}

/// A place where a vehicle unloads all pickups, and takes on the next trip's deliveries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Reload {
    /// The id of its location.
    pub location: String,
    /// How long it takes.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub duration: Decimal,
}
