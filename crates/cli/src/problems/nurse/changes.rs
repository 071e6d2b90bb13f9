//! Changes to a roster as a planner reads them.

use metaheur_rostering::nurse::{Breach, Instance, Planner, Preference, Refusal, Reoptimized, Replacement, Wishes};

use metaheur_report::nurse::priced;
use metaheur_report::text::{columns, section};

pub(super) fn nurse_id(instance: &Instance, nurse: usize) -> &str {
    &instance.problem().nurses[nurse].id
}

/// The id of a shift, or of another duty.
pub(super) fn shift_id(instance: &Instance, shift: Option<usize>) -> &str {
    shift.map_or("off", |shift| &instance.duties()[shift].id)
}

/// As it is written on the command line.
pub(super) fn wish(instance: &Instance, wish: &Preference) -> String {
    format!("{}:{}:{}", nurse_id(instance, wish.nurse), instance.date(wish.day), shift_id(instance, wish.shift))
}

pub(super) fn reoptimized(instance: &Instance, wishes: &Wishes, answer: &Reoptimized) -> String {
    let row = |change: &metaheur_rostering::nurse::Change| {
        let (date, [from, to]) = (instance.date(change.day), change.duties.map(|shift| shift_id(instance, shift)));
        vec![
            format!("{:.3} {date}", date.weekday()),
            nurse_id(instance, change.nurse).into(),
            from.into(),
            format!("-> {to}"),
        ]
    };
    let table = columns(&answer.changes.iter().map(row).collect::<Vec<_>>(), |column| 2 * column.min(1), |_| false);
    let mut text = section(&format!("Changed cells: {}", answer.changes.len()), table.lines());
    if answer.changes.is_empty() {
        text += "\nNo cell changed.\n";
    }
    text += &section("Preferences not granted", answer.refusals.iter().flat_map(|one| refusal(instance, one, wish)));
    match wishes.preferences().len() {
        0 => text,
        asked => format!("{text}\nPreferences granted: {} of {asked}.\n", asked - answer.refusals.len()),
    }
}

/// A heading that starts with the preference as `name` writes it, and a line for each effect.
pub(super) fn refusal(
    instance: &Instance,
    refusal: &Refusal,
    name: fn(&Instance, &Preference) -> String,
) -> Vec<String> {
    let way = refusal
        .partner
        .map_or("that change alone".into(), |partner| format!("an exchange with {}", nurse_id(instance, partner)));
    let breaks = refusal.breaks.iter().map(|breach| format!("  break: {}", priced(breach)));
    let effects: Vec<_> =
        breaks.chain(refusal.undoes.iter().map(|other| format!("  undo: {}", name(instance, other)))).collect();
    let cause = match (refusal.barrier, effects.is_empty()) {
        (Some(barrier), true) => barrier.to_string(),
        (Some(barrier), false) => format!("{barrier}, and {way} would"),
        (None, false) => format!("the cheapest way, {way}, would"),
        (None, true) => format!("{way} would grant it, but this search did not make it"),
    };
    [format!("{}: {cause}", name(instance, &refusal.preference))].into_iter().chain(effects).collect()
}

/// The shift that a nurse has on a day, or misses.
pub(super) fn offered(planner: &Planner, nurse: usize, day: usize) -> Option<usize> {
    planner.plan().shift(nurse, day).or(planner.plan().missed(nurse, day))
}

pub(super) fn replacements(planner: &Planner, nurse: usize, day: usize, choices: &[Replacement]) -> String {
    let instance = planner.instance();
    let shift = shift_id(instance, offered(planner, nurse, day));
    let date = instance.date(day);
    let subject = format!("shift {shift} of nurse {} on {} {date}", nurse_id(instance, nurse), date.weekday());
    if choices.is_empty() {
        return format!("Nobody can take {subject}.\n");
    }
    let common = unavoidable(nurse, choices);
    let lines = choices.iter().enumerate().flat_map(|(rank, choice)| {
        let from =
            choice.leaves.map_or("free that day".into(), |_| format!("from {}", shift_id(instance, choice.leaves)));
        let hard = if breaks_hard_rules(choice, &common) { ", BREAKS HARD RULES" } else { "" };
        let head = format!("{}. {} ({from}): cost {:+}{hard}", rank + 1, nurse_id(instance, choice.nurse), choice.cost);
        let own = choice.breaks.iter().filter(|breach| !common.contains(breach));
        [head].into_iter().chain(own.map(|breach| format!("   {}", priced(breach))))
    });
    let list = section(&format!("Who can take {subject}, best first"), lines);
    list.trim_start().to_owned() + &section("Whoever takes it", common.iter().copied().map(priced))
}

/// What losing the shift does to the nurse who had it, whichever the choice.
pub(super) fn unavoidable(nurse: usize, choices: &[Replacement]) -> Vec<&Breach> {
    let own = choices.iter().take(1).flat_map(|first| &first.breaks).filter(|breach| breach.nurse == Some(nurse));
    own.filter(|breach| choices.iter().all(|choice| choice.breaks.contains(breach))).collect()
}

pub(super) fn breaks_hard_rules(choice: &Replacement, unavoidable: &[&Breach]) -> bool {
    choice.breaks.iter().any(|breach| breach.is_hard() && !unavoidable.contains(&breach))
}
