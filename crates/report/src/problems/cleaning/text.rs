//! Duties and routes as text and as JSON.

use metaheur_cleaning::{Decimal, Instance, Plan, Report, Route, Workload};
use serde_json::{Map, Value, json};

use crate::text::{counted, section, table};

fn terms(report: &Report) -> [(&'static str, Decimal); 3] {
    [("service", report.service), ("travel", report.travel), ("waiting", report.waiting)]
}

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    let staff = instance.problem().employees.iter().zip(&report.workloads);
    json!({
        "breakdown": Map::from_iter(terms(report).map(|(name, time)| (name.into(), json!(time)))),
        "overhead": report.overhead(),
        "cost": report.cost,
        "workloads": Map::from_iter(staff.map(|(employee, it)| (employee.id.clone(), json!(it.weeks)))),
    })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let line = |(route, number): (&Route, usize)| {
        let ends = [route.visits.first(), route.visits.last()]
            .map(|it| it.map(|it| format!("{} at {}", it.location, it.start)));
        let [first, last] = ends.map(Option::unwrap_or_default);
        format!(
            "{number} ({:.3}; {}): {}, from {first} to {last}",
            route.day,
            route.employees.join(", "),
            counted(route.visits.len(), "visit")
        )
    };
    let rosters = (0..instance.problem().weeks).map(|week| {
        let row = |(id, it): (&String, &Workload)| {
            let duty =
                |day| it.duties.get(&(7 * week + day)).map_or("-".into(), |[from, to]| format!("{from:.5}-{to:.5}"));
            [id.clone()]
                .into_iter()
                .chain((1..=7).map(duty))
                .chain([format!("{:.1}", it.weeks[week].to_f64() / 60.0)])
                .collect()
        };
        let rows = instance.problem().employees.iter().map(|it| &it.id).zip(&report.workloads).map(row);
        table(&format!("Week {}", week + 1), &["", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "hours"], rows)
    });
    let cost = Some(("cost", report.cost)).filter(|it| !it.1.is_zero());
    section("Routes", plan.routes.iter().zip(1..).map(line))
        + &rosters.collect::<String>()
        + &table(
            "Working time",
            &["", "minutes"],
            terms(report).map(|(name, time)| vec![name.to_owned(), time.to_string()]),
        )
        + &section("At the hourly cost", cost.map(|it| it.1))
        + &section("Rules broken", &report.violations)
}
