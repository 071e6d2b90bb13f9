//! Results as a dispatcher reads them, and as JSON.

use metaheur::{Progress, Status};
use metaheur_rostering::technicians::search::Score;
use metaheur_rostering::technicians::{Instance, Plan, Report, Solved, Team};
use serde_json::{Map, Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::session::no_plan;
use crate::table::{section, table};

pub(super) fn progress(progress: &Progress<Score>) -> String {
    match progress.best.0 {
        [0, cost] => format!("cost {cost}"),
        [waiting, _] => format!("{waiting} jobs have no team yet"),
    }
}

/// Each term's name, end and weight.
fn terms(instance: &Instance, report: &Report) -> Vec<(String, i64, i64)> {
    let problem = instance.problem();
    let priorities = report.ends.iter().zip(&problem.priority_weights).zip(1..);
    let priorities = priorities.map(|((&end, &weight), number)| (format!("priority {number}"), end, weight.into()));
    priorities.chain([("makespan".into(), report.makespan, problem.makespan_weight.into())]).collect()
}

fn outsourced<'a>(instance: &'a Instance, report: &Report) -> Vec<&'a str> {
    report.outsourced.iter().map(|&job| &*instance.problem().jobs[job].id).collect()
}

pub(super) fn objective(score: Score) -> Option<f64> {
    (score[0] == 0).then(|| score[1] as f64)
}

pub(super) fn checked_json(instance: &Instance, report: &Report) -> Value {
    let terms = terms(instance, report);
    let details = json!({
        "breakdown": Map::from_iter(terms.iter().map(|(name, end, weight)| (name.clone(), json!(end.saturating_mul(*weight))))),
        "end_times": terms.iter().map(|term| term.1).collect::<Vec<_>>(),
        "outsourced": outsourced(instance, report),
        "outsourcing_cost": report.spent,
    });
    merged([verdict(&report.violations, json!(report.cost)), details])
}

pub(super) fn solved_json(instance: &Instance, solved: &Solved) -> Value {
    merged([
        solved.report.as_ref().map_or(json!({ "feasible": false }), |report| checked_json(instance, report)),
        json!({ "objective": solved.objective(), "bound": solved.bound, "conflicts": sentences(&solved.conflicts) }),
    ])
}

pub(super) fn checked(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid plan" } else { "NOT VALID: rules are broken" };
    format!("{}\n{verdict}. Cost {}.\n", days(instance, plan, report).trim_start(), report.cost)
}

pub(super) fn solved(instance: &Instance, solved: &Solved) -> String {
    let verdict = match solved.objective().zip(solved.bound) {
        Some((cost, _)) if solved.status == Status::Optimal => format!("Optimal plan. Cost {cost}."),
        Some((cost, bound)) => format!("Valid plan. Cost {cost}. No plan costs less than {bound}."),
        None => no_plan(solved.status, false),
    };
    let plan = solved.plan.as_ref().zip(solved.report.as_ref()).map(|(plan, report)| days(instance, plan, report));
    format!("{}{}\n{verdict}", plan.unwrap_or_default(), section("Why there is no valid plan", &solved.conflicts))
}

fn days(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let line = |team: &Team| {
        let jobs: Vec<_> = team.jobs.iter().map(|it| format!("{} at {}", it.job, it.start)).collect();
        format!("{}: {}", team.technicians.join(" + "), jobs.join(", "))
    };
    let days = plan
        .teams
        .chunk_by(|a, b| a.day == b.day)
        .map(|teams| section(&format!("Day {}", teams[0].day), teams.iter().map(line)));
    let costs = terms(instance, report).into_iter().map(|(name, end, weight)| {
        vec![name, end.to_string(), weight.to_string(), end.saturating_mul(weight).to_string()]
    });
    let heading = format!("Outsourced, for {} of {}", report.spent, instance.problem().budget);
    days.collect::<String>()
        + &section(&heading, Some(outsourced(instance, report).join(", ")).filter(|ids| !ids.is_empty()))
        + &table("Cost", &["", "ends", "weight", "cost"], costs)
        + &section("Rules broken", &report.violations)
}
