//! The calls with which an operator outside the crate reads and changes a week. None can give a visit a nurse or a day
//! that it may not have.

use metaheur::Rng;
use metaheur_files::Weekday;

use super::{Inserter, Week, day_of, nurse_of, route_at};
use crate::engine::Node;

impl Week<'_> {
    /// The patients who have requests.
    pub fn patients(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.model.patients.iter().copied().map(patient_at)
    }

    /// The number of nurses.
    pub fn nurses(&self) -> usize {
        self.model.shifts.len()
    }

    /// A patient's requests.
    pub fn requests(&self, patient: usize) -> impl Iterator<Item = usize> + Clone {
        let requests = self.node(patient).map(|node| &self.model.requests_of[node as usize]);
        requests.into_iter().flatten().map(|&request| request as usize)
    }

    /// The requests that a nurse visits on a day, in order.
    pub fn route(&self, nurse: usize, day: Weekday) -> impl DoubleEndedIterator<Item = usize> + Clone {
        let route = (nurse < self.nurses()).then(|| &self.routes[route_at(nurse, day as usize)]);
        route.into_iter().flat_map(|route| route.visits()).map(|stop| stop.request as usize)
    }

    /// The request, day and nurse of each of a patient's visits.
    pub fn visits(&self, patient: usize) -> impl Iterator<Item = (usize, Weekday, usize)> {
        let visits = self.node(patient).into_iter().flat_map(|node| self.visits_of(node));
        visits.map(|(request, route)| (request as usize, Weekday::ALL[day_of(route)], nurse_of(route)))
    }

    /// Up to 64 other patients, nearest first.
    pub fn neighbours(&self, patient: usize) -> impl Iterator<Item = usize> + Clone {
        let near = self.node(patient).map(|node| &self.model.neighbours[node as usize]);
        near.into_iter().flatten().copied().map(patient_at)
    }

    /// The patients who lack visits. A week with any is not valid.
    pub fn unplaced(&self) -> impl Iterator<Item = usize> + Clone {
        self.waiting.iter().copied().map(patient_at)
    }

    /// Takes out a request's visit of one day. Returns whether there was one.
    pub fn remove(&mut self, request: usize, day: Weekday) -> bool {
        let Some(job) = self.model.jobs.get(request) else { return false };
        let Some(route) = self.route_of(request as u32, day as usize) else { return false };
        self.unbook(route, request as u32);
        self.let_wait(job.node);
        true
    }

    /// Takes out all of a patient's visits.
    pub fn remove_patient(&mut self, patient: usize) {
        if let Some(node) = self.node(patient) {
            self.unbook_patient(node);
            self.let_wait(node);
        }
    }

    /// The least that a missing visit would add to the travel of a nurse's day, in thousandths of a minute. It is `None` if
    /// the nurse may not make it then, or the request's other days rule that day out.
    pub fn detour(&self, request: usize, day: Weekday, nurse: usize) -> Option<i64> {
        let model = self.model;
        let job = model.jobs.get(request).filter(|_| nurse < self.nurses())?;
        let is_able = model.works(nurse, day as usize) && model.is_qualified(nurse, request as u32);
        let is_allowed = is_able && self.may_take(request as u32, day as usize);
        is_allowed.then(|| self.cheapest(route_at(nurse, day as usize), job.node).0.into())
    }

    /// Makes that visit, where its [detour](Self::detour) is least. Returns whether it has one.
    pub fn insert(&mut self, request: usize, day: Weekday, nurse: usize) -> bool {
        let is_allowed = self.detour(request, day, nurse).is_some();
        if is_allowed {
            self.book(route_at(nurse, day as usize), request as u32);
            self.end_wait(self.model.jobs[request].node);
        }
        is_allowed
    }

    /// Gives a patient all missing visits, with the days and nurses that are cheapest at the search's present prices.
    pub fn insert_patient(&mut self, patient: usize, rng: &mut Rng) {
        if let Some(node) = self.node(patient) {
            let prices = self.prices;
            Inserter::default().complete(self, node, true, &prices, rng);
            self.end_wait(node);
        }
    }

    /// Notes that a patient has lost visits.
    #[inline]
    pub(super) fn let_wait(&mut self, node: Node) {
        if !self.waiting.contains(&node) && !self.model.requests_of[node as usize].is_empty() {
            self.waiting.push(node);
        }
    }

    fn end_wait(&mut self, node: Node) {
        if !self.lacks_visits(node) {
            self.waiting.retain(|&other| other != node);
        }
    }

    fn node(&self, patient: usize) -> Option<Node> {
        (patient < self.model.requests_of.len() - 1).then(|| patient as Node + 1)
    }
}

fn patient_at(node: Node) -> usize {
    node as usize - 1
}
