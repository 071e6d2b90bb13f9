//! What a search prints under `--json`.

use metaheur::{Effort, OperatorCount, Trace};
use metaheur_problem::Answer;
use metaheur_report::{Checked, View};
use serde_json::{Map, Value, json};

use super::Job;
use crate::reply::{merged, to_value};

impl<P: View> Job<'_, P> {
    pub(super) fn summary(&self, answer: &Answer<P>, checked: Option<&Checked<P>>, seconds: f64) -> Value {
        let status = json!({ "status": answer.status.to_string() });
        let check = checked.map_or(json!({ "feasible": false }), |checked| to_value(checked.json()));
        let conflicts: Vec<_> = answer.conflicts.iter().map(ToString::to_string).collect();
        let result = json!({ "objective": answer.objective(), "bound": answer.bound, "conflicts": conflicts });
        let moments = ended(&self.handouts.trace, &result, &answer.effort);
        let flags = json!({
            "seconds": rounded(seconds),
            "seed": self.flags.seed,
            "threads": self.flags.threads(),
            "method": self.method.name,
        });
        let trace = if self.flags.trace { json!({ "trace": moments }) } else { Value::Null };
        merged([status, check, result, merged(self.keys.clone()), effort(&answer.effort), flags, trace])
    }
}

/// Ends the trace with the result, which an exact model does not report on its way. Gives its moments.
fn ended(trace: &Trace, result: &Value, effort: &Effort) -> Value {
    let objective = result["objective"].as_f64();
    let last_bound = trace.moments().pop().and_then(|it| it.bound);
    trace.record(effort.time_to_best, objective, last_bound);
    trace.record(effort.elapsed, objective, result["bound"].as_f64());
    let moments = trace.moments().into_iter();
    moments.map(|it| json!([(it.elapsed.as_secs_f64() * 1e4).round() / 1e4, it.objective, it.bound])).collect()
}

fn effort(effort: &Effort) -> Value {
    let kinds = effort.statistics.kinds().iter();
    let moves: Map<_, _> =
        kinds.map(|it| (it.kind.into(), json!({ "tried": it.tried, "applied": it.applied }))).collect();
    let counts = |it: &OperatorCount| json!({ "tried": it.tried, "accepted": it.accepted, "better": it.better, "best": it.best });
    let operators: Map<_, _> = effort.statistics.operators().iter().map(|it| (it.name.into(), counts(it))).collect();
    json!({
        "stop": effort.stop.to_string(),
        "iterations": effort.iterations,
        "moves": moves,
        "operators": operators,
        "seconds_to_best": rounded(effort.time_to_best.as_secs_f64()),
    })
}

/// Seconds, to the millisecond.
fn rounded(seconds: f64) -> f64 {
    (seconds * 1000.0).round() / 1000.0
}
