//! Results as a facility manager reads them, and as JSON.

use metaheur::{Progress, Status};
use metaheur_cleaning::search::Score;
use metaheur_cleaning::{Decimal, Instance, Plan, Report, Route, Solved, Workload};
use serde_json::{Map, Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::session::no_plan;
use crate::table::{section, table};

pub(super) fn progress(progress: &Progress<Score>) -> String {
    match progress.best.0 {
        [0, time] => format!("{:.1} minutes", time as f64 / 1000.0),
        [left_out, _] => format!("{left_out} visits have no place yet"),
    }
}

fn terms(report: &Report) -> [(&'static str, Decimal); 3] {
    [("service", report.service), ("travel", report.travel), ("waiting", report.waiting)]
}

pub(super) fn objective(score: Score) -> Option<f64> {
    (score[0] == 0).then(|| score[1] as f64 / 1e3)
}

pub(super) fn checked_json(instance: &Instance, report: &Report) -> Value {
    let staff = instance.problem().employees.iter().zip(&report.workloads);
    let details = json!({
        "breakdown": Map::from_iter(terms(report).map(|(name, time)| (name.into(), json!(time)))),
        "overhead": report.overhead(),
        "cost": report.cost,
        "workloads": Map::from_iter(staff.map(|(employee, it)| (employee.id.clone(), json!(it.weeks)))),
    });
    merged([verdict(&report.violations, json!(report.working_time)), details])
}

pub(super) fn solved_json(instance: &Instance, solved: &Solved) -> Value {
    let (objective, conflicts) = (solved.objective(), sentences(&solved.conflicts));
    let bound = objective.filter(|_| solved.status == Status::Optimal);
    merged([
        solved.report.as_ref().map_or(json!({ "feasible": false }), |report| checked_json(instance, report)),
        json!({ "objective": objective, "bound": bound, "conflicts": conflicts, "kept": solved.kept, "unstaffed": solved.unstaffed }),
    ])
}

pub(super) fn checked(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid plan" } else { "NOT VALID: rules are broken" };
    format!("{}\n{verdict}. Working time {} minutes.\n", week(instance, plan, report).trim_start(), report.working_time)
}

pub(super) fn solved(instance: &Instance, solved: &Solved) -> String {
    let found = solved.plan.as_ref().zip(solved.report.as_ref());
    let kept = solved.kept.map(|share| format!(" {:.1}% of the visits keep their day and employee.", 100.0 * share));
    let unstaffed = solved
        .unstaffed
        .filter(|&count| count > 0)
        .map(|count| format!(" The routes of {count} choices of patterns could not be staffed."));
    let verdict = match solved.objective() {
        Some(time) => format!(
            "Valid plan. Working time {time} minutes.{}{}",
            kept.unwrap_or_default(),
            unstaffed.unwrap_or_default()
        ),
        None => no_plan(solved.status, found.is_some()),
    };
    let plan = found.map(|(plan, report)| week(instance, plan, report)).unwrap_or_default();
    format!("{plan}{}\n{verdict}", section("Why there is no valid plan", &solved.conflicts))
}

fn week(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let line = |(route, number): (&Route, usize)| {
        let ends = [route.visits.first(), route.visits.last()]
            .map(|it| it.map(|it| format!("{} at {}", it.location, it.start)));
        let [first, last] = ends.map(Option::unwrap_or_default);
        format!(
            "{number} ({:.3}; {}): {} visits, from {first} to {last}",
            route.day,
            route.employees.join(", "),
            route.visits.len()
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
