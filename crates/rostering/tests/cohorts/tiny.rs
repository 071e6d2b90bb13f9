//! `tuned` against enumeration, on tiny instances with tight rules.

use std::collections::HashMap;

use metaheur_rostering::Decimal;
use metaheur_rostering::cohorts::{Employee, Instance, Method, Sector, Shift, solve};

use crate::enumerable::assert_solved;
use crate::{options, random};

fn whole(hours: Decimal) -> i64 {
    hours.thousandths() / 1000
}

/// The least deviation of a group in the week of a main shift.
fn best_week(sector: &Sector, main: &str, members: &[&Employee]) -> Option<i64> {
    let shifts: Vec<&Shift> =
        sector.shifts.iter().filter(|it| it.id == main || it.extra_to.as_deref() == Some(main)).collect();
    let mut ways = vec![Vec::new()];
    for shift in &shifts {
        let hours = (whole(shift.min_hours)..=whole(shift.max_hours)).chain(shift.extra_to.as_ref().map(|_| 0));
        ways = hours.flat_map(|hours| ways.iter().map(move |way| [&way[..], &[hours]].concat())).collect();
    }
    let mut cost_by_lack = HashMap::from([(shifts.iter().map(|it| whole(it.required_hours)).collect::<Vec<_>>(), 0)]);
    for member in members {
        for (lack, cost) in std::mem::take(&mut cost_by_lack) {
            for way in
                ways.iter().filter(|way| member.max_hours.is_none_or(|most| way.iter().sum::<i64>() <= whole(most)))
            {
                let cost = cost + (way.iter().sum::<i64>() - whole(member.contract_hours)).abs();
                let least =
                    cost_by_lack.entry(lack.iter().zip(way).map(|(a, b)| 0.max(a - b)).collect()).or_insert(cost);
                *least = cost.min(*least);
            }
        }
    }
    cost_by_lack.get(&vec![0; shifts.len()]).copied()
}

pub(crate) fn optimum(instance: &Instance) -> Option<Decimal> {
    let workplace = instance.problem();
    let weeks = instance.weeks();
    let groups = workplace.sectors.len() * weeks;
    let staff = workplace.employees.len() as u32;
    let mut known = HashMap::new();
    let mut cost = |sector: usize, chosen: Vec<u32>| -> Option<i64> {
        *known.entry((sector, chosen.clone())).or_insert_with(|| {
            let sector = &workplace.sectors[sector];
            let members = chosen.iter().map(|&it| &workplace.employees[it as usize]);
            let members: Vec<_> = members.collect();
            let qualified = members.iter().all(|it| it.sectors.as_ref().is_none_or(|own| own.contains(&sector.id)));
            let fits = qualified && sector.max_group_size.is_none_or(|most| members.len() <= most as usize);
            workplace.rotation.iter().map(|main| best_week(sector, main, &members).filter(|_| fits)).sum()
        })
    };
    let divisions = (0..groups.pow(staff)).filter_map(|code| {
        let members = |group| (0..staff).filter(|&it| code / groups.pow(it) % groups == group).collect();
        (0..groups).map(|group| cost(group / weeks, members(group))).sum::<Option<i64>>()
    });
    divisions.min().map(|hours| (hours as i32).into())
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = random(1000 + seed, 2 + seed as usize % 4);
        [optimum(&instance), solve(&instance, &options(Method::Tuned)).unwrap().objective()]
    });
}
