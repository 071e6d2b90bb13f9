//! A trip's backhauls follow all its other jobs, of which it has at least one.

use metaheur::Violation;

use crate::engine::Node;
use crate::fleet::custom::Call;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Model, Role};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    for (at, job) in drive.jobs() {
        let id = &drive.job(job).id;
        let what = match (at.checked_sub(1).map(|before| drive.calls[before]), drive.job(job).backhaul) {
            (None | Some(Call::Reload(_)), true) => format!("starts a trip with the backhaul {id}"),
            (Some(Call::Job(before)), false) if drive.job(before).backhaul => format!("has {id} after a backhaul"),
            _ => continue,
        };
        violations.push(drive.breach("backhaul", Some(at), what));
    }
}

#[inline]
pub(super) fn update(model: &Model, route: &Route) -> Verdict {
    let is_in_order = || route.stops.windows(2).all(|leg| may_follow(model, leg[0].node, leg[1].node));
    require(!model.has.backhauls || is_in_order(), Obstacle::Backhaul)
}

/// Whether a node may stand between two others.
#[inline]
pub(crate) fn allows(model: &Model, [before, node, after]: [Node; 3]) -> bool {
    !model.has.backhauls || may_follow(model, before, node) && may_follow(model, node, after)
}

#[inline]
fn may_follow(model: &Model, before: Node, node: Node) -> bool {
    let before = model.visit(before);
    match model.visit(node).role {
        Role::Backhaul => !before.ends_trip(),
        Role::Terminal | Role::Reload => true,
        _ => before.role != Role::Backhaul,
    }
}
