//! Plain evaluation from scratch. It uses none of the search's evaluation.

use std::collections::BTreeSet;

use metaheur::{Place, Violation};
use metaheur_files::quoted;

use super::custom::Call;
use super::drive::Drive;
use super::instance::Instance;
use super::plan::{Plan, Route, Stop};
use super::problem::Rounding;
use super::report::{Breakdown, Report, RouteReport};
use super::rules;
use super::timetable::Timetable;
use crate::floats::TOLERANCE;

/// The check of a day that has not begun.
pub(super) fn check(instance: &Instance, plan: &Plan) -> Report {
    let mut violations = Vec::new();
    let drives = drives(instance, plan, &mut violations);
    let unserved = rules::coverage::check(instance, &drives, &mut violations);
    let routes: Vec<_> = drives.iter().map(|drive| route_report(drive, &mut violations)).collect();
    report(instance, plan, routes, unserved, violations)
}

/// Adds the sums to what a check has found.
pub(super) fn report(
    instance: &Instance,
    plan: &Plan,
    routes: Vec<RouteReport>,
    unserved: Vec<usize>,
    violations: Vec<Violation>,
) -> Report {
    let left_out = || unserved.iter().map(|&job| &instance.problem().jobs[job]);
    let sum = |term: fn(&Breakdown) -> f64| routes.iter().map(|route| term(&route.costs)).sum::<f64>() + 0.0;
    let costs = Breakdown {
        fixed: sum(|it| it.fixed),
        distance: sum(|it| it.distance),
        time: sum(|it| it.time),
        overtime: sum(|it| it.overtime),
        driving: sum(|it| it.driving),
        work: sum(|it| it.work),
        tolls: sum(|it| it.tolls),
        prizes: left_out().filter_map(|job| job.prize).sum::<f64>() + 0.0,
    };
    let lost_priority = left_out().filter_map(|job| job.priority).map(u64::from).sum();
    let lost_jobs = unserved.iter().map(|&job| 1 + usize::from(instance.jobs[job].partner.is_some())).sum();
    let cost_matches = plan.objective.map(|claim| matches(claim, costs.total(), instance.problem().travel.rounding));
    Report { violations, routes, unserved, lost_priority, lost_jobs, costs, cost_matches }
}

/// The field's files also count in the steps of their rounding.
fn matches(claim: f64, cost: f64, rounding: Rounding) -> bool {
    let steps = match rounding {
        Rounding::Dimacs => 10.0,
        Rounding::Thousandths => 1000.0,
        _ => 1.0,
    };
    (claim - cost).abs() <= 0.005 + TOLERANCE || (claim / steps - cost).abs() <= TOLERANCE
}

/// The routes whose vehicle is known, and has a stop or is under way.
pub(super) fn drives<'a>(instance: &'a Instance, plan: &Plan, violations: &mut Vec<Violation>) -> Vec<Drive<'a>> {
    let mut taken = BTreeSet::new();
    let mut drives = Vec::new();
    for (route, Route { vehicle, stops, .. }) in plan.routes.iter().enumerate() {
        let mut drive = match instance.seat(vehicle) {
            Some(seat) => Drive { instance, route, seat, calls: Vec::new(), stops: Vec::new() },
            None if stops.is_empty() => continue,
            None => {
                let text = format!("there is no vehicle {}", quoted(vehicle));
                violations.push(Violation::new("unknown-vehicle", text).at(Place::Row(route)));
                continue;
            }
        };
        let is_under_way = drive.links().under_way.is_some();
        if stops.is_empty() && !is_under_way {
            continue;
        }
        for (at, stop) in stops.iter().enumerate() {
            match call(instance, stop) {
                Ok(call) => drive.calls.extend(call),
                Err(what) => violations.push(drive.breach("unknown-stop", None, what)),
            }
            drive.stops.resize(drive.calls.len(), at);
        }
        if !taken.insert(drive.seat) {
            violations.push(drive.breach("repeated-vehicle", None, "has more than one route".into()));
        }
        drives.extend(Some(drive).filter(|drive| is_under_way || !drive.calls.is_empty()));
    }
    drives
}

/// A break is no call, since the check places it itself.
fn call(instance: &Instance, stop: &Stop) -> Result<Option<Call>, String> {
    let known =
        |call: Option<Call>, id: &str| call.map(Some).ok_or_else(|| format!("has the unknown stop {}", quoted(id)));
    match (&stop.job, &stop.reload, &stop.pause) {
        (Some(id), None, None) => known(instance.job_ids.get(id).map(Call::Job), id),
        (None, Some(id), None) => known(instance.location_ids.get(id).map(Call::Reload), id),
        (None, None, Some(_)) => Ok(None),
        _ if stop.fetch.is_some() => Err("fetches goods that are on no vehicle that has dropped out".into()),
        _ => Err("has a stop that is not one job, reload or break".into()),
    }
}

fn route_report(drive: &Drive, violations: &mut Vec<Violation>) -> RouteReport {
    let timetable = Timetable::of(drive);
    let legs = drive.instance.legs(drive.links().profile);
    let roads = || drive.legs().flatten().filter(|&leg| drive.driving(leg).is_some());
    let report = RouteReport {
        route: drive.route,
        vehicle: drive.seat.vehicle,
        name: drive.instance.name_of(drive.seat),
        distance: roads().map(|[from, to]| legs.distance(from, to)).sum(),
        duration: timetable.duration(),
        driving: roads().filter_map(|leg| drive.driving(leg)).sum(),
        work: timetable.work,
        costs: Breakdown { tolls: roads().map(|[from, to]| legs.toll(from, to)).sum(), ..Breakdown::default() },
        events: timetable.events,
        done: 0,
    };
    rules::check(drive, &report, timetable.lacks_breaks, violations);
    report.priced(drive.vehicle().costs)
}
