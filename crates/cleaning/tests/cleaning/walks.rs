//! Walks along corridors and from matrices, patterns for a frequency, and wages.

use metaheur::Rng;
use metaheur_cleaning::{
    Building, Corridor, Decimal, Distances, Employee, Instance, Location, Plan, Problem, Route, Task, Visit, Weekday,
    check, format, solve,
};

use crate::options;

const PLACES: usize = 9;

/// One floor, on which a step takes a minute. The base is `0`, and the last two places are junctions.
fn floor() -> Problem {
    let mut problem = Problem::new(1, Building::new("main", "0"));
    let place = |number: usize| Location::new(number.to_string(), 0, 3 * number as i32, 0);
    let room = |number| place(number).cleaned(1, [Task::new("full", 5)]);
    problem.locations =
        (0..PLACES).map(|it| if (1..PLACES - 2).contains(&it) { room(it) } else { place(it) }).collect();
    problem.employees = vec![Employee::new("E"), Employee::new("F")];
    problem
}

fn corridor(from: usize, to: usize, length: i32) -> Corridor {
    let mut corridor = Corridor::new(from.to_string(), to.to_string());
    corridor.length = Some(length.into());
    corridor
}

fn matrix(lengths: &[[i32; PLACES]; PLACES]) -> Distances {
    Distances::new((0..PLACES).map(|it| it.to_string()), lengths.map(|row| row.map(Decimal::from).to_vec()).to_vec())
}

/// That of the round trip through two rooms.
fn walking(instance: &Instance, rooms: [usize; 2]) -> Decimal {
    let visits = vec![Visit::new(rooms[0].to_string(), "full", 300), Visit::new(rooms[1].to_string(), "full", 600)];
    check(instance, &Plan::new(vec![Route::new(Weekday::Mon, vec!["E".into()], visits)])).travel
}

#[test]
fn corridors_agree_with_floyd_and_warshall_and_so_does_their_matrix() {
    for seed in 0..30 {
        let rng = &mut Rng::new(seed);
        let mut by_corridors = floor();
        let mut lengths = [[1000; PLACES]; PLACES];
        for from in (1..PLACES).chain([3, 5, 8]) {
            let to = rng.below(from);
            let length = rng.below(20) as i32;
            by_corridors.corridors.push(corridor(from, to, length));
            lengths[from][to] = lengths[from][to].min(length);
            lengths[to][from] = lengths[from][to];
        }
        for via in 0..PLACES {
            for (from, to) in (0..PLACES).flat_map(|from| (0..PLACES).map(move |to| (from, to))) {
                lengths[from][to] = lengths[from][to].min(lengths[from][via] + lengths[via][to]);
            }
        }
        let mut by_matrix = floor();
        by_matrix.distances = vec![matrix(&lengths)];
        for problem in [by_corridors, by_matrix] {
            let text = format::write_instance(&Instance::new(problem.clone()).unwrap());
            let instance = format::parse_instance(&text).unwrap();
            assert!(text.contains("\"version\": 2") && *instance.problem() == problem);
            for [a, b] in [[1, 2], [6, 3], [4, 5]] {
                assert_eq!(walking(&instance, [a, b]), (lengths[0][a] + lengths[a][b] + lengths[b][0]).into());
            }
        }
    }
}

#[test]
fn a_problem_without_the_new_keys_stays_version_1() {
    let instance = Instance::new(floor()).unwrap();
    assert!(format::write_instance(&instance).contains("\"version\": 1"));
    assert_eq!(walking(&instance, [1, 6]), 36.into());
}

/// A visit may then be what makes its route quick enough.
#[test]
fn detours_may_be_quicker_than_a_matrix_says() {
    for seed in 0..20 {
        let rng = &mut Rng::new(seed);
        let mut lengths = [[0; PLACES]; PLACES];
        for (from, to) in (0..PLACES).flat_map(|from| (0..from).map(move |to| (from, to))) {
            lengths[from][to] = if to > 0 && rng.chance(0.5) { 90 } else { rng.below(9) as i32 };
            lengths[to][from] = lengths[from][to];
        }
        let mut problem = floor();
        problem.distances = vec![matrix(&lengths)];
        problem.max_route_duration = Some(45.into());
        let instance = Instance::new(problem).unwrap();
        let solved = solve(&instance, &options(2)).unwrap();
        assert!(check(&instance, &solved.plan.unwrap()).is_feasible());
    }
}

#[test]
fn faulty_walks_are_named() {
    let error = |change: fn(&mut Problem)| {
        let mut problem = floor();
        change(&mut problem);
        Instance::new(problem).unwrap_err().to_string()
    };
    assert!(error(|it| it.corridors = vec![corridor(0, 1, 4)]).contains("no corridors lead from 0 to 2"));
    assert!(error(|it| it.corridors = vec![corridor(0, 77, 4)]).contains("77"));
    assert!(error(|it| it.distances = vec![Distances::new(["0"], vec![vec![0.into()]])]).contains("lacks 1"));
    assert!(error(|it| it.distances = vec![Distances::new(["0", "1"], Vec::new())]).contains("0 items for 2"));
    let lopsided = |it: &mut Problem| it.distances = vec![matrix(&[[0, 1, 2, 3, 4, 5, 6, 7, 8]; PLACES])];
    assert!(error(lopsided).contains("but back it is"));
}

#[test]
fn a_frequency_chooses_among_its_patterns_and_each_is_paid_their_wage() {
    let mut problem = floor();
    problem.patterns = format::parse_patterns("{1,3,5}, {2,4,6} or Wed Fri Sun").unwrap();
    problem.locations[1..PLACES - 2].iter_mut().for_each(|room| room.frequency = Some(3));
    problem.hourly_cost = 30.into();
    problem.employees.truncate(1);
    problem.employees[0].days_off = vec![Weekday::Mon, Weekday::Tue];
    problem.employees[0].hourly_cost = Some(120.into());
    let instance = Instance::new(problem).unwrap();
    let plan = solve(&instance, &options(2)).unwrap().plan.unwrap();
    assert!(plan.routes.iter().map(|route| route.day).eq([Weekday::Wed, Weekday::Fri, Weekday::Sun]));
    assert_eq!(check(&instance, &plan).cost, (2 * 3 * (30 + 36)).into());
}
