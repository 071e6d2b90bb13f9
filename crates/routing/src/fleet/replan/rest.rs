//! What is left of a replanned day, as a problem of its own.

use std::collections::BTreeMap;

use metaheur_files::{Locate, Result};

use super::past::Past;
use crate::fleet::instance::{Instance, Seat};
use crate::fleet::legs::up_to;
use crate::fleet::limits;
use crate::fleet::plan::{Plan, Replanned};

/// Its instance has the day's jobs and kinds of vehicle at the same positions. Jobs that are done belong to no request.
pub(crate) struct Rest<'a> {
    pub(super) day: &'a Instance,
    pub(super) plan: &'a Plan,
    pub(super) terms: Replanned,
    pub(super) instance: Instance,
    /// By the vehicle's seat in the day, for its first route.
    pub(super) pasts: BTreeMap<Seat, Past<'a>>,
    /// For each of those that is not out, the position of the kind that it is alone in.
    pub(super) own_kinds: BTreeMap<Seat, usize>,
    pub(super) is_done: Vec<bool>,
    /// For each job whose goods are on a vehicle that is out, the further job that fetches them.
    pub(super) fetches: BTreeMap<usize, usize>,
}

impl<'a> Rest<'a> {
    /// `None` unless the plan is replanned.
    pub(crate) fn of(day: &'a Instance, plan: &'a Plan) -> Option<Self> {
        let terms = plan.replanned?;
        let mut pasts = BTreeMap::new();
        for (index, route) in plan.routes.iter().enumerate() {
            if let Some(seat) = day.seat(&route.vehicle) {
                pasts.entry(seat).or_insert_with(|| Past::new(day, (index, route), seat));
            }
        }
        let mut is_done = vec![false; day.jobs.len()];
        pasts.values().flat_map(Past::jobs).for_each(|job| is_done[job] = true);
        let instance = day.clone();
        let mut rest =
            Self { day, plan, terms, instance, pasts, own_kinds: BTreeMap::new(), is_done, fetches: BTreeMap::new() };
        rest.place_vehicles();
        rest.place_jobs();
        rest.carry_rules_over();
        Some(rest)
    }

    pub(crate) fn instance(&self) -> &Instance {
        &self.instance
    }

    /// Makes each job the usual one of the vehicle that has it. Without a price, that is the plan's mean cost of a job.
    pub(crate) fn with_move_cost(mut self, cost: Option<f64>) -> Result<Self> {
        let jobs = self.plan.routes.iter().flat_map(|route| &route.stops).filter(|stop| stop.job.is_some()).count();
        let cost = cost
            .unwrap_or_else(|| self.check().routes.iter().map(|it| it.costs.total()).sum::<f64>() / jobs.max(1) as f64);
        up_to(cost, limits::NUMBER).within("the price of a move")?;
        // Beyond what any job can add, a higher price changes nothing, and sums could overflow.
        self.instance.move_cost = cost.min(1e18 / self.instance.scales.cost / (self.instance.jobs.len() + 1) as f64);
        for (seat, &kind) in &self.own_kinds {
            let jobs = self.pasts[seat].route.stops.iter().filter_map(|stop| self.day.job_ids.get(stop.job.as_ref()?));
            for job in jobs.filter(|&job| self.day.source(job).is_none()) {
                self.instance.jobs[job].usual = Some(kind);
            }
        }
        Ok(self)
    }
}
