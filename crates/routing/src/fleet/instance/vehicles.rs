//! What the vehicles name, and what they are called.

use std::collections::BTreeSet;

use metaheur_files::{Decimal, Error, Locate, Result, at_most, each, quoted, unknown};

use super::{Instance, admit_number, admit_window};
use crate::fleet::legs::up_to;
use crate::fleet::limits;
use crate::fleet::problem::{Break, Vehicle};

#[derive(Clone, Debug)]
pub(crate) struct VehicleLinks {
    pub(crate) start: Option<usize>,
    pub(crate) end: Option<usize>,
    pub(crate) profile: usize,
    /// The location of each of its reloads.
    pub(crate) reloads: Vec<usize>,
    /// In lower case.
    pub(crate) skills: BTreeSet<String>,
    /// In the rest of a day, the numbers that have dropped out, or are listed as vehicles of their own.
    pub(crate) absent: BTreeSet<usize>,
    pub(crate) under_way: Option<UnderWay>,
}

/// A vehicle that starts in the middle of a trip, when its shift does. It drives to its end even without a job.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UnderWay {
    /// By unit, what is on board until the trip ends, beside its deliveries.
    pub(crate) carried: Vec<Decimal>,
    /// By unit, what the trip has handed out from a stock, so that its other deliveries must fit beside that.
    pub(crate) handed_out: Vec<Decimal>,
    /// Whether it is too late for goods from the depot.
    pub(crate) is_loaded: bool,
    /// Whether the trip's last job was a backhaul, if it has had a job.
    pub(crate) after_backhaul: Option<bool>,
}

/// One vehicle: the position of its kind, and its number from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Seat {
    pub(crate) vehicle: usize,
    pub(crate) number: usize,
}

/// Each vehicle must name them all, since one that is left out could mean none as well as any amount.
pub(super) fn units(vehicles: &[Vehicle]) -> Result<Vec<String>> {
    let units: BTreeSet<_> = vehicles.iter().flat_map(|vehicle| vehicle.capacity.keys()).collect();
    at_most(units.len(), limits::UNITS, "units").within("vehicles")?;
    each("vehicles", vehicles, |vehicle| match units.iter().find(|&&unit| !vehicle.capacity.contains_key(unit)) {
        Some(unit) => {
            let cause = format!("it has no capacity for {}, as others have", quoted(unit));
            Err(Error::new(cause, "give one, which may be 0"))
        }
        None => Ok(()),
    })?;
    Ok(units.into_iter().cloned().collect())
}

impl Instance {
    pub(super) fn link_vehicles(&self) -> Result<Vec<VehicleLinks>> {
        each("vehicles", &self.problem.vehicles, |vehicle| {
            admit_numbers(vehicle)?;
            admit_breaks(&vehicle.breaks)?;
            each("breaks", &vehicle.breaks, |pause| self.admit_amounts(&pause.max_load).within("max_load"))?;
            if self.numbered_seat(&vehicle.id).is_some_and(|seat| self.problem.vehicles[seat.vehicle].count > 1) {
                return Err(
                    Error::new(format!("another vehicle is called {} too", vehicle.id), "rename one").within("id")
                );
            }
            let location = |id: &Option<String>| id.as_deref().map(|id| self.location_ids.find(id)).transpose();
            Ok(VehicleLinks {
                start: location(&vehicle.start).within("start")?,
                end: location(&vehicle.end).within("end")?,
                profile: vehicle.profile.as_deref().map_or(Ok(0), |name| self.profile(name)).within("profile")?,
                reloads: self.link_reloads(vehicle)?,
                skills: vehicle.skills.iter().map(|skill| skill.to_lowercase()).collect(),
                absent: BTreeSet::new(),
                under_way: None,
            })
        })
    }

    /// The largest pace, or 1. No leg is longer than `longest`, and at any pace each must still fit the search's numbers.
    pub(super) fn slowest_pace(&self, longest: f64) -> Result<f64> {
        let pace = |vehicle: &Vehicle| match vehicle.pace.unwrap_or(1.0) {
            pace if pace <= 1.0 || pace * longest <= 2.0 * limits::LEG => Ok(pace),
            _ => Err(Error::new("its longest leg takes too long", "mark a missing road with a number above 10⁸")),
        };
        Ok(each("vehicles", &self.problem.vehicles, pace)?.into_iter().fold(1.0, f64::max))
    }

    fn profile(&self, name: &str) -> Result<usize> {
        let names = || self.problem.profiles.keys().map(String::as_str);
        names().position(|it| it == name).map(|index| index + 1).ok_or_else(|| unknown("profile", name, names()))
    }

    fn link_reloads(&self, vehicle: &Vehicle) -> Result<Vec<usize>> {
        at_most(vehicle.reloads.len(), limits::RELOADS, "reloads").within("reloads")?;
        let mut seen = BTreeSet::new();
        each("reloads", &vehicle.reloads, |reload| {
            admit_number(reload.duration).within("duration")?;
            let location = self.location_ids.find(&reload.location).within("location")?;
            seen.insert(location).then_some(location).ok_or_else(|| Error::new("its location stands twice", "keep one"))
        })
    }

    /// The vehicle of this name. A kind's id alone means its first.
    pub(crate) fn seat(&self, name: &str) -> Option<Seat> {
        let first = self.vehicle_ids.get(name).filter(|&vehicle| self.problem.vehicles[vehicle].count > 0);
        let seat = first.map(|vehicle| Seat { vehicle, number: 1 }).or_else(|| self.numbered_seat(name));
        seat.filter(|seat| self.vehicles.get(seat.vehicle).is_none_or(|links| !links.absent.contains(&seat.number)))
    }

    fn numbered_seat(&self, name: &str) -> Option<Seat> {
        let (id, number) = name.rsplit_once(' ')?;
        let seat = Seat { vehicle: self.vehicle_ids.get(id)?, number: number.parse().ok()? };
        (1..=self.problem.vehicles[seat.vehicle].count).contains(&seat.number).then_some(seat)
    }

    pub(crate) fn name_of(&self, seat: Seat) -> String {
        self.problem.vehicles[seat.vehicle].name(seat.number)
    }
}

fn admit_numbers(vehicle: &Vehicle) -> Result<()> {
    let costs = vehicle.costs;
    let rates = [
        ("fixed", costs.fixed),
        ("distance", costs.distance),
        ("time", costs.time),
        ("overtime", costs.overtime),
        ("driving", costs.driving),
        ("work", costs.work),
    ];
    rates.into_iter().try_for_each(|(key, rate)| up_to(rate, limits::NUMBER).within(key)).within("costs")?;
    admit_number(costs.regular_time).within("costs.regular_time")?;
    vehicle.shift.into_iter().try_for_each(admit_window).within("shift")?;
    vehicle.capacity.values().copied().try_for_each(admit_number).within("capacity")?;
    vehicle.max_duration.into_iter().try_for_each(admit_number).within("max_duration")?;
    vehicle.max_driving.into_iter().try_for_each(admit_number).within("max_driving")?;
    vehicle.pace.into_iter().try_for_each(|pace| up_to(pace, limits::PACE)).within("pace")?;
    vehicle.max_distance.into_iter().try_for_each(admit_number).within("max_distance")?;
    at_most(vehicle.skills.len(), limits::SKILLS, "skills").within("skills")
}

fn admit_breaks(breaks: &[Break]) -> Result<()> {
    at_most(breaks.len(), limits::BREAKS, "breaks").within("breaks")?;
    let mut earliest = None;
    each("breaks", breaks, |pause| {
        admit_window(pause.window).within("window")?;
        at_most(1 + pause.other_windows.len(), limits::WINDOWS, "windows").within("other_windows")?;
        each("other_windows", &pause.other_windows, |&window| admit_window(window))?;
        admit_number(pause.duration).within("duration")?;
        let opens = pause.windows()[0][0];
        match earliest.replace(opens) > Some(opens) {
            true => Err(Error::new("it opens before the one above it", "list the breaks in the order of the day")),
            false => Ok(()),
        }
    })
    .map(drop)
}
