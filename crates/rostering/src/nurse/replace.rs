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

/// Who could take a duty, from the nurse who has it or else from nobody. The instance must mind the plan's absences.
pub(super) fn replacements(
    instance: &Instance,
    present: &Plan,
    from: Option<usize>,
    day: usize,
    duty: usize,
) -> Vec<Replacement> {
    let mut trial = present.clone();
    from.into_iter().for_each(|nurse| trial.set(nurse, day, None));
    let replacement = |nurse| {
        let look = |plan: &Plan| check_part(instance, plan, [nurse].into_iter().chain(from), day..day + 1);
        trial.set(nurse, day, Some(duty));
        let (before, after) = (look(present), look(&trial));
        trial.set(nurse, day, present.duty(nurse, day));
        Replacement {
            nurse,
            leaves: present.shift(nurse, day),
            hard_units: after.hard_units() - before.hard_units(),
            cost: after.objective() - before.objective(),
            breaks: after.worse_than(&before),
        }
    };
    let candidates = (0..instance.nurses())
        .filter(|&nurse| present.duty(nurse, day) != Some(duty) && !instance.members[nurse].is_away(day));
    let mut all: Vec<_> = candidates.map(replacement).collect();
    all.sort_by_key(|choice| (choice.hard_units, choice.cost, choice.leaves.is_some()));
    all
}
