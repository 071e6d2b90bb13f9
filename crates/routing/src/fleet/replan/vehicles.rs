//! The vehicles of the rest of a day: where and when each goes on, and what is left of its limits.

use std::collections::BTreeSet;

use metaheur_files::{Decimal, Minutes};

use super::past::Past;
use super::rest::Rest;
use crate::fleet::custom::Call;
use crate::fleet::instance::{UnderWay, VehicleLinks};
use crate::fleet::limits;
use crate::fleet::problem::{Amounts, Break, Reload, Vehicle};

impl Rest<'_> {
    /// Each vehicle that has a route leaves its kind. Unless it is out, it gets one of its own.
    pub(super) fn place_vehicles(&mut self) {
        for (vehicle, links) in self.instance.problem.vehicles.iter_mut().zip(&mut self.instance.vehicles) {
            if !start_at(vehicle, self.terms.at) {
                links.absent.extend(1..=vehicle.count);
            }
        }
        for (&seat, past) in &self.pasts {
            self.instance.vehicles[seat.vehicle].absent.insert(seat.number);
            if past.is_out() {
                continue;
            }
            let (vehicle, links) = self.going_on(past);
            let mut kind = seat.vehicle;
            if self.day.problem().vehicles[kind].count > 1 {
                let Ok(added) = self.instance.vehicle_ids.add(&vehicle.id) else { continue };
                kind = added;
                self.instance.problem.vehicles.push(vehicle.clone());
                self.instance.vehicles.push(links.clone());
            }
            self.instance.problem.vehicles[kind] = vehicle;
            self.instance.vehicles[kind] = links;
            self.own_kinds.insert(seat, kind);
        }
    }

    fn going_on(&self, past: &Past) -> (Vehicle, VehicleLinks) {
        let mut vehicle = Vehicle {
            id: past.report.name.clone(),
            count: 1,
            ..self.day.problem().vehicles[past.seat.vehicle].clone()
        };
        let mut links = VehicleLinks { absent: BTreeSet::new(), ..self.day.vehicles[past.seat.vehicle].clone() };
        let Some((first, last)) = past.report.events.first().zip(past.report.events.last()) else {
            start_at(&mut vehicle, self.terms.at);
            return (vehicle, links);
        };
        if let Some(depot) = links.start.filter(|_| vehicle.reloads.is_empty()) {
            let location = self.day.problem().locations[depot].id.clone();
            vehicle.reloads.push(Reload { location, duration: self.terms.handover });
            links.reloads.push(depot);
        }
        links.start = past.location();
        let [departure, mut free] = [first.end, last.end].map(Decimal::nearest);
        free = free.max(self.terms.at.0);
        if past.back().is_some() {
            let reload = links.reloads.iter().position(|&it| Some(it) == links.start);
            free += reload.map_or(self.terms.handover, |reload| vehicle.reloads[reload].duration);
        } else {
            links.under_way = Some(self.under_way(past));
        }
        // The search may count in tenths, and must be able to leave at that very time.
        let step = (1000.0 / self.day.scales.leg).max(1.0) as i64;
        free = Decimal::from_thousandths((free.thousandths() + step - 1) / step * step);
        use_up(&mut vehicle, past, [departure, free]);
        vehicle.costs.fixed = if links.under_way.is_some() { -self.way_home(&vehicle, &links) } else { 0.0 };
        (vehicle, links)
    }

    fn under_way(&self, past: &Past) -> UnderWay {
        let day = self.day;
        let trip = past.trip();
        let jobs = || trip.iter().map(|&job| (&day.problem().jobs[job], &day.jobs[job]));
        let collected =
            || jobs().filter(|(job, links)| links.partner.is_none() || job.from.is_some()).map(|it| &it.0.pickup);
        let on_board = || past.route.on_board.iter().filter_map(|id| day.job_ids.get(id)).map(|job| day.unloaded(job));
        let carried = |unit| total(unit, collected().chain([&past.route.cancelled]));
        let from_depot =
            || trip.iter().filter(|&&job| !past.has_fetched(job)).map(|&job| &day.problem().jobs[job].delivery);
        let handed_out = |unit| match self.terms.shared_goods {
            true => (total(unit, from_depot()) - total(unit, on_board())).max(Decimal::ZERO),
            false => Decimal::ZERO,
        };
        UnderWay {
            carried: day.units().iter().map(carried).collect(),
            handed_out: day.units().iter().map(handed_out).collect(),
            is_loaded: !self.terms.shared_goods && !matches!(past.calls().next_back(), Some(Call::Reload(_))),
            after_backhaul: jobs().next().map(|it| it.0.backhaul),
        }
    }

    /// What it costs to drive straight to the end, which it must do in any case.
    fn way_home(&self, vehicle: &Vehicle, links: &VehicleLinks) -> f64 {
        let legs = self.day.legs(links.profile);
        let Some((from, to)) = links.start.zip(links.end).filter(|&(from, to)| legs.time(from, to).is_finite()) else {
            return 0.0;
        };
        let costs = vehicle.costs;
        let driving = legs.time(from, to) * vehicle.pace.unwrap_or(1.0);
        let overtime = costs.overtime * (driving - costs.regular_time.to_f64()).max(0.0);
        costs.distance * legs.distance(from, to)
            + (costs.driving + costs.time) * driving
            + overtime
            + legs.toll(from, to)
    }
}

fn total<'a>(unit: &String, amounts: impl Iterator<Item = &'a Amounts>) -> Decimal {
    amounts.filter_map(|amounts| amounts.get(unit).copied()).sum()
}

/// Lets its shift start no earlier than a time. Returns whether any of it is left.
fn start_at(vehicle: &mut Vehicle, time: Minutes) -> bool {
    let [from, to] = vehicle.shift.unwrap_or([time, Minutes(Decimal::nearest(limits::NUMBER))]);
    vehicle.shift = Some([from.max(time), to.max(time)]);
    if to < time {
        vehicle.max_stops = Some(0);
    }
    time <= to
}

/// Takes what it has done from its limits, its regular time and its breaks.
fn use_up(vehicle: &mut Vehicle, past: &Past, [departure, free]: [Decimal; 2]) {
    let less = |limit: Decimal, used: Decimal| (limit - used).max(Decimal::ZERO);
    let down = |used: f64| Decimal::from_thousandths((1000.0 * used) as i64);
    let reloads = past.calls().filter(|call| matches!(call, Call::Reload(_))).count();
    vehicle.max_distance = vehicle.max_distance.map(|most| less(most, down(past.report.distance)));
    vehicle.max_driving = vehicle.max_driving.map(|most| less(most, down(past.report.driving)));
    vehicle.max_stops = vehicle.max_stops.map(|most| most.saturating_sub(past.jobs().count()));
    vehicle.max_trips = vehicle.max_trips.map(|most| most.saturating_sub(reloads));
    vehicle.costs.regular_time = less(vehicle.costs.regular_time, free - departure);

    let ends = [vehicle.shift.map(|shift| shift[1].0), vehicle.max_duration.take().map(|most| departure + most)];
    let end = ends.into_iter().flatten().fold(Decimal::nearest(limits::NUMBER), Ord::min);
    vehicle.shift = Some([free, end.max(free)].map(Minutes));
    if end < free {
        vehicle.max_stops = Some(0);
    }
    let was_before = |pause: &Break| !pause.on_route && pause.windows()[0][0].0 + pause.duration <= departure;
    let left = vehicle.breaks.iter().skip(past.next_break()).skip_while(|pause| was_before(pause));
    let left: Vec<_> = left.map(|pause| from(pause, Minutes(free))).collect();
    // They are taken in order, so any before one whose time is over are over too.
    let first = left.iter().rposition(Option::is_none).map_or(0, |over| over + 1);
    vehicle.breaks = left.into_iter().skip(first).flatten().collect();
}

/// A break within what is left of its windows, if anything is.
fn from(pause: &Break, time: Minutes) -> Option<Break> {
    let mut windows = pause.windows().into_iter().filter(|it| it[1] >= time).map(|[from, to]| [from.max(time), to]);
    Some(Break { window: windows.next()?, other_windows: windows.collect(), ..pause.clone() })
}
