//! Meignan's iterated local search (GECCO 2014), Algorithms 1 and 2, in parts that can be changed.

use metaheur::{Context, Descent, IlsParts, Neighborhood, Perturbation, Sample};

use super::parameters::{ROTATED, STRENGTH};
use super::search::{BlockSwaps, Model, Roster, Rotations};

/// The neighbourhoods, by the days of their blocks.
pub(super) const SWAPS: [&str; 7] = ["Swap1", "Swap2", "Swap3", "Swap4", "Swap5", "Swap6", "Swap7"];

/// The paper's method, as [`Options::published`](super::Options::published) hands it over. Its parts are `Swap1` to
/// `Swap7`, and `RandomRotations`.
pub type Published<'a> = IlsParts<'a, &'a Model<'a>, Roster<'a>>;

/// Algorithm 1. Its descent is Algorithm 2: the first improving swap of the shortest block length that has one, until no
/// length has.
pub fn method<'a>() -> Published<'a> {
    let mut method = Published::new(Roster::greedy);
    for (name, days) in SWAPS.into_iter().zip(1..) {
        method = method.neighborhood(name, Descent::first(BlockSwaps::new(days..=days)).at_most(1));
    }
    method.perturbation("RandomRotations", RandomRotations::new())
}

/// Rotates blocks among three nurses, until they cover the share of the cells that the parameter `strength` gives.
#[derive(Clone, Debug, Default)]
pub struct RandomRotations(());

impl RandomRotations {
    /// The perturbation.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Roster<'_>> for RandomRotations {
    fn perturb(&mut self, roster: &mut Roster, cx: &mut Context) {
        let rotations = Rotations::new(cx.value(ROTATED) as usize);
        let mut left = cx.value(STRENGTH) * roster.size() as f64;
        // Pinned cells can refuse a rotation, so the draws are bounded.
        for _ in 0..roster.size() {
            let Some(rotation) = rotations.sample(roster, cx.rng()).filter(|_| left > 0.0) else { return };
            if rotations.delta(roster, rotation).is_some() {
                rotations.apply(roster, rotation);
                left -= rotation.cells() as f64;
            }
        }
    }
}
