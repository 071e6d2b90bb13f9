//! The searches, the front, the cap on the spread, and replanning.

use metaheur::{Budget, Context, Perturbation, Solution};
use metaheur_routing::homecare::search::{Model, RuinPatients, Week};
use metaheur_routing::homecare::{Generator, Instance, Method, Patient, Request, check, front, solve};

use crate::{options, random};

fn town() -> Instance {
    Generator::new().patients(70).generate(2).unwrap()
}

#[test]
fn the_running_cost_agrees_with_the_check_on_random_walks() {
    for (seed, nurses) in (0..20).zip([2, 4, 30].into_iter().cycle()) {
        let (instance, cx) = (random(seed, 12, nurses), &mut Context::new(seed, Budget::new()));
        let model = Model::new(&instance).unwrap();
        let (mut week, mut step) = (Week::greedy(&model, cx.rng()), RuinPatients::new());
        let mut copy = week.clone();
        for _ in 0..100 {
            step.perturb(&mut week, cx);
            copy.copy_from(&week);
            std::mem::swap(&mut week, &mut copy);
            let (report, cost) = (check(&instance, &week.plan()), week.cost());
            assert_eq!((cost, report.is_feasible()), (week.evaluate(), cost[0] == 0), "{:?}", report.violations);
            assert!(cost[0] > 0 || cost[2] == 1000 * report.overhead.thousandths());
        }
    }
}

#[test]
fn tuned_beats_published_and_both_repeat() {
    let cost = |method, iterations| {
        solve(&town(), &options(iterations).method(method).threads(2)).unwrap().objective().unwrap()
    };
    assert!(
        cost(Method::Tuned, 5) < cost(Method::Published, 30)
            && cost(Method::Published, 30) < cost(Method::Published, 0)
    );
    assert_eq!(cost(Method::Tuned, 3), cost(Method::Tuned, 3));
}

#[test]
fn published_breaks_no_rule_but_the_limits() {
    for solved in (0..20).map(|seed| solve(&random(seed, 8, 3), &options(3).method(Method::Published)).unwrap()) {
        assert!(
            solved
                .report
                .iter()
                .flat_map(|it| &it.violations)
                .all(|it| ["max-overtime", "no-way"].contains(&it.rule()))
        );
    }
}

#[test]
fn generated_problems_have_a_plan_at_once() {
    for (seed, patients) in [0, 1, 2, 30, 228, 400].into_iter().enumerate() {
        assert!(
            solve(&Generator::new().patients(patients).generate(seed as u64).unwrap(), &options(0))
                .unwrap()
                .objective()
                .is_some()
        );
    }
}

#[test]
fn a_front_is_valid_and_ordered_and_beats_the_published_one() {
    let points = |method, iterations| {
        let plans = front(&town(), &options(iterations).method(method)).unwrap().plans;
        let reports =
            plans.iter().map(|it| check(&town(), it.plan.as_ref().unwrap())).inspect(|it| assert!(it.is_feasible()));
        reports.map(|it| (it.driving_cost, it.loyalty)).collect::<Vec<_>>()
    };
    let ours = points(Method::Tuned, 2);
    assert!(ours.len() >= 8 && ours.is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1), "{ours:?}");
    assert!(
        points(Method::Published, 20).iter().all(|theirs| ours.iter().any(|it| it.0 <= theirs.0 && it.1 <= theirs.1))
    );
}

#[test]
fn a_cap_on_the_spread_is_kept() {
    let mut problem = town().problem().clone();
    assert!(solve(&town(), &options(10)).unwrap().report.unwrap().spread > 30.into());
    problem.max_spread = Some(15.into());
    let report = solve(&Instance::new(problem).unwrap(), &options(10)).unwrap().report.unwrap();
    assert!(report.is_feasible() && report.spread <= 15.into());
}

#[test]
fn replanning_keeps_patients_with_their_nurses_unless_changes_are_cheap() {
    let (first, mut problem) = (solve(&town(), &options(5)).unwrap(), town().problem().clone());
    let replan = |problem: &_, options: metaheur_routing::homecare::Options| {
        solve(&Instance::new(Clone::clone(problem)).unwrap(), &options.initial(first.plan.clone().unwrap())).unwrap()
    };
    assert!(replan(&problem, options(3).seed(5)).objective() <= first.objective());
    problem.patients.push(Patient::new("new", "p1"));
    problem.requests[0] = Request::new("new", "new", "s1").repeated(3, 2);
    let solved = replan(&problem, options(5));
    assert!(solved.objective().is_some() && solved.moved.is_empty());

    let gone = problem.nurses.len() - 1;
    problem.nurses.pop();
    let (kept, free) = (replan(&problem, options(10)), replan(&problem, options(10).change_cost(0)));
    assert!(kept.moved.iter().all(|&patient| first.report.as_ref().unwrap().nurses_of[patient].contains(&gone)));
    assert!(free.objective().unwrap() < kept.objective().unwrap() && free.moved.len() > kept.moved.len());
}
