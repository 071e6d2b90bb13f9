//! A week of visits as text and as JSON.

use metaheur_files::Decimal;
use metaheur_routing::homecare::{Instance, Plan, Report, Route, Visit, Workload};
use serde_json::{Map, Value, json};

use crate::rounds::{clock, visit_name};
use crate::text::{section, table};

pub(super) const WORKLOAD: [&str; 11] =
    ["", "visits", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "overtime", "mean day"];

/// A part of the cost. Lateness has no one weight.
struct Term {
    name: &'static str,
    amount: Decimal,
    weight: Option<Decimal>,
    cost: Decimal,
}

fn terms(instance: &Instance, report: &Report) -> Vec<Term> {
    let weights = instance.problem().weights;
    let divisor = if instance.is_hhcrsp() { 3000 } else { 1000 };
    let term = |name, amount: Decimal, weight| Term {
        name,
        amount,
        weight: Some(weight).filter(|_| !instance.is_hhcrsp()),
        cost: Decimal::ratio(amount.millionths_times(weight), divisor),
    };
    let mut terms = vec![term("travel", report.travel, weights.time)];
    if !instance.is_hhcrsp() {
        terms.push(term("service", report.service, weights.time));
        terms.push(term("overtime", report.overtime, weights.overtime_surcharge));
        terms.push(term("loyalty", (report.loyalty as i32).into(), weights.loyalty));
    }
    if instance.problem().is_timed() {
        terms.push(Term { name: "lateness", amount: report.lateness, weight: None, cost: report.lateness_cost });
        terms.push(term("worst_lateness", report.worst_lateness, weights.worst_lateness));
        terms.push(term("preference", (report.unpreferred as i32).into(), weights.preference));
    }
    terms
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
    let breakdown = terms(instance, report).into_iter().map(|term| (term.name.into(), json!(term.cost)));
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
        "lateness": report.lateness,
        "worst_lateness": report.worst_lateness,
        "unpreferred": report.unpreferred,
        "spread": report.spread,
        "workloads": Map::from_iter(workloads),
        "nurses_of": Map::from_iter(nurses_of(instance, report).map(|(patient, nurses)| (patient.into(), json!(nurses)))),
    })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let stop = |visit: &Visit| {
        let name = visit
            .patient
            .as_ref()
            .map_or(visit.request.clone(), |it| format!("{it} ({})", visit_name(&visit.request, it)));
        let start = visit.start.map(|start| format!("{} ", clock(start.0))).unwrap_or_default();
        visit.breaks.iter().fold(start + &name, |text, start| format!("{text}, {} break", clock(start.0)))
    };
    let line = |route: &Route| {
        format!("{} {:.3}: {}", route.nurse, route.day, route.visits.iter().map(stop).collect::<Vec<_>>().join(", "))
    };
    let costs = terms(instance, report).into_iter().map(|Term { name, amount, weight, cost }| {
        vec![
            name.replace('_', " "),
            amount.to_string(),
            weight.map(|it| it.to_string()).unwrap_or_default(),
            cost.to_string(),
        ]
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
