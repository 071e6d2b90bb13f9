//! Every method against enumeration of groups and of whole hours.

use metaheur::Status;
use metaheur_rostering::cohorts::{Generator, Instance, Method, front, solve};

use crate::tiny::optimum;
use crate::{options, random};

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
