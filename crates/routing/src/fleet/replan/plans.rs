//! From a plan of the whole day to one of its rest, and back.

use super::rest::Rest;
use crate::fleet::plan::{Plan, Route, State, Stop, Unserved};

impl Rest<'_> {
    /// Routes and stops keep their positions: what is no part of the rest becomes a break, which a check passes over.
    pub(crate) fn part(&self, plan: &Plan) -> Plan {
        Plan::new(plan.routes.iter().map(|route| self.part_of(route)).collect())
    }

    fn part_of(&self, route: &Route) -> Route {
        let name = self.day.seat(&route.vehicle).map_or(route.vehicle.clone(), |seat| self.day.name_of(seat));
        if route.state == Some(State::Out) {
            return Route::new(name, []);
        }
        let next = route.stops.get(route.done().len());
        let sets_out_again =
            matches!(route.state, Some(State::Back(_))) && next.is_some_and(|stop| stop.reload.is_some());
        let past = route.done().len() + usize::from(sets_out_again);
        let stop = |(at, stop): (usize, &Stop)| {
            let job = stop.job.as_ref().or(stop.fetch.as_ref()).and_then(|id| self.day.job_ids.get(id));
            match job.and_then(|job| self.fetches.get(&job)).filter(|_| stop.fetch.is_some()) {
                _ if at < past || job.is_some_and(|job| self.is_done[job]) => {
                    Stop { pause: Some(String::new()), ..Stop::default() }
                }
                Some(&fetch) => Stop::job(&self.instance.problem().jobs[fetch].id),
                None => stop.clone(),
            }
        };
        Route::new(name, route.stops.iter().enumerate().map(stop))
    }

    /// Each route after what its vehicle has done.
    pub(crate) fn whole(&self, rest: Plan) -> Plan {
        let begun = self.pasts.iter().filter(|(_, past)| past.route.state.is_some());
        let mut routes: std::collections::BTreeMap<_, _> = begun
            .map(|(&seat, past)| (seat, Route { stops: past.route.done().to_vec(), ..past.route.clone() }))
            .collect();
        for Route { vehicle, stops, .. } in rest.routes {
            let stops: Vec<_> =
                stops.into_iter().filter(|stop| stop.pause.is_none()).map(|stop| self.stop_of_day(stop)).collect();
            let Some(seat) = self.day.seat(&vehicle).filter(|_| !stops.is_empty()) else { continue };
            let route = routes.entry(seat).or_insert_with(|| Route::new(vehicle, []));
            if matches!(route.state, Some(State::Back(_))) {
                route.stops.extend(self.day.problem().vehicles[seat.vehicle].end.iter().map(Stop::reload));
            }
            route.stops.extend(stops);
        }
        let of_day = |left: Unserved| {
            let job = self.instance.job_ids.get(&left.job).map(|job| &self.day.problem().jobs[self.job_of_day(job)].id);
            Unserved { job: job.cloned().unwrap_or(left.job), ..left }
        };
        let unserved = rest.unserved.into_iter().map(of_day).collect();
        Plan { objective: None, routes: routes.into_values().collect(), unserved, ..self.plan.clone() }
    }

    fn stop_of_day(&self, stop: Stop) -> Stop {
        let job = stop.job.as_ref().and_then(|id| self.instance.job_ids.get(id));
        let Some(fetch) = job.filter(|&job| job != self.job_of_day(job)) else { return stop };
        let id = self.day.problem().jobs[self.job_of_day(fetch)].id.clone();
        Stop { fetch: Some(id), at: Some(self.instance.problem().jobs[fetch].location.clone()), ..Stop::default() }
    }
}
