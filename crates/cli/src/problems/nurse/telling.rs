//! A repair in a planner's words: who must be told what, and why a shift stays open.

use std::collections::{BTreeMap, BTreeSet};

use metaheur_report::nurse::label;
use metaheur_rostering::nurse::{Change, Instance, Obstacle, OpenShift, Plan, Preference, Repair};

use super::changes::{nurse_id, shift_id};

/// As in `Wed 2027-03-17`.
pub(super) fn day_name(instance: &Instance, day: usize) -> String {
    let date = instance.date(day);
    format!("{:.3} {date}", date.weekday())
}

pub(super) fn person(instance: &Instance, nurse: usize) -> String {
    label(&instance.problem().nurses[nurse])
}

pub(super) fn wish(instance: &Instance, wish: &Preference) -> String {
    format!(
        "{} for {} on {}",
        shift_id(instance, wish.shift),
        person(instance, wish.nurse),
        day_name(instance, wish.day)
    )
}

pub(super) fn people(changes: &[Change]) -> BTreeSet<usize> {
    changes.iter().map(|change| change.nurse).collect()
}

/// As in `3 cells for 2 people`.
pub(super) fn size(changes: &[Change]) -> String {
    let counted = |count: usize, one, several| format!("{count} {}", if count == 1 { one } else { several });
    format!("{} for {}", counted(changes.len(), "cell", "cells"), counted(people(changes).len(), "person", "people"))
}

/// A way's size, cost and what it leaves undone.
pub(super) fn headline(way: &Repair) -> String {
    let open = if way.open.is_empty() { "" } else { ", leaves a shift open" };
    let invalid = if way.report.is_feasible() { "" } else { ", not valid" };
    format!("{}, cost {}{open}{invalid}", size(&way.changes), way.report.objective())
}

/// Each person, with a phrase for each of her changes that lead to the `new` roster.
pub(super) fn by_person(instance: &Instance, new: &Plan, changes: &[Change]) -> Vec<(String, Vec<String>)> {
    let phrase = |change: &Change| {
        let day = day_name(instance, change.day);
        match change.duties.map(|duty| duty.map(|_| shift_id(instance, duty))) {
            [Some(old), _] if new.is_absent(change.nurse, change.day) => format!("{day} absent from {old}"),
            [Some(old), Some(new)] => format!("{day} works {new}, not {old}"),
            [_, Some(new)] => format!("{day} works {new}, was off"),
            [old, None] => format!("{day} is off, had {}", old.unwrap_or("nothing")),
        }
    };
    let own = |nurse| changes.iter().filter(|change| change.nurse == nurse).map(phrase).collect();
    people(changes).into_iter().map(|nurse| (person(instance, nurse), own(nurse))).collect()
}

/// A sentence that sums up why a shift is open, and then a line for each obstacle.
pub(super) fn reasons(instance: &Instance, open: &OpenShift) -> Vec<String> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    let mut rules = Vec::new();
    for (nurse, obstacle) in &open.obstacles {
        let group = match obstacle {
            Obstacle::Absent => "absent".to_owned(),
            Obstacle::OnLeave => "on leave".to_owned(),
            Obstacle::Fixed => "pinned".to_owned(),
            Obstacle::Needed(shift) => format!("needed on {}", shift_id(instance, Some(*shift))),
            Obstacle::Breaks(breach) => {
                rules.push(format!("would break a rule: {breach}"));
                continue;
            }
            _ => "could take it".to_owned(),
        };
        groups.entry(group).or_default().push(nurse_id(instance, *nurse));
    }
    let who = open.skill(instance).unwrap_or("colleague");
    let summary = match open.obstacles.iter().any(|(_, obstacle)| *obstacle == Obstacle::None) {
        true => "this way leaves it open".to_owned(),
        false if rules.is_empty() => format!("no {who} is free"),
        false => format!("no {who} is free to take it within the rules"),
    };
    let groups = groups.into_iter().map(|(group, nurses)| format!("{group}: {}", nurses.join(", ")));
    [summary].into_iter().chain(groups).chain(rules).collect()
}
