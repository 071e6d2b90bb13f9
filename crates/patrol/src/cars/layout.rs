//! A problem as linked routes: a route for each car and night, and a task for each requested visit.

use std::ops::Range;

use metaheur_routing::linked::{Network, Task};

use crate::search::{Job, Model, Shift};

#[derive(Debug)]
pub(super) struct Layout<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) network: Network<'a>,
    pub(super) nights: Vec<Night<'a>>,
    /// The jobs of all nights.
    pub(super) calls: Vec<Call<'a>>,
    /// By task, its call. By route, its night.
    pub(super) call_of: Vec<u32>,
    pub(super) night_of: Vec<usize>,
}

/// Periods that pose the same problem, and get the same routes.
#[derive(Debug)]
pub(super) struct Night<'a> {
    pub(super) periods: Vec<usize>,
    pub(super) shift: &'a Shift,
    pub(super) routes: Range<u32>,
    pub(super) calls: Range<u32>,
    /// Whether a delay on one route can reach another.
    pub(super) has_repeats: bool,
}

/// A job in a night.
#[derive(Debug)]
pub(super) struct Call<'a> {
    pub(super) job: &'a Job,
    pub(super) night: usize,
    /// One for each visit. They are alike, and any may come first.
    pub(super) tasks: Range<u32>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(model: &'a Model<'a>) -> Self {
        // A floor may be met best by nights that differ.
        let apart = || (0..model.shifts.len()).map(|period| vec![period]).collect();
        let groups = if model.floor > 0 { apart() } else { model.alike() };
        let cars = groups.iter().flat_map(|periods| &model.shifts[periods[0]].cars);
        let network = Network::new(&model.legs, cars.map(|&(_, base, hours)| (base, hours, model.rate as i32)));
        let call_of = vec![u32::MAX; network.size() as usize];
        let mut layout = Self { model, network, nights: Vec::new(), calls: Vec::new(), call_of, night_of: Vec::new() };
        groups.into_iter().for_each(|periods| layout.add_night(periods));
        layout
    }

    fn add_night(&mut self, periods: Vec<usize>) {
        let shift = &self.model.shifts[periods[0]];
        let night = self.nights.len();
        let [first_route, first_call] = [self.night_of.len(), self.calls.len()].map(|count| count as u32);
        self.night_of.extend(shift.cars.iter().map(|_| night));
        for job in &shift.jobs {
            let task = Task {
                gap: job.gap,
                closed: job.closed.clone().into(),
                ..Task::new(job.node, job.service, [job.ready, job.due])
            };
            let first = self.network.size();
            for _ in &job.values {
                self.network.add(task.clone());
                self.call_of.push(self.calls.len() as u32);
            }
            self.calls.push(Call { job, night, tasks: first..self.network.size() });
        }
        self.nights.push(Night {
            periods,
            shift,
            routes: first_route..self.night_of.len() as u32,
            calls: first_call..self.calls.len() as u32,
            has_repeats: shift.jobs.iter().any(|job| job.values.len() > 1),
        });
    }

    #[inline]
    pub(super) fn call(&self, call: u32) -> &Call<'a> {
        &self.calls[call as usize]
    }
}

impl Night<'_> {
    #[inline]
    pub(super) fn calls_at(&self, node: u32) -> Range<u32> {
        let jobs = self.shift.jobs_at(node);
        self.calls.start + jobs.start..self.calls.start + jobs.end
    }
}
