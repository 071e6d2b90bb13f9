//! Proofs that no valid plan exists.

use metaheur::Violation;
use metaheur_files::{Decimal, Weekday};

use super::Instance;
use crate::reach::{self, Hours};

/// Reasons why no valid plan exists. There may be none though no plan exists.
pub(super) fn conflicts(instance: &Instance) -> Vec<Violation> {
    let requests = (0..instance.needs.len())
        .filter_map(|request| impossible(instance, request).or_else(|| out_of_step(instance, request)));
    let found: Vec<_> = requests.chain(out_of_reach(instance)).collect();
    if found.is_empty() {
        too_much_work(instance)
            .or_else(|| instance.is_timed.then(|| without_shared_days(instance))?)
            .into_iter()
            .collect()
    } else {
        found
    }
}

fn impossible(instance: &Instance, index: usize) -> Option<Violation> {
    let (request, need) = (&instance.problem().requests[index], &instance.needs[index]);
    let fits = |days: &[Weekday]| {
        let later = |last: &Weekday| days.iter().find(|&&day| day as u32 >= *last as u32 + request.min_days_apart);
        std::iter::successors(days.first(), |last| later(last)).count() >= request.frequency as usize
    };
    let list = |days: &[Weekday]| match days {
        [] => "no day".to_owned(),
        _ => days.iter().map(|day| format!("{day:.3}")).collect::<Vec<_>>().join(", "),
    };
    let wish = || match request.frequency {
        1 => format!("{} of {} needs a visit", request.id, request.patient),
        n => format!(
            "{} of {} needs {n} visits at least {} days apart",
            request.id, request.patient, request.min_days_apart
        ),
    };
    if !fits(&need.days) {
        return Some(Violation::new("too-few-days", format!("{}, and may fall on {}", wish(), list(&need.days))));
    }
    let staffed = instance.staffed_days(index);
    (!fits(&staffed)).then(|| {
        let (wish, service, days) = (wish(), &request.service, list(&staffed));
        let who = if request.carers > 1 { format!("{} nurses", request.carers) } else { "a nurse".into() };
        let when =
            request.window.map_or(String::new(), |[from, to]| format!(" from {from} to {to}, within their hours,"));
        Violation::new("no-nurse", format!("{wish}, and of its days {who} can perform {service}{when} on {days}"))
    })
}

/// A visit that must follow another later than its window allows, or sooner.
fn out_of_step(instance: &Instance, index: usize) -> Option<Violation> {
    let requests = &instance.problem().requests;
    let link = instance.links[index]?;
    let [leader, follower] = [link.leader, index].map(|at| instance.starts(at));
    let is_possible =
        leader[0] + link.least <= follower[1] && link.most.is_none_or(|most| follower[0] <= leader[1] + most);
    let text = || {
        format!(
            "the windows of {} and {} do not allow the time between them",
            requests[link.leader].id, requests[index].id
        )
    };
    (!is_possible).then(|| Violation::new("link", text()))
}

fn without_shared_days(instance: &Instance) -> Option<Violation> {
    let request = &instance.problem().requests[instance.patterns().iter().position(Vec::is_empty)?];
    Some(Violation::new(
        "too-few-days",
        format!("{} has no days on which the requests that follow it can fall too", request.id),
    ))
}

fn out_of_reach(instance: &Instance) -> Vec<Violation> {
    let problem = instance.problem();
    if problem.nurses.iter().any(|nurse| nurse.home.is_some()) {
        return Vec::new();
    }
    let days = problem.nurses.iter().map(|nurse| nurse.longest_day().map_or(1e15, Decimal::to_f64));
    let window = [0.0, days.reduce(f64::max).unwrap_or(1e15)];
    let mut shortest = vec![f64::INFINITY; instance.places.len()];
    for need in &instance.needs {
        shortest[need.patient + 1] = need.duration.to_f64().min(shortest[need.patient + 1]);
    }
    shortest[0] = 0.0;
    let nodes: Vec<_> = (0..shortest.len()).filter(|&node| shortest[node].is_finite()).collect();
    let hours: Vec<_> = nodes.iter().map(|&node| Hours { window, service: shortest[node] }).collect();
    let drive = |from: usize, to: usize| instance.leg(nodes[from], nodes[to]).map_or(f64::INFINITY, Decimal::to_f64);
    let name = |at: usize| {
        let id = &problem.patients[nodes[at] - 1].id;
        Violation::new("unreachable", format!("no nurse can visit {id} and be back within a day's limit"))
    };
    reach::unreachable(&hours, f64::INFINITY, drive).into_iter().map(name).collect()
}

fn too_much_work(instance: &Instance) -> Option<Violation> {
    let problem = instance.problem();
    let days = problem.nurses.iter().flat_map(|nurse| nurse.days.iter().map(|_| nurse.longest_day()));
    let available = days.sum::<Option<Decimal>>()?;
    let visits = instance.needs.iter().zip(&problem.requests);
    let needed: Decimal =
        visits.flat_map(|(need, request)| (0..request.frequency * request.carers).map(|_| need.duration)).sum();
    let text = || format!("the visits take {needed} minutes, and the nurses may work {available}");
    (needed > available).then(|| Violation::new("too-much-work", text()))
}
