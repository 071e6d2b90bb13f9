//! A route of a plan as the check reads it.

use metaheur::{Place, Violation};
use metaheur_files::{Decimal, Minutes};

use super::custom::Call;
use super::instance::{Instance, Seat, VehicleLinks};
use super::problem::{Amounts, Job, Vehicle};
use crate::floats::tidy;

pub(super) struct Drive<'a> {
    pub(super) instance: &'a Instance,
    /// Its position in the plan.
    pub(super) route: usize,
    pub(super) seat: Seat,
    /// Its known jobs and reloads, and the position of each in the plan's route.
    pub(super) calls: Vec<Call>,
    pub(super) stops: Vec<usize>,
}

impl<'a> Drive<'a> {
    pub(super) fn vehicle(&self) -> &'a Vehicle {
        &self.instance.problem().vehicles[self.seat.vehicle]
    }

    pub(super) fn links(&self) -> &'a VehicleLinks {
        &self.instance.vehicles[self.seat.vehicle]
    }

    pub(super) fn job(&self, job: usize) -> &'a Job {
        &self.instance.problem().jobs[job]
    }

    /// Each job with the position of its call.
    pub(super) fn jobs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.calls
            .iter()
            .enumerate()
            .filter_map(|(at, call)| if let Call::Job(job) = call { Some((at, *job)) } else { None })
    }

    /// The jobs from a call on, up to the next reload.
    pub(super) fn trip_from(&self, at: usize) -> impl Iterator<Item = usize> {
        self.calls[at..].iter().map_while(|call| if let Call::Job(job) = call { Some(*job) } else { None })
    }

    pub(super) fn location(&self, call: Call) -> usize {
        match call {
            Call::Job(job) => self.instance.jobs[job].location,
            Call::Reload(location) => location,
        }
    }

    /// The two ends of the leg to each call, and of that to the end. An open route lacks an end of its first or last.
    pub(super) fn legs(&self) -> impl Iterator<Item = Option<[usize; 2]>> {
        let locations = || self.calls.iter().map(|&call| Some(self.location(call)));
        let froms = [self.links().start].into_iter().chain(locations());
        froms.zip(locations().chain([self.links().end])).map(|(from, to)| Some([from?, to?]))
    }

    /// The time at the wheel of a leg that has a road.
    pub(super) fn driving(&self, [from, to]: [usize; 2]) -> Option<f64> {
        let time = self.instance.legs(self.links().profile).time(from, to);
        time.is_finite().then(|| time * self.vehicle().pace.unwrap_or(1.0))
    }

    /// What is on board of each unit on leaving the start, and each call.
    pub(super) fn loads(&self) -> Vec<Vec<Decimal>> {
        let mut loads = vec![Vec::new(); self.calls.len() + 1];
        for (index, unit) in self.instance.units().iter().enumerate() {
            let of = |amounts: &Amounts| amounts.get(unit).copied().unwrap_or_default();
            let loaded = |at: usize| self.trip_from(at).map(|job| of(&self.job(job).delivery)).sum::<Decimal>();
            let mut load = loaded(0) + self.links().under_way.as_ref().map_or(Decimal::ZERO, |it| it.carried[index]);
            loads[0].push(load);
            for (call, at) in self.calls.iter().zip(1..) {
                load = match *call {
                    Call::Job(job) => load + of(&self.job(job).pickup) - of(self.instance.unloaded(job)),
                    Call::Reload(_) => loaded(at),
                };
                loads[at].push(load);
            }
        }
        loads
    }

    /// A broken rule at a call, or else of the whole route. `what` follows the vehicle's name.
    pub(super) fn breach(&self, rule: &'static str, at: Option<usize>, what: String) -> Violation {
        let stop = at.and_then(|at| self.stops.get(at));
        let place = stop.map_or(Place::Row(self.route), |&stop| Place::Cell(self.route, stop));
        Violation::new(rule, format!("{} {what}", self.instance.name_of(self.seat))).at(place)
    }

    pub(super) fn moment(&self, time: f64) -> String {
        let minute = self.instance.problem().minute();
        minute.map_or(tidy(time).to_string(), |minute| minutes(time / minute).to_string())
    }
}

pub(super) fn minutes(time: f64) -> Minutes {
    Minutes(Decimal::nearest(time))
}
