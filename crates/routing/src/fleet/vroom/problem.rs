//! A request as a problem of ours.

use std::collections::BTreeMap;

use metaheur_files::{Decimal, Error, Minutes, Result, Warning, quoted};

use super::data::{self, Kind, Matrices, USUAL_RATE, Window, vehicle_name};
use super::request::Request;
use crate::fleet::instance::Instance;
use crate::fleet::limits;
use crate::fleet::problem::{Amounts, Break, Costs, Goal, Job, Matrix, Problem, Travel, Vehicle};

/// A request with a later window has timestamps, and no times of day.
const LAST_OPENING: u32 = 14 * 86_400;

impl Request {
    /// The same problem in our terms: in seconds and metres, with jobs such as `pickup 7` and vehicles such as `vehicle 1`. It
    /// does not hold the vehicles' `steps`.
    ///
    /// # Errors
    /// If a matrix is lacking, or the problem is beyond the limits.
    pub fn instance(&self) -> Result<Instance> {
        if let Some(profile) = self.lacking_profiles(false).first() {
            let cause = format!("the profile {} lacks a matrix of durations or distances", quoted(profile));
            return Err(Error::new(cause, "give it, or have `metaheur fleet roads` fetch it"));
        }
        let usual = self.data.vehicles[0].profile();
        let mut problem = Problem::new(self.places.locations(), travel(&self.matrices[usual]));
        let others = self.matrices.iter().filter(|it| it.0 != usual);
        problem.profiles = others.map(|(profile, matrices)| (profile.clone(), travel(matrices))).collect();
        problem.vehicles = (0..self.data.vehicles.len()).map(|index| self.vehicle(index, usual)).collect();
        problem.jobs = (0..self.tasks()).map(|index| self.job(index)).collect();
        problem.goals = vec![Goal::Served, Goal::Jobs, Goal::Cost];
        let shifts = problem.vehicles.iter().flat_map(|vehicle| &vehicle.shift);
        let mut windows = problem.jobs.iter().flat_map(|job| &job.windows).chain(shifts);
        problem.seconds = windows.all(|window| window[0].0 <= number(LAST_OPENING));
        problem.clock = false;
        let mut instance = Instance::new(problem)?;
        instance.doubts.extend(self.unused_rate());
        Ok(instance)
    }

    /// The same for a caller that has no use for the request, with a warning if steps are lost.
    pub(crate) fn instance_alone(&self) -> Result<Instance> {
        let mut instance = self.instance()?;
        if self.data.vehicles.iter().any(|vehicle| !vehicle.steps.is_empty()) {
            let remedy = "`fleet vroom` starts from them, and --initial takes its solution";
            instance.doubts.push(Warning::new("the vehicles' `steps` are no part of a problem", remedy));
        }
        Ok(instance)
    }

    fn unused_rate(&self) -> Option<Warning> {
        let has_rate =
            |vehicle: &data::Vehicle| vehicle.costs.and_then(|costs| costs.per_km).is_some_and(|rate| rate > 0);
        let vehicle =
            self.data.vehicles.iter().find(|it| has_rate(it) && self.matrices[it.profile()].costs.is_some())?;
        let cause = format!("`per_km` of vehicle {} does not count beside a matrix of costs, as in VROOM", vehicle.id);
        Some(Warning::new(cause, "leave one of the two out"))
    }

    /// The names keep their order when they are sorted.
    fn amounts(&self, amounts: Option<&Vec<u64>>) -> Amounts {
        let digits = self.units().to_string().len();
        let named = amounts.into_iter().flatten().zip(1..);
        named.map(|(&amount, unit)| (format!("amount {unit:0digits$}"), number(amount))).collect()
    }

    fn job(&self, index: usize) -> Job {
        let (kind, task) = self.data.task(index);
        let shipment = self.data.shipment(index);
        let by_class = |times: &Option<BTreeMap<String, u32>>| {
            times.iter().flatten().map(|(class, &time)| (class.clone(), number(time))).collect()
        };
        let job = Job {
            windows: task.time_windows.iter().flatten().copied().map(window).collect(),
            setup: number(task.setup.unwrap_or(0)),
            service: number(task.service.unwrap_or(0)),
            setup_by_class: by_class(&task.setup_per_type),
            service_by_class: by_class(&task.service_per_type),
            skills: skills(shipment.map_or(&task.skills, |shipment| &shipment.skills)),
            note: task.description.clone().unwrap_or_default(),
            ..Job::new(kind.name(task.id), self.places.name(self.places.of_tasks[index]))
        };
        let priority = self.data.priority(index);
        match shipment {
            Some(shipment) if kind == Kind::Delivery => job.from(Kind::Pickup.name(shipment.pickup.id)),
            // Its priority counts at both ends.
            Some(shipment) => Job { pickup: self.amounts(shipment.amount.as_ref()), ..job }.priority(2 * priority),
            None => {
                let delivery = self.amounts(task.delivery.as_ref().or(task.amount.as_ref()));
                Job { delivery, pickup: self.amounts(task.pickup.as_ref()), ..job }.priority(priority)
            }
        }
    }

    fn vehicle(&self, index: usize, usual_profile: &str) -> Vehicle {
        let vehicle = &self.data.vehicles[index];
        let [start, end] = self.places.of_vehicles[index].map(|place| place.map(|place| self.places.name(place)));
        Vehicle {
            start,
            end,
            shift: vehicle.time_window.map(window),
            capacity: self.amounts(vehicle.capacity.as_ref()),
            costs: costs(vehicle.costs.unwrap_or_default(), self.matrices[vehicle.profile()].costs.is_some()),
            max_driving: vehicle.max_travel_time.map(number),
            max_distance: vehicle.max_distance.map(number),
            max_stops: vehicle.max_tasks,
            skills: skills(&vehicle.skills),
            breaks: vehicle.breaks.iter().map(|pause| self.pause(pause)).collect(),
            profile: Some(vehicle.profile()).filter(|&profile| profile != usual_profile).map(String::from),
            pace: vehicle.speed_factor.map(|factor| (100.0 / factor).round() / 100.0),
            class: vehicle.class.clone(),
            note: vehicle.description.clone().unwrap_or_default(),
            ..Vehicle::new(vehicle_name(vehicle.id))
        }
    }

    fn pause(&self, pause: &data::Break) -> Break {
        let windows: Vec<_> = pause.windows().into_iter().map(window).collect();
        Break {
            other_windows: windows[1..].to_vec(),
            max_load: self.amounts(pause.max_load.as_ref()),
            ..Break::new(Kind::Break.name(pause.id), windows[0], number(pause.service.unwrap_or(0))).on_route()
        }
    }
}

/// A capacity beyond the limit stands for one without end.
fn number(number: impl Into<u64>) -> Decimal {
    Decimal::from_thousandths(1000 * number.into().min(limits::NUMBER as u64) as i64)
}

fn window(window: Window) -> [Minutes; 2] {
    window.map(|time| Minutes(number(time)))
}

fn skills(skills: &Option<Vec<u32>>) -> Vec<String> {
    skills.iter().flatten().map(u32::to_string).collect()
}

/// A matrix of costs stands in place of both rates of travel.
fn costs(costs: data::Costs, has_matrix: bool) -> Costs {
    let rate = |rate: Option<u32>, usual: u32, per: f64| f64::from(rate.unwrap_or(usual)) / per;
    let travel = match has_matrix {
        true => Costs::by_distance(0.0),
        false => Costs::by_distance(rate(costs.per_km, 0, 1000.0)).driving(rate(costs.per_hour, USUAL_RATE, 3600.0)),
    };
    travel.fixed(rate(costs.fixed, 0, 1.0)).work(rate(costs.per_task_hour, 0, 3600.0))
}

fn travel(matrices: &Matrices<Matrix>) -> Travel {
    let Matrices { durations: times, distances, costs: tolls } = matrices.clone();
    let has_diagonal = |matrix: &Matrix| matrix.rows().iter().enumerate().any(|(at, row)| row[at] > 0.0);
    let diagonal = [&times, &distances, &tolls].into_iter().flatten().any(has_diagonal);
    Travel { times, distances, tolls, diagonal, ..Travel::default() }
}
