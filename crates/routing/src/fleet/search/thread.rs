//! Putting a job in together with those that lead to it and away from it, where roads are missing.

use metaheur::Rng;

use super::routes::Routes;
use crate::chain::{GAPS, Gap, chain};
use crate::engine::{FEW_HELPERS, NO_WAY, Node};
use crate::fleet::model::{Model, Roads, Role};
use crate::fleet::route::Stop;

/// It knows only roads and windows. The other rules judge the whole route afterwards.
struct Between<'r> {
    model: &'r Model<'r>,
    roads: &'r Roads<'r>,
    ends: &'r [Stop],
}

impl Between<'_> {
    fn arrival(&self, from: Option<Node>, departure: i64, place: u32) -> Option<i64> {
        let from = from.map_or(self.ends[0].place, |node| self.model.visit(node).place);
        Some(self.roads.drive(from, place)).filter(|&drive| drive != NO_WAY).map(|drive| departure + i64::from(drive))
    }
}

impl Gap for Between<'_> {
    /// The departure.
    type State = i64;

    fn start(&self) -> i64 {
        self.ends[0].head.first_end
    }

    fn visit(&self, from: Option<Node>, departure: i64, to: Node) -> Option<i64> {
        let span = self.model.usual_span(to);
        let arrival = self.arrival(from, departure, self.model.visit(to).place).filter(|&it| it <= span.last_begin)?;
        Some(span.first_end.max(arrival + span.work))
    }

    fn closes(&self, from: Node, departure: i64) -> bool {
        self.arrival(Some(from), departure, self.ends[1].place).is_some_and(|it| it <= self.ends[1].tail.last_begin)
    }
}

impl Routes<'_> {
    /// Looks in a new route, and beside the job's neighbours. Returns whether it is placed.
    pub(super) fn thread(&mut self, request: u32, rng: &mut Rng) -> bool {
        let model = self.model;
        let first = |&request: &u32| model.requests[request as usize].ways[0];
        let node = first(&request);
        let others = self.removed.iter().chain(&self.unplaced).map(first);
        let free: Vec<_> =
            others.filter(|&it| it != node && model.visit(it).role == Role::Single).take(FEW_HELPERS).collect();
        model.visit(node).partner == 0 && (0..GAPS).any(|_| self.thread_once(node, &free, rng).is_some())
    }

    fn thread_once(&mut self, node: Node, free: &[Node], rng: &mut Rng) -> Option<()> {
        let model = self.model;
        let placed = model.neighbours[node as usize].iter().filter_map(|&other| Some((other, self.route_of(other)?)));
        let (index, route, after) = match placed.take((3.0 * rng.exponential()) as usize).last() {
            Some((other, index)) => {
                (index, &self.routes[index], self.routes[index].nodes().position(|it| it == other)? + rng.below(2))
            }
            None => (self.spare_route()?, &model.kinds[self.spare_kind(rng)?].empty, 0),
        };
        let gap = Between { model, roads: &model.roads[model.kinds[route.kind].roads], ends: &route.stops[after..] };
        let way = chain(&gap, node, free.iter().copied(), rng)?;
        let mut nodes: Vec<_> = route.nodes().collect();
        nodes.splice(after..after, way.iter().copied());
        self.rewrite(index, route.kind, nodes).then_some(())?;
        way.into_iter().for_each(|node| self.note_placed(model.visit(node).request));
        Some(())
    }
}
