//! A plan as the user sees it.

use metaheur_files::{Decimal, Minutes};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::problem::Amounts;

/// Routes. They may say anything; [`check`](super::check) tells what is wrong with them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Plan {
    /// The cost that it claims.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    /// Whether it was changed in the course of the day, and how.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replanned: Option<Replanned>,
    /// At most one for each vehicle.
    pub routes: Vec<Route>,
    /// The jobs that a solve has left out. A check does not read this.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unserved: Vec<Unserved>,
    /// The roads of its legs, for maps. Any may be missing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shapes: Vec<Shape>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(routes: Vec<Route>) -> Self {
        Self { routes, ..Self::default() }
    }
}

/// The last change of a plan in the course of its day.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Replanned {
    /// When that was.
    pub at: Minutes,
    /// How long it takes to load more goods, from another vehicle or where no reload says so.
    #[serde(default)]
    pub handover: Decimal,
    /// Whether any vehicle can make any delivery from what it carries.
    #[serde(default)]
    pub shared_goods: bool,
}

/// How far a vehicle was when its plan was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum State {
    /// It had left.
    UnderWay,
    /// It had done all its stops, and is back at this time.
    Back(Minutes),
    /// It has dropped out, and stands at its last stop.
    Out,
}

/// One vehicle's day. A check reads only the order of its jobs and reloads, and works out times, loads and breaks itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Route {
    /// The vehicle's name, such as `van 2`.
    pub vehicle: String,
    /// When it leaves.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub departure: Option<Minutes>,
    /// What it has on board then.
    #[serde(default, skip_serializing_if = "Amounts::is_empty")]
    pub load: Amounts,
    /// In a replanned day, how far it was, unless it had not left.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub state: Option<State>,
    /// The ids of the jobs whose goods it had on board then.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub on_board: Vec<String>,
    /// What it had on board for jobs that are cancelled.
    #[serde(default, skip_serializing_if = "Amounts::is_empty")]
    pub cancelled: Amounts,
    /// In order, without the start and the end.
    pub stops: Vec<Stop>,
    /// When it is back.
    #[serde(default, rename = "return", skip_serializing_if = "Option::is_none")]
    pub back: Option<Minutes>,
}

impl Route {
    /// A route without times.
    pub fn new(vehicle: impl Into<String>, stops: impl IntoIterator<Item = Stop>) -> Self {
        Self { vehicle: vehicle.into(), stops: stops.into_iter().collect(), ..Self::default() }
    }

    /// The stops at its beginning that are done.
    pub(super) fn done(&self) -> &[Stop] {
        &self.stops[..self.stops.iter().take_while(|stop| stop.done && self.state.is_some()).count()]
    }
}

/// A job, a reload, a break, or goods to fetch.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stop {
    /// The id of a job.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub job: Option<String>,
    /// The id of the location of a reload.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reload: Option<String>,
    /// The id of a break.
    #[serde(default, rename = "break", skip_serializing_if = "Option::is_none")]
    pub pause: Option<String>,
    /// The id of a job whose goods are taken over from a vehicle that has dropped out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fetch: Option<String>,
    /// The id of the location where that is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at: Option<String>,
    /// Whether it was done or under way when the day was replanned. A check then takes its times as they stand.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub done: bool,
    /// When the vehicle gets there.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub arrival: Option<Minutes>,
    /// How long it then waits.
    #[serde(default, skip_serializing_if = "Decimal::is_zero")]
    pub wait: Decimal,
    /// When it goes on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub end: Option<Minutes>,
    /// What it has on board then.
    #[serde(default, skip_serializing_if = "Amounts::is_empty")]
    pub load: Amounts,
}

impl Stop {
    /// At a job.
    pub fn job(id: impl Into<String>) -> Self {
        Self { job: Some(id.into()), ..Self::default() }
    }

    /// At a location, to reload.
    pub fn reload(location: impl Into<String>) -> Self {
        Self { reload: Some(location.into()), ..Self::default() }
    }
}

/// A job that is left out, and why.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Unserved {
    /// Its id.
    pub job: String,
    /// The name of the rule that stopped it, as in a violation; `cost` if it is not worth serving; or `search` if it would fit.
    pub rule: String,
    /// The same as a sentence.
    pub reason: String,
}

/// The road of one leg.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Shape {
    /// The name of the vehicle that drives it.
    pub vehicle: String,
    /// The id of the location where it starts.
    pub from: String,
    /// That where it ends.
    pub to: String,
    /// An encoded polyline, to five decimals.
    pub line: String,
}

impl Shape {
    /// One through points that are each a longitude and a latitude.
    pub fn new(vehicle: impl Into<String>, [from, to]: [impl Into<String>; 2], points: &[[f64; 2]]) -> Self {
        Self { vehicle: vehicle.into(), from: from.into(), to: to.into(), line: crate::lines::encode(points) }
    }

    /// Its points, or none if the line is damaged.
    pub fn points(&self) -> Vec<[f64; 2]> {
        crate::lines::decode(&self.line).unwrap_or_default()
    }
}
