//! A roster as text and as JSON.

use std::ops::Range;

use metaheur_rostering::Weekday;
use metaheur_rostering::nurse::{Instance, Plan, Rank, Report};
use serde_json::{Map, Value, json};

use super::{label, priced};
use crate::Checked;
use crate::text::{columns, printable, section};

/// Days of one grid. A longer roster gets several, so that each fits a screen.
const GRID_DAYS: usize = 35;

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    let costs = report.by_nurse();
    let nurses = instance.problem().nurses.iter().enumerate();
    let per_nurse: Map<_, _> =
        nurses.map(|(index, nurse)| (nurse.id.clone(), json!(costs.get(&index).unwrap_or(&0)))).collect();
    json!({
        "breakdown": report.by_rule(),
        "regulation": report.cost_of_rank(Rank::Regulation),
        "comfort": report.cost_of_rank(Rank::Comfort),
        "per_nurse": per_nurse,
    })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
    grids(instance, plan, report) + &costs(report)
}

/// A check also lists the weighted rules that are broken.
pub(super) fn account(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let soft = report.breaches().iter().filter(|breach| !breach.is_hard());
    let details = section("Weighted rules broken", soft.map(priced));
    let verdict = if report.is_feasible() { "Valid roster" } else { "NOT VALID: hard rules are broken" };
    format!("{}{details}{}\n{verdict}. Cost {}.\n", grids(instance, plan, report), costs(report), report.objective())
}

fn costs(report: &Report) -> String {
    let rows: Vec<_> =
        report.by_rule().into_iter().map(|(rule, cost)| vec![rule.replace('_', " "), cost.to_string()]).collect();
    section("Cost by rule", columns(&rows, |column| 2 * column, |column| column == 1).lines())
        + &section("Hard rules broken", report.violations())
}

fn grids(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let days = instance.days();
    let size = if days <= GRID_DAYS { days } else { 28 };
    let grids = (0..days).step_by(size).map(|from| grid(instance, plan, report, from..days.min(from + size)));
    grids.collect::<Vec<_>>().join("\n")
}

/// The last grid also has each nurse's totals.
fn grid(instance: &Instance, plan: &Plan, report: &Report, days: Range<usize>) -> String {
    let ward = instance.problem();
    let costs = report.by_nurse();
    let last = days.end == instance.days();
    let row = |label: String, cell: &dyn Fn(usize) -> String, totals: [String; 2]| -> Vec<_> {
        [label].into_iter().chain(days.clone().map(cell)).chain(totals.into_iter().filter(|_| last)).collect()
    };
    let mut rows = vec![
        row(String::new(), &|day| format!("{:.2}", instance.date(day).weekday()), Default::default()),
        row(String::new(), &|day| instance.date(day).day().to_string(), ["shifts".into(), "cost".into()]),
    ];
    for (index, nurse) in ward.nurses.iter().enumerate() {
        let checked = Checked::new(instance, plan, report);
        let cell = |day| {
            printable(checked.duty(index, day).map(|duty| &*duty.id).or(checked.leave(index, day, "x")).unwrap_or("."))
        };
        let shifts = checked.shifts_of(index);
        rows.push(row(
            printable(&label(nurse)),
            &cell,
            [shifts.to_string(), costs.get(&index).unwrap_or(&0).to_string()],
        ));
    }
    let wide = |column: usize| {
        column > days.len() || column == 1 || instance.date(days.start + column - 1).weekday() == Weekday::Mon
    };
    let table =
        columns(&rows, |column| if column == 0 { 0 } else { 1 + usize::from(wide(column)) }, |column| column > 0);
    let title = format!("{} {} to {}", printable(&ward.name), instance.date(days.start), instance.date(days.end - 1));
    format!("{}\n{table}", title.trim_start())
}
