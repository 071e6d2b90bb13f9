//! Changes to a roster as JSON.

use metaheur_rostering::nurse::{Breach, Instance, Planner, Reoptimized, Replacement, Wishes};
use serde_json::{Value, json};

use super::changes::{nurse_id, shift_id, wish};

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
    let changes = answer.changes.iter().map(|change| {
        let [from, to] = [change.from, change.to].map(|shift| shift_id(instance, shift));
        json!({ "nurse": nurse_id(instance, change.nurse), "date": instance.date(change.day), "from": from, "to": to })
    });
    let refused = answer.refusals.iter().map(|refusal| {
        json!({
            "preference": wish(instance, &refusal.preference),
            "barrier": refusal.barrier.map(|barrier| barrier.to_string()),
            "partner": refusal.partner.map(|partner| nurse_id(instance, partner)),
            "breaks": breaches(&refusal.breaks),
            "undoes": refusal.undoes.iter().map(|other| wish(instance, other)).collect::<Value>(),
        })
    });
    json!({
        "distance": answer.changes.len(),
        "changes": changes.collect::<Value>(),
        "granted": wishes.preferences().len() - answer.refusals.len(),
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
        "shift": shift_id(instance, planner.plan().shift(nurse, day)),
        "replacements": choices.collect::<Value>(),
    })
}
