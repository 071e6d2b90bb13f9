//! A piece as a region searches it: one array for each fact of its stops, so that eight are read or moved at once.

use super::legs::{Leg, Legs};
use super::region::{Region, Site};
use crate::engine::Node;

/// The stops that are handled at once.
pub(super) const LANES: usize = 8;
/// The most stops of a tour. A position then fits in a byte, which spares every test of bounds.
pub(super) const STOPS: usize = 240;
const PLACES: usize = 256 + 2 * LANES;
/// A cost that no step can pay. Unlike infinity, it is still a number once its lowest bits are changed.
pub(super) const BARRED: f32 = 1e30;

type Column<T> = [T; PLACES];

#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Tour {
    pub(super) sites: Column<Node>,
    pub(super) x: Column<f32>,
    pub(super) y: Column<f32>,
    /// The cost of the leg into each stop. Where there is no such leg it is minus [`BARRED`], so that nothing goes there.
    pub(super) costs: Column<f32>,
    drives: Column<f32>,
    /// The earliest departure from the stop before, and the latest start that keeps the rest on time.
    pub(super) leaves: Column<f32>,
    pub(super) latest: Column<f32>,
    /// With both ends.
    pub(super) stops: usize,
}

/// Tells the compiler that a position is within a column.
#[inline(always)]
pub(super) fn at(position: usize) -> usize {
    position & 255
}

#[inline(always)]
pub(super) fn lanes<T>(column: &Column<T>, from: usize) -> &[T] {
    &column[at(from)..at(from) + LANES]
}

/// Unlike `f32::max`, which must mind NaN, it is one instruction.
#[inline(always)]
pub(super) fn higher(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
fn lower(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Eight stops in a row, with the facts that a kind of legs needs.
#[derive(Default)]
struct Block {
    sites: [Node; LANES],
    facts: [[f32; LANES]; 6],
}

impl Tour {
    pub(super) fn blank() -> Box<Self> {
        let zeros = [0.0; PLACES];
        let costs = [-BARRED; PLACES];
        let latest = [f32::INFINITY; PLACES];
        Box::new(Self { sites: [0; _], x: zeros, y: zeros, costs, drives: zeros, leaves: zeros, latest, stops: 0 })
    }

    #[inline(always)]
    pub(super) fn new<L: Legs>(region: &Region, legs: &L, sites: impl Iterator<Item = Node>) -> Box<Self> {
        let mut tour = Self::blank();
        sites.for_each(|site| {
            tour.set(tour.stops, site, region.site(site));
            tour.stops += 1;
        });
        let last = tour.stops - 1;
        for position in 1..=last {
            tour.link(region, legs, position);
        }
        tour.latest[last] = region.site(tour.sites[last]).due;
        tour.drives[0] = -BARRED;
        tour.retime::<L>(region, 1, last);
        tour
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.stops - 2
    }

    #[inline(always)]
    pub(super) fn customers(&self) -> &[Node] {
        &self.sites[1..self.stops - 1]
    }

    /// Which of the columns of floats these legs need, in the order of a [`Block`].
    const fn needs<L: Legs>() -> [bool; 6] {
        [L::IS_FLAT, L::IS_FLAT, true, L::IS_TIMED && !L::IS_FLAT, L::IS_TIMED, L::IS_TIMED]
    }

    #[inline(always)]
    fn read<L: Legs>(&self, from: usize) -> Block {
        let mut block = Block::default();
        let columns = [&self.x, &self.y, &self.costs, &self.drives, &self.leaves, &self.latest];
        block.sites.copy_from_slice(lanes(&self.sites, from));
        for (index, column) in columns.into_iter().enumerate() {
            if Self::needs::<L>()[index] {
                block.facts[index].copy_from_slice(lanes(column, from));
            }
        }
        block
    }

    #[inline(always)]
    fn write<L: Legs>(&mut self, to: usize, block: &Block) {
        let places = at(to)..at(to) + LANES;
        let columns = [&mut self.x, &mut self.y, &mut self.costs, &mut self.drives, &mut self.leaves, &mut self.latest];
        self.sites[places.clone()].copy_from_slice(&block.sites);
        for (index, column) in columns.into_iter().enumerate() {
            if Self::needs::<L>()[index] {
                column[places.clone()].copy_from_slice(&block.facts[index]);
            }
        }
    }

    #[inline(always)]
    fn end_at(&mut self, stops: usize) {
        self.stops = stops;
        self.costs[at(stops)..][..LANES].fill(-BARRED);
        self.latest[at(stops)..][..LANES].fill(f32::INFINITY);
    }

    /// Replaces its stops from `to` on with those of `source` from `from` on. The leg between them is still to be linked.
    #[inline(always)]
    pub(super) fn graft<L: Legs>(&mut self, to: usize, source: &Self, from: usize) {
        let mut offset = 0;
        while from + offset < source.stops {
            self.write::<L>(to + offset, &source.read::<L>(from + offset));
            offset += LANES;
        }
        self.end_at(to + source.stops - from);
    }

    /// Closes up over the stops from `first` to before `end`. The leg between the rest is still to be linked.
    #[inline(always)]
    pub(super) fn close<L: Legs>(&mut self, first: usize, end: usize) {
        let mut from = end;
        while from < self.stops {
            self.write::<L>(from - (end - first), &self.read::<L>(from));
            from += LANES;
        }
        self.end_at(self.stops - (end - first));
    }

    /// Puts a customer before the stop at `position`.
    #[inline(always)]
    pub(super) fn insert<L: Legs>(&mut self, region: &Region, position: usize, customer: Node, [into, out]: [Leg; 2]) {
        let mut from = position + (self.stops - position).next_multiple_of(LANES);
        while from > position {
            from -= LANES;
            self.write::<L>(from + 1, &self.read::<L>(from));
        }
        self.end_at(self.stops + 1);
        self.set(position, customer, region.site(customer));
        self.set_leg::<L>(position, into);
        self.set_leg::<L>(position + 1, out);
        self.retime::<L>(region, position, position + 1);
    }

    #[inline(always)]
    fn set(&mut self, position: usize, number: Node, site: &Site) {
        self.sites[at(position)] = number;
        self.x[at(position)] = site.x;
        self.y[at(position)] = site.y;
    }

    #[inline(always)]
    fn set_leg<L: Legs>(&mut self, position: usize, leg: Leg) {
        self.costs[at(position)] = leg.cost;
        if L::IS_TIMED && !L::IS_FLAT {
            self.drives[at(position)] = leg.time;
        }
    }

    #[inline(always)]
    fn drive<L: Legs>(&self, position: usize) -> f32 {
        if L::IS_FLAT { self.costs[at(position)] } else { self.drives[at(position)] }
    }

    #[inline(always)]
    fn site<'r>(&self, region: &'r Region, position: usize) -> &'r Site {
        region.site(self.sites[at(position)])
    }

    /// Works out the leg into a stop, and returns its cost.
    #[inline(always)]
    pub(super) fn link<L: Legs>(&mut self, region: &Region, legs: &L, position: usize) -> f32 {
        let leg = legs.leg(region, self.sites[at(position - 1)], self.sites[at(position)]);
        self.set_leg::<L>(position, leg);
        leg.cost
    }

    /// Works out the times outwards from the new legs into the stops `first` to `last`, as far as they differ. Returns whether the
    /// last leg is on time.
    #[inline(always)]
    pub(super) fn retime<L: Legs>(&mut self, region: &Region, first: usize, last: usize) -> bool {
        if !L::IS_TIMED {
            return true;
        }
        let mut time = self.leaves[at(first - 1)];
        for position in first..self.stops {
            let site = self.site(region, position - 1);
            time = higher(time + (self.drive::<L>(position - 1) + site.service), site.ready + site.service);
            if std::mem::replace(&mut self.leaves[at(position)], time) == time && position > last {
                break;
            }
        }
        let mut time = self.latest[at(last)];
        for position in (1..last).rev() {
            let site = self.site(region, position);
            time = lower(time - (self.drive::<L>(position + 1) + site.service), site.due);
            if std::mem::replace(&mut self.latest[at(position)], time) == time && position < first {
                break;
            }
        }
        self.leaves[at(last)] + self.drive::<L>(last) <= self.latest[at(last)]
    }

    /// The first stop that can begin at `time` or later, or the last of all. No customer that ends then can go before an earlier one.
    #[inline(always)]
    pub(super) fn first_after(&self, time: f32) -> usize {
        let mut from = 0;
        while from + LANES < self.stops && self.latest[at(from + LANES)] < time {
            from += LANES;
        }
        let early = lanes(&self.latest, from + 1).iter().filter(|&&latest| latest < time).count();
        (from + 1 + early).min(self.stops - 1)
    }
}
