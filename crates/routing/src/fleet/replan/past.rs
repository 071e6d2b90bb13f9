//! What one vehicle has done so far.

use metaheur_files::Minutes;

use crate::fleet::custom::Call;
use crate::fleet::instance::{Instance, Seat};
use crate::fleet::plan::{Route, State, Stop};
use crate::fleet::problem::{Amounts, Break};
use crate::fleet::report::{Activity, Breakdown, Event, RouteReport};

/// A route of a replanned day whose vehicle is known.
pub(super) struct Past<'a> {
    pub(super) route: &'a Route,
    pub(super) seat: Seat,
    /// From its departure through its last stop that is done, and through its return if it is back. It has no event if it has not
    /// left, and no costs but its tolls.
    pub(super) report: RouteReport,
    /// The positions of the stops that are done and cannot be read.
    pub(super) unknown: Vec<usize>,
}

fn float(time: Minutes) -> f64 {
    time.0.to_f64()
}

impl<'a> Past<'a> {
    pub(super) fn new(instance: &Instance, (index, route): (usize, &'a Route), seat: Seat) -> Self {
        let report = RouteReport {
            route: index,
            vehicle: seat.vehicle,
            name: instance.name_of(seat),
            events: Vec::new(),
            done: 0,
            distance: 0.0,
            duration: 0.0,
            driving: 0.0,
            work: 0.0,
            costs: Breakdown::default(),
        };
        let mut past = Self { route, seat, report, unknown: Vec::new() };
        let Some(departure) = route.departure.filter(|_| route.state.is_some()) else { return past };
        let links = &instance.vehicles[seat.vehicle];
        past.add(instance, moment(instance, Activity::Start, links.start, departure, &route.load));
        for (at, stop) in route.done().iter().enumerate() {
            match past.event(instance, stop) {
                Some(event) => past.add(instance, Event { stop: stop.pause.is_none().then_some(at), ..event }),
                None => past.unknown.push(at),
            }
        }
        if let Some(back) = past.back() {
            let load = route.done().last().map_or(&route.load, |stop| &stop.load);
            past.add(instance, moment(instance, Activity::End, links.end, back, load));
        }
        past
    }

    /// When it is at its end, if that is settled.
    pub(super) fn back(&self) -> Option<Minutes> {
        match self.route.state? {
            State::Back(time) => Some(time),
            State::Out => self.route.back,
            State::UnderWay => None,
        }
    }

    pub(super) fn is_out(&self) -> bool {
        self.route.state == Some(State::Out)
    }

    pub(super) fn location(&self) -> Option<usize> {
        self.report.events.iter().rev().find_map(|event| event.location)
    }

    pub(super) fn jobs(&self) -> impl Iterator<Item = usize> {
        self.calls().filter_map(|call| if let Call::Job(job) = call { Some(job) } else { None })
    }

    /// Whether it has taken a job's goods over from a vehicle that is out.
    pub(super) fn has_fetched(&self, job: usize) -> bool {
        self.report.events.iter().any(|event| event.activity == Activity::Fetch(job))
    }

    /// Those since its last reload, the last first.
    pub(super) fn trip(&self) -> Vec<usize> {
        self.calls().rev().map_while(|call| if let Call::Job(job) = call { Some(job) } else { None }).collect()
    }

    /// Its jobs and reloads. A return counts as a reload.
    pub(super) fn calls(&self) -> impl DoubleEndedIterator<Item = Call> {
        self.report.events.iter().filter_map(|event| match event.activity {
            Activity::Job(job) => Some(Call::Job(job)),
            Activity::Reload | Activity::End => event.location.map(Call::Reload),
            _ => None,
        })
    }

    /// The position of its first break that is not over.
    pub(super) fn next_break(&self) -> usize {
        let after = |event: &Event| if let Activity::Break(index) = event.activity { Some(index + 1) } else { None };
        self.report.events.iter().rev().find_map(after).unwrap_or(0)
    }

    fn event(&self, instance: &Instance, stop: &Stop) -> Option<Event> {
        let start = stop.arrival?.0 + stop.wait;
        let location = |id: &Option<String>| instance.location_ids.get(id.as_ref()?);
        let mut windows = Vec::new();
        let (activity, location) = if let Some(id) = &stop.job {
            let job = instance.job_ids.get(id)?;
            windows.clone_from(&instance.problem().jobs[job].windows);
            (Activity::Job(job), Some(instance.jobs[job].location))
        } else if let Some(id) = &stop.fetch {
            (Activity::Fetch(instance.job_ids.get(id)?), Some(location(&stop.at)?))
        } else if let Some(id) = &stop.pause {
            let breaks =
                instance.problem().vehicles[self.seat.vehicle].breaks.iter().enumerate().skip(self.next_break());
            let named: Vec<_> = breaks.filter(|it| it.1.id == *id).collect();
            let is_open = |it: &&(usize, &Break)| it.1.windows().iter().any(|window| start <= window[1].0);
            let (index, pause) = named.iter().find(is_open).or(named.first())?;
            windows = pause.windows();
            (Activity::Break(*index), None)
        } else {
            (Activity::Reload, Some(location(&stop.reload)?))
        };
        let window = windows.into_iter().find(|window| (window[0].0..=window[1].0).contains(&start));
        let event = moment(instance, activity, location, stop.arrival?, &stop.load);
        Some(Event { start: start.to_f64(), end: float(stop.end?), window: window.map(|it| it.map(float)), ..event })
    }

    /// With the leg to it.
    fn add(&mut self, instance: &Instance, event: Event) {
        let legs = instance.legs(instance.vehicles[self.seat.vehicle].profile);
        let leg = self.location().zip(event.location).filter(|&(from, to)| legs.distance(from, to).is_finite());
        let report = &mut self.report;
        if let Some((from, to)) = leg {
            report.distance += legs.distance(from, to);
            report.driving += legs.time(from, to) * instance.problem().vehicles[self.seat.vehicle].pace.unwrap_or(1.0);
            report.costs.tolls += legs.toll(from, to);
        }
        if !matches!(event.activity, Activity::Break(_)) {
            report.work += event.end - event.start;
        }
        report.events.push(event);
    }
}

/// An event that takes no time.
fn moment(instance: &Instance, activity: Activity, location: Option<usize>, time: Minutes, load: &Amounts) -> Event {
    let load = instance.units().iter().map(|unit| load.get(unit).copied().unwrap_or_default()).collect();
    let time = float(time);
    Event { activity, stop: None, location, arrival: time, start: time, end: time, window: None, load }
}
