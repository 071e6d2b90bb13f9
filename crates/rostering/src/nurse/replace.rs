//! Who can take a shift.

use super::check::check_part;
use super::{Breach, Instance, Plan};

/// A colleague who could take a shift, and how the roster would then differ from the present one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replacement {
    /// The colleague.
    pub nurse: usize,
    /// The shift that the colleague would leave for it, if not a day off.
    pub leaves: Option<usize>,
    /// The rise in the units by which hard rules are broken.
    pub hard_units: i64,
    /// The rise in the objective.
    pub cost: i64,
    /// The rules that would be broken, or broken by more, for either of the two.
    pub breaks: Vec<Breach>,
}

pub(super) fn replacements(instance: &Instance, present: &Plan, absent: usize, day: usize) -> Vec<Replacement> {
    let (shift, mut trial) = (present.duty(absent, day), present.clone());
    trial.set(absent, day, None);
    let replacement = |nurse| {
        let (look, leaves) =
            (|plan: &Plan| check_part(instance, plan, [nurse, absent], day..day + 1), present.shift(nurse, day));
        trial.set(nurse, day, shift);
        let (before, after) = (look(present), look(&trial));
        trial.set(nurse, day, present.duty(nurse, day));
        let (hard_units, cost) = (after.hard_units() - before.hard_units(), after.objective() - before.objective());
        Replacement { nurse, leaves, hard_units, cost, breaks: after.worse_than(&before) }
    };
    let candidates = (0..instance.nurses())
        .filter(|&nurse| present.duty(nurse, day) != shift && !instance.members[nurse].on_leave[day]);
    let mut all: Vec<_> = candidates.map(replacement).collect();
    all.sort_by_key(|choice| (choice.hard_units, choice.cost, choice.leaves.is_some()));
    all
}
