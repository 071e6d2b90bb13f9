//! Teams and jobs as text and as JSON.

use metaheur_rostering::technicians::{Instance, Plan, Report, Team};
use serde_json::{Map, Value, json};

use crate::text::{section, table};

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

pub(super) fn keys(instance: &Instance, report: &Report) -> Value {
    let terms = terms(instance, report);
    json!({
        "breakdown": Map::from_iter(terms.iter().map(|(name, end, weight)| (name.clone(), json!(end.saturating_mul(*weight))))),
        "end_times": terms.iter().map(|term| term.1).collect::<Vec<_>>(),
        "outsourced": outsourced(instance, report),
        "outsourcing_cost": report.spent,
    })
}

pub(super) fn plan(instance: &Instance, plan: &Plan, report: &Report) -> String {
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
