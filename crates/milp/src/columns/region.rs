//! Where a dive looks: everywhere, or near the best solution, as in large neighbourhood search.

use metaheur::Rng;

use super::dive::Dive;
use super::point::{Point, require};

/// A dive of more steps had too large a region.
const STEPS: u32 = 100;
const TURNS: [Region; 5] = [Region::All, Region::Doubts, Region::Blocks, Region::Doubts, Region::Slots];

/// What a dive may change.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Region {
    Blocks,
    /// A stretch of slots.
    Slots,
    /// The cells in which the root's relaxation doubts the best solution.
    Doubts,
    All,
}

/// Takes the regions in turns, and keeps each at a size that a dive can just about settle.
#[derive(Debug)]
pub(super) struct Regions {
    /// The size of each of the first three, from 0 to 1.
    shares: [f64; 3],
    turn: usize,
    /// The last dive's region, and the cutoff at its start.
    last: (Region, i64),
}

impl Regions {
    pub(super) fn new(blocks: usize) -> Self {
        let share = (10.0 / blocks as f64).min(0.4);
        Self { shares: [share, share, 0.4], turn: 0, last: (Region::All, 0) }
    }

    /// A dive that holds the best solution outside the next region. The first is not randomised.
    pub(super) fn dive(&mut self, root: &Point, best: Option<&[u8]>, cutoff: i64, rng: &mut Rng) -> Dive {
        let (region, noise) =
            (best.map_or(Region::All, |_| TURNS[self.turn % TURNS.len()]), 0.2 * self.turn.min(1) as f64);
        (self.turn, self.last) = (self.turn + 1, (region, cutoff));
        let Some(best) = best.filter(|_| region != Region::All) else { return Dive::new(root.node.clone(), noise) };
        let (share, slots) = (self.shares[region as usize], root.slots);
        let length = if region == Region::Slots { (share.max(0.25) * slots as f64).ceil() as usize } else { slots };
        let first = rng.below(slots + length / 2).saturating_sub(length / 2).min(slots - length);
        let blocks: Vec<_> =
            (0..best.len() / slots).map(|_| rng.chance(share * slots as f64 / length as f64)).collect();
        let is_free = |cell: usize| match region {
            Region::Doubts => {
                root.share(cell, best[cell]) < (2.0 * share).min(0.999) || blocks[cell / slots] && share > 0.5
            }
            _ => blocks[cell / slots] && (first..first + length).contains(&(cell % slots)),
        };
        let held = (0..best.len()).filter(|&cell| !is_free(cell)).map(|cell| require(cell, best[cell]));
        Dive::new(root.node.child(held), noise)
    }

    /// Narrows a region that was too much, and widens one that had nothing better.
    pub(super) fn adapt(&mut self, dive: &Dive, cutoff: i64) {
        let Some(share) = self.shares.get_mut(self.last.0 as usize) else { return };
        if dive.gave_up() || dive.steps > STEPS {
            *share *= 0.85;
        } else if cutoff == self.last.1 {
            *share = (*share * 1.1).min(0.9);
        }
    }
}
