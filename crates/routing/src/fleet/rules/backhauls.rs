//! A trip's backhauls follow all its other jobs, of which it has at least one.

use metaheur::Violation;

use crate::engine::Node;
use crate::fleet::custom::Call;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model, Role};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    for (at, job) in drive.jobs() {
        let id = &drive.job(job).id;
        let after_backhaul = match at.checked_sub(1).map(|before| drive.calls[before]) {
            Some(Call::Job(before)) => Some(drive.job(before).backhaul),
            Some(Call::Reload(_)) => None,
            None => drive.links().under_way.as_ref().and_then(|it| it.after_backhaul),
        };
        let what = match (after_backhaul, drive.job(job).backhaul) {
            (None, true) => format!("starts a trip with the backhaul {id}"),
            (Some(true), false) => format!("has {id} after a backhaul"),
            _ => continue,
        };
        violations.push(drive.breach("backhaul", Some(at), what));
    }
}

#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &Route) -> Verdict {
    let is_in_order = || route.stops.windows(2).all(|leg| may_follow(model, kind, leg[0].node, leg[1].node));
    require(!model.has.backhauls || is_in_order(), Obstacle::Backhaul)
}

/// Whether a node may stand between two others.
#[inline(always)]
pub(crate) fn allows(model: &Model, kind: &Kind, [before, node, after]: [Node; 3]) -> bool {
    !model.has.backhauls || may_follow(model, kind, before, node) && may_follow(model, kind, node, after)
}

#[inline(always)]
fn may_follow(model: &Model, kind: &Kind, before: Node, node: Node) -> bool {
    let is_backhaul = match model.visit(node).role {
        Role::Terminal | Role::Reload => return true,
        role => role == Role::Backhaul,
    };
    match model.visit(before).role {
        Role::Terminal => match kind.under_way.as_ref().and_then(|it| it.after_backhaul) {
            Some(after_backhaul) => is_backhaul || !after_backhaul,
            None => !is_backhaul,
        },
        Role::Reload => !is_backhaul,
        role => is_backhaul || role != Role::Backhaul,
    }
}
