//! More work than the staff may do over the whole roster, or less than it must.

use super::{Conflict, day};
use crate::nurse::search::{Model, StepBudget};
use crate::nurse::terms::{Symbol, WORK, has};

pub(super) fn conflicts(model: &Model, steps: &mut StepBudget) -> Vec<Conflict> {
    let instance = model.instance;
    let (shifts, nurses) = (1..instance.symbols() as Symbol, 0..instance.nurses());
    let places = |day, mask, of: fn(&Model, usize, Symbol) -> usize| {
        shifts.clone().filter(|&symbol| has(mask, symbol)).map(|symbol| of(model, day, symbol)).sum::<usize>()
    };
    let mut texts = Vec::new();
    let kinds = shifts
        .clone()
        .filter(|_| shifts.len() > 1)
        .map(|symbol| (1 << symbol, format!("{} shifts", instance.word(symbol))));
    for (mask, kind) in [(WORK, "shifts".to_owned())].into_iter().chain(kinds) {
        let (needed, mut able) = ((0..instance.days()).map(|day| places(day, mask, day::fewest)).sum(), 0);
        let enough = nurses.clone().any(|nurse| {
            able += if able < needed { model.most_days(nurse, mask, steps) } else { 0 };
            able >= needed
        });
        if !enough {
            texts.push(format!("the cover needs {needed} {kind}, but the nurses' hard rules allow at most {able}"));
        }
    }
    let room: usize = (0..instance.days()).map(|day| places(day, WORK, day::most)).sum();
    let owed: usize = nurses.clone().map(|nurse| model.fewest_shifts(nurse)).sum();
    if owed > room {
        texts.push(format!("the nurses' hard rules call for {owed} shifts, but the cover has room for {room}"));
    }
    let weekend = instance.members[0].weekend;
    if instance.members.iter().all(|member| member.weekend == weekend) {
        let weekends = weekend.ranges(instance.problem().start.weekday(), instance.days());
        let busiest = weekends.iter().filter_map(|days| days.clone().map(|day| places(day, WORK, day::fewest)).max());
        let able = nurses.map(|nurse| model.most_weekends(nurse).unwrap_or(weekends.len()));
        let (needed, able) = (busiest.sum::<usize>(), able.sum::<usize>());
        if needed > able {
            texts.push(format!(
                "the cover needs {needed} working weekends, but the nurses' hard rules allow at most {able}"
            ));
        }
    }
    texts.into_iter().map(|text| Conflict::of_roster(model, None, text)).collect()
}
