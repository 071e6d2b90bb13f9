//! What each method hands to the solve.

use metaheur::Effort;

use super::search::{Division, Score};

/// A bound with hours that are not covered proves that no plan is valid.
pub(super) struct Found<'a> {
    pub(super) best: Option<Division<'a>>,
    pub(super) bound: Option<Score>,
    pub(super) effort: Effort,
}
