//! Results as a planner reads them, and as JSON.

use metaheur::Status;
use metaheur_rostering::rotating::{HeadCount, Instance, Plan, Report, Solved};
use serde_json::{Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::table::{columns, section};

pub(super) fn checked_json(report: &Report) -> Value {
    let mut breakdown = std::collections::BTreeMap::<_, usize>::new();
    report.violations.iter().for_each(|violation| *breakdown.entry(violation.rule()).or_default() += 1);
    let own = json!({ "breakdown": breakdown, "free_weekends": report.free_weekends });
    merged([verdict(&report.violations, json!(report.objective())), own])
}

pub(super) fn solved_json(solved: &Solved) -> Value {
    let zero = solved.objective();
    let head_count = solved.head_count.map(|count| match count {
        HeadCount::Nearest(employees) => json!(employees),
        HeadCount::NoneWorks => json!("none"),
    });
    let own = json!({ "objective": zero, "bound": zero, "conflicts": sentences(&solved.conflicts), "head_count": head_count });
    merged([solved.report.as_ref().map_or(json!({ "feasible": false }), checked_json), own])
}

pub(super) fn checked(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid roster" } else { "NOT VALID: rules are broken" };
    format!("{}\n{verdict}.{}\n", roster(instance, plan, report), weekends(instance, report))
}

pub(super) fn solved(instance: &Instance, solved: &Solved, most_weekends: bool) -> String {
    let found = solved.plan.as_ref().zip(solved.report.as_ref());
    let roster = found.map(|(plan, report)| roster(instance, plan, report)).unwrap_or_default();
    let weekends = found.map(|(_, report)| weekends(instance, report)).unwrap_or_default();
    let verdict = match solved.status {
        Status::Optimal if most_weekends => format!("Valid roster.{weekends} No roster has more."),
        Status::Optimal => format!("Valid roster.{weekends}"),
        Status::Feasible => format!("Valid roster.{weekends} Another may have more."),
        Status::Infeasible => format!("No valid roster exists.{}", head_count(instance, solved.head_count)),
        _ if found.is_some() => "NOT VALID: no valid roster was found, and this is the least broken one.".into(),
        _ => "No valid roster was found, and there may be one.".into(),
    };
    format!("{roster}{}\n{verdict}", section("Why no valid roster exists", &solved.conflicts))
}

fn head_count(instance: &Instance, count: Option<HeadCount>) -> String {
    match count {
        Some(HeadCount::Nearest(employees)) => {
            let way = if employees > instance.employees() { "more" } else { "fewer" };
            format!(" One exists for {employees} employees, {} {way}.", employees.abs_diff(instance.employees()))
        }
        Some(HeadCount::NoneWorks) => " No other number of employees helps.".into(),
        None => String::new(),
    }
}

fn weekends(instance: &Instance, report: &Report) -> String {
    let weeks = instance.employees() * instance.days() / 7;
    report.free_weekends.map(|free| format!(" {free} of {weeks} weekends are free.")).unwrap_or_default()
}

fn roster(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let (days, shifts) = (0..instance.days(), &instance.problem().shifts);
    let heading = days.clone().map(|day| instance.day_name(day).replace("day ", ""));
    let mut rows = vec![[String::new()].into_iter().chain(heading).collect()];
    rows.extend((0..plan.rows()).map(|row| {
        let cells = days.clone().map(|day| plan.shift(row, day).map_or("-", |shift| &shifts[shift].id).to_owned());
        [(row + 1).to_string()].into_iter().chain(cells).collect()
    }));
    columns(&rows, |column| usize::from(column > 0), |column| column == 0)
        + &section("Rules broken", &report.violations)
}
