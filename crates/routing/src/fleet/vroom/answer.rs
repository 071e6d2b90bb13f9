//! From a request to its solution: by a search, or by timing the routes that it gives.

use metaheur_files::{Error, Locate, Result, Warning};

use super::eta::{self, Slot};
use super::given::{Given, UNBOUNDED};
use super::request::Request;
use super::solution::{Solution, Totals};
use super::steps::{Stage, Timed, Writer};
use crate::fleet::instance::Instance;
use crate::fleet::options::Options;
use crate::fleet::report::{Activity, Event, RouteReport};
use crate::fleet::{check, solve};

/// A request that has its matrices.
#[derive(Clone, Debug)]
pub struct Prepared<'r> {
    request: &'r Request,
    instance: Instance,
    given: Vec<Vec<Given>>,
}

impl Request {
    /// Makes it ready to be answered.
    ///
    /// # Errors
    /// As [`instance`](Self::instance).
    pub fn prepare(&self) -> Result<Prepared<'_>> {
        Ok(Prepared { request: self, instance: self.instance()?, given: self.given_routes()? })
    }
}

impl Prepared<'_> {
    /// The doubts about it.
    pub fn warnings(&self) -> Vec<Warning> {
        self.instance.warnings()
    }

    /// Refuses steps that a search cannot start from. Returns a warning if they have times, which a search does not use.
    ///
    /// # Errors
    /// If they break a rule.
    pub fn admit_steps(&self) -> Result<Option<Warning>> {
        if let Some(violation) = check(&self.instance, &self.request.given_plan(&self.given)).violations.first() {
            return Err(Error::new(format!("the given `steps` are not valid: {violation}"), "correct them, or use -c"));
        }
        let cause = "`service_at`, `service_after` and `service_before` count only with -c, as in VROOM";
        let has_times = self.given.iter().flatten().any(|step| step.bounds != UNBOUNDED);
        Ok(has_times.then(|| Warning::new(cause, "give the tasks windows")))
    }

    /// Finds good routes, starting from any steps that are given.
    ///
    /// # Errors
    /// As [`admit_steps`](Self::admit_steps) and [`solve`].
    pub fn solve(&self, options: &Options) -> Result<Solution> {
        self.admit_steps()?;
        let mut options = options.clone();
        if self.given.iter().any(|steps| !steps.is_empty()) {
            options = options.initial(self.request.given_plan(&self.given));
        }
        let report = solve(&self.instance, &options)?.report.ok_or_else(|| Error::internal("there is no plan"))?;
        let timed =
            |route: &RouteReport| (route.vehicle, route.events.iter().map(in_seconds).collect(), route.costs.total());
        Ok(self.solution(report.routes.iter().map(timed).collect()))
    }

    /// VROOM's plan mode: keeps the given steps, chooses the times that miss the windows least, and names each broken rule.
    ///
    /// # Errors
    /// If a route has a leg without a road, or cannot keep the times that its steps are held to.
    pub fn choose_times(&self) -> Result<Solution> {
        let report = check(&self.instance, &self.request.given_plan(&self.given));
        if let Some(violation) = report.violations.iter().find(|it| it.rule() == "no-road") {
            return Err(Error::new(violation.to_string(), "choose other `steps`"));
        }
        let timed = |route: &RouteReport| {
            let steps = self.timetable(route.vehicle).within("steps").within_item("vehicles", route.vehicle)?;
            Ok((route.vehicle, steps, route.costs.total()))
        };
        Ok(self.solution(report.routes.iter().map(timed).collect::<Result<_>>()?))
    }

    fn writer(&self, vehicle: usize) -> Writer<'_> {
        Writer { request: self.request, instance: &self.instance, vehicle }
    }

    fn timetable(&self, vehicle: usize) -> Result<Vec<Timed>> {
        let given = &self.given[vehicle];
        let stages = self.writer(vehicle).stages(given.iter().map(|step| step.activity));
        let slot = |(stage, step): (Stage, &Given)| Slot {
            windows: stage.windows,
            bounds: step.bounds,
            work: stage.setup + stage.service,
            leg: stage.leg.map(|leg| leg.seconds),
        };
        let slots: Vec<_> = stages.into_iter().zip(given).map(slot).collect();
        let starts = eta::starts(&slots)?;
        let starts = starts.ok_or_else(|| Error::new("no timetable keeps their `service_` keys", "loosen those"))?;

        let mut steps = vec![Timed { activity: Activity::Start, arrival: starts[0], start: starts[0] }];
        let mut driven = 0;
        for at in 1..slots.len() {
            let free = starts[at - 1] + slots[at - 1].work;
            let left = slots[at..].iter().find_map(|slot| slot.leg).unwrap_or(0) - driven;
            let drive = left.min(starts[at] - free);
            driven = if slots[at].leg.is_some() { 0 } else { driven + drive };
            steps.push(Timed { activity: given[at].activity, arrival: free + drive, start: starts[at] });
        }
        Ok(steps)
    }

    /// Of routes that are each a vehicle's position, its steps and its cost.
    fn solution(&self, routes: Vec<(usize, Vec<Timed>, f64)>) -> Solution {
        let mut is_served = vec![false; self.request.tasks()];
        for step in routes.iter().flat_map(|route| &route.1) {
            if let Activity::Job(task) = step.activity {
                is_served[task] = true;
            }
        }
        let unassigned = (0..is_served.len()).filter(|&task| !is_served[task]).map(|task| self.request.label(task));
        let routes = routes.iter().map(|(vehicle, steps, cost)| self.writer(*vehicle).route(steps, *cost)).collect();
        Solution::new(routes, unassigned.collect(), Totals::zero(self.request.units(), self.request.has_distances()))
    }
}

/// A speed factor makes hundredths. Cutting every time down keeps each within its window.
fn in_seconds(event: &Event) -> Timed {
    let whole = |time: f64| (time + 1e-3) as i64;
    Timed { activity: event.activity, arrival: whole(event.arrival), start: whole(event.start) }
}
