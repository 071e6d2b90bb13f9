//! Every method against enumeration of groups and of whole hours.

use std::collections::HashMap;

use metaheur::Status;
use metaheur_rostering::Decimal;
use metaheur_rostering::cohorts::{Employee, Generator, Instance, Method, Sector, Shift, front, solve};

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

fn optimum(instance: &Instance) -> Option<Decimal> {
    let (workplace, weeks) = (instance.problem(), instance.weeks());
    let (groups, staff) = (workplace.sectors.len() * weeks, workplace.employees.len() as u32);
    let mut known = HashMap::new();
    let mut cost = |sector: usize, chosen: Vec<u32>| -> Option<i64> {
        *known.entry((sector, chosen.clone())).or_insert_with(|| {
            let (sector, members) =
                (&workplace.sectors[sector], chosen.iter().map(|&it| &workplace.employees[it as usize]));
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
fn every_method_proves_what_enumeration_finds() {
    let (mut feasible, mut rules) = (0, std::collections::BTreeSet::new());
    for seed in 0..200 {
        let instance = random(seed, 2 + seed as usize % 4);
        let best = optimum(&instance);
        feasible += usize::from(best.is_some());
        for method in [Method::Tuned, Method::Exact, Method::Published] {
            let solved = solve(&instance, &options(method)).unwrap();
            let status = if best.is_some() { Status::Optimal } else { Status::Infeasible };
            assert_eq!((solved.status, solved.objective(), solved.bound), (status, best, best), "{seed} {method:?}");
            rules.extend(solved.conflicts.iter().map(|conflict| conflict.rule()));
        }
    }
    assert!(feasible > 60 && rules.len() >= 4, "{feasible} {rules:?}");
}

#[test]
fn the_front_has_each_caps_optimum() {
    let mut rises = 0;
    for seed in 0..60 {
        let instance = random(seed, 5);
        let caps = front(&instance, &options(Method::Tuned)).unwrap().caps;
        for (cap, solved) in &caps {
            assert_eq!(solved.objective(), optimum(&instance.with_max_group_size(*cap)), "seed {seed}");
        }
        assert_eq!(caps.first().and_then(|first| first.1.objective()), optimum(&instance));
        assert!(caps.last().is_none_or(|last| last.1.status == Status::Infeasible));
        rises += caps.windows(2).filter(|pair| pair[1].1.objective() > pair[0].1.objective()).count();
    }
    assert!(rises > 3, "{rises}");
}

#[test]
fn the_models_keep_a_start_that_they_have_no_time_to_beat() {
    let instance = Generator::new().employees(45).sectors(5).generate(1).unwrap();
    let best = solve(&instance, &options(Method::Tuned)).unwrap();
    for method in [Method::Exact, Method::Published] {
        let hurried = options(method).budget(metaheur::Budget::new().iterations(0));
        assert_eq!(solve(&instance, &hurried).unwrap().status, Status::Unknown);
        assert_eq!(
            solve(&instance, &hurried.initial(best.plan.clone().unwrap())).unwrap().objective(),
            best.objective()
        );
    }
}

#[test]
fn what_counting_misses_the_models_prove() {
    let mut workplace = Generator::new().generate(1).unwrap().problem().clone();
    workplace.employees.iter_mut().for_each(|employee| employee.max_hours = Some(15.into()));
    let instance = Instance::new(workplace).unwrap();
    for method in [Method::Tuned, Method::Exact, Method::Published] {
        let solved = solve(&instance, &options(method)).unwrap();
        assert_eq!((solved.status, solved.conflicts[0].rule()), (Status::Infeasible, "no-division"));
    }
}
