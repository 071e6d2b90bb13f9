//! A fleet's routes as text and as JSON.

use metaheur_pages::number;
use metaheur_routing::fleet::{Activity, Event, Goal, Instance, Rounding, RouteReport};
use serde_json::{Map, Value, json};

use crate::Checked;
use crate::text::{columns, counted, printable, section};

pub(super) const TITLES: [&str; 7] = ["vehicle", "leaves", "back", "distance", "duration", "cost", "fullest"];

fn rounding(instance: &Instance) -> String {
    format!("{:?}", instance.problem().travel.rounding).to_lowercase()
}

pub(super) fn keys(checked: &Checked<Instance>) -> Value {
    let Checked { instance, report, .. } = checked;
    let costs = report.costs;
    let terms =
        [("fixed", costs.fixed), ("distance", costs.distance), ("time", costs.time), ("overtime", costs.overtime)];
    let rare = [("driving", costs.driving), ("work", costs.work), ("tolls", costs.tolls)];
    let terms = terms.into_iter().chain(rare.into_iter().filter(|term| term.1 > 0.0)).chain([("prizes", costs.prizes)]);
    let breakdown: Map<_, _> = terms.map(|(term, cost)| (term.into(), json!((cost * 1e6).round() / 1e6))).collect();
    let goal = |&goal: &Goal| (format!("{goal:?}").to_lowercase(), json!(report.value(goal)));
    let unserved =
        checked.unserved().into_iter().map(|[job, rule, reason]| json!({ "job": job, "rule": rule, "reason": reason }));
    json!({
        "breakdown": breakdown,
        "goals": instance.goals().iter().map(goal).collect::<Map<_, _>>(),
        "routes": report.routes.len(),
        "unserved": unserved.collect::<Vec<_>>(),
        "round": rounding(instance),
        "cost_matches": report.cost_matches,
    })
}

/// A route's cells under [`TITLES`].
pub(super) fn summary(checked: &Checked<Instance>, route: &RouteReport) -> Vec<String> {
    let instance = checked.instance;
    let time = |time: f64| checked.rough_time(time).text();
    let fullest = instance.problem().vehicles[route.vehicle].capacity.values().enumerate().map(|(unit, capacity)| {
        format!("{}/{capacity}", route.events.iter().map(|event| event.load[unit]).max().unwrap_or_default())
    });
    let times = [route.events[0].end, route.events[route.events.len() - 1].start].map(time);
    let figures = [route.distance, route.duration, route.costs.total()].map(number);
    [route.name.clone()]
        .into_iter()
        .chain(times)
        .chain(figures)
        .chain([fullest.collect::<Vec<_>>().join(" ")])
        .collect()
}

pub(super) fn plan(checked: &Checked<Instance>) -> String {
    let mut rows = vec![TITLES.into_iter().chain(["stops"]).map(String::from).collect::<Vec<_>>()];
    for route in &checked.report.routes {
        let stop = |event: &Event| match (event.activity, checked.activity(route, event)) {
            (Activity::Job(_), (_, id)) => Some(id.to_owned()),
            (Activity::Break(_), (_, id)) => Some(format!("({})", printable(id))),
            (Activity::Fetch(_), (_, id)) => Some(format!("(fetch {id})")),
            (Activity::End, ("out", _)) => Some("(out)".to_owned()),
            (Activity::Reload, _) => Some("(reload)".to_owned()),
            _ => None,
        };
        let stops = route.events.iter().filter_map(stop).collect::<Vec<_>>().join(", ");
        rows.push([summary(checked, route), vec![stops]].concat());
    }
    let left_out = checked.unserved().into_iter().map(|[job, rule, reason]| match rule {
        "" => job.to_owned(),
        _ => format!("{job}: {reason} ({rule})"),
    });
    columns(&rows, |column| 2 * usize::from(column > 0), |column| (1..TITLES.len()).contains(&column))
        + &section("Left out", left_out)
        + &section("Rules broken", &checked.report.violations)
}

pub(super) fn figures(checked: &Checked<Instance>) -> String {
    let Checked { instance, plan, report, .. } = checked;
    let mut figures = format!("Cost {} on {}", number(report.objective()), counted(report.routes.len(), "route"));
    if !report.unserved.is_empty() {
        figures += &format!(", with {} left out", report.unserved.len());
    }
    if instance.problem().travel.rounding != Rounding::Exact {
        figures += &format!(", under --round {}", rounding(instance));
    }
    match plan.objective.filter(|_| report.cost_matches == Some(false)) {
        Some(stated) => format!("{figures}. The file states {stated}."),
        None => format!("{figures}."),
    }
}
