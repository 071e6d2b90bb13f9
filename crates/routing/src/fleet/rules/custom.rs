//! The user's own rules.

use metaheur::Violation;

use crate::fleet::custom::Call;
use crate::fleet::drive::Drive;
use crate::fleet::model::{Kind, Model, Role};
use crate::fleet::route::{Obstacle, Route, Verdict, require};

pub(super) fn check(drive: &Drive, violations: &mut Vec<Violation>) {
    for rule in &drive.instance.rules {
        let fault = rule.check(drive.seat.vehicle, &drive.calls);
        violations.extend(fault.map(|what| drive.breach(rule.name(), None, what)));
    }
}

#[inline]
pub(super) fn update(model: &Model, kind: &Kind, route: &Route) -> Verdict {
    let call = |node| match model.visit(node).role {
        Role::Reload => Call::Reload(model.visit(node).place as usize),
        _ => Call::Job(node as usize - 1),
    };
    model.instance.rules.iter().enumerate().try_for_each(|(index, rule)| {
        let last = route.nodes().try_fold(0, |state, node| rule.step(kind.vehicle, state, call(node)));
        require(last.is_some_and(|state| rule.may_end(kind.vehicle, state)), Obstacle::Custom(index))
    })
}
