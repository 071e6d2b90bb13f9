//! What the jobs name, and how they belong together.

use std::collections::{BTreeMap, BTreeSet};

use metaheur_files::{Error, Locate, Result, at_most, each, quoted, unknown, within};

use super::{Instance, Seat, admit_number, admit_window};
use crate::fleet::legs::up_to;
use crate::fleet::limits;
use crate::fleet::problem::{Amounts, Job, Problem};

#[derive(Clone, Debug)]
pub(crate) struct JobLinks {
    pub(crate) location: usize,
    /// The other job of its pair.
    pub(crate) partner: Option<usize>,
    pub(crate) pinned: Option<Seat>,
    /// The kinds that may serve it, in rising order.
    pub(crate) vehicles: Option<Vec<usize>>,
    /// In lower case.
    pub(crate) skills: Vec<String>,
    pub(crate) goods: Goods,
    /// The kind of vehicle that has it so far, in the rest of a day.
    pub(crate) usual: Option<usize>,
}

/// Where a job's delivery is when the planning begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goods {
    None,
    AtDepot,
    /// Of the vehicle that it is pinned to, which is under way.
    OnBoard,
}

/// Those that both a vehicle and a job name.
pub(super) fn classes(problem: &Problem) -> Result<Vec<String>> {
    let known: BTreeSet<_> = problem.vehicles.iter().filter_map(|vehicle| vehicle.class.as_ref()).collect();
    let named = problem.jobs.iter().flat_map(|job| job.service_by_class.keys().chain(job.setup_by_class.keys()));
    let classes: BTreeSet<_> = named.filter(|class| known.contains(class)).collect();
    at_most(classes.len() * problem.jobs.len(), limits::CLASS_TIMES, "jobs times classes of vehicle").within("jobs")?;
    Ok(classes.into_iter().cloned().collect())
}

impl Instance {
    pub(super) fn link_jobs(&self) -> Result<Vec<JobLinks>> {
        let mut links = each("jobs", &self.problem.jobs, |job| self.link_job(job))?;
        let pinned: BTreeSet<_> = links.iter().filter_map(|job| job.pinned).collect();
        at_most(pinned.len() * links.len(), limits::PAIRINGS, "jobs times vehicles with a pinned job")
            .within("jobs")?;
        for (delivery, job) in self.problem.jobs.iter().enumerate() {
            let Some(id) = &job.from else { continue };
            let pickup = self.pickup_of(job, id, &links).within("from").within_item("jobs", delivery)?;
            links[pickup].partner = Some(delivery);
            links[delivery].partner = Some(pickup);
        }
        Ok(links)
    }

    fn link_job(&self, job: &Job) -> Result<JobLinks> {
        admit_numbers(job)?;
        self.admit_amounts(&job.delivery).within("delivery")?;
        self.admit_amounts(&job.pickup).within("pickup")?;
        let kinds = |ids: &Vec<String>| each("vehicles", ids, |id| self.vehicle_ids.find(id));
        let mut vehicles = job.vehicles.as_ref().map(kinds).transpose()?;
        vehicles.iter_mut().for_each(|kinds| kinds.sort_unstable());
        Ok(JobLinks {
            location: self.location_ids.find(&job.location).within("location")?,
            partner: None,
            pinned: job.pinned.as_deref().map(|name| self.pinned_seat(name)).transpose().within("pinned")?,
            vehicles,
            skills: job.skills.iter().map(|skill| skill.to_lowercase()).collect(),
            goods: if job.delivery.values().all(|amount| amount.is_zero()) { Goods::None } else { Goods::AtDepot },
            usual: None,
        })
    }

    pub(super) fn admit_amounts(&self, amounts: &Amounts) -> Result<()> {
        match amounts.keys().find(|unit| !self.units.contains(unit)) {
            Some(unit) if self.units.is_empty() => {
                Err(Error::new(format!("no vehicle has a capacity for {}", quoted(unit)), "give each one"))
            }
            Some(unit) => Err(unknown("unit", unit, self.units.iter().map(String::as_str))),
            None => amounts.values().copied().try_for_each(admit_number),
        }
    }

    pub(crate) fn pinned_seat(&self, name: &str) -> Result<Seat> {
        if let Some(kind) = self.vehicle_ids.get(name).map(|it| &self.problem.vehicles[it]).filter(|it| it.count > 1) {
            let remedy = format!("name one, such as `{}`, or list the kind under `vehicles`", kind.name(1));
            return Err(Error::new(format!("there are {} of {}", kind.count, kind.id), remedy));
        }
        let lacking =
            || Error::new(format!("there is no vehicle {}", quoted(name)), "name one of the fleet, as in `van 2`");
        self.seat(name).ok_or_else(lacking)
    }

    fn pickup_of(&self, delivery: &Job, id: &str, links: &[JobLinks]) -> Result<usize> {
        let index = self.job_ids.find(id)?;
        let pickup = &self.problem.jobs[index];
        let has_load = !(pickup.delivery.is_empty() && delivery.delivery.is_empty());
        let (cause, remedy) = if pickup.from.is_some() || links[index].partner.is_some() {
            ("that job is in a pair already", "give each delivery a pickup of its own")
        } else if has_load {
            ("a pair has no `delivery`", "give its load as the `pickup` of the first job")
        } else if delivery.is_optional() || delivery.group.is_some() {
            ("the delivery of a pair has a prize, priority or group", "give that to the pickup")
        } else if pickup.backhaul || delivery.backhaul {
            ("a pair cannot be a backhaul", "leave one of the two out")
        } else {
            return Ok(index);
        };
        Err(Error::new(cause, remedy))
    }

    pub(super) fn list_requests(&self) -> Result<Vec<Vec<usize>>> {
        let jobs = &self.problem.jobs;
        let mut requests: Vec<Vec<usize>> = Vec::new();
        let mut groups = BTreeMap::new();
        for (index, job) in jobs.iter().enumerate().filter(|(_, job)| job.from.is_none()) {
            let group = job.group.as_ref().map(|group| *groups.entry(group.to_lowercase()).or_insert(requests.len()));
            let Some(members) = group.and_then(|group| requests.get_mut(group)) else {
                requests.push(vec![index]);
                continue;
            };
            let first = &jobs[members[0]];
            if (first.prize, first.priority) != (job.prize, job.priority) {
                let cause = format!("its prize or priority is not that of {}, in the same group", first.id);
                return Err(Error::new(cause, "give all jobs of a group the same").within_item("jobs", index));
            }
            members.push(index);
        }
        Ok(requests)
    }
}

fn admit_numbers(job: &Job) -> Result<()> {
    at_most(job.windows.len(), limits::WINDOWS, "windows").within("windows")?;
    at_most(job.skills.len(), limits::SKILLS, "skills").within("skills")?;
    each("windows", &job.windows, |&window| admit_window(window))?;
    admit_number(job.service).within("service")?;
    admit_number(job.setup).within("setup")?;
    job.service_by_class.values().copied().try_for_each(admit_number).within("service_by_class")?;
    job.setup_by_class.values().copied().try_for_each(admit_number).within("setup_by_class")?;
    admit_number(job.release.0).within("release")?;
    job.prize.into_iter().try_for_each(|prize| up_to(prize, limits::NUMBER)).within("prize")?;
    job.priority.map(|priority| within(priority, 0..=limits::PRIORITY)).transpose().within("priority").map(drop)
}
