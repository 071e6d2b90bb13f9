//! A route in which a place is sought, and what an insertion would make of it.

use super::spokes::{Lookups, Rows, Spokes};
use crate::engine::Node;
use crate::fleet::model::{Kind, Model, Roads, Task};
use crate::fleet::route::{Route, Size};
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

impl<'s> Target<'s> {
    /// The legs at a place, if they are rows of stored tables.
    #[inline]
    pub(super) fn rows(&self, place: u32) -> Option<Rows<'s>> {
        let distances = self.roads.distances.around(place).filter(|_| self.roads.tolls.is_none())?;
        let times = self.roads.times.as_ref().map_or(Some(distances), |times| times.around(place))?;
        Some(Rows { distances, times })
    }

    #[inline]
    pub(super) fn lookups(&self, place: u32) -> Lookups<'s> {
        Lookups { roads: self.roads, place, is_driven: self.route.is_used() }
    }

    /// What the way from a stop to the next gains by going through two places.
    #[inline]
    pub(super) fn detour(&self, after: usize, [first, second]: [u32; 2]) -> Size {
        let to = &self.route.stops[after + 1];
        let further =
            self.roads.leg(first, second) + self.roads.leg(second, to.place) - self.roads.leg(first, to.place);
        self.lookups(first).detour(&self.route.stops[after], to) + further
    }

    /// Whether the route keeps its breaks and windows with one or two more nodes, each after a stop. The load that they add is
    /// not counted, nor are their releases.
    #[inline(never)]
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
