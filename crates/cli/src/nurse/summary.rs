//! Results as JSON.

use metaheur_rostering::nurse::{Breach, Instance, Planner, Rank, Reoptimized, Replacement, Report, Solved, Wishes};
use serde_json::{Map, Value, json};

use super::changes::{nurse_id, shift_id, wish};
use crate::reply::{merged, sentences};

pub(super) fn checked(instance: &Instance, report: &Report) -> Value {
    let costs = report.by_nurse();
    let nurses = instance.problem().nurses.iter().enumerate();
    let per_nurse: Map<_, _> =
        nurses.map(|(index, nurse)| (nurse.id.clone(), json!(costs.get(&index).unwrap_or(&0)))).collect();
    json!({
        "feasible": report.is_feasible(),
        "objective": report.objective(),
        "violations": report.violations().map(ToString::to_string).collect::<Vec<_>>(),
        "breakdown": report.by_rule(),
        "regulation": report.cost_of_rank(Rank::Regulation),
        "comfort": report.cost_of_rank(Rank::Comfort),
        "per_nurse": per_nurse,
    })
}

pub(super) fn solved(instance: &Instance, solved: &Solved) -> Value {
    let search = json!({
        "objective": solved.objective(),
        "bound": solved.bound,
        "conflicts": sentences(&solved.conflicts),
    });
    merged(solved.report.iter().map(|report| checked(instance, report)).chain([search]))
}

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
