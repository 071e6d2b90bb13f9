//! Why a job is left out: the rule that stops it where it comes nearest to fitting.

use super::routes::Routes;
use crate::engine::Node;
use crate::fleet::model::Request;
use crate::fleet::plan::Unserved;
use crate::fleet::route::{Obstacle, Route, Verdict};

/// The routes that are tried for a job, and the places in each. They are those with the least detour.
const ROUTES: usize = 4;
const PLACES: usize = 4;
/// Up to this many jobs, all are.
const THOROUGH: usize = 300;

impl Routes<'_> {
    /// In the order of the problem.
    pub(crate) fn reasons(&self) -> Vec<Unserved> {
        let mut requests = self.unplaced.clone();
        requests.sort_unstable();
        let scratch = &mut Route::default();
        requests.into_iter().map(|request| self.reason(&self.model.requests[request as usize], scratch)).collect()
    }

    fn reason(&self, request: &Request, scratch: &mut Route) -> Unserved {
        let kinds = 0..self.model.kinds.len();
        let mut alone = Vec::new();
        for (&node, kind) in request.ways.iter().flat_map(|node| kinds.clone().map(move |kind| (node, kind))) {
            let mut verdict = self.lay_out(scratch, kind, self.nodes_of(node));
            if verdict == Err(Obstacle::Goods) {
                let reloaded =
                    |&reload: &Node| self.lay_out(scratch, kind, [reload].into_iter().chain(self.nodes_of(node)));
                verdict = self.model.kinds[kind].reloads.iter().map(reloaded).fold(verdict, nearer);
            }
            alone.push((kind, verdict));
        }
        let fits_spare = alone.iter().any(|&(kind, verdict)| verdict.is_ok() && self.has_spare(kind));
        let beside = request.ways.iter().filter_map(|&node| self.beside_others(node, scratch)).reduce(nearer);
        let (rule, reason) = match (alone.into_iter().map(|it| it.1).reduce(nearer), beside) {
            _ if (fits_spare || beside == Some(Ok(()))) && request.rank == 0 => {
                ("cost", "it is not worth what it costs".into())
            }
            _ if fits_spare || beside == Some(Ok(())) => ("search", "it would fit, but the search has ended".into()),
            (Some(Err(obstacle)), _) if obstacle != Obstacle::Backhaul => {
                self.explain(obstacle, request, ", even alone")
            }
            (_, Some(Err(obstacle))) | (Some(Err(obstacle)), _) => {
                self.explain(obstacle, request, " beside the other jobs")
            }
            _ => ("vehicles", "no vehicle is left".into()),
        };
        let job = self.model.instance.problem().jobs[request.ways[0] as usize - 1].id.clone();
        Unserved { job, rule: rule.into(), reason }
    }

    fn nodes_of(&self, first: Node) -> impl Iterator<Item = Node> + use<> {
        [first, self.model.visit(first).partner].into_iter().filter(|&node| node > 0)
    }

    /// How near it comes to fitting in a route that is in use.
    fn beside_others(&self, node: Node, scratch: &mut Route) -> Option<Verdict> {
        let model = self.model;
        let is_thorough = model.jobs() <= THOROUGH;
        let near = model.neighbours[node as usize].iter().filter_map(|&other| self.route_of(other));
        let mut indices = Vec::new();
        for index in near.chain(self.used().map(|(index, _)| index)) {
            if !is_thorough && indices.len() == ROUTES {
                break;
            } else if self.kind_of(index).admits(node) && !indices.contains(&index) {
                indices.push(index);
            }
        }
        let in_route = |index: usize| {
            let route = &self.routes[index];
            let distances = &model.roads[self.kind_of(index).roads].distances;
            let mut places: Vec<_> = (0..=route.len()).collect();
            places.sort_by_cached_key(|&after| distances.get(route.stops[after].place, model.visit(node).place));
            places.truncate(if is_thorough { usize::MAX } else { PLACES });
            let with = |after| route.nodes().take(after).chain(self.nodes_of(node)).chain(route.nodes().skip(after));
            places.into_iter().map(|after| self.lay_out(scratch, route.kind, with(after))).reduce(nearer)
        };
        indices.into_iter().filter_map(in_route).reduce(nearer)
    }

    fn explain(&self, obstacle: Obstacle, request: &Request, when: &str) -> (&'static str, String) {
        let (rule, what) = match obstacle {
            Obstacle::Access => return self.explain_access(request.ways[0]),
            Obstacle::Road => ("no-road", "no road leads there and on"),
            Obstacle::Pair => ("pair", "it would part a pair"),
            Obstacle::Backhaul => ("backhaul", "it would break the order of the backhauls"),
            Obstacle::Reload => ("reload", "it would take too many trips"),
            Obstacle::Goods => ("goods", "no vehicle can load its goods any more"),
            Obstacle::Stops => ("max-stops", "a route would have too many jobs"),
            Obstacle::Capacity => ("capacity", "no vehicle has room for it"),
            Obstacle::Distance => ("max-distance", "a route would be too long"),
            Obstacle::Driving => ("max-driving", "a driver would be at the wheel too long"),
            Obstacle::Late => ("late", "a window or the end of a shift would be missed"),
            Obstacle::Break => ("break", "there would be no time for a break"),
            Obstacle::Duration => ("max-duration", "a route would last too long"),
            Obstacle::Custom(index) => (self.model.instance.rules[index].name(), "a rule of your own forbids it"),
        };
        (rule, format!("{what}{when}"))
    }

    fn explain_access(&self, first: Node) -> (&'static str, String) {
        let jobs: Vec<_> = self.nodes_of(first).map(|node| &self.model.instance.jobs[node as usize - 1]).collect();
        let (rule, what) = if jobs.iter().any(|job| job.pinned.is_some()) {
            ("pinned", "the vehicle that it is pinned to may not serve it")
        } else if jobs.iter().any(|job| !job.skills.is_empty()) {
            ("skills", "no vehicle that may serve it has its skills")
        } else {
            ("allowed-vehicles", "no vehicle may serve it")
        };
        (rule, what.into())
    }
}

fn nearer(one: Verdict, other: Verdict) -> Verdict {
    one.or_else(|obstacle| other.map_err(|it| it.max(obstacle)))
}
