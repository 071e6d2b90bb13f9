//! The searches, the floors and the variants.

use metaheur::{Budget, Context, Perturbation, Solution, Status};
use metaheur_patrol::search::{Model, Rounds, RuinVisits};
use metaheur_patrol::{Component, Generator, Instance, Method, Report, check, solve, variants};

use crate::{options, random};

fn district(floor: &str, own: &str) -> Instance {
    let mut problem = Generator::new().customers(14).generate(1).unwrap().problem().clone();
    (problem.min_quality, problem.min_customer_quality) = (floor.parse().unwrap(), own.parse().unwrap());
    Instance::new(problem).unwrap()
}

fn tuned(instance: &Instance) -> Report {
    solve(instance, &options(Method::Tuned, 80)).unwrap().report.unwrap()
}

#[test]
fn the_running_cost_agrees_with_the_check_on_random_walks() {
    for seed in 0..30 {
        let (instance, cx) = (random(seed, 14), &mut Context::new(seed, Budget::new()));
        let model = Model::new(&instance);
        let (mut rounds, mut step) = (Rounds::greedy(&model, cx.rng()), RuinVisits::new());
        for _ in 0..150 {
            step.perturb(&mut rounds, cx);
            let (report, cost) = (check(&instance, &rounds.plan()), rounds.cost());
            assert_eq!(
                (cost, report.is_feasible(), report.millionths),
                (rounds.evaluate(), cost[0] + cost[1] == 0, (-cost[2]).into())
            );
            assert!(report.violations.iter().all(|it| it.rule() == "mandatory" || it.rule().ends_with("quality")));
        }
    }
}

#[test]
fn each_floor_is_reached_at_a_price() {
    let (free, overall, each) =
        (tuned(&district("0", "0")), tuned(&district("0.95", "0")), tuned(&district("0", "0.6")));
    let worst = |report: &Report| report.customers.iter().map(|it| it.indicators.quality()).fold(1.0, f64::min);
    assert!(free.total.quality() < 0.9 && overall.is_feasible() && overall.millionths < free.millionths);
    assert!(worst(&free) < 0.6 && worst(&each) >= 0.6 && each.millionths < free.millionths);
}

#[test]
fn a_floor_out_of_reach_gives_the_best_share() {
    let mut problem = district("1", "0").problem().clone();
    problem.min_gap = 600.into();
    let (once, instance) = (
        problem.requests.iter().map(|it| it.periods.as_ref().map_or(7, Vec::len)).sum(),
        Instance::new(problem).unwrap(),
    );
    let solved = solve(&instance, &options(Method::Tuned, 40)).unwrap();
    assert_eq!((solved.status, solved.report.unwrap().total.made), (Status::Unknown, once));
}

#[test]
fn threads_do_not_change_the_plan_and_an_initial_one_is_kept() {
    let (instance, plan) = (district("0.8", "0"), |threads| {
        solve(&district("0.8", "0"), &options(Method::Tuned, 20).threads(threads)).unwrap().plan
    });
    assert_eq!(plan(1), plan(3));
    assert_eq!(solve(&instance, &options(Method::Tuned, 0).initial(plan(1).unwrap())).unwrap().plan, plan(1));
}

#[test]
fn each_published_component_has_an_effect() {
    let instance = Generator::new().customers(25).generate(4).unwrap();
    let run = |without: &[Component]| {
        let options = without.iter().fold(options(Method::Published, 10), |options, &part| options.without(part));
        let solved = solve(&instance, &options).unwrap();
        (solved.objective().unwrap_or(0.0), solved.effort.statistics)
    };
    let (all, parts) = (run(&[]), [&Component::NEIGHBORHOODS[..], &Component::PERTURBATIONS].concat());
    assert!(
        parts.iter().all(|&part| run(&[part]) != all) && run(&parts).0 < all.0 && all.0 < tuned(&instance).objective()
    );
}

#[test]
fn variants_are_nearly_best_and_differ() {
    let found = variants(&district("0.7", "0"), &options(Method::Tuned, 40), 3).unwrap();
    let best = found[0].solved.objective().unwrap();
    assert_eq!(found.len(), 3);
    assert!(
        found.iter().all(|it| it.solved.objective().unwrap() > 0.93 * best && it.novelty > 0.3),
        "{}",
        found[2].novelty
    );
}

#[test]
fn generated_problems_have_a_plan() {
    for (seed, customers) in [0, 1, 5, 40, 40, 40, 300].into_iter().enumerate() {
        let instance = Generator::new().customers(customers).generate(seed as u64).unwrap();
        assert!(solve(&instance, &options(Method::Tuned, 20)).unwrap().objective().is_some(), "{seed}");
    }
}
