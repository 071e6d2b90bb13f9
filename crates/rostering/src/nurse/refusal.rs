//! Why a preference was not granted.

use std::fmt::{self, Display};

use metaheur::{Cost, Outcome};

use super::check::check_part;
use super::search::{Grant, Roster, Score};
use super::terms::{has, meant_by, symbol, symbols_of};
use super::{Breach, Instance, Plan, Preference, Wishes};

/// A preference that was not granted, and what the cheapest direct way to grant it would do. The direct ways are a
/// change of that cell alone, and an exchange of up to seven days with a colleague who has the shift.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The preference.
    pub preference: Preference,
    /// What forbids it outright, if anything does.
    pub barrier: Option<Barrier>,
    /// The colleague with whom that way exchanges days.
    pub partner: Option<usize>,
    /// The rules that it would break, or break by more.
    pub breaks: Vec<Breach>,
    /// The granted preferences that it would undo.
    pub undoes: Vec<Preference>,
}

/// What forbids a preference outright. It prints as a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Barrier {
    /// The nurse is absent or on leave.
    Away,
    /// The cell is pinned or its day is frozen.
    Fixed,
    /// More cells would change than are allowed.
    MaxChanges,
}

impl Display for Barrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Away => "the nurse is absent or on leave",
            Self::Fixed => "the day is pinned or frozen",
            Self::MaxChanges => "more cells would change than are allowed",
        })
    }
}

fn is_granted(instance: &Instance, plan: &Plan, wish: &Preference) -> bool {
    has(meant_by(symbol(wish.shift), &instance.duties), plan.row(wish.nurse)[wish.day])
}

/// The direct ways to grant a wish that is not granted, in any role, cheapest first.
fn grants(roster: &Roster, wish: &Preference) -> Vec<Grant> {
    let mask = meant_by(symbol(wish.shift), &roster.instance().duties);
    roster.grants(wish.nurse, wish.day, symbols_of(mask))
}

/// Grants each preference that is a plain gain, which only a search that was cut short leaves.
pub(super) fn grant_gains(outcome: &mut Outcome<Roster>, wishes: &Wishes) {
    for wish in &wishes.preferences {
        if let Some(grant) =
            grants(&outcome.best, wish).into_iter().find(|grant| grant.allowed && grant.delta < Score::ZERO)
        {
            grant.apply(&mut outcome.best);
            outcome.cost += grant.delta;
        }
    }
}

/// Explains each preference that the roster lacks.
pub(super) fn explain(roster: &Roster, wishes: &Wishes) -> Vec<Refusal> {
    let mut plan = roster.plan();
    let refused: Vec<_> =
        wishes.preferences.iter().filter(|wish| !is_granted(roster.instance(), &plan, wish)).collect();
    let refusal = |&preference: &Preference| {
        let Preference { nurse, day, .. } = preference;
        let blank = Refusal { preference, barrier: None, partner: None, breaks: Vec::new(), undoes: Vec::new() };
        let absent = wishes.absences.iter().any(|(who, days)| *who == nurse && days.contains(&day));
        match grants(roster, &preference).first() {
            Some(grant) => consequences(roster, &mut plan, grant, wishes, blank),
            None if absent || roster.instance().members[nurse].is_away(day) => {
                Refusal { barrier: Some(Barrier::Away), ..blank }
            }
            None => Refusal { barrier: Some(Barrier::Fixed), ..blank },
        }
    };
    refused.into_iter().map(refusal).collect()
}

/// Tries the grant on the plan, and takes it back.
fn consequences(roster: &Roster, plan: &mut Plan, grant: &Grant, wishes: &Wishes, refusal: Refusal) -> Refusal {
    let look =
        |plan: &Plan| check_part(roster.instance(), plan, grant.rows.iter().map(|row| row.0), grant.days.clone());
    let exchange = |plan: &mut Plan, rows: &mut [(usize, Vec<_>)]| {
        rows.iter_mut().for_each(|(nurse, symbols)| plan.row_mut(*nurse)[grant.days.clone()].swap_with_slice(symbols));
    };
    let (before, mut rows) = (look(plan), grant.rows.clone());
    let mut undoes: Vec<_> =
        wishes.preferences.iter().copied().filter(|wish| is_granted(roster.instance(), plan, wish)).collect();
    exchange(plan, &mut rows);
    let breaks = look(plan).worse_than(&before);
    undoes.retain(|wish| !is_granted(roster.instance(), plan, wish));
    exchange(plan, &mut rows);
    let barrier = (!grant.allowed).then_some(Barrier::MaxChanges);
    Refusal { barrier, partner: grant.rows.get(1).map(|row| row.0), breaks, undoes, ..refusal }
}
