//! Results as a planner reads them, and as JSON.

use metaheur::{Lex, Progress, Status};
use metaheur_routing::windows::search::Score;
use metaheur_routing::windows::{Instance, Plan, Report, Route, Solved};
use serde_json::{Map, Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::session::no_plan;
use crate::table::{section, table};

pub(super) fn progress(instance: &Instance) -> impl Fn(&Progress<Score>) -> String + use<> {
    let objective = objective(instance);
    move |progress| match objective(progress.best) {
        Some(cost) => format!("expected cost {cost}"),
        None => format!("{} visits have no place yet", progress.best[0]),
    }
}

pub(super) fn objective(instance: &Instance) -> impl Fn(Score) -> Option<f64> + use<> {
    let unit = instance.cost_of(Lex([0, 1 << 60])).to_f64() / (1u64 << 60) as f64;
    move |score| (score[0] == 0).then(|| (1e3 * unit * score[1] as f64).round() / 1e3)
}

pub(super) fn checked_json(instance: &Instance, report: &Report) -> Value {
    let costs =
        instance.problem().scenarios.iter().zip(&report.scenario_costs).map(|(it, cost)| (it.id.clone(), json!(cost)));
    merged([verdict(&report.violations, json!(report.cost)), json!({ "breakdown": costs.collect::<Map<_, _>>() })])
}

pub(super) fn solved_json(instance: &Instance, solved: &Solved) -> Value {
    merged([
        solved.report.as_ref().map_or(json!({ "feasible": false }), |report| checked_json(instance, report)),
        json!({ "objective": solved.objective(), "bound": solved.bound, "conflicts": sentences(&solved.conflicts), "pool": solved.pool }),
    ])
}

pub(super) fn checked(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid plan" } else { "NOT VALID: rules are broken" };
    format!("{}\n{verdict}. Expected cost {}.\n", promises_and_routes(instance, plan, report).trim_start(), report.cost)
}

pub(super) fn solved(instance: &Instance, solved: &Solved) -> String {
    let found = solved.plan.as_ref().zip(solved.report.as_ref());
    let bound = solved.bound.map(|bound| format!(" No plan costs less than {bound}.")).unwrap_or_default();
    let verdict = match solved.objective() {
        Some(cost) if solved.status == Status::Optimal => format!("Optimal plan. Expected cost {cost}."),
        Some(cost) => format!("Valid plan. Expected cost {cost}.{bound}"),
        None => no_plan(solved.status, found.is_some()),
    };
    let plan = found.map(|(plan, report)| promises_and_routes(instance, plan, report)).unwrap_or_default();
    let pool = solved.pool.map(|pool| format!(" The pool had {pool} routes.")).unwrap_or_default();
    format!("{plan}{}\n{verdict}{pool}", section("Why there is no valid plan", &solved.conflicts))
}

fn promises_and_routes(instance: &Instance, plan: &Plan, report: &Report) -> String {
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
