//! Results as a planner reads them, and as JSON.

use std::collections::HashMap;

use metaheur::{Progress, Status};
use metaheur_files::Decimal;
use metaheur_rostering::cohorts::search::Score;
use metaheur_rostering::cohorts::{Assignment, Instance, Plan, Report, Solved, Week};
use serde_json::{Map, Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::session::no_plan;
use crate::table::{columns, printable, section, table};

pub(super) fn progress(progress: &Progress<Score>) -> String {
    let hours = |score: Score| Decimal::from_thousandths(score[1]);
    let bound = progress.bound.filter(|bound| bound[0] == 0).map(|bound| format!(", at least {}", hours(bound)));
    match progress.best[0] {
        0 => format!("deviation {} h{}", hours(progress.best), bound.unwrap_or_default()),
        _ => "no valid plan yet".to_owned(),
    }
}

/// The searches of a front have other rules.
pub(super) fn objective(front: bool) -> impl Fn(Score) -> Option<f64> {
    move |score| (!front && score[0] == 0).then(|| score[1] as f64 / 1e3)
}

pub(super) fn checked_json(instance: &Instance, report: &Report) -> Value {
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
    let own = json!({ "breakdown": breakdown, "risk": report.risk(), "sectors": sectors });
    merged([verdict(&report.violations, json!(report.deviation())), own])
}

pub(super) fn solved_json(instance: &Instance, solved: &Solved, caps: Option<&[(u32, Solved)]>) -> Value {
    let cap = |(cap, solved): &(u32, Solved)| {
        let (status, objective) = (solved.status.to_string(), solved.objective());
        json!({ "max_group_size": cap, "status": status, "objective": objective, "bound": solved.bound, "risk": risk(solved) })
    };
    merged([
        solved.report.as_ref().map_or(json!({ "feasible": false }), |report| checked_json(instance, report)),
        json!({ "objective": solved.objective(), "bound": solved.bound, "conflicts": sentences(&solved.conflicts) }),
        caps.map(|caps| json!({ "front": caps.iter().map(cap).collect::<Value>() })).unwrap_or_default(),
    ])
}

fn risk(solved: &Solved) -> Option<Decimal> {
    solved.objective().and(solved.report.as_ref()).map(Report::risk)
}

pub(super) fn checked(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid plan" } else { "NOT VALID: rules are broken" };
    format!(
        "{}\n{verdict}. Deviation {} h, risk {}.\n",
        groups(instance, plan, report),
        report.deviation(),
        report.risk()
    )
}

pub(super) fn solved(instance: &Instance, solved: &Solved, caps: &[(u32, Solved)]) -> String {
    let found = solved.plan.as_ref().zip(solved.report.as_ref()).filter(|_| solved.status != Status::Infeasible);
    let plan = found.map(|(plan, report)| groups(instance, plan, report)).unwrap_or_default();
    let figures =
        found.map(|(_, it)| format!("Deviation {} h, risk {}.", it.deviation(), it.risk())).unwrap_or_default();
    let bound = solved.bound.map(|bound| format!(" No plan has less than {bound} h.")).unwrap_or_default();
    let verdict = match solved.status {
        Status::Optimal => format!("Optimal plan. {figures}"),
        Status::Feasible => format!("Valid plan. {figures}{bound}"),
        status => no_plan(status, found.is_some()),
    };
    format!("{plan}{}{}\n{verdict}", front(caps), section("Why no valid plan exists", &solved.conflicts))
}

fn front(caps: &[(u32, Solved)]) -> String {
    let rows = caps.iter().map(|(cap, solved)| {
        let [deviation, risk] = [solved.objective(), risk(solved)].map(|it| it.map_or("-".into(), |it| it.to_string()));
        vec![cap.to_string(), deviation, risk, solved.status.to_string()]
    });
    table("With smaller groups", &["at most", "deviation", "risk", "status"], rows)
}

fn groups(instance: &Instance, plan: &Plan, report: &Report) -> String {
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
