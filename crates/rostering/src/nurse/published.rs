//! Meignan's iterated local search (GECCO 2014), Algorithms 1 and 2.

use metaheur::accept::Better;
use metaheur::{Context, Descent, Ils, Neighborhood, Sample, Strategy, Vnd};

use super::parameters::{ROTATED, STRENGTH};
use super::search::{BlockSwaps, Roster, Rotations};

/// The longest block that is swapped.
pub(super) const LONGEST_BLOCK: usize = 7;

/// Algorithm 2: the first improving swap of the shortest block length that has one, until no length has.
fn descent<'a>(longest: usize) -> Vnd<'a, Roster<'a>> {
    (1..=longest).fold(Vnd::new(), |vnd, k| vnd.then(Descent::first(BlockSwaps::new(k..=k)).at_most(1)))
}

/// Algorithm 1. The core's threads exchange their best rosters as in the paper's section 3.2.1. Stopped before its
/// first iteration, it is the paper's recovery.
pub(super) fn strategy<'a>(cells: usize, longest_swap: usize) -> impl Strategy<Roster<'a>> + Send {
    let perturb = move |roster: &mut Roster<'a>, cx: &mut Context| {
        let (rotations, mut left) = (Rotations::new(cx.value(ROTATED) as usize), cx.value(STRENGTH) * cells as f64);
        // Pinned cells can refuse a rotation, so the draws are bounded.
        for _ in 0..cells {
            let Some(rotation) = rotations.sample(roster, cx.rng()).filter(|_| left > 0.0) else { return };
            if rotations.delta(roster, rotation).is_some() {
                rotations.apply(roster, rotation);
                left -= rotation.cells() as f64;
            }
        }
    };
    Ils::new(descent(longest_swap), perturb, Better)
}
