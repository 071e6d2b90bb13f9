//! Promises and routes as text and as JSON.

use metaheur_routing::windows::{Instance, Plan, Report, Route};
use serde_json::{Map, Value, json};

use crate::text::{section, table};

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    let costs =
        instance.problem().scenarios.iter().zip(&report.scenario_costs).map(|(it, cost)| (it.id.clone(), json!(cost)));
    json!({ "breakdown": costs.collect::<Map<_, _>>() })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let promises =
        plan.promises.iter().map(|it| vec![it.customer.clone(), it.window[0].to_string(), it.window[1].to_string()]);
    let line = |(route, number): (&Route, usize)| {
        let visits: Vec<_> =
            route.visits.iter().map(|visit| format!("{} at {}", visit.customer, visit.start)).collect();
        format!("{number} ({}): {}", route.scenario, visits.join(", "))
    };
    let costs = instance.problem().scenarios.iter().zip(&report.scenario_costs);
    table("Promises", &["", "from", "to"], promises)
        + &section("Routes", plan.routes.iter().zip(1..).map(line))
        + &table(
            "Scenarios",
            &["", "weight", "cost"],
            costs.map(|(it, cost)| vec![it.id.clone(), it.weight.to_string(), cost.to_string()]),
        )
        + &section("Rules broken", &report.violations)
}
