//! The best hours for given groups: a small maximum flow for each group and week.

use metaheur::Solution;
use metaheur_files::Decimal;

use super::Division;
use crate::cohorts::search::turn::{Range, Turn};
use crate::cohorts::{Assignment, Plan, Week};

pub(super) fn plan(division: &Division) -> Plan {
    let model = division.model;
    let workplace = division.model.instance.problem();
    let mut weeks = vec![Vec::new(); model.employees()];
    for (index, group) in division.groups.iter().enumerate() {
        let mut members = group.members.clone();
        members.sort_unstable();
        for turn in (0..model.weeks).map(|week| (index + week) % model.weeks) {
            let shifts = &model.turns(group.sector)[turn];
            let range = |&member: &usize| {
                shifts.range(model.contracts[model.contract_of[member]], division.choice(member, turn))
            };
            for (&member, hours) in members.iter().zip(share_out(shifts, members.iter().map(range), model.grain)) {
                let named = model.instance.turn(group.sector, turn).zip(hours).enumerate();
                let worked = named.filter(|&(at, (_, hours))| at == 0 || hours > 0).map(|(_, worked)| worked);
                weeks[member]
                    .push(Week(worked.map(|(it, hours)| (it.id.clone(), Decimal::from_thousandths(hours))).collect()));
            }
        }
    }
    let assignments =
        workplace.employees.iter().zip(&division.group_of).zip(weeks).map(|((employee, group), weeks)| {
            let (sector, first) = (&workplace.sectors[group / model.weeks], &workplace.rotation[group % model.weeks]);
            Assignment::new(&employee.id, &sector.id, first, weeks)
        });
    let [uncovered, deviation] = division.cost().0;
    Plan {
        instance: Some(workplace.name.clone()).filter(|name| !name.is_empty()),
        objective: (uncovered == 0).then_some(Decimal::from_thousandths(deviation)),
        assignments: assignments.collect(),
    }
}

struct Member {
    range: Range,
    hours: Vec<i64>,
    /// The total that the member may have so far.
    allowance: i64,
}

impl Member {
    /// The hours that can be added to a shift: from another, or else from the allowance.
    fn room(&self, to: usize, from: Option<usize>) -> i64 {
        let spare =
            from.map_or(self.allowance - self.hours.iter().sum::<i64>(), |it| self.hours[it] - self.range.least[it]);
        spare.min(self.range.most[to] - self.hours[to])
    }
}

/// Each member's hours on each shift. Overtime is allowed in rounds, so that it is spread over the group.
fn share_out(turn: &Turn, ranges: impl Iterator<Item = Range>, grain: i64) -> impl Iterator<Item = Vec<i64>> {
    let member = |range: Range| Member { hours: range.least.clone(), allowance: range.ideal, range };
    let mut members: Vec<_> = ranges.map(member).collect();
    let given = |shift: usize| members.iter().map(|member| member.hours[shift]).sum::<i64>();
    let mut lacking: Vec<_> =
        turn.required.iter().enumerate().map(|(shift, hours)| (hours - given(shift)).max(0)).collect();
    for round in 0.. {
        for (shift, lacking) in lacking.iter_mut().enumerate() {
            while *lacking > 0 && augment(&mut members, shift, lacking) {}
        }
        let lack = lacking.iter().sum::<i64>();
        let able = members.iter().filter(|it| it.allowance < it.range.limit).count();
        if lack == 0 || able == 0 {
            break;
        }
        // Those who are able may still be of no use, so the steps must grow.
        let step = (lack / able as i64 / grain).max(1 << (round / 4)) * grain;
        members.iter_mut().for_each(|member| member.allowance = member.range.limit.min(member.allowance + step));
    }
    members.into_iter().map(|mut member| {
        member.allowance = member.range.ideal;
        (0..member.hours.len()).for_each(|shift| member.hours[shift] += member.room(shift, None).max(0));
        member.hours
    })
}

/// Brings hours to a shift along a shortest path of shifts, and returns whether there was one. On such a path no member
/// can serve two links, so each link is filled by itself.
fn augment(members: &mut [Member], shift: usize, lacking: &mut i64) -> bool {
    let room = |members: &[Member], to, from| members.iter().map(|member| member.room(to, from)).sum::<i64>();
    let shifts = members.first().map_or(0, |member| member.hours.len());
    let mut paths = vec![vec![shift]];
    let mut next = 0;
    while let Some(path) = paths.get(next).cloned() {
        let last = path[path.len() - 1];
        if room(members, last, None) > 0 {
            let links = || path.iter().enumerate().map(|(at, &to)| (to, path.get(at + 1).copied()));
            let amount = links().map(|(to, from)| room(members, to, from)).fold(*lacking, i64::min);
            links().for_each(|(to, from)| transfer(members, to, from, amount));
            *lacking -= amount;
            return true;
        }
        for from in (0..shifts).filter(|&from| room(members, last, Some(from)) > 0) {
            if !paths.iter().any(|path| path.last() == Some(&from)) {
                paths.push([&path[..], &[from]].concat());
            }
        }
        next += 1;
    }
    false
}

fn transfer(members: &mut [Member], to: usize, from: Option<usize>, mut amount: i64) {
    for member in members {
        let moved = member.room(to, from).min(amount);
        member.hours[to] += moved;
        from.into_iter().for_each(|from| member.hours[from] -= moved);
        amount -= moved;
    }
}
