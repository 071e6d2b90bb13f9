//! The legs into and out of the place of a job that is being inserted.

use crate::fleet::model::Roads;
use crate::fleet::route::{Size, Stop};

/// The usual tables get types of their own, so that the loop over a route's stops reads nothing but their rows.
pub(super) trait Spokes: Copy {
    /// The leg from a place.
    fn inward(self, from: u32) -> Size;

    /// The leg to a place.
    fn outward(self, to: u32) -> Size;

    /// The toll of a leg that an insertion replaces.
    #[inline]
    fn toll(self, _: &Stop, _: &Stop) -> i64 {
        0
    }

    /// What the way from a stop to the next gains by going through the place.
    #[inline]
    fn detour(self, from: &Stop, to: &Stop) -> Size {
        let direct = Size { tolls: self.toll(from, to), ..leg(from.leg, from.drive) };
        self.inward(from.place) + self.outward(to.place) - direct
    }
}

#[inline]
fn leg(distance: i32, drive: i32) -> Size {
    Size { distance: distance.into(), driving: drive.into(), ..Size::default() }
}

/// Of stored tables without tolls: the legs in and out, by their other ends.
#[derive(Clone, Copy)]
pub(super) struct Rows<'s> {
    pub(super) distances: [&'s [i32]; 2],
    pub(super) times: [&'s [i32]; 2],
}

impl Spokes for Rows<'_> {
    #[inline]
    fn inward(self, from: u32) -> Size {
        leg(self.distances[0][from as usize], self.times[0][from as usize])
    }

    #[inline]
    fn outward(self, to: u32) -> Size {
        leg(self.distances[1][to as usize], self.times[1][to as usize])
    }
}

/// Of any roads.
#[derive(Clone, Copy)]
pub(super) struct Lookups<'s> {
    pub(super) roads: &'s Roads<'s>,
    pub(super) place: u32,
    /// The one leg of an empty route is not driven.
    pub(super) is_driven: bool,
}

impl Spokes for Lookups<'_> {
    #[inline]
    fn inward(self, from: u32) -> Size {
        self.roads.leg(from, self.place)
    }

    #[inline]
    fn outward(self, to: u32) -> Size {
        self.roads.leg(self.place, to)
    }

    #[inline]
    fn toll(self, from: &Stop, to: &Stop) -> i64 {
        if self.is_driven { self.roads.toll(from.place, to.place) } else { 0 }
    }
}
