//! The colleagues who could take a shift.

use metaheur_files::{Error, Result};
use metaheur_rostering::nurse::{Breach, Planner, Replacement, check};

use super::state::State;
use super::step::Step;
use crate::problems::nurse::telling::{day_name, person};

const MOST: usize = 10;

pub(super) struct Offers {
    pub(super) day: usize,
    pub(super) duty: usize,
    /// Whose shift it is, unless it is a place in the cover.
    pub(super) from: Option<usize>,
    pub(super) choices: Vec<Offer>,
}

pub(super) struct Offer {
    pub(super) replacement: Replacement,
    /// Against the roster that is shown.
    pub(super) cost: i64,
    /// Whether she breaks no hard rule, and leaves no required place of that day open.
    pub(super) is_sound: bool,
}

impl Offers {
    pub(super) fn new(planner: &Planner, state: &State, step: &Step) -> Result<Self> {
        let instance = planner.instance();
        let day = step.day;
        state.admit_day(instance, day)?;
        let mut without = state.clone();
        let from = step.cell().ok().map(|(nurse, _)| nurse);
        let duties: Vec<_> = match from {
            Some(nurse) => {
                without.mark_absent((nurse, day));
                state.shown.duty(nurse, day).or(state.shown.missed(nurse, day)).into_iter().collect()
            }
            None => (0..instance.duties().len())
                .filter(|&it| instance.duties()[it].shifts == step.cover.as_slice())
                .collect(),
        };
        let mut planner = planner.clone();
        planner.set_plan(without.shown.clone())?;
        // Of a shift's roles it is the one in which a further nurse gains most.
        let lists = duties
            .into_iter()
            .map(|duty| Ok((duty, planner.reinforcements(day, duty)?)))
            .collect::<Result<Vec<_>>>()?;
        let gain = |list: &[Replacement]| list.first().map_or((i64::MAX, 0), |best| (best.hard_units, best.cost));
        let Some((duty, mut list)) = lists.into_iter().min_by_key(|(_, list)| gain(list)) else {
            let who = from.map_or("nobody".into(), |nurse| person(instance, nurse));
            return Err(Error::new(
                format!("{who} has no shift on {}", day_name(instance, day)),
                "select a shift, or a day's cover",
            ));
        };
        list.retain(|choice| !state.is_pinned((choice.nurse, day)));

        let lost = check(instance, &without.shown).objective() - check(instance, &state.shown).objective();
        let offer = |replacement: Replacement| {
            let mut trial = without.shown.clone();
            trial.set(replacement.nurse, day, Some(duty));
            let leaves_gap =
                trial.open_shifts(instance).iter().any(|open| open.is_hard && (open.day, open.duty) == (day, duty));
            let is_sound = !leaves_gap && !replacement.breaks.iter().any(Breach::is_hard);
            Offer { cost: replacement.cost + lost, is_sound, replacement }
        };
        Ok(Self { day, duty, from, choices: list.into_iter().take(MOST).map(offer).collect() })
    }
}
