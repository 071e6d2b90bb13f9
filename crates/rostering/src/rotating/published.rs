//! Musliu, "Constructing cyclic staff schedules by iterated local search", in parts that can be changed.
//!
//! The paper gives none of the constants and parameters; they were chosen by trial on its 20 instances.

mod min_conflicts;
mod random_swaps;
mod variants;

use metaheur::accept::{Always, Better, Threshold};
use metaheur::{Context, IlsParts, Order};
pub use min_conflicts::MinConflicts;
pub use random_swaps::RandomSwaps;
pub use variants::{Acceptance, Perturbation};

use super::search::{Cycle, Model};

/// How much worse than the best is "not much worse".
const MARGIN: i64 = 2;

/// The paper's method, as [`Options::published`](super::Options::published) hands it over. Its parts are `MinConflicts`
/// and `RandomSwaps`.
pub type Published<'a> = IlsParts<'a, &'a Model<'a>, Cycle<'a>>;

/// One of the paper's variants.
pub fn method<'a>(acceptance: Acceptance, perturbation: Perturbation) -> Published<'a> {
    let swaps = match perturbation {
        Perturbation::Fixed => RandomSwaps::fixed(3),
        Perturbation::Adaptive => RandomSwaps::adaptive(2, 8),
    };
    let method = Published::new(|model, cx: &mut Context| Cycle::random(model, cx.rng()))
        .order(Order::ONCE)
        .neighborhood("MinConflicts", MinConflicts::new())
        .perturbation("RandomSwaps", swaps);
    match acceptance {
        Acceptance::Better => method.acceptance(Better),
        Acceptance::Always => method.acceptance(Always),
        Acceptance::Threshold => method.acceptance(Threshold::above_best(MARGIN)),
    }
}
