//! Days on which too few nurses can work.

use std::collections::BTreeSet;

use super::Conflict;
use crate::nurse::Weight;
use crate::nurse::check::Staff;
use crate::nurse::demands::Demand;
use crate::nurse::search::Model;
use crate::nurse::terms::{Symbol, has};

/// A shift's hard demands on a day.
fn hard<'a>(model: &'a Model, day: usize, symbol: Symbol) -> impl Iterator<Item = &'a Demand> {
    model.instance.demands.on(day, symbol).iter().filter(|demand| demand.weight == Weight::Hard)
}

/// The fewest nurses that a shift must have on a day.
pub(super) fn fewest(model: &Model, day: usize, symbol: Symbol) -> usize {
    hard(model, day, symbol).map(|demand| demand.least as usize).max().unwrap_or(0)
}

/// The most that it may have.
pub(super) fn most(model: &Model, day: usize, symbol: Symbol) -> usize {
    let plain = hard(model, day, symbol).find(|demand| demand.skill == 0);
    plain.and_then(|demand| demand.most).map_or(model.instance.nurses(), |most| most as usize)
}

pub(super) fn conflicts(model: &Model, day: usize) -> Vec<Conflict> {
    let (instance, date) = (model.instance, model.instance.date(day));
    let shifts = 1..instance.symbols() as Symbol;
    let allowed: Vec<_> = (0..instance.nurses()).map(|nurse| model.allowed(nurse, day)).collect();
    let mut texts = Vec::new();
    for symbol in shifts.clone() {
        let (bound, most) = (allowed.iter().filter(|&&mask| mask == 1 << symbol).count(), most(model, day, symbol));
        let needed = bound.max(fewest(model, day, symbol));
        if needed > most && most < instance.nurses() {
            let shift = instance.word(symbol);
            texts.push(format!(
                "shift {shift} on {date} may have at most {most}, but skills, pins or requests put {needed} on it"
            ));
        }
    }
    let skills: BTreeSet<_> =
        shifts.clone().flat_map(|symbol| hard(model, day, symbol)).map(|demand| demand.skill).collect();
    texts.extend(skills.into_iter().filter_map(|skill| shortage(model, day, skill, &allowed)));
    texts.into_iter().map(|text| Conflict { nurse: None, period: date.into(), text }).collect()
}

/// Matches the nurses who have a skill to the places that need it. If a place stays open, the shifts that the search
/// for a nurse went through have fewer nurses than places between them (Hall's theorem).
fn shortage(model: &Model, day: usize, skill: u64, allowed: &[u64]) -> Option<String> {
    let instance = model.instance;
    let demand = |symbol| hard(model, day, symbol).find(|demand| demand.skill == skill);
    let places = |symbol| demand(symbol).map_or(0, |demand| demand.least);
    let skilled = instance.members.iter().zip(allowed).filter(|(member, _)| member.skills & skill == skill);
    let mut nurses: Vec<_> = skilled.map(|(_, &mask)| (mask, None)).collect();
    let shifts = 1..instance.symbols() as Symbol;
    // Most places have a free nurse at once, and need no search.
    let mut open = Vec::new();
    for symbol in shifts.clone() {
        let free = nurses.iter_mut().filter(|(mask, given)| has(*mask, symbol) && given.is_none());
        let filled = free.take(places(symbol) as usize).map(|nurse| nurse.1 = Some(symbol)).count();
        open.extend(std::iter::repeat_n(symbol, (places(symbol) as usize - filled).min(instance.nurses() + 1)));
    }
    let (symbol, short) = open.into_iter().find_map(|symbol| {
        let mut seen = 0;
        (!staff(&mut nurses, symbol, &mut seen)).then_some((symbol, seen))
    })?;
    let involved = shifts.filter(|&symbol| has(short, symbol));
    let names: Vec<_> = involved.clone().map(|symbol| instance.word(symbol)).collect();
    let (needed, able) = (
        Staff(instance, demand(symbol)?, involved.map(places).sum()),
        nurses.iter().filter(|nurse| nurse.0 & short != 0).count(),
    );
    let (subject, verb) = if names.len() == 1 { ("shift", "needs") } else { ("shifts", "together need") };
    Some(format!(
        "{subject} {} on {} {verb} {needed}, but only {able} can work then",
        names.join(", "),
        instance.date(day)
    ))
}

/// Finds one more nurse for a shift, moving others if it must. Each nurse is a mask and the shift given so far.
fn staff(nurses: &mut [(u64, Option<Symbol>)], symbol: Symbol, seen: &mut u64) -> bool {
    *seen |= 1 << symbol;
    let free = nurses.iter().position(|&(mask, given)| has(mask, symbol) && given.is_none());
    let count = nurses.len();
    let moved = |nurse: &usize| {
        let (mask, given) = nurses[*nurse];
        has(mask, symbol) && given.is_some_and(|other| !has(*seen, other) && staff(nurses, other, seen))
    };
    let Some(nurse) = free.or_else(|| (0..count).find(moved)) else { return false };
    nurses[nurse].1 = Some(symbol);
    true
}
