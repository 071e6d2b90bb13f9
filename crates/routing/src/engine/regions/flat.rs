//! Straight legs, worked out eight at a time with the processor's vector instructions. No table is read.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

use super::legs::{Blinks, CANDIDATES, Leg, Legs};
use super::region::{Region, Site, Survey};
use super::tour::{BARRED, LANES, Tour, at, lanes};
use crate::engine::{Network, Node, Plane};

/// The units across a plane whose legs are not rounded.
const FINENESS: f64 = 1e6;
/// A bound on how far single floats miss a leg, as a share of the distance from the depot to the farthest customer.
const ERROR: f64 = 6e-7;
/// The lowest bits of a rise give way to its place, so that one minimum finds both.
const POSITION_BITS: u32 = 8;
const PLACE: u32 = ((CANDIDATES as u32) << POSITION_BITS) - 1;

/// A plane in a region's units.
#[derive(Clone, Copy)]
pub(super) struct Grid<'n> {
    points: &'n [[f64; 2]],
    /// The network's units in one of them.
    pub(super) unit: f64,
    /// What is added to a length before it is rounded down.
    offset: f32,
}

impl<'n> Grid<'n> {
    /// `None` if the legs are not straight, or if times matter and the grid would be coarser than they are.
    pub(super) fn of(network: &'n Network, survey: &Survey) -> Option<Self> {
        let Plane { points, grain, radius } = network.plane.as_ref()?;
        let Some(grain) = grain else {
            return (!survey.is_timed).then(|| Self { points, unit: radius.max(1.0) / FINENESS, offset: 0.5 });
        };
        let unit = grain.size as f64;
        // A leg may seem longer than it is, but never shorter.
        let margin = if survey.is_timed { ERROR * radius / unit } else { 0.0 };
        let keeps_time = survey.tick == grain.size && network.times_are_costs() && margin < 0.1;
        (keeps_time || !survey.is_timed).then_some(Self { points, unit, offset: (grain.offset + margin) as f32 })
    }

    pub(super) fn locate(&self, site: &mut Site) {
        let point = self.points[site.node as usize];
        [site.x, site.y] = [0, 1].map(|axis| ((point[axis] - self.points[0][axis]) / self.unit) as f32);
    }

    pub(super) fn legs<S: Simd, const IS_TIMED: bool>(&self, simd: S) -> Flat<S, IS_TIMED> {
        Flat { simd, offset: self.offset }
    }
}

pub(super) struct Flat<S, const IS_TIMED: bool> {
    simd: S,
    offset: f32,
}

impl<S: Simd, const IS_TIMED: bool> Flat<S, IS_TIMED> {
    #[inline(always)]
    fn load(&self, numbers: &[f32]) -> f32x8<S> {
        f32x8::from_slice(self.simd, numbers)
    }

    /// From a site to eight stops.
    #[inline(always)]
    fn lengths(&self, tour: &Tour, from: usize, site: &Site) -> f32x8<S> {
        let east = self.load(lanes(&tour.x, from)) - site.x;
        let north = self.load(lanes(&tour.y, from)) - site.y;
        ((east * east + north * north).sqrt() + self.offset).floor()
    }

    /// Bars the places before eight stops that would be late.
    #[inline(always)]
    fn on_time(&self, rises: f32x8<S>, tour: &Tour, from: usize, site: &Site, [into, out]: [f32x8<S>; 2]) -> f32x8<S> {
        let start = (self.load(lanes(&tour.leaves, from)) + into).max(site.ready);
        let latest = (self.load(lanes(&tour.latest, from)) - out - site.service).min(site.due);
        start.simd_le(latest).select(rises, f32x8::splat(self.simd, BARRED))
    }
}

impl<S: Simd, const IS_TIMED: bool> Legs for Flat<S, IS_TIMED> {
    const IS_FLAT: bool = true;
    const IS_TIMED: bool = IS_TIMED;

    #[inline(always)]
    fn leg(&self, region: &Region, from: Node, to: Node) -> Leg {
        let [from, to] = [region.site(from), region.site(to)];
        let east = from.x - to.x;
        let north = from.y - to.y;
        let length = ((east * east + north * north).sqrt() + self.offset).floor();
        Leg { cost: length, time: length }
    }

    #[inline(always)]
    fn cheapest<'t>(
        &self,
        region: &Region,
        tours: impl Iterator<Item = (&'t Tour, f32)>,
        customer: Node,
        blinks: &mut Blinks,
    ) -> Option<(usize, usize)> {
        let site = &{ *region.site(customer) };
        let offsets = u32x8::from_slice(self.simd, &[0, 1, 2, 3, 4, 5, 6, 7]);
        let mut least = f32x8::splat(self.simd, BARRED);
        for (index, (tour, surcharge)) in tours.enumerate() {
            let mut from = if IS_TIMED { tour.first_after(site.ready + site.service) - 1 } else { 0 };
            let mut places = offsets + ((index as u32) << POSITION_BITS | from as u32);
            let mut before = f32x8::splat(self.simd, BARRED);
            loop {
                let out = self.lengths(tour, from, site);
                let into = before.slide::<{ LANES - 1 }>(out);
                // The half keeps a rise of 0 from becoming a subnormal number, which is slow.
                let others = self.load(blinks.lanes()) + (surcharge + 0.5) - self.load(lanes(&tour.costs, from));
                let rises = into + out + others;
                let rises = if IS_TIMED { self.on_time(rises, tour, from, site, [into, out]) } else { rises };
                least = least.min(f32x8::from_bits(rises.to_bits() & !PLACE | places));
                from += LANES;
                if from >= tour.stops || IS_TIMED && tour.leaves[at(from)] > site.due {
                    break;
                }
                places += LANES as u32;
                before = out;
            }
        }
        let least = least.reduce_min();
        let place = (least.to_bits() & PLACE) as usize;
        (least < BARRED / 2.0).then_some((place >> POSITION_BITS, at(place)))
    }
}
