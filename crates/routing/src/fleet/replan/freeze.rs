//! What is done or under way at a time of day, and where the goods are.

use std::collections::BTreeSet;

use metaheur_files::{Decimal, Error, Locate, Minutes, Result, Warning, quoted};

use super::goods::{self, keep_last_holders, lost_id};
use super::progress::{done_by, is_homeward};
use crate::fleet::instance::{Instance, Seat};
use crate::fleet::legs::up_to;
use crate::fleet::plan::{Plan, Replanned, Route, State, Stop};
use crate::fleet::problem::Amounts;
use crate::fleet::{limits, times, verdict};

/// A change of plan in the course of the day. The instance may have gained and lost jobs since the plan was made.
///
/// ```
/// use metaheur::Budget;
/// use metaheur_routing::fleet::{Generator, Options, Replan, solve};
///
/// let instance = Generator::new().jobs(30).generate(1)?;
/// let options = Options::new().budget(Budget::new().iterations(2));
/// let morning = solve(&instance, &options)?.plan.expect("there always is one");
///
/// let (so_far, _warnings) = Replan::at(660).out(&morning.routes[0].vehicle).apply(&instance, &morning)?;
/// let noon = solve(&instance, &options.initial(so_far))?.plan.expect("there always is one");
/// assert!(noon.routes.iter().any(|route| route.stops.iter().any(|stop| stop.done)));
/// # Ok::<(), metaheur_routing::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Replan {
    terms: Replanned,
    out: Vec<String>,
}

impl Replan {
    /// At a time, with no time for a handover.
    pub fn at(time: impl Into<Minutes>) -> Self {
        Self { terms: Replanned { at: time.into(), handover: Decimal::ZERO, shared_goods: false }, out: Vec::new() }
    }

    /// Lets a vehicle drop out. It finishes a stop that it has begun, and stands at its last.
    #[must_use]
    pub fn out(mut self, vehicle: impl Into<String>) -> Self {
        self.out.push(vehicle.into());
        self
    }

    /// Sets how long it takes to load more goods: from a vehicle that is out, or at the start of one that has no reloads.
    #[must_use]
    pub fn handover(mut self, time: impl Into<Decimal>) -> Self {
        self.terms.handover = time.into();
        self
    }

    /// Lets any vehicle make any delivery from its stock, as if it had left full. Otherwise goods stay with their vehicle.
    #[must_use]
    pub fn shared_goods(mut self) -> Self {
        self.terms.shared_goods = true;
        self
    }

    /// The plan with what is done marked, for [`Options::initial`](crate::fleet::Options::initial). A stop that a vehicle is
    /// driving to counts as done. The warnings name stops of the past that the instance has lost.
    ///
    /// # Errors
    /// If a vehicle is unknown or has two routes, or the plan was already changed at a later time.
    pub fn apply(&self, instance: &Instance, plan: &Plan) -> Result<(Plan, Vec<Warning>)> {
        up_to(self.terms.at.0.to_f64(), limits::NUMBER).within("at")?;
        up_to(self.terms.handover.to_f64(), limits::NUMBER).within("handover")?;
        if let Some(last) = plan.replanned.filter(|last| last.at > self.terms.at) {
            return Err(Error::new(format!("the plan was last changed at {}", last.at), "choose no earlier time"));
        }
        let mut out: BTreeSet<_> = self.out.iter().map(|name| one_seat(instance, name)).collect::<Result<_>>()?;
        let mut seen = BTreeSet::new();
        let mut warnings = Vec::new();
        let mut routes = Vec::new();
        for route in timed_routes(instance, plan) {
            let lacking = || {
                Error::new(
                    format!("there is no vehicle {}", quoted(&route.vehicle)),
                    "keep it in the problem, and let it drop out",
                )
            };
            let seat = instance.seat(&route.vehicle).ok_or_else(lacking)?;
            if !seen.insert(seat) {
                return Err(Error::new(format!("{} has two routes", route.vehicle), "join them"));
            }
            let is_out = out.remove(&seat) || route.state == Some(State::Out);
            routes.push(self.frozen(instance, (seat, is_out), &route, &mut warnings));
        }
        routes.extend(
            out.into_iter().map(|seat| Route { state: Some(State::Out), ..Route::new(instance.name_of(seat), []) }),
        );
        keep_last_holders(&mut routes);
        Ok((Plan { replanned: Some(self.terms), routes, unserved: Vec::new(), ..plan.clone() }, warnings))
    }

    fn frozen(
        &self,
        instance: &Instance,
        (seat, is_out): (Seat, bool),
        old: &Route,
        warnings: &mut Vec<Warning>,
    ) -> Route {
        let now = self.terms.at;
        let mut route = Route::new(instance.name_of(seat), []);
        route.state = is_out.then_some(State::Out);
        let has_left = old.departure.is_some_and(|departure| departure < now);
        let done = if has_left { done_by(old, now, is_out) } else { 0 };
        for (at, stop) in old.stops.iter().enumerate() {
            if let Some(id) = lost_id(instance, stop) {
                let cause = format!("{} was done by {}, and is no longer in the problem", quoted(id), route.vehicle);
                let was_done = at < done && stop.arrival.is_some_and(|arrival| arrival < now);
                warnings.extend(was_done.then(|| Warning::new(cause, "keep what is done, so that all legs count")));
            } else if at < done {
                route.stops.push(Stop { done: true, ..stop.clone() });
            } else if !is_out && stop.pause.is_none() {
                route.stops.push(Stop {
                    arrival: None,
                    wait: Decimal::ZERO,
                    end: None,
                    load: Amounts::new(),
                    ..stop.clone()
                });
            }
        }
        if !has_left {
            return route;
        }
        let has_end = instance.vehicles[seat.vehicle].end.is_some();
        let back = old.back.filter(|&back| {
            has_end && done == old.stops.len() && if is_out { back < now } else { is_homeward(old, now) }
        });
        route.state = route.state.or(back.map(State::Back)).or(Some(State::UnderWay));
        route.departure = old.departure;
        route.load = old.load.clone();
        // One that has dropped out at home has driven its last leg.
        route.back = back.filter(|_| is_out);
        if back.is_none() {
            goods::note(instance, self.terms, (old, done), &mut route);
        }
        route
    }
}

fn one_seat(instance: &Instance, name: &str) -> Result<Seat> {
    instance.pinned_seat(name).map_err(|error| error.with_remedy("name one vehicle of the fleet, as in `van 2`"))
}

/// The times that a route states are what its driver was told. Where it has none that make sense, they are the check's.
fn timed_routes(instance: &Instance, plan: &Plan) -> Vec<Route> {
    let mut routes = plan.routes.clone();
    for report in verdict::check(instance, plan).routes {
        let route = &mut routes[report.route];
        let times = route.stops.iter().flat_map(|stop| [stop.arrival, stop.end]);
        let times: Option<Vec<_>> = [route.departure].into_iter().chain(times).collect();
        if !times.is_some_and(|times| times.is_sorted()) {
            *route = times::timed(instance, &report, route);
        }
    }
    routes.retain(|route| route.state.is_some() || !route.stops.is_empty());
    routes
}
