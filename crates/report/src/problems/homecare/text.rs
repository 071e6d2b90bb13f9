//! A week of visits as text and as JSON.

use metaheur_files::Decimal;
use metaheur_routing::homecare::{Instance, Plan, Report, Route, Visit, Workload};
use serde_json::{Map, Value, json};

use crate::text::{section, table};

pub(super) const WORKLOAD: [&str; 11] =
    ["", "visits", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "overtime", "mean day"];

/// Each term's name, amount and weight.
fn terms(instance: &Instance, report: &Report) -> [(&'static str, Decimal, Decimal); 4] {
    let weights = instance.problem().weights;
    [
        ("travel", report.travel, weights.time),
        ("service", report.service, weights.time),
        ("overtime", report.overtime, weights.overtime_surcharge),
        ("loyalty", (report.loyalty as i32).into(), weights.loyalty),
    ]
}

fn product(amount: Decimal, weight: Decimal) -> Decimal {
    Decimal::ratio(amount.millionths_times(weight), 1000)
}

pub(super) fn nurses_of<'a>(
    instance: &'a Instance,
    report: &'a Report,
) -> impl Iterator<Item = (&'a str, Vec<&'a str>)> {
    let problem = instance.problem();
    let patients = problem.patients.iter().zip(&report.nurses_of);
    patients.map(|(patient, nurses)| (&*patient.id, nurses.iter().map(|&it| &*problem.nurses[it].id).collect()))
}

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    let breakdown = terms(instance, report).map(|(name, amount, weight)| (name.into(), json!(product(amount, weight))));
    let workloads = instance.problem().nurses.iter().zip(&report.workloads).map(|(nurse, it)| {
        (
            nurse.id.clone(),
            json!({ "visits": it.visits, "days": it.days, "overtime": it.overtime, "mean_day": it.mean_day }),
        )
    });
    json!({
        "breakdown": Map::from_iter(breakdown),
        "overhead": report.overhead,
        "travel": report.travel,
        "service": report.service,
        "overtime": report.overtime,
        "loyalty": report.loyalty,
        "spread": report.spread,
        "workloads": Map::from_iter(workloads),
        "nurses_of": Map::from_iter(nurses_of(instance, report).map(|(patient, nurses)| (patient.into(), json!(nurses)))),
    })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let stop =
        |visit: &Visit| visit.patient.as_ref().map_or(visit.request.clone(), |it| format!("{it} ({})", visit.request));
    let line = |route: &Route| {
        format!("{} {:.3}: {}", route.nurse, route.day, route.visits.iter().map(stop).collect::<Vec<_>>().join(", "))
    };
    let costs = terms(instance, report).map(|(name, amount, weight)| {
        vec![name.to_owned(), amount.to_string(), weight.to_string(), product(amount, weight).to_string()]
    });
    section("Routes", plan.routes.iter().map(line))
        + &section(
            "Who visits",
            nurses_of(instance, report).map(|(patient, nurses)| format!("{patient}: {}", nurses.join(", "))),
        )
        + &table("Workload in minutes", &WORKLOAD, workloads(instance, report))
        + &table("Cost", &["", "amount", "weight", "cost"], costs)
        + &section("Rules broken", &report.violations)
}

pub(super) fn workloads(instance: &Instance, report: &Report) -> Vec<Vec<String>> {
    let minutes = |time: Decimal| format!("{:.0}", time.to_f64());
    let workload = |(id, it): (&String, &Workload)| {
        let times = it.days.into_iter().chain([it.overtime, it.mean_day.unwrap_or_default()]).map(minutes);
        [id.clone(), it.visits.to_string()].into_iter().chain(times).collect()
    };
    instance.problem().nurses.iter().map(|nurse| &nurse.id).zip(&report.workloads).map(workload).collect()
}
