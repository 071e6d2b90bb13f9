//! The two perturbations.

use metaheur::{Context, Perturbation};

use crate::parameters::STRENGTH;
use crate::search::{Round, Rounds};

/// Moves of optional visits between two random periods, whatever they cost. The parameter `strength` is their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BetweenPeriods {
    /// A visit goes to the other period.
    Relocate,
    /// It changes places with one of that period.
    Swap,
}

impl Perturbation<Rounds<'_>> for BetweenPeriods {
    fn perturb(&mut self, rounds: &mut Rounds, cx: &mut Context) {
        let periods = rounds.rounds.len();
        if periods < 2 {
            return;
        }
        let first = cx.rng().below(periods);
        let second = (first + cx.rng().between(1, periods - 1)) % periods;
        let visits = |rounds: &Rounds, period: usize| rounds.rounds[period].jobs.len();
        let mut attempts = visits(rounds, first) * visits(rounds, second).max(1);
        let mut wanted = cx.value(STRENGTH) as usize;
        while attempts > 0 && wanted > 0 && visits(rounds, first) > 0 && !cx.should_stop() {
            let at = cx.rng().below(visits(rounds, first));
            let places = visits(rounds, second) + usize::from(*self == Self::Relocate);
            let failures =
                (0..places.min(attempts)).position(|to| self.make(rounds, [first, second], [at, to]).is_some());
            attempts = attempts.saturating_sub(failures.map_or(places.max(1), |failures| failures + 1));
            wanted -= usize::from(failures.is_some());
        }
    }
}

impl BetweenPeriods {
    /// A visit keeps its customer, so no floor can be broken.
    fn make(self, rounds: &mut Rounds, periods: [usize; 2], places: [usize; 2]) -> Option<()> {
        let model = rounds.model;
        let shifts = periods.map(|period| &model.shifts[period]);
        let crossing = |side: usize| {
            let job = &shifts[side].jobs[rounds.rounds[periods[side]].jobs[places[side]] as usize];
            shifts[1 - side].job_of(model, job.request).filter(|_| !job.mandatory)
        };
        let going = crossing(0)?;
        let coming = if self == Self::Swap { Some(crossing(1)?) } else { None };
        let [mut from, mut to] = periods.map(|period| rounds.rounds[period].jobs.clone());
        from.splice(places[0]..=places[0], coming);
        to.splice(places[1]..places[1] + usize::from(coming.is_some()), [going]);
        let to = Round::of(model, shifts[1], to)?;
        rounds.rounds[periods[0]] = Round::of(model, shifts[0], from)?;
        rounds.rounds[periods[1]] = to;
        Some(())
    }
}
