//! What each method hands to the solve.

use metaheur::Effort;
use metaheur_files::Decimal;

use super::Plan;

pub(super) struct Found {
    pub(super) best: Option<Plan>,
    pub(super) proof: Proof,
    pub(super) pool: Option<usize>,
    pub(super) effort: Effort,
}

#[cfg_attr(not(feature = "milp"), allow(dead_code))]
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Proof {
    None,
    Bound(Decimal),
    Optimal,
    Infeasible,
    PoolHasNone,
}
