//! The searches, and the bound and the exact method against enumeration.

use metaheur::{Budget, Context, Perturbation, Solution};
use metaheur_rostering::technicians::search::{Model, RuinTeams, Schedule};
use metaheur_rostering::technicians::{Generator, Instance, Method, Plan, Technician, check, solve};

use crate::tiny::enumerate;
use crate::{options, random};

#[test]
fn the_bound_and_the_methods_agree_with_enumeration() {
    let (mut outsourcing, mut missed) = (0, 0);
    for seed in 0..60 {
        let (instance, mut best) = (random(seed, 4, 2 + seed as usize % 2), None);
        enumerate(&instance, &[], &mut best);
        let tuned = solve(&instance, &options(Method::Tuned, 3)).unwrap();
        assert!(
            tuned.bound <= best && best <= tuned.objective() && best.is_some() == tuned.conflicts.is_empty(),
            "seed {seed}: {best:?} {:?} {:?}",
            tuned.bound,
            tuned.objective()
        );
        missed += usize::from(tuned.objective() != best);
        outsourcing += usize::from(tuned.report.is_some_and(|report| report.spent > 0));
        #[cfg(feature = "milp")]
        for iterations in [1, 5] {
            let exact = solve(&instance, &options(Method::Exact, iterations)).unwrap();
            assert_eq!((exact.objective(), exact.bound), (best, best), "seed {seed}");
        }
    }
    assert!(outsourcing >= 15 && missed <= 6, "{outsourcing} {missed}");
}

#[test]
fn schedules_keep_the_rules_on_random_walks() {
    for seed in 0..20 {
        let (instance, cx) = (random(seed, 25, 9), &mut Context::new(seed, Budget::new()));
        let model = Model::new(&instance);
        let (mut schedule, mut step) = (Schedule::greedy(&model, cx.rng()), RuinTeams::new());
        for _ in 0..40 {
            step.perturb(&mut schedule, cx);
            let (report, cost) = (check(&instance, &schedule.plan()), schedule.cost());
            assert!(report.cost == cost[1] && (report.is_feasible() || cost[0] > 0), "{:?}", report.violations);
        }
        assert!(solve(&instance, &options(Method::Tuned, 3)).is_ok());
    }
}

#[test]
fn any_number_of_requirements_gives_a_plan() {
    for levels in [20, 90, 200] {
        let mut problem = Generator::new().jobs(levels).generate(1).unwrap().problem().clone();
        problem.technicians.push(Technician::new("master", [("radio", 900)]));
        problem.jobs = problem.jobs.into_iter().zip(5..).map(|(job, level)| job.needing("radio", level, 1)).collect();
        assert!(solve(&Instance::new(problem).unwrap(), &options(Method::Tuned, 1)).unwrap().objective().is_some());
    }
}

#[test]
fn a_search_repeats_improves_and_keeps_an_initial_plan() {
    let instance = Generator::new().jobs(60).technicians(10).generate(2).unwrap();
    let run = |iterations| solve(&instance, &options(Method::Tuned, iterations).threads(2)).unwrap();
    let best = run(8);
    assert!(best.plan == run(8).plan && best.objective() < run(0).objective());
    assert!(
        solve(&instance, &options(Method::Tuned, 0).initial(best.plan.clone().unwrap())).unwrap().objective()
            <= best.objective()
    );
    assert!(solve(&instance, &options(Method::Tuned, 0).initial(Plan::default())).is_err());
    #[cfg(feature = "milp")]
    {
        let published = |iterations| solve(&instance, &options(Method::Published, iterations)).unwrap().objective();
        assert!(best.objective() < published(60) && published(60) < published(0));
        assert!((0..15).all(|seed| solve(&random(seed, 15, 6), &options(Method::Published, 20)).is_ok()));
    }
}

#[cfg(feature = "milp")]
#[test]
fn exact_builds_no_model_once_it_is_cancelled() {
    let cancel = metaheur::Cancel::new();
    cancel.cancel();
    let cancelled = options(Method::Exact, 0).budget(Budget::new().cancelled_by(&cancel));
    let solved = solve(&Generator::new().jobs(40).generate(1).unwrap(), &cancelled).unwrap();
    assert_eq!((solved.status, solved.effort.iterations), (metaheur::Status::Feasible, 0));
}
