//! Groups and hours as text and as JSON.

use std::collections::HashMap;

use metaheur_files::Decimal;
use metaheur_rostering::cohorts::{Assignment, Instance, Plan, Report, Week};
use serde_json::{Map, Value, json};

use crate::text::{columns, printable, section, table};

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    let sectors = instance.problem().sectors.iter().zip(&report.sectors).map(|(sector, own)| {
        let figures = json!({
            "deviation": own.deviation(),
            "weekly_deviation": own.weekly_deviation,
            "risk": own.risk(),
            "group_sizes": own.group_sizes,
        });
        (sector.id.clone(), figures)
    });
    let sectors: Map<_, _> = sectors.collect();
    let breakdown: Map<_, _> = sectors.iter().map(|(id, figures)| (id.clone(), figures["deviation"].clone())).collect();
    json!({ "breakdown": breakdown, "risk": report.risk(), "sectors": sectors })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let workplace = instance.problem();
    // A plan's ids may differ from the workplace's in letter case.
    let fold = |id: &str| id.trim().to_lowercase();
    let contracts: HashMap<_, _> = workplace.employees.iter().map(|it| (fold(&it.id), it.contract_hours)).collect();
    let ids = workplace.sectors.iter().map(|it| &it.id).chain(&workplace.rotation);
    let order: HashMap<_, _> = ids.map(|id| fold(id)).zip(0..).collect();
    let group_of = |it: &&Assignment| [&it.sector, &it.first_shift].map(|id| (order.get(&fold(id)), fold(id)));
    let mut assignments: Vec<_> = plan.assignments.iter().collect();
    assignments.sort_by_cached_key(group_of);
    let weeks = (1..=instance.weeks()).map(|week| format!("week {week}"));
    let mut rows = vec![["sector", "employee", "contract"].map(String::from).into_iter().chain(weeks).collect()];
    for group in assignments.chunk_by(|a, b| group_of(a) == group_of(b)) {
        rows.extend(
            group.iter().enumerate().map(|(at, it)| member(it, at == 0, contracts.get(&fold(&it.employee)).copied())),
        );
    }
    let sectors = workplace.sectors.iter().zip(&report.sectors).map(|(sector, own)| {
        let sizes: Vec<_> = own.group_sizes.iter().map(usize::to_string).collect();
        vec![sector.id.clone(), sizes.join(" + "), own.deviation().to_string(), own.risk().to_string()]
    });
    columns(&rows, |column| 2 * usize::from(column > 0), |column| column == 2)
        + &table("By sector", &["", "groups", "deviation", "risk"], sectors)
        + &section("Rules broken", &report.violations)
}

/// The sector stands only beside a group's first member.
fn member(assignment: &Assignment, first: bool, contract: Option<Decimal>) -> Vec<String> {
    let week = |week: &Week| {
        let shifts: Vec<_> = week.0.iter().map(|(shift, hours)| format!("{shift} {hours}")).collect();
        let off = contract.map(|contract| week.total() - contract).filter(|&off| off != Decimal::ZERO);
        let off = off.map(|off| format!(" ({}{off})", if off > Decimal::ZERO { "+" } else { "" }));
        shifts.join(", ") + &off.unwrap_or_default()
    };
    let sector = if first { assignment.sector.clone() } else { String::new() };
    let who = [sector, assignment.employee.clone(), contract.map(|hours| hours.to_string()).unwrap_or_default()];
    who.into_iter().chain(assignment.weeks.iter().map(week)).map(|cell| printable(&cell)).collect()
}
