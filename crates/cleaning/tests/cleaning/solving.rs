//! The searches, and replanning.

use metaheur::{Budget, Context, Perturbation, Solution};
use metaheur_cleaning::search::{Model, RuinVisits, Week};
use metaheur_cleaning::{Generator, Instance, Task, check, solve};

use crate::{options, random};

fn hospital() -> Instance {
    Generator::new().rooms(300).generate(1).unwrap()
}

#[test]
fn the_running_cost_agrees_with_the_check_on_random_walks() {
    for seed in 0..20 {
        let (instance, cx) = (random(seed, 25), &mut Context::new(seed, Budget::new()));
        let model = Model::new(&instance);
        let (mut week, mut step) = (Week::greedy(&model, cx.rng()), RuinVisits::new());
        let mut copy = week.clone();
        for _ in 0..150 {
            step.perturb(&mut week, cx);
            copy.copy_from(&week);
            std::mem::swap(&mut week, &mut copy);
            let (report, cost) = (check(&instance, &week.plan()), week.cost());
            assert_eq!(
                (cost, report.is_feasible(), report.working_time.thousandths()),
                (week.evaluate(), cost[0] == 0, cost[1])
            );
            assert!(
                report.violations.iter().all(|it| ["pattern", "coverage"].contains(&it.rule())),
                "{:?}",
                report.violations
            );
        }
    }
}

#[test]
fn awkward_problems_are_solved_and_replanned_for_other_ones() {
    let mut valid = 0;
    for seed in 0..12 {
        let solved = solve(&random(seed, 40 + 30 * (seed as usize % 3)), &options(4)).unwrap();
        valid += usize::from(solved.objective().is_some());
        let other = solve(&random(seed + 100, 40), &options(2).initial(solved.plan.unwrap_or_default())).unwrap();
        assert!(other.kept.is_some() || !other.conflicts.is_empty());
    }
    assert!(valid >= 4, "{valid}");
}

#[test]
fn generated_problems_have_a_plan_and_a_search_improves_it() {
    for (seed, rooms) in [0, 1, 7, 100, 2422].into_iter().enumerate() {
        assert!(
            solve(&Generator::new().rooms(rooms).generate(seed as u64).unwrap(), &options(3))
                .unwrap()
                .objective()
                .is_some()
        );
    }
    let time = |iterations| solve(&hospital(), &options(iterations).threads(2)).unwrap().objective().unwrap();
    assert!(time(3) == time(3) && time(3) < time(0));
}

#[test]
fn replanning_keeps_most_visits_unless_changes_are_free() {
    let (first, mut problem) = (solve(&hospital(), &options(10)).unwrap(), hospital().problem().clone());
    let again = || options(10).seed(3).initial(first.plan.clone().unwrap());
    assert!(solve(&hospital(), &again()).unwrap().objective().unwrap() <= first.objective().unwrap());
    problem.employees[0].absences = (1..=7).collect();
    for room in problem.locations.iter_mut().filter(|room| !room.tasks.is_empty()).take(8) {
        room.frequency = Some(7);
        room.tasks.push(Task::new("disinfect", 5));
    }
    let instance = Instance::new(problem).unwrap();
    let (kept, free) = (solve(&instance, &again()).unwrap(), solve(&instance, &again().change_cost(0)).unwrap());
    assert!(
        kept.objective().is_some() && kept.kept > Some(0.75) && free.kept < Some(0.6),
        "{:?} {:?}",
        kept.kept,
        free.kept
    );
}

#[cfg(feature = "milp")]
#[test]
fn published_follows_its_parameters_and_owns_up_to_routes_without_staff() {
    use metaheur_cleaning::{Change, Employee, Method};

    let mut problem = hospital().problem().clone();
    problem.employees.extend((0..6).map(|number| Employee::new(format!("more{number}"))));
    let (roomy, published) = (Instance::new(problem.clone()).unwrap(), || options(4).method(Method::Published).eta(2));
    let time = |options| solve(&roomy, &options).unwrap().objective().unwrap();
    assert!(
        time(published()) != time(published().eta(0)) && time(published()) != time(published().xi(Change::Percent(50)))
    );
    assert!(time(options(5)) < time(published()));

    problem.employees = (0..2).map(|number| Employee::new(number.to_string())).collect();
    let solved = solve(&Instance::new(problem).unwrap(), &published()).unwrap();
    assert_eq!((solved.unstaffed, solved.conflicts[0].rule()), (Some(4), "unstaffed"));
    for seed in 0..6 {
        assert!(solve(&random(seed, 20), &published()).is_ok());
    }
}
