//! What a request must keep to, beyond its form.

use std::collections::BTreeSet;

use metaheur_files::{Error, Locate, Result, at_most, each, within};

use super::data::{Kind, Task, USUAL_RATE, Vehicle, Window};
use super::request::Request;
use crate::fleet::limits;

impl Request {
    /// The length of every amount.
    pub(super) fn units(&self) -> usize {
        self.data.vehicles[0].capacity.as_ref().map_or(0, Vec::len)
    }

    pub(super) fn admit(&self) -> Result<()> {
        let data = &self.data;
        at_most(self.units(), limits::UNITS, "amounts").within("vehicles[0].capacity")?;
        let mut ids = BTreeSet::new();
        each("vehicles", &data.vehicles, |it| {
            admit_id(ids.insert(it.id), it.id).and_then(|()| self.admit_vehicle(it))
        })?;
        let mut ids = BTreeSet::new();
        for index in 0..data.task_count() {
            let (kind, task) = data.task(index);
            let verdict = admit_id(ids.insert((kind, task.id)), task.id).and_then(|()| self.admit_task(kind, task));
            verdict.map_err(|error| error.within(data.path(index)))?;
        }
        each("shipments", &data.shipments, |it| {
            admit_priority(it.priority).and_then(|()| self.admit_load(it.amount.as_deref()).within("amount"))
        })?;
        self.given_routes().map(drop)
    }

    fn admit_vehicle(&self, vehicle: &Vehicle) -> Result<()> {
        self.admit_length(vehicle.capacity.as_deref().unwrap_or_default()).within("capacity")?;
        vehicle.time_window.into_iter().try_for_each(admit_window).within("time_window")?;
        vehicle
            .speed_factor
            .map(|factor| within(factor, 1.0 / limits::PACE..=5.0))
            .transpose()
            .within("speed_factor")?;
        let rate = vehicle.costs.and_then(|costs| costs.per_hour).unwrap_or(USUAL_RATE);
        if rate != USUAL_RATE && self.matrices[vehicle.profile()].costs.is_some() {
            return Err(
                Error::new("its profile has a matrix of costs", "leave one of the two out").within("costs.per_hour")
            );
        }
        at_most(vehicle.breaks.len(), limits::BREAKS, "breaks").within("breaks")?;
        let mut ids = BTreeSet::new();
        each("breaks", &vehicle.breaks, |pause| {
            admit_id(ids.insert(pause.id), pause.id)?;
            admit_windows(pause.time_windows.as_deref())?;
            pause.max_load.iter().try_for_each(|most| self.admit_length(most)).within("max_load")
        })
        .map(drop)
    }

    fn admit_task(&self, kind: Kind, task: &Task) -> Result<()> {
        admit_windows(task.time_windows.as_deref())?;
        admit_priority(task.priority)?;
        let loads = [("amount", &task.amount), ("delivery", &task.delivery), ("pickup", &task.pickup)];
        loads.iter().try_for_each(|(key, load)| self.admit_load(load.as_deref()).within(key))?;
        if task.amount.is_some() && (task.delivery.is_some() || task.pickup.is_some()) {
            return Err(Error::new("it would not count beside `delivery` or `pickup`", "leave it out").within("amount"));
        }
        let others = [("skills", task.skills.is_some()), ("priority", task.priority.is_some())];
        match loads.map(|(key, load)| (key, load.is_some())).into_iter().chain(others).find(|it| it.1) {
            Some((key, _)) if kind != Kind::Job => {
                Err(Error::new("it would not count at one end of a shipment", "give it to the shipment").within(key))
            }
            _ => Ok(()),
        }
    }

    fn admit_load(&self, load: Option<&[u64]>) -> Result<()> {
        load.into_iter().flatten().try_for_each(|&amount| within(amount, 0..=limits::NUMBER as u64).map(drop))?;
        load.into_iter().try_for_each(|load| self.admit_length(load))
    }

    fn admit_length(&self, amounts: &[u64]) -> Result<()> {
        if amounts.len() == self.units() {
            return Ok(());
        }
        let cause = format!("it has {} numbers, and the first vehicle's capacity has {}", amounts.len(), self.units());
        Err(Error::new(cause, "give all amounts the same length"))
    }
}

fn admit_id(is_new: bool, id: u64) -> Result<()> {
    is_new.then_some(()).ok_or_else(|| Error::new(format!("{id} stands twice"), "give each its own id").within("id"))
}

fn admit_priority(priority: Option<u32>) -> Result<()> {
    priority.map(|priority| within(priority, 0..=100)).transpose().within("priority").map(drop)
}

fn admit_windows(windows: Option<&[Window]>) -> Result<()> {
    match windows {
        None => Ok(()),
        Some([]) => Err(Error::new("the list is empty", "give a window, or leave the key out").within("time_windows")),
        Some(windows) => {
            at_most(windows.len(), limits::WINDOWS, "windows").within("time_windows")?;
            each("time_windows", windows, |&window| admit_window(window)).map(drop)
        }
    }
}

fn admit_window([from, to]: Window) -> Result<()> {
    (from <= to).then_some(()).ok_or_else(|| Error::new(format!("{from} is after {to}"), "write the start first"))
}
