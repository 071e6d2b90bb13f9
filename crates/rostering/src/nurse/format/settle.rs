//! Fills in what a list or a sheet leaves unsaid: that two shifts are a pair, and who has which role.

use crate::nurse::terms::{Symbol, symbol};
use crate::nurse::{Instance, Plan};

pub(super) fn settled(instance: &Instance, mut plan: Plan) -> Plan {
    for (nurse, day, earlier) in std::mem::take(&mut plan.doubles) {
        match plan.duty(nurse, day).and_then(|later| instance.duties.pair(usize::from(earlier) - 1, later)) {
            Some(pair) => plan.row_mut(nurse)[day] = symbol(Some(pair)),
            None => plan.doubles.push((nurse, day, earlier)),
        }
    }
    for shift in 0..instance.problem().shifts.len() {
        let roles = instance.duties.mask(|duty| duty.shifts == [shift] && duty.role.is_some());
        let roles: Vec<_> = crate::nurse::terms::symbols_of(roles).collect();
        (0..instance.days())
            .filter(|_| !roles.is_empty())
            .for_each(|day| cast(instance, &mut plan, day, shift, &roles));
    }
    plan
}

/// Gives out a shift's roles, unless the roster names one of them on that day.
fn cast(instance: &Instance, plan: &mut Plan, day: usize, shift: usize, roles: &[Symbol]) {
    if (0..instance.nurses()).any(|nurse| roles.contains(&plan.row(nurse)[day])) {
        return;
    }
    let nurses: Vec<_> = (0..instance.nurses()).filter(|&nurse| plan.duty(nurse, day) == Some(shift)).collect();
    let mut cast = Cast { instance, given: vec![None; nurses.len()], nurses };
    let places = |role: Symbol, wanted: bool| {
        let demands = instance.demands.counting(day, role).map(|demand| &instance.demands.all[demand]);
        let own = demands.filter(|it| it.line.is_some_and(|line| instance.problem().cover[line].role.is_some()));
        own.map(|it| if wanted { it.wanted.unwrap_or(it.least) } else { it.least }).max().unwrap_or(0) as usize
    };
    for (wanted, &role) in [false, true].into_iter().flat_map(|wanted| roles.iter().map(move |role| (wanted, role))) {
        while cast.given.iter().filter(|&&it| it == Some(role)).count() < places(role, wanted)
            && cast.fill(role, &mut 0)
        {}
    }
    let needs_role = instance.demands.is_closed(day, symbol(Some(shift)));
    for (&nurse, given) in cast.nurses.iter().zip(cast.given) {
        let any = || {
            roles
                .iter()
                .copied()
                .find(|&it| needs_role && instance.can_fill(nurse, it) && !instance.demands.is_closed(day, it))
        };
        given.or_else(any).into_iter().for_each(|role| plan.row_mut(nurse)[day] = role);
    }
}

/// The nurses of a shift, and the role that each has so far.
struct Cast<'a> {
    instance: &'a Instance,
    nurses: Vec<usize>,
    given: Vec<Option<Symbol>>,
}

impl Cast<'_> {
    /// Finds one more nurse for a role, moving others if it must. `tried` has the roles that were asked for.
    fn fill(&mut self, role: Symbol, tried: &mut u64) -> bool {
        *tried |= 1 << role;
        let able: Vec<_> = (0..self.nurses.len()).filter(|&at| self.instance.can_fill(self.nurses[at], role)).collect();
        let free = able.iter().find(|&&at| self.given[at].is_none());
        let found = free.or_else(|| {
            able.iter()
                .find(|&&at| self.given[at].is_some_and(|other| *tried >> other & 1 == 0 && self.fill(other, tried)))
        });
        found.inspect(|&&at| self.given[at] = Some(role)).is_some()
    }
}
