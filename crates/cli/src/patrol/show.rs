//! Results as a planner reads them, and as JSON.

use metaheur::{Progress, Status};
use metaheur_patrol::search::Score;
use metaheur_patrol::{Indicators, Instance, Plan, Report, Route, Variant};
use serde_json::{Map, Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::session::no_plan;
use crate::table::{section, table};

pub(super) fn progress(progress: &Progress<Score>) -> String {
    match progress.best.0 {
        [0, 0, cost] => format!("objective {:.3}", -cost as f64 / 1e6),
        [0, lacking, _] => format!("{lacking} visits short of the floor"),
        [missing, ..] => format!("{missing} mandatory visits have no place yet"),
    }
}

fn indicators_json(it: &Indicators) -> Value {
    let quality = (1e6 * it.quality()).round() / 1e6;
    json!({ "score": it.score, "visits_made": it.made, "visits_requested": it.requested, "quality": quality, "mean_gap": it.mean_gap() })
}

/// The searches for further variants have other goals.
pub(super) fn objective(variants: usize) -> impl Fn(Score) -> Option<f64> {
    move |score| (variants == 1 && score[0] + score[1] == 0).then(|| -score[2] as f64 / 1e6)
}

pub(super) fn checked_json(instance: &Instance, report: &Report) -> Value {
    let weights = instance.problem().weights;
    let score = weights.score.millionths_times(report.total.score);
    let customers = report.customers.iter().map(|it| (it.id.clone(), indicators_json(&it.indicators)));
    merged([
        verdict(&report.violations, json!(report.objective())),
        json!({ "breakdown": { "score": score as f64 / 1e6, "working_time": (report.millionths - score) as f64 / 1e6 } }),
        indicators_json(&report.total),
        json!({ "working_time": report.working_time, "travel_time": report.travel_time, "distance": report.distance, "customers": Map::from_iter(customers) }),
    ])
}

pub(super) fn solved_json(instance: &Instance, variants: &[Variant]) -> Value {
    let solved = &variants[0].solved;
    let valid = variants.iter().filter(|it| it.solved.objective().is_some());
    let listed: Vec<_> = valid.map(|it| json!({ "objective": it.solved.objective(), "novelty": it.novelty })).collect();
    merged([
        solved.report.as_ref().map_or(json!({ "feasible": false }), |report| checked_json(instance, report)),
        json!({ "objective": solved.objective(), "bound": solved.bound, "conflicts": sentences(&solved.conflicts), "variants": listed }),
    ])
}

pub(super) fn checked(plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid plan" } else { "NOT VALID: rules are broken" };
    format!("{}\n{verdict}. Objective {}.\n", nights(plan, report).trim_start(), report.objective())
}

pub(super) fn solved(variants: &[Variant], wanted: usize) -> String {
    let solved = &variants[0].solved;
    let found = solved.plan.as_ref().zip(solved.report.as_ref());
    let bound = solved.bound.map(|bound| format!(" No plan has more than {bound}.")).unwrap_or_default();
    let verdict = match solved.objective() {
        Some(objective) if solved.status == Status::Optimal => format!("Optimal plan. Objective {objective}."),
        Some(objective) => format!("Valid plan. Objective {objective}.{bound}"),
        None => no_plan(solved.status, found.is_some()),
    };
    let rows = variants.iter().zip(1..).filter(|_| wanted > 1).filter_map(|(it, number): (_, usize)| {
        Some(vec![number.to_string(), format!("{:.3}", it.solved.objective()?), percent(it.novelty)])
    });
    let others = variants
        .iter()
        .zip(1..)
        .skip(1)
        .filter_map(|(it, number)| Some(routes(&format!("Variant {number}"), it.solved.plan.as_ref()?)));
    found.map(|(plan, report)| nights(plan, report)).unwrap_or_default()
        + &others.collect::<String>()
        + &table(&format!("Variants: {} of {wanted}", variants.len()), &["", "objective", "visits at new times"], rows)
        + &section("Why there is no valid plan", &solved.conflicts)
        + "\n"
        + &verdict
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn routes(heading: &str, plan: &Plan) -> String {
    let line = |route: &Route| {
        let visits: Vec<_> = route.visits.iter().map(|visit| format!("{} at {}", visit.request, visit.start)).collect();
        format!("{}: {}", route.period, visits.join(", "))
    };
    section(heading, plan.routes.iter().map(line))
}

fn nights(plan: &Plan, report: &Report) -> String {
    let row = |(name, it): (&str, &Indicators)| {
        let gap = it.mean_gap().map(|gap| format!("{:.1}", gap.to_f64())).unwrap_or_default();
        vec![
            name.to_owned(),
            it.made.to_string(),
            it.requested.to_string(),
            percent(it.quality()),
            it.score.to_string(),
            gap,
        ]
    };
    let customers = report.customers.iter().map(|it| (&*it.id, &it.indicators)).chain([("all", &report.total)]);
    let times = [
        ("working time", Some(report.working_time)),
        ("travel time", Some(report.travel_time)),
        ("distance", report.distance),
    ];
    routes("Routes", plan)
        + &table("Customers", &["", "visits", "requested", "quality", "score", "mean gap"], customers.map(row))
        + &section("Patrol", times.into_iter().filter_map(|(name, value)| Some(format!("{name} {}", value?))))
        + &section("Rules broken", &report.violations)
}
