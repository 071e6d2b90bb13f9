//! The search, its moves and its options.

use metaheur::testing::{check_moves, check_samples};
use metaheur::{Budget, Solution};
use metaheur_rostering::cohorts::search::{Chains, Division, Extras, Model};
use metaheur_rostering::cohorts::{
    Employee, Generator, Instance, Method, Problem, Sector, Shift, check, format, solve,
};

use crate::{options, random};

#[test]
fn deltas_agree_with_evaluation_and_scores_with_the_check() {
    let (mut valid, mut chained, mut changed) = (0, 0, 0);
    for seed in 0..200 {
        let instance = random(seed, 9);
        let Ok(model) = Model::new(&instance) else { continue };
        let mut division = Division::greedy(&model);
        for round in 0..4 {
            let (plan, score) = (division.plan(), division.evaluate());
            let report = check(&instance, &plan);
            assert_eq!(report.is_feasible(), score[0] == 0, "seed {seed}: {:?}", report.violations);
            assert!(score[0] > 0 || report.deviation().thousandths() == score[1]);
            assert!(score[0] > 0 || Division::near(&model, &plan).cost() <= score, "seed {seed}");
            assert_eq!(format::parse_plan(&instance, &format::write_plan(&instance, &plan).unwrap()).unwrap(), plan);
            valid += usize::from(score[0] == 0);
            let ran = |result: Result<(), metaheur::testing::Fault>| {
                assert!(
                    result.as_ref().err().is_none_or(|fault| fault.to_string().contains("no move")),
                    "{seed} {result:?}"
                );
                usize::from(result.is_ok())
            };
            chained += ran(check_moves(&Chains::new(2.0), &mut division, 2, round));
            chained += ran(check_samples(&Chains::new(2.0), &mut division, 15, round));
            changed += ran(check_moves(&Extras::new(2.0), &mut division, 2, round));
            changed += ran(check_samples(&Extras::new(2.0), &mut division, 15, round));
        }
    }
    assert!(valid > 100 && chained > 800 && changed > 400, "{valid} {chained} {changed}");
}

#[test]
fn generated_workplaces_are_solved_within_20_iterations_and_repeatably() {
    for seed in 0..12 {
        let generator = Generator::new().skill_density(0.1 * (seed % 10) as f64);
        let instance =
            if seed < 6 { generator } else { generator.employees(seed as usize - 6) }.generate(seed).unwrap();
        let run = || solve(&instance, &options(Method::Tuned).budget(Budget::new().iterations(20)).threads(2)).unwrap();
        let solved = run();
        assert!(solved.objective().is_some() && solved.plan == run().plan, "seed {seed}");
    }
}

#[test]
fn overtime_is_spread_over_the_group() {
    let mut workplace = Problem::new(["day"]);
    workplace.sectors.push(Sector::new("s", [Shift::new("day", 40, 99)]));
    workplace.employees = ["A", "B", "C"].map(|id| Employee::new(id, 30)).into();
    let plan = solve(&Instance::new(workplace).unwrap(), &options(Method::Tuned)).unwrap().plan.unwrap();
    assert!(plan.assignments.iter().all(|assignment| assignment.weeks[0].total() == 33.into()));
}

#[test]
fn a_start_and_kept_sectors_are_heeded() {
    let instance = Generator::new().generate(2).unwrap();
    let steps = |count| options(Method::Tuned).budget(Budget::new().iterations(count));
    let (rough, good) = (solve(&instance, &steps(0)).unwrap(), solve(&instance, &steps(60)).unwrap());
    assert_ne!(rough.objective(), good.objective());
    assert_eq!(solve(&instance, &steps(0).initial(good.plan.clone().unwrap())).unwrap().objective(), good.objective());

    let plan = good.plan.unwrap();
    let kept = solve(&instance.with_sectors_of(&plan).unwrap(), &steps(60).seed(5)).unwrap().plan.unwrap();
    assert!(kept.assignments.iter().zip(&plan.assignments).all(|(a, b)| a.sector == b.sector));
}
