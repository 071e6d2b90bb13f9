//! From a plan to routes, and back.

use metaheur::{Context, Reversible};

use super::repair::Cheapest;
use super::routes::Routes;
use crate::engine::Node;
use crate::fleet::check::drives;
use crate::fleet::custom::Call;
use crate::fleet::instance::Seat;
use crate::fleet::model::{Model, Role};
use crate::fleet::plan::{Plan, Route, Stop};

impl<'a> Routes<'a> {
    /// First routes: the jobs one by one from the farthest, each where it is cheapest.
    pub fn greedy(model: &'a Model<'a>, cx: &mut Context) -> Self {
        Self::near(model, &Plan::default(), cx)
    }

    /// As much of a plan as keeps the rules, with the other jobs put in where they fit.
    pub fn near(model: &'a Model<'a>, plan: &Plan, cx: &mut Context) -> Self {
        let mut routes = Self::of(model, model.lists(plan));
        Cheapest::new().fill(&mut routes, cx);
        routes
    }

    /// As much as keeps the rules of some routes, each with its kind.
    pub(crate) fn of(model: &'a Model<'a>, lists: impl IntoIterator<Item = (usize, Vec<Node>)>) -> Self {
        let mut routes = Self::empty(model);
        routes.unplaced.clear();
        for (kind, nodes) in lists {
            if let Some(index) = routes.spare_route().filter(|_| routes.has_spare(kind)) {
                routes.restore(index, kind, &nodes);
            }
        }
        routes.unplaced = (0..model.requests.len() as u32).filter(|&request| !routes.is_placed(request)).collect();
        routes.commit();
        routes
    }

    fn restore(&mut self, index: usize, kind: usize, nodes: &[Node]) {
        let model = self.model;
        let mut taken = std::collections::BTreeMap::new();
        let mut seen = std::collections::BTreeSet::new();
        // Of a group, only the job or pair that comes first.
        let is_free = |&node: &Node| {
            let visit = model.visit(node);
            let first = if visit.role == Role::Delivery { visit.partner } else { node };
            visit.ends_trip()
                || !self.is_placed(visit.request)
                    && *taken.entry(visit.request).or_insert(first) == first
                    && seen.insert(node)
        };
        let nodes: Vec<_> = nodes.iter().copied().filter(is_free).collect();
        if !self.rewrite(index, kind, nodes.iter().copied()) {
            for &new in &nodes {
                let is_kept = |&&node: &&Node| {
                    model.visit(node).ends_trip()
                        || [node, model.visit(node).partner].contains(&new)
                        || self.route_of(node).is_some()
                };
                let longer: Vec<_> = nodes.iter().filter(is_kept).copied().collect();
                self.rewrite(index, kind, longer);
            }
        }
        for (request, _) in taken.into_iter().filter(|&(_, first)| self.route_of(first).is_some()).collect::<Vec<_>>() {
            self.note_placed(request);
        }
    }

    /// The routes as a plan, without times.
    pub fn plan(&self) -> Plan {
        self.model.plan(self.used().map(|(_, route)| (route.kind, route.nodes().collect())))
    }
}

impl Model<'_> {
    /// Of some routes, each with its kind.
    pub(crate) fn plan(&self, lists: impl Iterator<Item = (usize, Vec<Node>)>) -> Plan {
        let problem = self.instance.problem();
        let stop = |node: Node| match self.visit(node).role {
            Role::Reload => Stop::reload(&problem.locations[self.visit(node).place as usize].id),
            _ => Stop::job(&problem.jobs[node as usize - 1].id),
        };
        let mut seats: Vec<_> = self.kinds.iter().map(|kind| kind.seats.iter()).collect();
        let mut seated: Vec<_> = lists.filter_map(|(kind, nodes)| Some((*seats[kind].next()?, nodes))).collect();
        seated.sort_unstable();
        let route =
            |(seat, nodes): (Seat, Vec<Node>)| Route::new(self.instance.name_of(seat), nodes.into_iter().map(stop));
        Plan::new(seated.into_iter().map(route).collect())
    }

    /// A plan's routes, each with its kind, without what the model does not know.
    pub(crate) fn lists(&self, plan: &Plan) -> Vec<(usize, Vec<Node>)> {
        let list = |drive: crate::fleet::drive::Drive| {
            let kind = self.kinds.iter().position(|kind| kind.seats.contains(&drive.seat))?;
            let node = |call: &Call| match *call {
                Call::Job(job) => Some(job as Node + 1),
                Call::Reload(place) => {
                    self.kinds[kind].reloads.iter().copied().find(|&it| self.visit(it).place as usize == place)
                }
            };
            Some((kind, drive.calls.iter().filter_map(node).collect()))
        };
        drives(self.instance, plan, &mut Vec::new()).into_iter().filter_map(list).collect()
    }
}
