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
    let promises = plan
        .promises
        .iter()
        .map(|it| vec![it.customer.clone(), instance.show(it.window[0]), instance.show(it.window[1])]);
    let line = |(route, number): (&Route, usize)| {
        let visits: Vec<_> =
            route.visits.iter().map(|visit| format!("{} at {}", visit.customer, instance.show(visit.start))).collect();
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
