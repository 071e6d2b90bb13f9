//! Routes as text and as JSON.

use metaheur_pages::number;
use metaheur_routing::vrp::{Instance, Plan, Report};
use serde_json::{Value, json};

use crate::text::{columns, counted, section};

fn rounding(instance: &Instance) -> String {
    format!("{:?}", instance.rounding()).to_lowercase()
}

fn used(report: &Report) -> usize {
    report.routes.iter().filter(|route| route.times.len() > 1).count()
}

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    json!({
        "breakdown": { "distance": report.objective() },
        "routes": used(report),
        "round": rounding(instance),
        "cost_matches": report.cost_matches,
    })
}

pub(super) fn plan(plan: &Plan, report: &Report) -> String {
    let mut rows = vec![["route", "distance", "load", "back", "customers"].map(String::from).into()];
    rows.extend(plan.routes.iter().zip(&report.routes).zip(1..).map(|((customers, own), route)| {
        let customers: Vec<_> = customers.iter().map(usize::to_string).collect();
        let figures = [f64::from(route), own.distance, own.load, own.times.last().copied().unwrap_or_default()];
        figures.map(number).into_iter().chain([customers.join(" ")]).collect()
    }));
    columns(&rows, |column| 2 * usize::from(column > 0), |column| column < 4)
        + &section("Rules broken", &report.violations)
}

pub(super) fn figures(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let distance = number(report.objective());
    let figures =
        format!("Distance {distance} on {}, with --round {}.", counted(used(report), "route"), rounding(instance));
    match plan.cost.filter(|_| report.cost_matches == Some(false)) {
        Some(stated) => format!("{figures} The file states {stated}, perhaps under another rounding."),
        None => figures,
    }
}
