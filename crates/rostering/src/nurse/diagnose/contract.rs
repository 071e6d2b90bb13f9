//! Nurses whose own hard rules contradict each other.

use super::Conflict;
use crate::nurse::rules::Rule;
use crate::nurse::search::{Model, StepBudget};
use crate::nurse::{Contract, Cover, Instance, Nurse, Problem, Request, Safeguard, Weight};

/// What compiling a ward of one nurse takes from the step budget.
const COMPILING: usize = 20_000;

/// Something that binds a nurse.
#[derive(Clone, Copy)]
enum Term<'a> {
    Rule(&'a Rule),
    Requests,
    History,
    Leave,
    Fixed,
}

/// Drops one term after another while the rest stay impossible, so that each one that is named is to blame.
pub(super) fn conflict(model: &Model, nurse: usize, steps: &mut StepBudget) -> Option<Conflict> {
    if steps.0 == 0 || !model.is_impossible(nurse, steps) {
        return None;
    }
    let rules = model
        .instance
        .rules_of(nurse)
        .filter(|rule| rule.weight() == Weight::Hard && rule.logic().company().is_none())
        .map(Term::Rule);
    let mut terms: Vec<_> = rules.chain([Term::Requests, Term::History, Term::Leave, Term::Fixed]).collect();
    for index in (0..terms.len()).rev() {
        let dropped = terms.remove(index);
        if !is_impossible(model, nurse, &terms, steps) {
            terms.insert(index, dropped);
        }
    }
    let describe = |term: &Term| match term {
        Term::Rule(rule) => rule.to_string(),
        Term::Requests => "the nurse's hard requests".into(),
        Term::History => "the end of the previous roster".into(),
        Term::Leave => "the nurse's leave".into(),
        Term::Fixed => "the absences, pins and frozen days".into(),
    };
    let (who, terms) = (&model.instance.problem().nurses[nurse], terms.iter().map(describe).collect::<Vec<_>>());
    let contract = who.contract.as_ref().map_or(String::new(), |id| format!(" (contract {id})"));
    Some(Conflict::of_roster(
        model,
        Some(nurse),
        format!("nurse {}{contract} cannot keep all of: {}", who.id, terms.join("; ")),
    ))
}

fn is_impossible(model: &Model, nurse: usize, terms: &[Term], steps: &mut StepBudget) -> bool {
    steps.0 = steps.0.saturating_sub(COMPILING);
    let Some(Ok(mut alone)) = (steps.0 > 0).then(|| Instance::new(ward_of_one(model.instance, nurse, terms))) else {
        return false;
    };
    alone.members[0].missed.clone_from(&model.instance.members[nurse].missed);
    let mut smaller = Model::new(&alone);
    if terms.iter().any(|term| matches!(term, Term::Fixed)) {
        let days = (0..alone.days()).filter(|&day| !model.instance.members[nurse].is_on_leave(day));
        days.filter_map(|day| Some((day, model.fixed(nurse, day)?)))
            .for_each(|(day, symbol)| smaller.fix(0, day, symbol));
    }
    smaller.is_impossible(0, steps)
}

fn ward_of_one(instance: &Instance, nurse: usize, terms: &[Term]) -> Problem {
    let (whole, member) = (instance.problem(), &instance.members[nurse]);
    let mut ward =
        Problem { shifts: whole.shifts.clone(), pairs: whole.pairs.clone(), ..Problem::new(whole.start, whole.end) };
    // The two that stand for rules are among the terms.
    ward.safeguards
        .extend(whole.safeguards.iter().filter(|it| !matches!(it, Safeguard::NoOverlap | Safeguard::SkillsRequired)));
    // These lines give the duties their numbers.
    let roles = instance.duties().iter().filter(|duty| duty.role.is_some());
    ward.cover
        .extend(roles.map(|duty| Cover { role: duty.role.clone(), ..Cover::new(&whole.shifts[duty.shifts[0]].id) }));
    ward.contracts
        .extend(member.contract.map(|index| Contract { rules: Vec::new(), ..whole.contracts[index].clone() }));
    let given = &whole.nurses[nurse];
    let mut one = Nurse {
        contract: ward.contracts.first().map(|own| own.id.clone()),
        skills: given.skills.clone(),
        ..Nurse::new(&given.id)
    };
    for term in terms {
        match term {
            Term::Rule(rule) => one.rules.push((*rule).clone()),
            Term::Requests => {
                let own = member
                    .requests
                    .iter()
                    .map(|&index| Request { nurse: given.id.clone(), ..whole.requests[index].clone() });
                ward.requests.extend(own);
            }
            Term::History => one.history.clone_from(&given.history),
            Term::Leave => {
                one.leave.clone_from(&given.leave);
                one.absences.clone_from(&given.absences);
            }
            Term::Fixed => {}
        }
    }
    Problem { nurses: vec![one], ..ward }
}
