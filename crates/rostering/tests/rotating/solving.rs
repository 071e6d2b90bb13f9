//! The search, its moves and its options.

use metaheur::testing::{check_moves, check_samples};
use metaheur::{Budget, Rng, Solution, Status};
use metaheur_rostering::rotating::search::{BlockSwaps, Cycle, Model};
use metaheur_rostering::rotating::{Acceptance, Generator, Instance, Method, Perturbation, Plan, check, solve};

use crate::{options, random};

#[test]
fn deltas_and_the_cost_of_zero_agree_with_evaluation() {
    let mut valid = 0;
    for seed in 0..600 {
        let instance = random(seed, 2 + seed as usize % 5, 1 + seed as usize % 7);
        let model = Model::new(&instance).unwrap();
        let mut cycle = Cycle::random(&model, &mut Rng::new(seed));
        let is_valid = check(&instance, &cycle.plan()).is_feasible();
        assert_eq!(cycle.evaluate() == 0, is_valid, "seed {seed}");
        valid += usize::from(is_valid);
        if (1..instance.employees()).any(|row| cycle.plan().shift(row, 0) != cycle.plan().shift(0, 0)) {
            check_moves(&BlockSwaps::new(7), &mut cycle, 10, seed).unwrap();
            check_samples(&BlockSwaps::new(7), &mut cycle, 30, seed).unwrap();
        }
    }
    assert!(valid > 10, "{valid}");
}

#[test]
fn generated_workplaces_are_solved_within_20_iterations() {
    for seed in 0..40 {
        let instance =
            Generator::new().employees(if seed < 20 { 30 } else { seed as usize - 19 }).generate(seed).unwrap();
        let solved = solve(&instance, &options(Method::Tuned).budget(Budget::new().iterations(20))).unwrap();
        assert_eq!(solved.status, Status::Optimal, "seed {seed}");
    }
}

#[test]
fn each_variant_of_the_published_method_takes_its_own_course() {
    let mut workplace = Generator::new().employees(12).generate(3).unwrap().problem().clone();
    // Hardly any roster keeps this too, so the search uses all its iterations.
    workplace.forbidden.extend(["D", "A", "N"].map(|id| vec!["-".into(), "-".into(), id.into()]));
    let instance = Instance::new(workplace).unwrap();
    let mut moves = std::collections::BTreeSet::new();
    for acceptance in [Acceptance::Better, Acceptance::Always, Acceptance::Threshold] {
        for perturbation in [Perturbation::Fixed, Perturbation::Adaptive] {
            let options = options(Method::Published).acceptance(acceptance).perturbation(perturbation);
            let solved = solve(&instance, &options.budget(metaheur::Budget::new().iterations(40))).unwrap();
            assert!(solved.status == Status::Unknown && !solved.report.unwrap().is_feasible());
            moves.insert(solved.effort.statistics.tried());
        }
    }
    assert!(moves.len() >= 4, "{moves:?}");
}

#[test]
fn an_initial_roster_is_kept_or_mended() {
    let instance = Generator::new().generate(1).unwrap();
    let plan = solve(&instance, &options(Method::Tuned)).unwrap().plan.unwrap();
    let from = |start: Plan| solve(&instance, &options(Method::Tuned).seed(9).initial(start)).unwrap();
    assert_eq!(from(plan.clone()).plan.as_ref(), Some(&plan));

    let cells = |plan: &Plan| (0..30 * 7).map(|cell| plan.shift(cell / 7, cell % 7)).collect::<Vec<_>>();
    let mut spoilt = cells(&plan);
    spoilt[..3].copy_from_slice(&[Some(2), Some(0), None]);
    let mended = from(Plan::new(&instance, spoilt).unwrap());
    let fresh = solve(&instance, &options(Method::Tuned).seed(9)).unwrap();
    let changed =
        |new: Option<Plan>| cells(&new.unwrap()).into_iter().zip(cells(&plan)).filter(|(a, b)| a != b).count();
    assert!(mended.status == Status::Optimal && 3 * changed(mended.plan) < changed(fresh.plan));
}

#[test]
fn a_day_with_too_much_demand_is_named() {
    let mut workplace = Generator::new().generate(1).unwrap().problem().clone();
    workplace.shifts.iter_mut().for_each(|shift| shift.required[2] = 11);
    let instance = Instance::new(workplace).unwrap();
    let solved = solve(&instance, &options(Method::Published)).unwrap();
    assert_eq!(solved.conflicts[0].to_string(), "Wed needs 33 employees, and there are 30");
    assert!(Model::new(&instance).is_err());
}

#[test]
fn a_roster_of_another_size_breaks_one_rule_and_is_no_start() {
    let (instance, other) = (crate::random(1, 5, 7), crate::random(1, 4, 7));
    let plan = metaheur_rostering::rotating::Plan::new(&other, [None; 28]).unwrap();
    let rules: Vec<_> = check(&instance, &plan).violations.iter().map(|it| it.rule()).collect();
    assert!(rules == ["size"] && solve(&instance, &options(Method::Tuned).initial(plan)).is_err());
}
