//! What binds a vehicle's route, but for its size.

use std::collections::BTreeMap;

use super::{Model, Role, Visit};
use crate::engine::Node;
use crate::fleet::instance::{JobLinks, Seat, UnderWay};
use crate::fleet::problem::Break;
use crate::fleet::route::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Terms {
    /// Its positions in the model's roads and tasks.
    pub(crate) roads: usize,
    pub(crate) class: usize,
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// When it may leave, and when it may return.
    pub(crate) departure: Span,
    pub(crate) shift: Span,
    pub(crate) max_duration: i64,
    pub(crate) max_driving: i64,
    pub(crate) max_distance: i64,
    pub(crate) max_stops: usize,
    pub(crate) max_trips: usize,
    pub(crate) breaks: Vec<Rest>,
    /// Whether a break limits the load.
    pub(crate) rests_by_load: bool,
    pub(crate) under_way: Option<UnderWay>,
    pub(crate) reloads: Vec<Node>,
    /// By job. It is empty if it may serve all.
    pub(super) admitted: Vec<bool>,
    /// Its position in the problem, if a user's rule or the price of a move may ask for that.
    pub(crate) vehicle: usize,
}

/// A break.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rest {
    /// By their openings, without any that is empty.
    pub(crate) windows: Vec<[i64; 2]>,
    pub(crate) duration: i64,
    /// When it is over if it falls before the departure, and its latest start, unless it must be on the route.
    pub(crate) off_route: Option<[i64; 2]>,
    /// By unit. It is empty if there is no such limit.
    pub(crate) max_load: Vec<i64>,
}

impl Model<'_> {
    /// `reloads` has the node of each location and duration.
    pub(super) fn terms(&mut self, seat: Seat, reloads: &mut BTreeMap<(usize, i64), Node>) -> Terms {
        let instance = self.instance;
        let vehicle = &instance.problem().vehicles[seat.vehicle];
        let links = &instance.vehicles[seat.vehicle];
        let mut own_reloads = Vec::new();
        for (&location, reload) in links.reloads.iter().zip(&vehicle.reloads) {
            let duration = self.at_least(reload.duration);
            let add = || self.add_node(Visit::new(Role::Reload, location as u32), duration);
            own_reloads.push(*reloads.entry((location, duration)).or_insert_with(add));
        }
        let shift = vehicle.shift.map_or(Span::FREE, |shift| Span::of(self.window(shift), 0));
        let class = instance.classes.iter().position(|class| Some(class) == vehicle.class.as_ref());
        Terms {
            roads: self.roads_of(links.profile, vehicle.pace.unwrap_or(1.0)),
            class: class.map_or(0, |class| class + 1),
            start: self.place(links.start),
            end: self.place(links.end),
            departure: if links.under_way.is_some() { Span::of([shift.first_end; 2], 0) } else { shift },
            shift,
            max_duration: self.at_most(vehicle.max_duration),
            max_driving: self.at_most(vehicle.max_driving),
            max_distance: self.at_most(vehicle.max_distance),
            max_stops: vehicle.max_stops.unwrap_or(usize::MAX),
            max_trips: vehicle.max_trips.unwrap_or(usize::MAX),
            breaks: vehicle.breaks.iter().map(|pause| self.rest(pause)).collect(),
            rests_by_load: vehicle.breaks.iter().any(|pause| !pause.max_load.is_empty()),
            under_way: links.under_way.clone(),
            reloads: own_reloads,
            admitted: self.admitted(seat),
            vehicle: if instance.rules.is_empty() && instance.move_cost == 0.0 { 0 } else { seat.vehicle },
        }
    }

    fn rest(&self, pause: &Break) -> Rest {
        let windows: Vec<_> = pause.windows().into_iter().map(|window| self.window(window)).collect();
        let duration = self.at_least(pause.duration);
        let closes = windows.iter().map(|window| window[1]).fold(-1, i64::max);
        let most = |unit| pause.max_load.get(unit).map_or(i64::MAX, |most| most.thousandths());
        Rest {
            off_route: (!pause.on_route).then_some([windows[0][0] + duration, closes]),
            windows: windows.into_iter().filter(|window| window[0] <= window[1]).collect(),
            duration,
            max_load: self.instance.units().iter().filter(|_| !pause.max_load.is_empty()).map(most).collect(),
        }
    }

    /// A job of a pair counts only if its partner does.
    fn admitted(&self, seat: Seat) -> Vec<bool> {
        let jobs = &self.instance.jobs;
        let skills = &self.instance.vehicles[seat.vehicle].skills;
        let has_no_trip = self.instance.problem().vehicles[seat.vehicle].max_trips == Some(0);
        let suits = |job: &JobLinks| {
            let is_allowed = job.vehicles.as_ref().is_none_or(|kinds| kinds.binary_search(&seat.vehicle).is_ok());
            is_allowed
                && job.pinned.is_none_or(|it| it == seat)
                && job.skills.iter().all(|skill| skills.contains(skill))
        };
        let admits =
            |job: &JobLinks| !has_no_trip && suits(job) && job.partner.is_none_or(|partner| suits(&jobs[partner]));
        if jobs.iter().all(admits) { Vec::new() } else { jobs.iter().map(admits).collect() }
    }
}
