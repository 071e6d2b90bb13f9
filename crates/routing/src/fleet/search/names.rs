//! Which of several alike vehicles drives which route. The search does not care, but their drivers do.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::fleet::check::drives;
use crate::fleet::model::Model;
use crate::fleet::plan::Plan;

impl Model<'_> {
    /// Gives each route of a search's plan the vehicle of its kind that had most of its jobs in an earlier plan.
    pub(crate) fn keeping_names(&self, mut plan: Plan, earlier: Option<&Plan>) -> Plan {
        let Some(earlier) = earlier else { return plan };
        let [before, now] = [earlier, &plan].map(|plan| drives(self.instance, plan, &mut Vec::new()));
        let mut owners = vec![None; self.jobs()];
        before.iter().for_each(|drive| drive.jobs().for_each(|(_, job)| owners[job] = Some(drive.seat)));
        let seats = self.kinds.iter().enumerate().flat_map(|(kind, it)| it.seats.iter().map(move |&seat| (seat, kind)));
        let kinds: BTreeMap<_, _> = seats.collect();

        let mut shared = BTreeMap::new();
        for (route, drive) in now.iter().enumerate() {
            let alike = drive.jobs().filter_map(|(_, job)| owners[job]).filter(|it| kinds[it] == kinds[&drive.seat]);
            alike.for_each(|seat| *shared.entry((route, seat)).or_insert(0) += 1);
        }
        let mut claims: Vec<_> = shared.into_iter().collect();
        claims.sort_by_key(|claim| Reverse(claim.1));
        let mut taken = BTreeSet::new();
        let mut seats = vec![None; now.len()];
        for ((route, seat), _) in claims {
            if seats[route].is_none() && taken.insert(seat) {
                seats[route] = Some(seat);
            }
        }
        let mut free: Vec<_> = self.kinds.iter().map(|kind| kind.seats.iter().copied()).collect();
        for (drive, seat) in now.iter().zip(seats) {
            let seat = seat.or_else(|| free[kinds[&drive.seat]].find(|seat| !taken.contains(seat)));
            plan.routes[drive.route].vehicle = self.instance.name_of(seat.unwrap_or(drive.seat));
        }
        plan.routes.sort_by_cached_key(|route| self.instance.seat(&route.vehicle));
        plan
    }
}
