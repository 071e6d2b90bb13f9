//! The operators as one perturbation of a whole plan.

use metaheur::lns::rebuild;
use metaheur::{Context, Perturbation};

use super::ruin::kinds;
use super::{Paying, Rounds, Ruin};

/// Any kind of [`Ruin`] and [`Paying`] in a random period. It leaves the floors no further out of reach.
#[derive(Clone, Debug, Default)]
pub struct RuinVisits {
    ruin: Ruin,
    paying: Paying,
}

impl RuinVisits {
    /// The step, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Rounds<'_>> for RuinVisits {
    fn perturb(&mut self, rounds: &mut Rounds, cx: &mut Context) {
        let period = cx.rng().below(rounds.rounds.len());
        let Some(mut draft) = rounds.draft(period) else { return };
        let kinds = kinds(rounds.model);
        self.ruin.kind = kinds[cx.rng().weighted(kinds.iter().map(|kind| kind.2)).unwrap_or(0)].0;
        rebuild(&mut draft, &mut self.ruin, &mut self.paying, cx);
        let shortfall = rounds.needs(None).shortfall();
        let old = std::mem::replace(&mut rounds.rounds[period], draft.round());
        if rounds.needs(None).shortfall() > shortfall {
            rounds.rounds[period] = old;
        }
    }
}
