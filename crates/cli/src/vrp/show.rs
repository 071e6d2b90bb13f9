//! Results as a planner reads them, and as JSON.

use metaheur::{Lex, Progress, Status};
use metaheur_pages::number;
use metaheur_routing::vrp::search::Score;
use metaheur_routing::vrp::{Instance, Plan, Report, Solved};
use serde_json::{Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::session::no_plan;
use crate::table::{columns, section};

pub(super) fn progress(instance: &Instance) -> impl Fn(&Progress<Score>) -> String + use<> {
    let objective = objective(instance);
    move |progress| match objective(progress.best) {
        Some(distance) => format!("distance {}", number(distance)),
        None => format!("{} customers have no place yet", progress.best[0]),
    }
}

fn rounding(instance: &Instance) -> String {
    format!("{:?}", instance.rounding()).to_lowercase()
}

fn used(report: &Report) -> usize {
    report.routes.iter().filter(|route| route.times.len() > 1).count()
}

pub(super) fn objective(instance: &Instance) -> impl Fn(Score) -> Option<f64> + use<> {
    let unit = instance.distance_of(Lex([0, 1]));
    move |score| (score[0] == 0).then(|| (1e6 * unit * score[1] as f64).round() / 1e6)
}

pub(super) fn checked_json(instance: &Instance, report: &Report) -> Value {
    let own = json!({
        "breakdown": { "distance": report.objective() },
        "routes": used(report),
        "round": rounding(instance),
        "cost_matches": report.cost_matches,
    });
    merged([verdict(&report.violations, json!(report.objective())), own])
}

pub(super) fn solved_json(instance: &Instance, solved: &Solved) -> Value {
    let bound = solved.objective().filter(|_| solved.status == Status::Optimal);
    merged([
        solved.report.as_ref().map_or(json!({ "feasible": false }), |report| checked_json(instance, report)),
        json!({ "objective": solved.objective(), "bound": bound, "conflicts": sentences(&solved.conflicts) }),
    ])
}

fn figures(instance: &Instance, report: &Report) -> String {
    format!("Distance {} on {} routes, with --round {}.", number(report.objective()), used(report), rounding(instance))
}

pub(super) fn checked(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid plan" } else { "NOT VALID: rules are broken" };
    let stated = plan.cost.filter(|_| report.cost_matches == Some(false));
    let stated =
        stated.map(|cost| format!(" The file states {cost}, perhaps under another rounding.")).unwrap_or_default();
    format!("{}\n{verdict}. {}{stated}\n", routes(plan, report), figures(instance, report))
}

pub(super) fn solved(instance: &Instance, solved: &Solved) -> String {
    let found = solved.plan.as_ref().zip(solved.report.as_ref());
    let verdict = match found.filter(|(_, report)| report.is_feasible()) {
        Some((_, report)) => format!("Valid plan. {}", figures(instance, report)),
        None => no_plan(solved.status, found.is_some()),
    };
    let routes = found.map(|(plan, report)| routes(plan, report)).unwrap_or_default();
    format!("{routes}{}\n{verdict}", section("Why no valid plan exists", &solved.conflicts))
}

fn routes(plan: &Plan, report: &Report) -> String {
    let mut rows = vec![["route", "distance", "load", "back", "customers"].map(String::from).into()];
    rows.extend(plan.routes.iter().zip(&report.routes).zip(1..).map(|((customers, own), route)| {
        let customers: Vec<_> = customers.iter().map(usize::to_string).collect();
        let figures = [f64::from(route), own.distance, own.load, own.times.last().copied().unwrap_or_default()];
        figures.map(number).into_iter().chain([customers.join(" ")]).collect()
    }));
    columns(&rows, |column| 2 * usize::from(column > 0), |column| column < 4)
        + &section("Rules broken", &report.violations)
}
