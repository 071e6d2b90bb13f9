//! What a new plan changes for each driver.

use std::collections::{BTreeSet, HashMap};

use metaheur_files::{Decimal, Minutes};
use metaheur_report::text::section;
use metaheur_routing::fleet::{Instance, Plan, Route, State, Stop};
use serde::Serialize;

/// A start that moves by fewer minutes is not worth a call.
const NOTICED: f64 = 10.0;

pub(super) struct Changes {
    /// The jobs that another driver now has.
    pub(super) moved: usize,
    /// Only those for which something changes.
    pub(super) vehicles: Vec<Change>,
}

#[derive(Serialize)]
pub(super) struct Change {
    vehicle: String,
    /// Each is a sentence without its subject.
    changes: Vec<String>,
}

/// A plan's routes by their vehicles and by their jobs, in lower case.
struct Index<'p> {
    routes: HashMap<String, &'p Route>,
    jobs: HashMap<String, (&'p Route, &'p Stop)>,
}

impl<'p> Index<'p> {
    fn of(plan: &'p Plan) -> Self {
        let stops = plan.routes.iter().flat_map(|route| route.stops.iter().map(move |stop| (route, stop)));
        Self {
            routes: plan.routes.iter().map(|route| (route.vehicle.to_lowercase(), route)).collect(),
            jobs: stops.filter_map(|(route, stop)| Some((stop.job.as_ref()?.to_lowercase(), (route, stop)))).collect(),
        }
    }

    fn job(&self, id: &str) -> Option<(&'p Route, &'p Stop)> {
        self.jobs.get(&id.to_lowercase()).copied()
    }
}

struct Comparison<'p> {
    instance: &'p Instance,
    /// The ids of the problem's jobs, in lower case.
    known: BTreeSet<String>,
    old: Index<'p>,
    new: Index<'p>,
}

fn jobs(route: &Route) -> impl Iterator<Item = &str> {
    route.stops.iter().filter_map(|stop| stop.job.as_deref())
}

fn is_same(one: &Route, other: &Route) -> bool {
    one.vehicle.to_lowercase() == other.vehicle.to_lowercase()
}

impl Changes {
    pub(super) fn between(instance: &Instance, old: &Plan, new: &Plan) -> Self {
        let known = instance.problem().jobs.iter().map(|job| job.id.to_lowercase()).collect();
        let plans = Comparison { instance, known, old: Index::of(old), new: Index::of(new) };
        let gone = old.routes.iter().filter(|route| !plans.new.routes.contains_key(&route.vehicle.to_lowercase()));
        let change =
            |route: &Route| Change { vehicle: route.vehicle.clone(), changes: plans.of_vehicle(&route.vehicle) };
        let is_moved = |(id, (route, _)): &(&String, &(&Route, &Stop))| {
            plans.old.job(id).is_some_and(|was| !is_same(was.0, route))
        };
        Self {
            moved: plans.new.jobs.iter().filter(is_moved).count(),
            vehicles: new.routes.iter().chain(gone).map(change).filter(|it| !it.changes.is_empty()).collect(),
        }
    }

    pub(super) fn text(&self) -> String {
        if self.vehicles.is_empty() {
            return "\nNothing changes for any driver.\n".to_owned();
        }
        let lines = self
            .vehicles
            .iter()
            .flat_map(|it| [it.vehicle.clone()].into_iter().chain(it.changes.iter().map(|line| format!("  {line}"))));
        section(&format!("Changes; jobs with another driver: {}", self.moved), lines)
    }
}

impl Comparison<'_> {
    fn of_vehicle(&self, name: &str) -> Vec<String> {
        let none = Route::new(name, []);
        let [old, new] =
            [&self.old, &self.new].map(|plan| plan.routes.get(&name.to_lowercase()).copied().unwrap_or(&none));
        let mut lines = Vec::new();
        if new.state == Some(State::Out) && old.state != new.state {
            lines.push("drops out".to_owned());
        }
        lines.extend(jobs(old).filter_map(|id| self.loss(id, old)));
        lines.extend(
            new.departure
                .filter(|_| self.has_moved(old.departure, new.departure))
                .map(|it| format!("leaves at {}", self.time(it))),
        );
        lines.extend(new.stops.iter().filter(|stop| !stop.done).filter_map(|stop| self.news(stop, old)));
        let kept = |route, other: &Index| {
            jobs(route).filter(|id| other.job(id).is_some_and(|it| is_same(it.0, route))).collect::<Vec<_>>()
        };
        if kept(old, &self.new) != kept(new, &self.old) {
            lines.push("has its stops in another order".to_owned());
        }
        lines.extend(
            new.back
                .filter(|_| self.has_moved(old.back, new.back))
                .map(|it| format!("is back at {}{}", self.time(it), self.was(old.back))),
        );
        lines
    }

    fn loss(&self, id: &str, old: &Route) -> Option<String> {
        match self.new.job(id) {
            Some((route, _)) if is_same(route, old) => None,
            Some((route, _)) => Some(format!("gives {id} to {}", route.vehicle)),
            None if self.known.contains(&id.to_lowercase()) => Some(format!("loses {id}, which is left out")),
            None => Some(format!("loses {id}, which is cancelled")),
        }
    }

    /// What is new of a stop that is still to come.
    fn news(&self, stop: &Stop, old: &Route) -> Option<String> {
        let at = self.time(start(stop)?);
        let had = |is_like: &dyn Fn(&Stop) -> bool| {
            old.stops.iter().any(|it| is_like(it) && !self.has_moved(start(it), start(stop)))
        };
        match (&stop.job, &stop.fetch, &stop.reload) {
            (Some(id), ..) => match self.old.job(id) {
                None => Some(format!("takes the new {id} at {at}")),
                Some((route, _)) if !is_same(route, old) => Some(format!("takes {id} from {} at {at}", route.vehicle)),
                Some((_, was)) => self
                    .has_moved(start(was), start(stop))
                    .then(|| format!("serves {id} at {at}{}", self.was(start(was)))),
            },
            (_, Some(id), _) if !had(&|it| it.fetch == stop.fetch) => {
                Some(format!("fetches the goods for {id} from {} at {at}", stop.at.as_deref()?))
            }
            (.., Some(place)) if !had(&|it| it.reload == stop.reload) => Some(format!("reloads at {place} at {at}")),
            _ => {
                (stop.pause.is_some() && !had(&|it| it.pause == stop.pause)).then(|| format!("takes its break at {at}"))
            }
        }
    }

    fn has_moved(&self, old: Option<Minutes>, new: Option<Minutes>) -> bool {
        let least = self.instance.problem().minute().map_or(0.001, |minute| NOTICED * minute);
        old.zip(new).is_none_or(|(old, new)| (new.0 - old.0).to_f64().abs() >= least)
    }

    fn time(&self, time: Minutes) -> String {
        let clock = |minute: f64| Minutes(Decimal::nearest((time.0.to_f64() / minute).round())).to_string();
        self.instance.problem().minute().map_or(time.0.to_string(), clock)
    }

    fn was(&self, time: Option<Minutes>) -> String {
        time.map(|time| format!(", not {}", self.time(time))).unwrap_or_default()
    }
}

fn start(stop: &Stop) -> Option<Minutes> {
    Some(Minutes(stop.arrival?.0 + stop.wait))
}
