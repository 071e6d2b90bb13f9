//! The rounds as text and as JSON.

use metaheur_patrol::{Indicators, Instance, Plan, Report, Route};
use serde_json::{Map, Value, json};

use crate::text::{section, table};

fn indicators(it: &Indicators) -> [(&'static str, Value); 5] {
    [
        ("score", json!(it.score)),
        ("visits_made", json!(it.made)),
        ("visits_requested", json!(it.requested)),
        ("quality", json!((1e6 * it.quality()).round() / 1e6)),
        ("mean_gap", json!(it.mean_gap())),
    ]
}

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    let weights = instance.problem().weights;
    let score = weights.score.millionths_times(report.total.score);
    let customers = report.customers.iter().map(|it| (it.id.clone(), Value::from_iter(indicators(&it.indicators))));
    let working_time = report.millionths - score;
    let mut keys = json!({ "breakdown": { "score": score as f64 / 1e6, "working_time": working_time as f64 / 1e6 } });
    indicators(&report.total).into_iter().for_each(|(key, value)| keys[key] = value);
    keys["working_time"] = json!(report.working_time);
    keys["travel_time"] = json!(report.travel_time);
    keys["distance"] = json!(report.distance);
    keys["customers"] = customers.collect::<Map<_, _>>().into();
    keys
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// A section with a line for each round.
pub fn routes(heading: &str, plan: &Plan) -> String {
    let line = |route: &Route| {
        let visits: Vec<_> = route.visits.iter().map(|visit| format!("{} at {}", visit.request, visit.start)).collect();
        let car = route.car.as_ref().map(|car| format!(" ({car})")).unwrap_or_default();
        format!("{}{car}: {}", route.period, visits.join(", "))
    };
    section(heading, plan.routes.iter().map(line))
}

pub(super) fn plan(plan: &Plan, report: &Report) -> String {
    let row = |(name, it): (&str, &Indicators)| {
        let gap = it.mean_gap().map(|gap| format!("{:.1}", gap.to_f64())).unwrap_or_default();
        vec![
            name.to_owned(),
            it.made.to_string(),
            it.requested.to_string(),
            percent(it.quality()),
            it.score.to_string(),
            gap,
        ]
    };
    let customers = report.customers.iter().map(|it| (&*it.id, &it.indicators)).chain([("all", &report.total)]);
    let times = [
        ("working time", Some(report.working_time)),
        ("travel time", Some(report.travel_time)),
        ("distance", report.distance),
    ];
    routes("Routes", plan)
        + &table("Customers", &["", "visits", "requested", "quality", "score", "mean gap"], customers.map(row))
        + &section("Patrol", times.into_iter().filter_map(|(name, value)| Some(format!("{name} {}", value?))))
        + &section("Rules broken", &report.violations)
}
