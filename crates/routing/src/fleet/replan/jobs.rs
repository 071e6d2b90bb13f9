//! The jobs of the rest of a day: those that are not done, each tied to where its goods are.

use std::collections::BTreeMap;

use super::rest::Rest;
use crate::fleet::instance::{Goods, JobLinks, Seat};
use crate::fleet::problem::Job;

impl Rest<'_> {
    pub(super) fn place_jobs(&mut self) {
        self.follow_vehicles();
        let mut holders = BTreeMap::new();
        for (&seat, past) in &self.pasts {
            let jobs = past.route.on_board.iter().filter_map(|id| self.day.job_ids.get(id));
            holders.extend(jobs.map(|job| (job, (seat, past.location()))));
        }
        self.instance.requests.clear();
        for members in &self.day.requests {
            let first = members.iter().copied().find(|&job| self.is_done[job]);
            let open = match first {
                Some(pickup) => self.day.jobs[pickup].partner.filter(|&delivery| !self.is_done[delivery]),
                None => members.iter().copied().find(|job| holders.contains_key(job)),
            };
            match (first, open) {
                (_, Some(job)) => {
                    let head = self.loaded(job, holders.get(&job).copied());
                    self.instance.requests.push(vec![head]);
                }
                (None, None) => self.instance.requests.push(members.clone()),
                (Some(_), None) => {}
            }
        }
    }

    /// A pin or a list of kinds holds for a vehicle in the kind that it now has.
    fn follow_vehicles(&mut self) {
        for links in &mut self.instance.jobs {
            let own = links.pinned.and_then(|seat| self.own_kinds.get(&seat));
            links.pinned = own.map(|&vehicle| Seat { vehicle, number: 1 }).or(links.pinned);
            if let Some(kinds) = &mut links.vehicles {
                let allowed = self.own_kinds.iter().filter(|(seat, _)| kinds.binary_search(&seat.vehicle).is_ok());
                kinds.extend(allowed.map(|it| *it.1).collect::<Vec<_>>());
                kinds.sort_unstable();
            }
        }
    }

    /// Ties a job to the vehicle that holds its goods, and its location. Returns the job by which its request is known.
    fn loaded(&mut self, job: usize, holder: Option<(Seat, Option<usize>)>) -> usize {
        let goods = self.day.unloaded(job).clone();
        let instance = &mut self.instance;
        if let Some(pickup) = instance.jobs[job].partner.take() {
            instance.jobs[pickup].partner = None;
        }
        instance.problem.jobs[job].from = None;
        instance.problem.jobs[job].delivery = goods;
        match holder {
            Some((seat, _)) if self.own_kinds.contains_key(&seat) => {
                instance.jobs[job].pinned = Some(Seat { vehicle: self.own_kinds[&seat], number: 1 });
                instance.jobs[job].goods = Goods::OnBoard;
                instance.problem.jobs[job].release = 0.into();
                job
            }
            Some((_, Some(location))) => self.add_fetch(job, location).unwrap_or(job),
            _ => job,
        }
    }

    /// Makes a job the second of a pair, whose first takes its goods over at a location.
    fn add_fetch(&mut self, job: usize, location: usize) -> Option<usize> {
        let instance = &mut self.instance;
        let own = &mut instance.problem.jobs[job];
        let mut ids = [format!("the goods for {}", own.id), format!("the goods for job {}", job + 1)].into_iter();
        let (id, fetch) = ids.find_map(|id| Some((id.clone(), instance.job_ids.add(&id).ok()?)))?;
        let first = Job {
            pickup: std::mem::take(&mut own.delivery),
            setup: self.terms.handover,
            prize: own.prize.take(),
            priority: own.priority.take(),
            ..Job::new(&id, &instance.problem.locations[location].id)
        };
        own.from = Some(id);
        own.backhaul = false;
        own.release = 0.into();
        instance.problem.jobs.push(first);
        instance.jobs[job].partner = Some(fetch);
        instance.jobs[job].goods = Goods::None;
        instance.jobs.push(JobLinks { location, partner: Some(job), ..instance.jobs[job].clone() });
        self.fetches.insert(job, fetch);
        Some(fetch)
    }

    /// The job of the day that a job of the rest stands for.
    pub(super) fn job_of_day(&self, job: usize) -> usize {
        if job < self.day.jobs.len() { job } else { self.instance.jobs[job].partner.unwrap_or_default() }
    }
}
