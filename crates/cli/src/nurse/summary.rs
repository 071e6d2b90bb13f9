//! Results as JSON.

use metaheur_rostering::nurse::{Instance, Rank, Report, Solved};
use serde_json::{Map, Value, json};

/// Seconds, to the millisecond.
pub(super) fn rounded(seconds: f64) -> f64 {
    (seconds * 1000.0).round() / 1000.0
}

/// The members of all the objects. A later one replaces an earlier one's value.
pub(super) fn merged(objects: impl IntoIterator<Item = Value>) -> Value {
    let members =
        objects.into_iter().filter_map(|object| if let Value::Object(members) = object { Some(members) } else { None });
    Value::Object(members.flatten().collect())
}

pub(super) fn checked(instance: &Instance, report: &Report) -> Value {
    let costs = report.by_nurse();
    let nurses = instance.ward().nurses.iter().enumerate();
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
    let kinds = solved.statistics.kinds().iter();
    let moves: Map<_, _> =
        kinds.map(|count| (count.kind.into(), json!({ "tried": count.tried, "applied": count.applied }))).collect();
    let search = json!({
        "objective": solved.report.is_feasible().then(|| solved.report.objective()),
        "bound": solved.bound,
        "stop": solved.stop.to_string(),
        "iterations": solved.iterations,
        "moves": moves,
        "seconds_to_best": rounded(solved.time_to_best.as_secs_f64()),
    });
    merged([json!({ "status": solved.status.to_string() }), checked(instance, &solved.report), search])
}
