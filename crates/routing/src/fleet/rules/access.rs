//! Which vehicle may serve a job: its skills, its allowed kinds, and a pin.

use metaheur::Violation;

use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    for (at, job) in drive.jobs() {
        let id = &drive.job(job).id;
        let links = &drive.instance.jobs[job];
        let mut breach = |rule, what| violations.push(drive.breach(rule, Some(at), what));
        if let Some(skill) = links.skills.iter().find(|&skill| !drive.links().skills.contains(skill)) {
            breach("skills", format!("lacks the skill {} for {id}", metaheur_files::quoted(skill)));
        }
        if links.vehicles.as_ref().is_some_and(|kinds| !kinds.contains(&drive.seat.vehicle)) {
            breach("allowed-vehicles", format!("may not serve {id}"));
        }
        if let Some(seat) = links.pinned.filter(|&seat| seat != drive.seat) {
            breach("pinned", format!("serves {id}, which is pinned to {}", drive.instance.name_of(seat)));
        }
    }
}

#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &Route) -> Verdict {
    let is_admitted = |node| model.visit(node).ends_trip() || kind.admits(node);
    require(kind.admits_all() || route.nodes().all(is_admitted), Obstacle::Access)
}
