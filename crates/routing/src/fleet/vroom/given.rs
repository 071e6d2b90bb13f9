//! Routes that are given: the vehicles' `steps` in a request, and a whole solution.

use std::collections::{BTreeMap, BTreeSet};

use metaheur_files::json::{has_key, read_foreign};
use metaheur_files::{Error, Locate, Result, each};
use serde::Deserialize;

use super::data::{Kind, Step, Vehicle, vehicle_name};
use super::request::Request;
use crate::fleet::plan::{Plan, Route, Stop};
use crate::fleet::report::Activity;

/// A step, with the earliest and latest start that it is held to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Given {
    pub(super) activity: Activity,
    pub(super) bounds: [i64; 2],
}

pub(super) const UNBOUNDED: [i64; 2] = [0, 1 << 48];

impl Request {
    /// For each vehicle, its steps from the start to the end, or none.
    pub(super) fn given_routes(&self) -> Result<Vec<Vec<Given>>> {
        let key = |index: usize| (self.data.task(index).0, self.data.task(index).1.id);
        let tasks: BTreeMap<_, _> = (0..self.tasks()).map(|index| (key(index), index)).collect();
        let mut seen = BTreeSet::new();
        each("vehicles", &self.data.vehicles, |vehicle| {
            seen.retain(|(kind, _): &(Kind, _)| kind.is_task());
            let given = |step: &Step| match seen.insert((step.kind, step.id)) {
                true => Ok(Given { activity: activity(step, vehicle, &tasks)?, bounds: bounds(step) }),
                false => Err(Error::new(format!("this {} is a step twice", step.kind), "keep one")),
            };
            framed(each("steps", &vehicle.steps, given)?).within("steps")
        })
    }

    /// The tasks of those steps.
    pub(super) fn given_plan(&self, routes: &[Vec<Given>]) -> Plan {
        let stop = |step: &Given| match step.activity {
            Activity::Job(task) => Some(Stop::job(self.data.task(task).0.name(self.data.task(task).1.id))),
            _ => None,
        };
        let vehicles = self.data.vehicles.iter().zip(routes);
        Plan::new(vehicles.map(|(it, steps)| Route::new(vehicle_name(it.id), steps.iter().filter_map(stop))).collect())
    }
}

fn activity(step: &Step, vehicle: &Vehicle, tasks: &BTreeMap<(Kind, u64), usize>) -> Result<Activity> {
    let found = match (step.kind, step.id) {
        (Kind::Start, _) => Some(Activity::Start),
        (Kind::End, _) => Some(Activity::End),
        (_, None) => return Err(Error::new("the key `id` is missing", "add it")),
        (Kind::Break, Some(id)) => vehicle.breaks.iter().position(|pause| pause.id == id).map(Activity::Break),
        (kind, Some(id)) => tasks.get(&(kind, id)).copied().map(Activity::Job),
    };
    found.ok_or_else(|| Error::new(format!("there is no {}", step.kind.name(step.id.unwrap_or(0))), "correct its id"))
}

fn bounds(step: &Step) -> [i64; 2] {
    let earliest = [step.service_at, step.service_after].into_iter().flatten().map(i64::from);
    let latest = [step.service_at, step.service_before].into_iter().flatten().map(i64::from);
    [earliest.fold(UNBOUNDED[0], i64::max), latest.fold(UNBOUNDED[1], i64::min)]
}

/// With a start and an end, which may be left out.
fn framed(mut steps: Vec<Given>) -> Result<Vec<Given>> {
    let Some((first, last)) = steps.first().copied().zip(steps.last().copied()) else { return Ok(steps) };
    if last.activity != Activity::End {
        steps.push(Given { activity: Activity::End, bounds: UNBOUNDED });
    }
    if first.activity != Activity::Start {
        steps.insert(0, Given { activity: Activity::Start, bounds: UNBOUNDED });
    }
    match steps[1..steps.len() - 1].iter().any(|step| matches!(step.activity, Activity::Start | Activity::End)) {
        true => Err(Error::new("a start or an end stands among them", "put the start first, and the end last")),
        false => Ok(steps),
    }
}

#[derive(Deserialize)]
struct Solution {
    routes: Vec<SolvedRoute>,
}

#[derive(Deserialize)]
struct SolvedRoute {
    vehicle: u64,
    steps: Vec<SolvedStep>,
}

#[derive(Deserialize)]
struct SolvedStep {
    #[serde(rename = "type")]
    kind: Kind,
    id: Option<u64>,
}

pub(crate) fn is_solution(text: &str) -> bool {
    !has_key(text, "problem") && has_key(text, "code")
}

/// The order of a solution's tasks.
pub(crate) fn read_solution(text: &str) -> Result<Plan> {
    let stop = |step: &SolvedStep| {
        step.kind.is_task().then(|| Stop::job(step.id.map_or(step.kind.to_string(), |id| step.kind.name(id))))
    };
    let route = |route: &SolvedRoute| Route::new(vehicle_name(route.vehicle), route.steps.iter().filter_map(stop));
    read_foreign(text, |solution: Solution| Ok(Plan::new(solution.routes.iter().map(route).collect())))
}
