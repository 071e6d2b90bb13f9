//! What the planner is told of a step's result.

use std::collections::HashSet;

use metaheur_report::nurse::priced;
use metaheur_rostering::nurse::{Instance, Plan, check};

use super::state::State;
use super::step::Message;
use crate::problems::nurse::telling;

/// The broken rules that a message names.
const NAMED: usize = 2;

/// What a change by hand breaks and costs.
pub(super) fn effects(instance: &Instance, old: &Plan, new: &Plan) -> Message {
    let [before, now] = [old, new].map(|plan| check(instance, plan));
    let known: HashSet<_> = before.breaches().iter().collect();
    let mut breaches: Vec<_> = now.breaches().iter().filter(|breach| !known.contains(breach)).collect();
    breaches.sort_by_key(|breach| (!breach.is_hard(), -breach.cost()));
    let named: Vec<_> = breaches.iter().take(NAMED).map(|breach| priced(breach)).collect();
    let breaks = match breaches.len() {
        0 => "It breaks nothing.".into(),
        count if count <= NAMED => format!("It breaks: {}.", named.join("; ")),
        count => format!("It breaks: {}; and {} more.", named.join("; "), count - NAMED),
    };
    let text = format!("Changed and pinned, cost {:+}. {breaks}", now.objective() - before.objective());
    Message { text, is_alarm: breaches.iter().any(|breach| breach.is_hard()) }
}

/// The message after a search. `trouble` says why the roster falls short, if that is known.
pub(super) fn verdict(instance: &Instance, state: &State, done: &str, trouble: Option<String>) -> Message {
    if let Some(breach) = check(instance, &state.shown).violations().next() {
        return Message::alarm(format!(
            "There is no valid roster yet: {}.",
            trouble.unwrap_or_else(|| breach.to_string())
        ));
    }
    let refused = state.refusals.first().map(|refusal| {
        let breach = refusal.breaks.iter().max_by_key(|breach| (breach.is_hard(), breach.nurse.is_some()));
        let cause = refusal.barrier.map(|it| it.to_string()).or(breach.map(ToString::to_string));
        let cause = cause.map_or(String::new(), |cause| format!(" ({cause})"));
        format!("{} is not granted{cause}", telling::wish(instance, &refusal.preference))
    });
    match trouble.or(refused) {
        Some(trouble) => Message::alarm(format!("{done} But {trouble}.")),
        None => Message::plain(done),
    }
}

pub(super) fn saved(instance: &Instance, plan: &Plan) -> Message {
    let open = plan.open_shifts(instance).first().map(ToString::to_string);
    match open.or_else(|| check(instance, plan).violations().next().map(priced)) {
        Some(trouble) => Message::alarm(format!("Saved, but {trouble}.")),
        None => Message::plain("Saved."),
    }
}
