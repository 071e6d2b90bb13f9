//! Values in the tables of rooms and tasks that match nothing, or have no effect.

use std::collections::HashSet;

use metaheur_files::table::import::{Cells, Import};
use metaheur_files::{Warning, nearest, quoted};

use super::rooms::Place;
use super::tasks::Rule;

/// A room may have one of these risks though no task names it.
const USUAL_RISKS: [&str; 7] = ["", "none", "low", "medium", "moderate", "normal", "standard"];

pub(super) fn find([rooms, tasks]: [&Import; 2], places: &[Place], rules: &[Rule]) -> Vec<Warning> {
    let rooms: Vec<_> = places.iter().zip(rooms.table().rows().map(|row| rooms.cells(row))).collect();
    let mut users = vec![Vec::new(); rules.len()];
    for place in places {
        place.rules.iter().for_each(|&rule| users[rule].push(place));
    }
    let of_tasks = rules.iter().zip(&users).zip(tasks.table().rows()).filter_map(|((rule, users), row)| {
        let doubt = if users.is_empty() { Some(unused(rule)) } else { other_frequency(rule, users) };
        doubt.map(|doubt| tasks.cells(row).place(doubt))
    });
    unknown_risks(&rooms, rules).into_iter().chain(untyped(&rooms)).chain(of_tasks).collect()
}

/// One for each risk that no task names, in rooms whose tasks depend on the risk.
fn unknown_risks(rooms: &[(&Place, Cells)], rules: &[Rule]) -> Vec<Warning> {
    let mut seen = HashSet::new();
    let doubt = |(place, cells): &(&Place, Cells)| {
        let [kind, risk] = [&place.location.kind, &place.location.risk].map(|it| it.to_lowercase());
        if USUAL_RISKS.contains(&&*risk) || !seen.insert([kind.clone(), risk.clone()]) {
            return None;
        }
        let named = rules.iter().filter(|rule| rule.kind == kind && !rule.risk.is_empty());
        let named: Vec<_> = named.map(|rule| &*rule.risk).collect();
        let meant = nearest(&risk, &named).or(named.first().copied())?;
        let cause = format!("no task names the risk {}, so it adds nothing to the room", quoted(&place.location.risk));
        let warning = Warning::new(cause, format!("if it is {}, write that", quoted(meant)));
        rules.iter().all(|rule| rule.risk != risk).then(|| cells.place(warning))
    };
    rooms.iter().filter_map(doubt).collect()
}

/// Rooms that are described, and not cleaned. Merged cells that were saved as CSV look like this.
fn untyped(rooms: &[(&Place, Cells)]) -> Option<Warning> {
    let is_described = |cells: &Cells| ["risk", "area", "frequency"].iter().any(|name| !cells.text(name).is_empty());
    let is_room = |place: &Place| !place.is_base && !place.location.elevator;
    let mut untyped =
        rooms.iter().filter(|(it, cells)| it.location.kind.is_empty() && is_room(it) && is_described(cells));
    let (first, cells) = untyped.next()?;
    let id = quoted(&first.location.id);
    let cause = match untyped.count() {
        0 => format!("the room {id} has no type, and is not cleaned"),
        others => format!("the room {id} and {others} more have no type, and are not cleaned"),
    };
    Some(cells.place(Warning::new(cause, "fill in the type of each room that is")))
}

fn unused(rule: &Rule) -> Warning {
    let [task, kind, risk] = [&rule.task.id, &rule.kind, &rule.risk].map(|it| quoted(it));
    let cause = format!("the task {task} matches no room");
    match rule.risk.is_empty() {
        true => Warning::new(cause, format!("check its type {kind}")),
        false => Warning::new(cause, format!("check its type {kind} and its risk {risk}, which is empty for any risk")),
    }
}

/// All tasks of a room are done on each of its days.
fn other_frequency(rule: &Rule, users: &[&Place]) -> Option<Warning> {
    let asked = rule.frequency?;
    let room = users.iter().map(|place| &place.location).find(|room| room.frequency != Some(asked))?;
    let cause = format!(
        "the task {} has the frequency {asked}, but is planned on each of the {} days a week of the room {}",
        quoted(&rule.task.id),
        room.frequency?,
        quoted(&room.id),
    );
    Some(Warning::new(
        cause,
        "for a frequency of its own, give it its own type, and list the room again under another id",
    ))
}
