//! Changing who works the extra shifts that have a minimum.

use std::ops::ControlFlow;

use metaheur::{Neighborhood, Rng, Sample};

use super::turn::{Choice, Turn, score};
use super::{Division, Score};
use crate::cohorts::limits;

/// Gives one or two members of a group other extra shifts in one week. Extras without a minimum need no move.
#[derive(Clone, Copy, Debug)]
pub struct Extras {
    penalty: f64,
}

/// One move of [`Extras`].
#[derive(Clone, Copy, Debug)]
pub struct ExtraChange {
    turn: usize,
    /// Employees and their new choices. The first does not count if both are of one employee.
    changes: [(usize, Choice); 2],
}

impl Extras {
    /// While annealing, an hour that is not covered weighs as much as `penalty` hours of deviation.
    pub fn new(penalty: f64) -> Self {
        Self { penalty }
    }
}

fn turn_of<'a>(division: &Division<'a>, employee: usize, turn: usize) -> &'a Turn {
    &division.model.turns(division.groups[division.group_of[employee]].sector)[turn]
}

fn choices<'a>(division: &Division<'a>, employee: usize, turn: usize) -> &'a [Choice] {
    turn_of(division, employee, turn).choices(division.model.contract_of[employee])
}

impl Neighborhood<Division<'_>> for Extras {
    type Move = ExtraChange;

    fn visit(&self, division: &Division, mut f: impl FnMut(ExtraChange) -> ControlFlow<()>) -> ControlFlow<()> {
        let mut weeks =
            division.groups.iter().flat_map(|group| (0..division.model.weeks).map(move |turn| (group, turn)));
        weeks.try_for_each(|(group, turn)| {
            let all =
                group.members.iter().flat_map(|&it| choices(division, it, turn).iter().map(move |&new| (it, new)));
            let changes = all.filter(|&(member, new)| new != division.choice(member, turn));
            let mut pairs = changes
                .clone()
                .flat_map(|a| changes.clone().filter(move |&b| a == b || a.0 < b.0).map(move |b| [a, b]));
            pairs.try_for_each(|changes| f(ExtraChange { turn, changes }))
        })
    }

    fn delta(&self, division: &Division, ExtraChange { turn: index, changes }: ExtraChange) -> Option<Score> {
        let turn = turn_of(division, changes[0].0, index);
        let old = &division.groups[division.group_of[changes[0].0]].sums[index];
        let [[a, was_a], [b, was_b]] = changes.map(|(member, new)| {
            [new, division.choice(member, index)].map(|choice| turn.row(division.model.contract_of[member], choice))
        });
        let both = i64::from(changes[0].0 != changes[1].0);
        let mut sums = [0; 4 << limits::EXTRAS];
        (0..old.len()).for_each(|at| sums[at] = old[at] + both * (a[at] - was_a[at]));
        Some(score(&sums[..old.len()], was_b, b) - score(old, b, b))
    }

    fn apply(&self, division: &mut Division, ExtraChange { turn, changes }: ExtraChange) {
        changes.into_iter().for_each(|(member, choice)| division.choose(member, turn, choice));
    }
}

impl Sample<Division<'_>> for Extras {
    fn sample(&self, division: &Division, rng: &mut Rng) -> Option<ExtraChange> {
        let [first, turn] = rng.below_each([division.model.employees(), division.model.weeks]);
        let mates = &division.groups[*division.group_of.get(first)?].members;
        let new = *rng.choose(choices(division, first, turn)).filter(|&&new| new != division.choice(first, turn))?;
        let second = *rng.choose(mates).filter(|&&second| second != first).unwrap_or(&first);
        let other = if second == first { new } else { *rng.choose(choices(division, second, turn))? };
        Some(ExtraChange { turn, changes: [(first, new), (second, other)] })
    }

    fn weigh(&self, _: &Division, delta: Score) -> f64 {
        super::weigh(delta, self.penalty)
    }
}
