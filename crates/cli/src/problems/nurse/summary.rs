//! Changes to a roster as JSON.

use metaheur_rostering::nurse::{Breach, Change, Instance, Planner, Refusal, Reoptimized, Repair, Replacement, Wishes};
use serde_json::{Value, json};

use super::changes::{nurse_id, offered, shift_id, wish};
use super::telling;
use crate::reply::merged;

fn breaches(breaches: &[Breach]) -> Value {
    let one = |breach: &Breach| {
        json!({
            "rule": breach.rule,
            "hard": breach.is_hard(),
            "cost": breach.cost(),
            "text": breach.to_string(),
        })
    };
    breaches.iter().map(one).collect()
}

pub(super) fn reoptimized(instance: &Instance, wishes: &Wishes, answer: &Reoptimized) -> Value {
    changed(instance, wishes, &answer.changes, &answer.refusals)
}

/// One way to repair a roster.
pub(super) fn repair(instance: &Instance, wishes: &Wishes, way: &Repair) -> Value {
    let open = way.open.iter().map(|open| {
        json!({
            "date": instance.date(open.day),
            "shift": shift_id(instance, Some(open.duty)),
            "hard": open.is_hard,
            "text": open.to_string(),
            "reasons": telling::reasons(instance, open),
        })
    });
    let own = json!({
        "people": telling::people(&way.changes).len(),
        "feasible": way.report.is_feasible(),
        "objective": way.report.objective(),
        "open": open.collect::<Value>(),
    });
    merged([changed(instance, wishes, &way.changes, &way.refusals), own])
}

fn changed(instance: &Instance, wishes: &Wishes, cells: &[Change], refusals: &[Refusal]) -> Value {
    let changes = cells.iter().map(|change| {
        let [from, to] = change.duties.map(|duty| shift_id(instance, duty));
        json!({ "nurse": nurse_id(instance, change.nurse), "date": instance.date(change.day), "from": from, "to": to })
    });
    let refused = refusals.iter().map(|refusal| {
        json!({
            "preference": wish(instance, &refusal.preference),
            "barrier": refusal.barrier.map(|barrier| barrier.to_string()),
            "partner": refusal.partner.map(|partner| nurse_id(instance, partner)),
            "breaks": breaches(&refusal.breaks),
            "undoes": refusal.undoes.iter().map(|other| wish(instance, other)).collect::<Value>(),
        })
    });
    json!({
        "distance": cells.len(),
        "changes": changes.collect::<Value>(),
        "granted": wishes.preferences().len() - refusals.len(),
        "refused": refused.collect::<Value>(),
    })
}

pub(super) fn replacements(planner: &Planner, nurse: usize, day: usize, choices: &[Replacement]) -> Value {
    let instance = planner.instance();
    let choices = choices.iter().map(|choice| {
        json!({
            "nurse": nurse_id(instance, choice.nurse),
            "from": shift_id(instance, choice.leaves),
            "hard_units": choice.hard_units,
            "cost": choice.cost,
            "breaks": breaches(&choice.breaks),
        })
    });
    json!({
        "nurse": nurse_id(instance, nurse),
        "date": instance.date(day),
        "shift": shift_id(instance, offered(planner, nurse, day)),
        "replacements": choices.collect::<Value>(),
    })
}
