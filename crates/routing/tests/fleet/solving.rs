//! What a solve gives a dispatcher.

use metaheur::Status;
use metaheur_routing::fleet::{
    Break, Costs, Generator, Goal, Instance, Job, Matrix, Problem, Travel, Vehicle, format, solve,
};
use metaheur_routing::travel::Location;
use metaheur_routing::vrp;

use crate::iterations;
use crate::random::random;
use crate::tiny::rank;

/// Two jobs, 10 to the west and east of the yard.
fn street(van: fn(Vehicle) -> Vehicle, east: fn(Job) -> Job) -> Problem {
    let places = [("yard", 0.0), ("west", -10.0), ("east", 10.0)].map(|(id, x)| Location::at(id, x, 0.0));
    let mut problem = Problem::new(places, Travel::at_speed(1.0));
    problem.vehicles = vec![van(Vehicle::new("van").home("yard").capacity("kg", 10))];
    problem.jobs = vec![
        Job::new("west", "west").delivery("kg", 6).window(10, 10).priority(9),
        east(Job::new("east", "east").priority(1)),
    ];
    problem
}

#[test]
fn a_job_that_is_left_out_names_its_rule() {
    type Case = (fn(Vehicle) -> Vehicle, fn(Job) -> Job, &'static str, &'static str);
    let cases: [Case; 9] = [
        (|it| it, |it| it.delivery("kg", 11), "capacity", "even alone"),
        (|it| it, |it| it.delivery("kg", 5), "capacity", "beside the other jobs"),
        (|it| it, |it| it.window(0, 9), "late", "even alone"),
        (|it| it, |it| it.window(20, 29), "late", "beside"),
        (|it| it, |it| it.skill("crane"), "skills", "skills"),
        (|it| it.max_stops(1), |it| it, "max-stops", "beside"),
        (|it| it.max_distance(39), |it| it, "max-distance", "beside"),
        (|it| it.max_duration(39), |it| it, "max-duration", "beside"),
        (|it| it.with_break(Break::new("tea", [21, 22], 5)), |it| it.window(30, 31), "break", "beside"),
    ];
    for (van, east, rule, when) in cases {
        let plan = solve(&Instance::new(street(van, east)).unwrap(), &iterations(2)).unwrap().plan.unwrap();
        let [left] = &plan.unserved[..] else { panic!("{rule}: {plan:?}") };
        assert!(left.job == "east" && left.rule == rule && left.reason.contains(when), "{rule}: {left:?}");
    }
}

#[test]
fn the_order_of_the_goals_decides() {
    let outcome = |goals: &[Goal]| {
        let mut problem = street(|it| it.count(2).costs(Costs::by_distance(1.0).fixed(1.0)), |it| it);
        problem.goals = goals.to_vec();
        let solved = solve(&Instance::new(problem).unwrap(), &iterations(4)).unwrap();
        let report = solved.report.unwrap();
        (report.objective(), report.value(Goal::Balance), solved.plan.unwrap().unserved.pop().map(|it| it.rule))
    };
    assert_eq!(outcome(&[]), (41.0, 40.0, None));
    assert_eq!(outcome(&[Goal::Balance]), (42.0, 20.0, None));
    assert_eq!(outcome(&[Goal::Vehicles, Goal::Balance]), (41.0, 40.0, None));
    assert_eq!(outcome(&[Goal::Cost, Goal::Served]), (0.0, 0.0, Some("cost".into())));
}

#[test]
fn vehicles_and_balance_are_pressed_on_a_larger_day() {
    let report = |goals: &[Goal]| {
        let mut problem = Generator::new().jobs(80).generate(1).unwrap().problem().clone();
        problem.vehicles.iter_mut().for_each(|vehicle| vehicle.costs.fixed = 0.0);
        problem.goals = goals.to_vec();
        solve(&Instance::new(problem).unwrap(), &iterations(30)).unwrap().report.unwrap()
    };
    let cheapest = report(&[]);
    for goal in [Goal::Vehicles, Goal::Balance] {
        let pressed = report(&[goal]);
        assert!(pressed.is_feasible() && pressed.value(goal) < 0.8 * cheapest.value(goal), "{goal:?}");
    }
}

#[test]
fn an_overfull_day_gets_routes_for_what_fits() {
    let mut problem = Generator::new().jobs(60).generate(1).unwrap().problem().clone();
    problem.vehicles.truncate(1);
    problem.vehicles[0].count = 2;
    let instance = Instance::new(problem).unwrap();
    let solved = solve(&instance, &iterations(10)).unwrap();
    let plan = solved.plan.unwrap();
    assert_eq!((solved.status, plan.routes.len()), (Status::Unknown, 2));
    assert_eq!(rank(&instance, &solved.report.unwrap()).unwrap()[0], plan.unserved.len() as i64);
}

#[test]
fn a_one_way_ring_is_found() {
    let size = 30;
    let row = |from: usize| (0..size).map(|to| if to == (from + 1) % size { 2.0 } else { 1e9 }).collect();
    let places = (0..size).map(|at| Location::new(at.to_string()));
    let mut problem = Problem::new(places, Travel::by_times(Matrix::new((0..size).map(row).collect())));
    problem.vehicles = vec![Vehicle::new("van").home("0")];
    problem.jobs = (1..size).map(|at| Job::new(at.to_string(), at.to_string())).collect();
    assert_eq!(solve(&Instance::new(problem).unwrap(), &iterations(1)).unwrap().objective(), Some(60.0));
}

#[test]
fn a_start_is_kept_or_mended() {
    for seed in 0..60 {
        let instance = random(seed, 25);
        let first = solve(&instance, &iterations(2)).unwrap();
        let plan = first.plan.unwrap();
        let again = solve(&instance, &iterations(0).initial(plan.clone())).unwrap();
        assert!(rank(&instance, &again.report.unwrap()) <= rank(&instance, &first.report.unwrap()), "seed {seed}");
        let other = random(seed + 1, 25);
        assert!(rank(&other, &solve(&other, &iterations(1).initial(plan)).unwrap().report.unwrap()).is_some());
    }
}

#[test]
fn a_plain_problem_takes_the_very_steps_of_vrp() {
    let plain = vrp::Generator::new().customers(60).generate(1).unwrap();
    let instance = format::parse_instance(&vrp::format::write_instance(&plain)).unwrap();
    let theirs = vrp::solve(&plain, &vrp::Options::new().budget(metaheur::Budget::new().iterations(5))).unwrap();
    let ours = solve(&instance, &iterations(5)).unwrap();
    assert_eq!((ours.objective(), &ours.effort.statistics), (theirs.objective(), &theirs.effort.statistics));
}
