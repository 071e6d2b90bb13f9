//! The search against evaluation and enumeration.

use metaheur::{Budget, Context, Perturbation, Solution, Status};
use metaheur_routing::vrp::search::{Model, RuinStrings};
use metaheur_routing::vrp::{Generator, Instance, Node, Problem, Rounding, check, solve};

use crate::tiny::optimum;
use crate::{iterations, random};

#[test]
fn tiny_problems_get_their_optimum_and_only_impossible_ones_a_proof() {
    let (mut feasible, mut rules) = (0, std::collections::BTreeSet::new());
    for seed in 0..150 {
        let instance = random(seed, seed as usize % 7);
        let (best, solved) = (optimum(&instance, Vec::new(), 1), solve(&instance, &iterations(10)).unwrap());
        assert_eq!(solved.objective(), best, "seed {seed}");
        assert_eq!(solved.status == Status::Infeasible, !solved.conflicts.is_empty());
        feasible += usize::from(best.is_some());
        rules.extend(solved.conflicts.iter().map(|conflict| conflict.rule()));
    }
    assert!(feasible > 60 && rules.len() >= 2, "{feasible} {rules:?}");
}

#[test]
fn a_random_walk_keeps_its_routes_valid_and_its_score_true() {
    let large = Generator::new().customers(2100).generate(1).unwrap();
    for (instance, seed) in (0..40).map(|seed| random(seed, 30)).chain([large]).zip(0..) {
        let (model, cx, mut step) = (Model::new(&instance), &mut Context::new(seed, Budget::new()), RuinStrings::new());
        let (mut routes, mut costs) = (model.savings(cx.rng()), std::collections::BTreeSet::new());
        let mut copy = routes.clone();
        for round in 0..150 {
            step.perturb(&mut routes, cx);
            let (score, report) = (routes.cost(), check(&instance, &model.plan(&routes)));
            assert_eq!((score, score[0]), (routes.evaluate(), report.violations.len() as i64), "seed {seed}");
            assert!(report.violations.iter().all(|violation| violation.rule() == "missing-visit"));
            assert!((instance.distance_of(score) - report.objective()).abs() < 1e-4);
            if round % 7 == 0 {
                step.perturb(&mut copy, cx);
                copy.copy_from(&routes);
                std::mem::swap(&mut copy, &mut routes);
            }
            costs.insert(score);
        }
        assert!(costs.len() > 3, "seed {seed}");
    }
}

#[test]
fn a_tight_fleet_is_met_repeatably_and_a_start_is_kept() {
    let free = Generator::new().generate(1).unwrap();
    let first = solve(&free, &iterations(0)).unwrap();
    let mut problem = free.problem().clone();
    problem.vehicles = first.plan.map(|plan| plan.routes.len() - 4);
    let tight = Instance::new(problem).unwrap();
    let run = || solve(&tight, &iterations(20).threads(2).seed(3)).unwrap();
    let solved = run();
    assert_eq!((solved.status, &solved.plan), (Status::Feasible, &run().plan));
    assert_eq!(solve(&tight, &iterations(0).initial(solved.plan.clone().unwrap())).unwrap().plan, solved.plan);
}

#[test]
fn generated_problems_have_a_plan_at_once() {
    for seed in 0..20 {
        let instance = Generator::new().customers(10 * seed as usize).windows(seed % 3 > 0).generate(seed).unwrap();
        assert!(solve(&instance, &iterations(0)).unwrap().objective().is_some(), "seed {seed}");
    }
}

#[test]
fn a_customer_is_named_only_if_no_detour_helps() {
    let mut problem = Problem::new(Node::at(0.0, 0.0), 5.0);
    problem.nodes.extend([Node::at(1.4, 0.0), Node::at(2.8, 0.0).window(0.0, 2.0)]);
    problem.rounding = Some(Rounding::Nearest);
    // Rounded, the direct leg takes 3, and the two short ones 1 each.
    assert_eq!(solve(&Instance::new(problem.clone()).unwrap(), &iterations(2)).unwrap().objective(), Some(5.0));
    (problem.nodes[1].service, problem.nodes[1].demand) = (0.5, 6.0);
    let conflicts = solve(&Instance::new(problem).unwrap(), &iterations(2)).unwrap().conflicts;
    assert_eq!(conflicts[0].to_string(), "customer 1 needs 6, and a vehicle carries 5");
    assert!(conflicts[1].to_string().starts_with("no vehicle can start at customer 2"));
}

#[test]
fn threads_share_a_large_plan_repeatably_and_gain_by_it() {
    for windows in [false, true] {
        let instance = Generator::new().customers(900).windows(windows).generate(1).unwrap();
        let run = |threads| solve(&instance, &iterations(300).threads(threads)).unwrap();
        let [alone, shared] = [1, 2].map(run);
        assert_eq!(shared.plan, run(2).plan);
        assert_eq!((shared.effort.iterations, shared.effort.statistics.tried() / 1000), (300, 300));
        assert!(shared.objective().unwrap() < alone.objective().unwrap());
    }
}

#[test]
fn every_kind_of_leg_gets_valid_and_shorter_routes() {
    let mut gains = 0;
    for seed in 0..24 {
        let mut problem = random(seed, 60).problem().clone();
        problem.vehicles = None;
        problem.nodes[1..]
            .iter_mut()
            .filter_map(|node| node.window.as_mut())
            .for_each(|window| *window = [window[0] / 2.0, window[1] + 40.0]);
        let instance = Instance::new(problem).unwrap();
        let [first, later] = [0, 10].map(|count| solve(&instance, &iterations(count)).unwrap().objective().unwrap());
        assert!(later <= first, "seed {seed}");
        gains += usize::from(later < first);
    }
    assert!(gains >= 20, "{gains}");
}

#[test]
fn a_search_is_not_stagnant_while_it_waits_for_a_round() {
    let instance = Generator::new().customers(3000).windows(false).generate(1).unwrap();
    let options = iterations(40).budget(Budget::new().iterations(40).stagnation(12));
    assert!(solve(&instance, &options).unwrap().effort.iterations > 24);
}

#[test]
fn a_late_customer_among_very_many_is_named_at_once() {
    let mut problem = Generator::new().customers(100_000).generate(1).unwrap().problem().clone();
    problem.nodes[7] = Node::at(0.0, 0.0).window(0.0, 1.0).service(10.0);
    let conflicts = solve(&Instance::new(problem).unwrap(), &iterations(0)).unwrap().conflicts;
    assert!(conflicts.len() == 1 && conflicts[0].to_string().starts_with("no vehicle can start at customer 7"));
}
