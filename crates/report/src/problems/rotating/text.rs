//! A rotating roster as text and as JSON.

use metaheur_rostering::rotating::{Instance, Plan, Report};
use serde_json::{Value, json};

use crate::text::{columns, section};

pub(super) fn keys(report: &Report) -> Value {
    let mut breakdown = std::collections::BTreeMap::<_, usize>::new();
    report.violations.iter().for_each(|violation| *breakdown.entry(violation.rule()).or_default() += 1);
    json!({ "breakdown": breakdown, "free_weekends": report.free_weekends })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let days = 0..instance.days();
    let shifts = &instance.problem().shifts;
    let heading = days.clone().map(|day| instance.day_name(day).replace("day ", ""));
    let mut rows = vec![[String::new()].into_iter().chain(heading).collect()];
    rows.extend((0..plan.rows()).map(|row| {
        let cells = days.clone().map(|day| plan.shift(row, day).map_or("-", |shift| &shifts[shift].id).to_owned());
        [(row + 1).to_string()].into_iter().chain(cells).collect()
    }));
    columns(&rows, |column| usize::from(column > 0), |column| column == 0)
        + &section("Rules broken", &report.violations)
}
