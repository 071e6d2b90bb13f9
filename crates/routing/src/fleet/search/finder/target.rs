//! A route in which a place is sought, and what an insertion would make of it.

use crate::engine::Node;
use crate::fleet::model::{Kind, Model, Roads, Task};
use crate::fleet::route::{Route, Size, Stop};
use crate::fleet::rules::breaks::{self, Walk};
use crate::fleet::rules::windows;

/// A route, with the kind that it would have.
pub(super) struct Target<'s> {
    pub(super) model: &'s Model<'s>,
    pub(super) index: Option<usize>,
    pub(super) route: &'s Route,
    pub(super) kind_index: usize,
    pub(super) kind: &'s Kind,
    pub(super) roads: &'s Roads<'s>,
    pub(super) tasks: &'s [Task],
    /// Its price now, less that of opening it.
    pub(super) price: f64,
}

impl Target<'_> {
    /// The leg from a stop as it is now. That of an empty route has no length.
    #[inline]
    fn own_leg(&self, from: &Stop, to: &Stop) -> Size {
        let tolls = if self.route.is_used() { self.roads.toll(from.place, to.place) } else { 0 };
        Size { distance: from.leg.into(), driving: from.drive.into(), tolls, ..Size::default() }
    }

    /// What the way from a stop to the next gains by going through some places.
    #[inline]
    pub(super) fn detour<const N: usize>(&self, after: usize, places: [u32; N]) -> Size {
        let from = &self.route.stops[after];
        let to = &self.route.stops[after + 1];
        let mut size = self.roads.leg(from.place, places[0]) + self.roads.leg(places[N - 1], to.place);
        for leg in places.windows(2) {
            size = size + self.roads.leg(leg[0], leg[1]);
        }
        size - self.own_leg(from, to)
    }

    /// Whether the route keeps its breaks and windows with one or two more nodes, each after a stop. The load that they add is
    /// not counted, nor are their releases.
    #[inline]
    pub(super) fn has_time_for(&self, nodes: [(Node, usize); 2]) -> Option<()> {
        let Self { model, route, kind, .. } = *self;
        let mut at = nodes[0].1;
        let mut walk = Walk::leaving(model, kind, route, at);
        let mut here = route.stops[at].place;
        let mut go = |walk: &mut Walk, at: usize, to: u32| {
            walk.drive(self.roads.drive(here, to), |rest| breaks::is_light(model, route, at, rest));
            std::mem::replace(&mut here, to)
        };
        for (node, after) in nodes.into_iter().filter(|it| it.0 > 0) {
            while at < after {
                go(&mut walk, at, route.stops[at + 1].place);
                at += 1;
                walk.serve(route.stops[at].node, route.stops[at].release)?;
            }
            go(&mut walk, at, model.visit(node).place);
            walk.serve(node, 0)?;
        }
        let from = go(&mut walk, at, route.stops[at + 1].place);
        at += 1;
        if windows::changes_setup(model, route, at, from) {
            walk.serve(route.stops[at].node, route.stops[at].release)?;
            go(&mut walk, at, route.stops[at + 1].place);
            at += 1;
        }
        walk.is_in_time(route, at).then_some(())
    }
}
