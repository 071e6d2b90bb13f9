//! What a ward says, in figures that its planner knows and so can check.

use std::collections::{BTreeMap, BTreeSet};

use metaheur_report::text::printable;
use metaheur_rostering::nurse::{Instance, Nurse, Problem};

pub(super) fn ward(instance: &Instance) -> String {
    let ward = instance.problem();
    let away = |nurse: &Nurse| (0..instance.days()).filter(|&day| nurse.leave_on(instance.date(day)).is_some()).count();
    let shifts = ward.shifts.iter().map(|shift| match shift.start.zip(shift.end) {
        Some((start, end)) => format!("{} {start}–{end}", shift.id),
        None => shift.id.clone(),
    });
    let mut lines = vec![
        format!("Days: {}, from {} {} to {}.", instance.days(), ward.start.weekday(), ward.start, ward.end),
        format!("Shifts: {}.", shifts.collect::<Vec<_>>().join(", ")),
        staff(ward),
        format!("Days of leave: {}. Requests: {}.", ward.nurses.iter().map(away).sum::<usize>(), ward.requests.len()),
        format!("Days of history: {}.", ward.nurses.iter().map(|nurse| nurse.history.len()).max().unwrap_or(0)),
    ];
    lines.extend(ward.rules.iter().map(|rule| format!("For everybody: {rule}.")));
    let own = ward.all_rules().skip(ward.rules.len());
    lines.extend(own.map(|rule| format!("For some: {rule}.")).collect::<BTreeSet<_>>());
    for share in &ward.even_shares {
        let balances = || share.carried.values();
        let carried =
            balances().min().zip(balances().max()).map(|(low, high)| format!(", with balances from {low} to {high}"));
        lines.push(format!("Shared evenly: {}{}.", share.of, carried.unwrap_or_default()));
    }
    lines.iter().map(|line| printable(line) + "\n").collect()
}

fn staff(ward: &Problem) -> String {
    let mut skills = BTreeMap::<_, usize>::new();
    for skill in ward.nurses.iter().flat_map(|nurse| &nurse.skills) {
        *skills.entry(skill.to_lowercase()).or_default() += 1;
    }
    let contract = |nurse: &Nurse| ward.contracts.iter().find(|contract| Some(&contract.id) == nurse.contract.as_ref());
    let part_time =
        ward.nurses.iter().filter_map(contract).filter(|it| it.percent.is_some_and(|percent| percent < 100));
    let skills: String = skills.iter().map(|(skill, count)| format!(" With the skill {skill}: {count}.")).collect();
    format!("Nurses: {}. Part-time: {}.{skills}", ward.nurses.len(), part_time.count())
}
