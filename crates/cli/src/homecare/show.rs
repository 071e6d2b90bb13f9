//! Results as a coordinator reads them, and as JSON.

use metaheur::{Progress, Status};
use metaheur_files::Decimal;
use metaheur_routing::homecare::search::Score;
use metaheur_routing::homecare::{Instance, Plan, Report, Route, Solved, Visit, Workload};
use serde_json::{Map, Value, json};

use crate::reply::{merged, sentences, verdict};
use crate::series;
use crate::session::no_plan;
use crate::table::{section, table};

pub(super) const WORKLOAD: [&str; 11] =
    ["", "visits", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "overtime", "mean day"];
const FRONT: [&str; 7] = ["plan", "cost", "loyalty", "travel", "overtime", "spread", "objective"];

pub(super) fn progress(progress: &Progress<Score>) -> String {
    match progress.best.0 {
        [0, _, cost] => format!("overhead {:.3}", cost as f64 / 1e6),
        [excess, ..] => format!("{:.1} minutes over the limits", excess as f64 / 1e3),
    }
}

/// Each term's name, amount and weight.
fn terms(instance: &Instance, report: &Report) -> [(&'static str, Decimal, Decimal); 4] {
    let weights = instance.problem().weights;
    [
        ("travel", report.travel, weights.time),
        ("service", report.service, weights.time),
        ("overtime", report.overtime, weights.overtime_surcharge),
        ("loyalty", (report.loyalty as i32).into(), weights.loyalty),
    ]
}

fn product(amount: Decimal, weight: Decimal) -> Decimal {
    Decimal::ratio(amount.millionths_times(weight), 1000)
}

pub(super) fn nurses_of<'a>(
    instance: &'a Instance,
    report: &'a Report,
) -> impl Iterator<Item = (&'a str, Vec<&'a str>)> {
    let problem = instance.problem();
    let patients = problem.patients.iter().zip(&report.nurses_of);
    patients.map(|(patient, nurses)| (&*patient.id, nurses.iter().map(|&it| &*problem.nurses[it].id).collect()))
}

fn moved<'a>(instance: &'a Instance, solved: &Solved) -> Vec<&'a str> {
    solved.moved.iter().map(|&patient| &*instance.problem().patients[patient].id).collect()
}

/// `plain` says that the search minimises the cost alone, without a front's weights or a price on changes.
pub(super) fn objective(instance: &Instance, plain: bool) -> impl Fn(Score) -> Option<f64> + use<> {
    let service = instance.service_time().millionths_times(instance.problem().weights.time) as f64;
    move |score| (plain && score[0] == 0).then(|| ((score[2] as f64 + service) / 1e3).round() / 1e3)
}

pub(super) fn checked_json(instance: &Instance, report: &Report) -> Value {
    let breakdown = terms(instance, report).map(|(name, amount, weight)| (name.into(), json!(product(amount, weight))));
    let workloads = instance.problem().nurses.iter().zip(&report.workloads).map(|(nurse, it)| {
        (
            nurse.id.clone(),
            json!({ "visits": it.visits, "days": it.days, "overtime": it.overtime, "mean_day": it.mean_day }),
        )
    });
    let details = json!({
        "breakdown": Map::from_iter(breakdown),
        "overhead": report.overhead,
        "travel": report.travel,
        "service": report.service,
        "overtime": report.overtime,
        "loyalty": report.loyalty,
        "spread": report.spread,
        "workloads": Map::from_iter(workloads),
        "nurses_of": Map::from_iter(nurses_of(instance, report).map(|(patient, nurses)| (patient.into(), json!(nurses)))),
    });
    merged([verdict(&report.violations, json!(report.cost)), details])
}

fn front_figures(front: &[Solved]) -> impl Iterator<Item = (String, [Decimal; 6])> {
    front.iter().flat_map(|it| &it.report).zip(1..).map(|(it, number)| {
        (
            series::name(number),
            [it.driving_cost, (it.loyalty as i32).into(), it.travel, it.overtime, it.spread, it.cost],
        )
    })
}

/// The titles, and a row for each plan.
pub(super) fn front_rows(front: &[Solved]) -> Vec<Vec<String>> {
    let rows = front_figures(front)
        .map(|(name, figures)| [name].into_iter().chain(figures.map(|it| it.to_string())).collect());
    [FRONT.map(String::from).to_vec()].into_iter().chain(rows).collect()
}

pub(super) fn solved_json(instance: &Instance, solved: &Solved, front: &[Solved]) -> Value {
    let row = |(name, figures): (String, [Decimal; 6])| {
        Map::from_iter(
            FRONT.map(String::from).into_iter().zip([json!(name)].into_iter().chain(figures.map(|it| json!(it)))),
        )
    };
    let bound = solved.objective().filter(|_| solved.status == Status::Optimal);
    merged([
        solved.report.as_ref().map_or(json!({ "feasible": false }), |report| checked_json(instance, report)),
        json!({ "objective": solved.objective(), "bound": bound, "conflicts": sentences(&solved.conflicts), "moved": moved(instance, solved) }),
        if front.is_empty() {
            Value::Null
        } else {
            json!({ "front": front_figures(front).map(row).collect::<Vec<_>>() })
        },
    ])
}

pub(super) fn checked(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let verdict = if report.is_feasible() { "Valid plan" } else { "NOT VALID: rules are broken" };
    format!("{}\n{verdict}. Cost {}.\n", week(instance, plan, report).trim_start(), report.cost)
}

pub(super) fn solved(instance: &Instance, solved: &Solved, front: &[Solved]) -> String {
    let found = solved.plan.as_ref().zip(solved.report.as_ref());
    let verdict = solved
        .objective()
        .map_or_else(|| no_plan(solved.status, found.is_some()), |it| format!("Valid plan. Cost {it}."));
    found.map(|(plan, report)| week(instance, plan, report)).unwrap_or_default()
        + &section(
            "Patients who meet a new nurse",
            Some(moved(instance, solved).join(", ")).filter(|it| !it.is_empty()),
        )
        + &table("Cost of travel and overtime against loyalty", &FRONT, front_rows(front).into_iter().skip(1))
        + &section("Why there is no valid plan", &solved.conflicts)
        + "\n"
        + &verdict
}

fn week(instance: &Instance, plan: &Plan, report: &Report) -> String {
    let stop =
        |visit: &Visit| visit.patient.as_ref().map_or(visit.request.clone(), |it| format!("{it} ({})", visit.request));
    let line = |route: &Route| {
        format!("{} {:.3}: {}", route.nurse, route.day, route.visits.iter().map(stop).collect::<Vec<_>>().join(", "))
    };
    let costs = terms(instance, report).map(|(name, amount, weight)| {
        vec![name.to_owned(), amount.to_string(), weight.to_string(), product(amount, weight).to_string()]
    });
    section("Routes", plan.routes.iter().map(line))
        + &section(
            "Who visits",
            nurses_of(instance, report).map(|(patient, nurses)| format!("{patient}: {}", nurses.join(", "))),
        )
        + &table("Workload in minutes", &WORKLOAD, workloads(instance, report))
        + &table("Cost", &["", "amount", "weight", "cost"], costs)
        + &section("Rules broken", &report.violations)
}

pub(super) fn workloads(instance: &Instance, report: &Report) -> Vec<Vec<String>> {
    let minutes = |time: Decimal| format!("{:.0}", time.to_f64());
    let workload = |(id, it): (&String, &Workload)| {
        let times = it.days.into_iter().chain([it.overtime, it.mean_day.unwrap_or_default()]).map(minutes);
        [id.clone(), it.visits.to_string()].into_iter().chain(times).collect()
    };
    instance.problem().nurses.iter().map(|nurse| &nurse.id).zip(&report.workloads).map(workload).collect()
}
