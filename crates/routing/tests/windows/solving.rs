//! The search and its options.

use metaheur::{Budget, Context, Perturbation, Solution, Status};
use metaheur_routing::windows::search::{Days, Model, RuinStrings};
use metaheur_routing::windows::{Generator, Instance, Method, Promise, check, format, solve};

use crate::{options, random};

#[test]
fn a_random_walk_keeps_its_promises_and_its_times_are_those_from_scratch() {
    let mut complete = 0;
    for seed in 0..40 {
        let instance = random(seed, 14);
        let (model, cx, mut step) = (Model::new(&instance), &mut Context::new(seed, Budget::new()), RuinStrings::new());
        let mut days = Days::savings(&model, cx.rng());
        let mut copy = days.clone();
        for _ in 0..100 {
            step.perturb(&mut days, cx);
            copy.copy_from(&days);
            std::mem::swap(&mut copy, &mut days);
            let (plan, score) = (days.plan(), days.cost());
            let report = check(&instance, &plan);
            assert!(report.violations.iter().all(|it| it.rule() == "missing-visit"), "{seed} {:?}", report.violations);
            assert_eq!((score, score[0]), (days.evaluate(), report.violations.len() as i64));
            assert!((report.cost - instance.cost_of(score)).thousandths().abs() <= 1);
            if report.is_feasible() {
                assert_eq!(Days::near(&model, &plan, cx.rng()).plan(), plan, "seed {seed}");
                complete += 1;
            }
        }
    }
    assert!(complete > 500, "{complete}");
}

#[test]
fn generated_problems_have_a_plan_at_once_and_runs_repeat() {
    for seed in 0..20 {
        assert!(
            solve(&Generator::new().generate(seed).unwrap(), &options(Method::Tuned, 0)).unwrap().objective().is_some()
        );
    }
    let instance = Generator::new().customers(20).generate(1).unwrap();
    let run = || solve(&instance, &options(Method::Tuned, 20).threads(2)).unwrap();
    let solved = run();
    assert_eq!(solved.plan, run().plan);
    assert!(solved.objective() < solve(&instance, &options(Method::Tuned, 0)).unwrap().objective());
    assert_eq!(
        solve(&instance, &options(Method::Tuned, 0).initial(solved.plan.clone().unwrap())).unwrap().plan,
        solved.plan
    );
}

#[test]
fn given_promises_hold_for_the_scenarios_and_for_a_new_day() {
    let instance = Generator::new().customers(12).generate(2).unwrap();
    let given = [Promise::new("c1", 13, 15), Promise::new("c2", 11, 13)];
    let plan = solve(&instance.with_promises(&given).unwrap(), &options(Method::Tuned, 10)).unwrap().plan.unwrap();
    assert!(plan.promises[..2] == given && check(&instance, &plan).is_feasible());
    assert!(
        instance.with_promises(&[Promise::new("c1", 13, 14)]).is_err()
            && instance.with_promises(&[Promise::new("c1", 1, 3)]).is_err()
    );

    let day = format::parse_day(&instance, "Monday\ncustomer;demand\nC3;7,5\n\nc1;20\nc9;20\n").unwrap();
    let shuffled = format::parse_day(&instance, "Demand,note,Customer\n7.5,,c3\n20,big,c1\n20,,c9").unwrap();
    assert_eq!(shuffled, day);
    let routed =
        solve(&instance.with_promises(&plan.promises).unwrap().with_day(day).unwrap(), &options(Method::Tuned, 5))
            .unwrap();
    let routed = routed.plan.unwrap();
    assert_eq!((&routed.promises, routed.routes.len()), (&plan.promises, 2));
    for (text, message) in
        [("c1,2\nc1,3", "line 2: c1 stands twice"), ("c0,2", "unknown customer"), ("c1;1,200", "not a number")]
    {
        assert!(format::parse_day(&instance, text).unwrap_err().to_string().contains(message), "{text}");
    }
}

#[test]
fn a_customer_that_no_vehicle_can_serve_is_named() {
    let mut problem = Generator::new().customers(5).scenarios(1).generate(1).unwrap().problem().clone();
    problem.scenarios[0].demands[1].1 = 31.into();
    problem.customers[3].duration = 16.into();
    let solved = solve(&Instance::new(problem).unwrap(), &options(Method::Tuned, 1)).unwrap();
    assert_eq!(
        (solved.status, solved.conflicts[0].to_string()),
        (Status::Infeasible, "c2 needs 31 in s1, and a vehicle carries 30".into())
    );
    assert!(solved.conflicts[1].to_string().contains("no vehicle can start at c4"));
}

#[test]
fn a_hundred_scenarios_get_a_first_plan() {
    let instance = metaheur_routing::windows::Generator::new().customers(150).scenarios(100).generate(0).unwrap();
    assert!(solve(&instance, &options(Method::Tuned, 0)).unwrap().objective().is_some());
}

#[test]
fn a_search_that_is_out_of_time_builds_no_more_than_it_must() {
    let instance = Generator::new().customers(60).generate(1).unwrap();
    let hurried = |method| options(method, 0).budget(metaheur::Budget::new().time(std::time::Duration::ZERO));
    assert_eq!(solve(&instance, &hurried(Method::Tuned)).unwrap().status, Status::Feasible);
    #[cfg(feature = "milp")]
    {
        let published = solve(&instance, &hurried(Method::Published)).unwrap();
        assert_eq!((published.status, published.pool, published.conflicts.len()), (Status::Unknown, Some(0), 0));
    }
}
