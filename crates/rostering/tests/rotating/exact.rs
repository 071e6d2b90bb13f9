//! Proofs against enumeration.

use metaheur::Status;
use metaheur_rostering::rotating::{HeadCount, Instance, Method, Problem, Shift, solve};

use crate::tiny::valid_rosters;
use crate::{options, random};

fn with_staff(instance: &Instance, employees: usize) -> Instance {
    let mut workplace = instance.problem().clone();
    workplace.employees = employees as u32;
    Instance::new(workplace).unwrap()
}

#[test]
fn status_and_head_count_agree_with_enumeration() {
    let (mut feasible, mut mended, mut rules) = (0, 0, std::collections::BTreeSet::new());
    for seed in 0..400 {
        let instance = random(seed, 1 + seed as usize % 3, 2 + seed as usize / 3 % 3);
        let works = |employees: usize| !valid_rosters(&with_staff(&instance, employees)).is_empty();
        let (staff, exists) = (instance.employees(), works(instance.employees()));
        feasible += usize::from(exists);
        for method in [Method::Exact, Method::Tuned] {
            let solved = solve(&instance, &options(method)).unwrap();
            assert_eq!(solved.status, if exists { Status::Optimal } else { Status::Infeasible }, "seed {seed}");
            assert_eq!((solved.conflicts.is_empty(), solved.head_count.is_none()), (exists, exists));
            rules.extend(solved.conflicts.iter().map(|conflict| conflict.rule()));
            let distance = match solved.head_count {
                Some(HeadCount::Nearest(count)) => {
                    assert!(count > 4 || works(count), "seed {seed}");
                    mended += 1;
                    count.abs_diff(staff)
                }
                Some(HeadCount::NoneWorks) => usize::MAX,
                None => 0,
            };
            assert!(!(1..=4).filter(|count: &usize| count.abs_diff(staff) < distance).any(works), "seed {seed}");
        }
    }
    assert!(feasible > 50 && mended > 50 && rules.len() >= 5, "{feasible} {mended} {rules:?}");
}

#[test]
fn the_most_free_weekends_agree_with_enumeration() {
    let mut mattered = 0;
    for seed in 0..250 {
        let instance = random(seed, 2 + usize::from(seed % 10 == 0), 7);
        let counts: Vec<_> = valid_rosters(&instance).iter().map(|report| report.free_weekends).collect();
        mattered += usize::from(counts.iter().min() != counts.iter().max());
        let solved = solve(&instance, &options(Method::Tuned).most_free_weekends(true)).unwrap();
        assert_eq!(solved.report.map(|report| report.free_weekends), counts.into_iter().max(), "seed {seed}");
    }
    assert!(mattered >= 3, "{mattered}");
}

#[test]
fn separate_cycles_are_no_roster() {
    // Five days on and two off bring everyone back to the same weekday.
    let mut workplace = Problem::new(7, [5, 5], [2, 2]);
    workplace.shifts.push(Shift::new("D", [5; 7]));
    let solved = solve(&Instance::new(workplace).unwrap(), &options(Method::Exact)).unwrap();
    assert_eq!((solved.conflicts[0].rule(), solved.head_count), ("separate-cycles", Some(HeadCount::NoneWorks)));
}

#[test]
fn free_weekends_need_whole_weeks_and_the_flow_model() {
    assert!(solve(&random(1, 3, 5), &options(Method::Tuned).most_free_weekends(true)).is_err());
    assert!(solve(&random(1, 3, 7), &options(Method::Published).most_free_weekends(true)).is_err());
}

#[test]
fn loose_limits_take_few_solves() {
    for scale in [1, 1000] {
        let mut workplace = Problem::new(5 * scale, [1, 100], [1, 7]);
        let required = [[1; 7], [2, 2, 2, 2, 2, 1, 1], [1, 1, 1, 1, 1, 1, 0]];
        for ((id, counts), most) in ["D", "A", "N"].into_iter().zip(required).zip([3, 100, 4]) {
            let mut shift = Shift::new(id, counts.map(|count| scale * count).to_vec());
            shift.days_in_a_row = Some([1, most]);
            workplace.shifts.push(shift);
        }
        workplace.forbidden.push(["N", "-", "D"].map(String::from).into());
        let few = options(Method::Exact).budget(metaheur::Budget::new().iterations(10));
        assert_eq!(solve(&Instance::new(workplace).unwrap(), &few).unwrap().status, Status::Optimal);
    }
}
