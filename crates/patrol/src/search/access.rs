//! The calls with which an operator outside the crate reads and changes a period's route. None can break a time.

use std::ops::Range;

use super::Draft;
use super::night::Place;

impl Draft<'_> {
    /// The request of each visit in order, and its start in thousandths of a minute from the period's opening.
    pub fn visits(&self) -> impl ExactSizeIterator<Item = (usize, i64)> + Clone {
        self.night.visits().iter().map(|stop| (self.request(stop.job), stop.start.into()))
    }

    /// The period's requests that have visits left.
    pub fn unplaced(&self) -> impl Iterator<Item = usize> + Clone {
        let jobs = 0..self.night.shift.jobs.len() as u32;
        jobs.filter(|&job| self.night.next_value(job).is_some()).map(|job| self.request(job))
    }

    /// Those that this step has taken out or invited, which the default repair tries. One may be listed twice.
    pub fn wanted(&self) -> impl Iterator<Item = usize> + Clone {
        self.wanted.iter().map(|&job| self.request(job))
    }

    /// The period's requests at up to 64 other places, nearest first.
    pub fn neighbours(&self, request: usize) -> impl Iterator<Item = usize> {
        let night = &self.night;
        let near = self.job(request).map(|job| &night.model.neighbours[night.shift.jobs[job as usize].node as usize]);
        near.into_iter().flatten().flat_map(|&node| night.shift.jobs_at(node)).map(|job| self.request(job))
    }

    /// What a request's next visit earns at the search's present prices, in millionths, if it has one left.
    pub fn gain(&self, request: usize) -> Option<f64> {
        self.prices.gain(&self.night, self.job(request)?)
    }

    /// The time on the road and at work that a request's next visit adds at its best place, if it has one.
    pub fn detour(&self, request: usize) -> Option<i64> {
        self.place(self.job(request)?).map(|place| place.busy.into())
    }

    /// Makes that visit. Returns whether it has a place.
    pub fn insert(&mut self, request: usize) -> bool {
        let Some(job) = self.job(request) else { return false };
        self.open();
        self.place(job).map(|place| self.night.insert(job, place)).is_some()
    }

    /// Takes out the visits at these positions, and any that would be late without them.
    pub fn remove(&mut self, positions: Range<usize>) {
        let mut order = Vec::new();
        for (position, stop) in self.night.visits().iter().enumerate() {
            if positions.contains(&position) { self.wanted.push(stop.job) } else { order.push(stop.job) }
        }
        self.reload(&order);
    }

    /// Makes the route a visit to each of these requests in turn, but for those that would be late or too many.
    pub fn reorder(&mut self, requests: impl IntoIterator<Item = usize>) {
        let order: Vec<_> = requests.into_iter().filter_map(|request| self.job(request)).collect();
        self.reload(&order);
    }

    /// Has the default repair try a request.
    pub fn invite(&mut self, request: usize) {
        self.wanted.extend(self.job(request));
    }

    fn place(&self, job: u32) -> Option<Place> {
        self.night.next_value(job)?;
        self.night.place(job, self.prices.time_weights(self.night.model), || false)
    }

    fn job(&self, request: usize) -> Option<u32> {
        let model = self.night.model;
        model.instance.needs.get(request).and_then(|_| self.night.shift.job_of(model, request))
    }

    fn request(&self, job: u32) -> usize {
        self.night.shift.jobs[job as usize].request
    }
}
