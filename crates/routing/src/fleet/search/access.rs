//! The calls with which an operator outside the crate reads and changes routes. None can break a rule.

use metaheur::Rng;

use super::finder::{Finder, Place, Scope};
use super::routes::Routes;
use crate::engine::Node;
use crate::fleet::model::Role;

impl Routes<'_> {
    /// The number of jobs.
    pub fn jobs(&self) -> usize {
        self.model.jobs()
    }

    /// The number of routes, empty ones included.
    pub fn vehicles(&self) -> usize {
        self.routes.len()
    }

    /// The jobs of a route, in order. A route that does not exist has none.
    pub fn route(&self, route: usize) -> impl DoubleEndedIterator<Item = usize> + Clone {
        let jobs = self.jobs();
        self.routes.get(route).into_iter().flat_map(|route| route.nodes()).map(job_of).filter(move |&job| job < jobs)
    }

    /// A job's route, and the jobs before it there.
    pub fn position(&self, job: usize) -> Option<(usize, usize)> {
        let route = self.route_of(self.node(job)?)?;
        Some((route, self.route(route).position(|other| other == job)?))
    }

    /// The jobs on no route, those taken out since the last commit first. A pair is known by its pickup, and a group by its
    /// first job.
    pub fn unplaced(&self) -> impl Iterator<Item = usize> + Clone {
        self.removed.iter().chain(&self.unplaced).map(|&request| job_of(self.model.requests[request as usize].ways[0]))
    }

    /// Up to 64 other jobs, nearest first.
    pub fn neighbours(&self, job: usize) -> impl Iterator<Item = usize> + Clone {
        self.node(job).into_iter().flat_map(|node| &self.model.neighbours[node as usize]).map(|&node| job_of(node))
    }

    /// Takes a job out with its partner, unless it is on no route or its route cannot do without it. Returns whether it did.
    pub fn remove(&mut self, job: usize) -> bool {
        let Some((node, route)) = self.node(job).and_then(|node| Some((node, self.route_of(node)?))) else {
            return false;
        };
        let visit = self.model.visit(node);
        let rest: Vec<_> =
            self.routes[route].nodes().filter(|&other| other != node && other != visit.partner).collect();
        let is_valid = self.rewrite(route, self.routes[route].kind, rest);
        if is_valid {
            self.note_removed(if visit.role == Role::Delivery { visit.partner } else { node });
        }
        is_valid
    }

    /// What the cheapest place for an unplaced job, with its partner or for any of its group, would add to the price.
    pub fn cheapest(&self, job: usize) -> Option<f64> {
        self.cheapest_place(job).map(|(_, place)| place.rise)
    }

    /// Puts it there. Returns whether there was a place.
    pub fn insert(&mut self, job: usize) -> bool {
        self.cheapest_place(job).map(|(request, place)| self.put(request, place)).is_some()
    }

    fn cheapest_place(&self, job: usize) -> Option<(u32, Place)> {
        let request = Some(self.model.visit(self.node(job)?).request).filter(|&request| !self.is_placed(request))?;
        Some((request, Finder::default().find(self, request, f64::INFINITY, Scope::All, &mut Rng::new(0))?))
    }

    fn node(&self, job: usize) -> Option<Node> {
        (job < self.jobs()).then(|| job as Node + 1)
    }
}

fn job_of(node: Node) -> usize {
    node as usize - 1
}
