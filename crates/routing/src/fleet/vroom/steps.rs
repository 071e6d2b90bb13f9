//! A timed route as a solution's steps, with their loads and the rules that they break.

use metaheur_files::{Decimal, Minutes};

use super::data::Kind;
use super::eta::miss;
use super::request::Request;
use super::solution::{Label, Route, Step, Totals, Violation, add};
use crate::fleet::instance::Instance;
use crate::fleet::problem::{Amounts, Vehicle};
use crate::fleet::report::Activity;

#[derive(Clone, Copy, Debug)]
pub(super) struct Timed {
    pub(super) activity: Activity,
    pub(super) arrival: i64,
    pub(super) start: i64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Leg {
    pub(super) seconds: i64,
    metres: i64,
}

/// What the request says of a step, where it stands in its route.
pub(super) struct Stage {
    pub(super) windows: Vec<[i64; 2]>,
    pub(super) setup: i64,
    pub(super) service: i64,
    /// The leg that ends here, unless it is a break.
    pub(super) leg: Option<Leg>,
    place: Option<usize>,
}

/// For the vehicle at a position.
pub(super) struct Writer<'w> {
    pub(super) request: &'w Request,
    pub(super) instance: &'w Instance,
    pub(super) vehicle: usize,
}

fn whole(number: Decimal) -> i64 {
    number.thousandths() / 1000
}

impl Request {
    pub(super) fn has_distances(&self) -> bool {
        self.matrices.values().all(|matrices| matrices.distances.is_some())
    }

    pub(super) fn label(&self, task: usize) -> Label {
        let (kind, task) = self.data.task(task);
        let description = task.description.clone().filter(|text| !text.is_empty());
        Label { kind, id: Some(task.id), description, location: task.location, location_index: task.location_index }
    }
}

impl Writer<'_> {
    fn own(&self) -> &Vehicle {
        &self.instance.problem().vehicles[self.vehicle]
    }

    pub(super) fn stages(&self, activities: impl Iterator<Item = Activity>) -> Vec<Stage> {
        let vehicle = self.own();
        let [start, end] = self.request.places.of_vehicles[self.vehicle];
        let in_seconds = |windows: &[[Minutes; 2]]| windows.iter().map(|it| it.map(|time| whole(time.0))).collect();
        let mut here = None;
        let stage = |activity| {
            let (place, windows, [setup, service]) = match activity {
                Activity::Job(task) => {
                    let job = &self.instance.problem().jobs[task];
                    (
                        Some(self.request.places.of_tasks[task]),
                        in_seconds(&job.windows),
                        job.times(vehicle.class.as_deref()),
                    )
                }
                Activity::Break(index) => {
                    let pause = &vehicle.breaks[index];
                    let service = whole(pause.duration);
                    return Stage { windows: in_seconds(&pause.windows()), setup: 0, service, leg: None, place: None };
                }
                Activity::Start => (start, in_seconds(vehicle.shift.as_slice()), [Decimal::ZERO; 2]),
                _ => (end, in_seconds(vehicle.shift.as_slice()), [Decimal::ZERO; 2]),
            };
            let from = std::mem::replace(&mut here, place);
            let leg = from.zip(place).map(|(from, to)| self.leg(from, to)).unwrap_or_default();
            let setup = if from == place { 0 } else { whole(setup) };
            Stage { windows, setup, service: whole(service), leg: Some(leg), place }
        };
        activities.map(stage).collect()
    }

    fn leg(&self, from: usize, to: usize) -> Leg {
        let legs = self.instance.legs(self.instance.vehicles[self.vehicle].profile);
        let seconds = legs.time(from, to) * self.own().pace.unwrap_or(1.0);
        Leg { seconds: (seconds + 1e-3) as i64, metres: legs.distance(from, to) as i64 }
    }

    fn amounts(&self, amounts: &Amounts) -> Vec<i64> {
        self.instance.units().iter().map(|unit| amounts.get(unit).copied().map_or(0, whole)).collect()
    }

    /// The route must have a task.
    pub(super) fn route(&self, timed: &[Timed], cost: f64) -> Route {
        let stages = self.stages(timed.iter().map(|step| step.activity));
        let tasks: Vec<_> = timed
            .iter()
            .filter_map(|it| if let Activity::Job(task) = it.activity { Some(task) } else { None })
            .collect();
        let jobs = &self.instance.problem().jobs;
        let mut totals = Totals::zero(self.request.units(), self.request.has_distances());
        let mut load = vec![0; self.request.units()];
        tasks.iter().for_each(|&task| add(&mut load, &self.amounts(&jobs[task].delivery)));
        let mut steps: Vec<Step> = Vec::new();
        let mut served = 0;
        for (at, (timed, stage)) in timed.iter().zip(&stages).enumerate() {
            if let Activity::Job(task) = timed.activity {
                self.serve(task, &mut load, &mut totals);
                served += 1;
            }
            let mut step = self.step(*timed, stage, self.label(timed.activity, &tasks), load.clone());
            if let Some(before) = steps.last() {
                step.duration = before.duration + step.arrival
                    - (before.arrival + before.waiting_time + before.setup + before.service);
            }
            step.distance = totals.distance.map(|_| distance_at(&stages, &steps, at, step.duration));
            step.violations.extend(
                self.broken(timed.activity, &step, &tasks, served).map(|cause| Violation { cause, duration: None }),
            );
            count(&step, &mut totals);
            steps.push(step);
        }
        if steps.len() - tasks.len() - 2 < self.own().breaks.len() {
            totals.note(Violation { cause: "missing_break", duration: None });
        }
        let vehicle = &self.request.data.vehicles[self.vehicle];
        let description = vehicle.description.clone().filter(|text| !text.is_empty());
        let way = (self.vehicle, stages.iter().filter_map(|stage| stage.place).collect());
        Route { vehicle: vehicle.id, cost: cost.round() as i64, description, totals, steps, geometry: None, way }
    }

    fn serve(&self, task: usize, load: &mut [i64], totals: &mut Totals) {
        let delivered = self.amounts(self.instance.unloaded(task));
        let collected = self.amounts(&self.instance.problem().jobs[task].pickup);
        add(load, &collected);
        add(load, &delivered.iter().map(|amount| -amount).collect::<Vec<_>>());
        add(&mut totals.delivery, &delivered);
        add(&mut totals.amount, &delivered);
        add(&mut totals.pickup, &collected);
        totals.priority += i64::from(self.request.data.priority(task));
    }

    /// An open end lies at the route's first or last task.
    fn label(&self, activity: Activity, tasks: &[usize]) -> Label {
        let vehicle = &self.request.data.vehicles[self.vehicle];
        let end = |kind, location: Option<_>, location_index: Option<_>, nearest: usize| match location.is_some()
            || location_index.is_some()
        {
            true => Label { kind, id: None, description: None, location, location_index },
            false => Label { kind, id: None, description: None, ..self.request.label(nearest) },
        };
        match activity {
            Activity::Job(task) => self.request.label(task),
            Activity::Break(index) => {
                let pause = &vehicle.breaks[index];
                let description = pause.description.clone().filter(|text| !text.is_empty());
                Label { kind: Kind::Break, id: Some(pause.id), description, location: None, location_index: None }
            }
            Activity::Start => end(Kind::Start, vehicle.start, vehicle.start_index, tasks[0]),
            _ => end(Kind::End, vehicle.end, vehicle.end_index, tasks[tasks.len() - 1]),
        }
    }

    /// Without the way so far.
    fn step(&self, timed: Timed, stage: &Stage, label: Label, load: Vec<i64>) -> Step {
        let miss = miss(&stage.windows, timed.start);
        let violation = Violation { cause: if miss < 0 { "lead_time" } else { "delay" }, duration: Some(miss.abs()) };
        Step {
            job: label.id.filter(|_| label.kind.is_task()),
            label,
            setup: stage.setup,
            service: stage.service,
            waiting_time: timed.start - timed.arrival,
            load,
            arrival: timed.arrival,
            duration: 0,
            violations: (miss != 0).then_some(violation).into_iter().collect(),
            distance: None,
        }
    }

    /// The rules that a step breaks, but for windows. `served` counts the route's tasks up to it.
    fn broken(
        &self,
        activity: Activity,
        step: &Step,
        tasks: &[usize],
        served: usize,
    ) -> impl Iterator<Item = &'static str> + use<> {
        let vehicle = self.own();
        let exceeds = |most: &Amounts| {
            !most.is_empty() && step.load.iter().zip(self.amounts(most)).any(|(load, most)| *load > most)
        };
        let is_above =
            |figure: Option<i64>, most: Option<Decimal>| figure.zip(most).is_some_and(|(it, most)| it > whole(most));
        let mut rules = vec![
            ("load", exceeds(&vehicle.capacity)),
            ("max_travel_time", is_above(Some(step.duration), vehicle.max_driving)),
            ("max_distance", is_above(step.distance, vehicle.max_distance)),
        ];
        match activity {
            Activity::Job(task) => {
                let links = &self.instance.jobs[task];
                let others = if step.label.kind == Kind::Pickup { &tasks[served..] } else { &tasks[..served] };
                rules.push(("precedence", links.partner.is_some_and(|partner| !others.contains(&partner))));
                rules.push(("skills", links.skills.iter().any(|skill| !vehicle.skills.contains(skill))));
                rules.push(("max_tasks", vehicle.max_stops.is_some_and(|most| served > most)));
            }
            Activity::Break(index) => rules.push(("max_load", exceeds(&vehicle.breaks[index].max_load))),
            _ => {}
        }
        rules.into_iter().filter(|rule| rule.1).map(|rule| rule.0)
    }
}

/// The metres up to a step, after so much time at the wheel. A break has its leg's share by that time.
fn distance_at(stages: &[Stage], steps: &[Step], at: usize, duration: i64) -> i64 {
    let Some(stop) = (0..at).rfind(|&it| stages[it].leg.is_some()).map(|it| &steps[it]) else { return 0 };
    let leg = stages[at..].iter().find_map(|stage| stage.leg).unwrap_or_default();
    let share =
        if stages[at].leg.is_some() { 1.0 } else { (duration - stop.duration) as f64 / leg.seconds.max(1) as f64 };
    stop.distance.unwrap_or(0) + (share.min(1.0) * leg.metres as f64) as i64
}

fn count(step: &Step, totals: &mut Totals) {
    totals.setup += step.setup;
    totals.service += step.service;
    totals.waiting_time += step.waiting_time;
    totals.duration = step.duration;
    totals.distance = step.distance;
    step.violations.iter().for_each(|&violation| totals.note(violation));
}
