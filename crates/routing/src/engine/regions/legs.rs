//! Where a region's legs come from, and the search for a customer's cheapest place among them.

use super::region::Region;
use super::tour::{BARRED, LANES, Tour};
use crate::engine::{BLINK, Node};
use metaheur::Rng;

/// The most tours that one search for a place looks at.
pub(super) const CANDIDATES: usize = 32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub(super) cost: f32,
    pub(super) time: f32,
}

pub(super) trait Legs {
    /// Whether they follow from the sites' coordinates, and take as long as they cost.
    const IS_FLAT: bool;
    const IS_TIMED: bool;

    fn leg(&self, region: &Region, from: Node, to: Node) -> Leg;

    /// Which of the tours has the cheapest place that is on time, and the stop before which it lies. Each comes with a surcharge.
    fn cheapest<'t>(
        &self,
        region: &Region,
        tours: impl Iterator<Item = (&'t Tour, f32)>,
        customer: Node,
        blinks: &mut Blinks,
    ) -> Option<(usize, usize)>;
}

/// A surcharge for each place that is looked at, which bars a few. It is drawn beforehand, since places are too many for a draw each.
pub(super) struct Blinks {
    surcharges: Box<[f32; Self::COUNT + LANES]>,
    next: usize,
}

impl Blinks {
    const COUNT: usize = 1024;

    pub(super) fn new(rng: &mut Rng) -> Self {
        let mut surcharges = Box::new([0.0; _]);
        (0..Self::COUNT / BLINK).for_each(|_| surcharges[rng.below(Self::COUNT)] = BARRED);
        Self { surcharges, next: 0 }
    }

    #[inline(always)]
    pub(super) fn lanes(&mut self) -> &[f32] {
        // An odd stride brings every surcharge to every lane.
        self.next = (self.next + LANES + 1) % Self::COUNT;
        &self.surcharges[self.next..][..LANES]
    }
}
