//! `tuned` against enumeration, on tiny instances with tight rules. All times are multiples of one step, so
//! some best plan starts each visit at such a time.

use std::collections::BTreeMap;

use metaheur::Rng;
use metaheur_cleaning::{
    Building, Decimal, Employee, Instance, Location, Minutes, Plan, Problem, Route, Task, Visit, Weekday, check, solve,
};

use crate::enumerable::assert_solved;
use crate::options;

const STEP: i32 = 10;
const DAYS: [Weekday; 2] = [Weekday::Mon, Weekday::Tue];

fn steps(rng: &mut Rng, fewest: usize, most: usize) -> i32 {
    STEP * rng.between(fewest, most) as i32
}

/// Three or four tasks along one corridor, whose windows are narrow and may lie hours apart.
fn tight(seed: u64) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut problem = Problem::new(1, Building::new("main", "store"));
    problem.max_route_duration = Some(steps(rng, 6, 20).into());
    problem.max_wait = rng.chance(0.6).then(|| steps(rng, 0, 15).into());
    problem.locations.push(Location::new("store", 0, 0, 0));
    for (room, count) in [("a", 2), ("b", 1), ("c", rng.below(2))] {
        let tasks = (0..count).map(|number| {
            let opens = 360 + steps(rng, 0, 30);
            Task::new(number.to_string(), steps(rng, 1, 3)).within(opens, opens + steps(rng, 0, 2))
        });
        let mut location = Location::new(room, 0, 0, 0).cleaned(1, tasks.collect::<Vec<_>>());
        location.x = steps(rng, 0, 2).into();
        location.patterns = Some(DAYS.into_iter().skip(rng.below(2)).map(|day| vec![day]).collect());
        problem.locations.push(location);
    }
    for id in ["x", "y"].into_iter().take(rng.between(1, 2)) {
        let mut employee = Employee::new(id);
        employee.max_daily_time = rng.chance(0.4).then(|| steps(rng, 10, 35).into());
        employee.max_weekly_time = rng.chance(0.3).then(|| steps(rng, 15, 45).into());
        employee.max_weekly_days = rng.chance(0.3).then_some(1);
        employee.min_rest = (if rng.chance(0.3) { steps(rng, 120, 145) } else { 0 }).into();
        problem.employees.push(employee);
    }
    Instance::new(problem).unwrap()
}

/// Plans of one day that keep its rules. Of those with the same duties, one is enough.
type DayPlans = BTreeMap<Vec<Option<[Minutes; 2]>>, (Decimal, Vec<Route>)>;

/// Adds every way to put these visits, in the order of their starts, at a route's end or into a new route.
fn add_routes(instance: &Instance, day: Weekday, routes: &[Route], visits: &[Visit], found: &mut DayPlans) {
    let Some((visit, later)) = visits.split_first() else {
        let report = check(instance, &Plan::new(routes.to_vec()));
        if report.violations.iter().all(|violation| violation.rule() == "pattern") {
            let duties = report.workloads.iter().map(|it| it.duties.values().next().copied()).collect();
            found.insert(duties, (report.working_time, routes.to_vec()));
        }
        return;
    };
    for crew in instance.problem().employees.iter().map(|employee| vec![employee.id.clone()]) {
        if let Some(last) = routes.iter().rposition(|route| route.employees == crew) {
            let mut longer = routes.to_vec();
            longer[last].visits.push(visit.clone());
            add_routes(instance, day, &longer, later, found);
        }
        add_routes(instance, day, &[routes, &[Route::new(day, crew, vec![visit.clone()])]].concat(), later, found);
    }
}

fn day_plans(instance: &Instance, day: Weekday, rooms: &[&Location]) -> DayPlans {
    let mut timings = vec![Vec::new()];
    for (room, task) in rooms.iter().flat_map(|room| room.tasks.iter().map(move |task| (room, task))) {
        let [opens, closes] = task.window.unwrap().map(|time| time.0.to_f64() as i32);
        let visits = (opens..=closes).step_by(STEP as usize).map(|start| Visit::new(&room.id, &task.id, start));
        timings = visits
            .flat_map(|visit| timings.iter().map(move |it| [&it[..], std::slice::from_ref(&visit)].concat()))
            .collect();
    }
    let mut found = DayPlans::new();
    for mut visits in timings {
        visits.sort_by_key(|visit| visit.start);
        add_routes(instance, day, &[], &visits, &mut found);
    }
    found
}

fn optimum(instance: &Instance) -> Option<Decimal> {
    let rooms: Vec<_> = instance.problem().locations.iter().filter(|room| !room.tasks.is_empty()).collect();
    let day_of = |choice: usize, room: usize| DAYS[choice >> room & 1];
    let is_allowed = |&choice: &usize| {
        (0..rooms.len()).all(|at| rooms[at].patterns.as_ref().unwrap().contains(&vec![day_of(choice, at)]))
    };
    let mut best = None::<Decimal>;
    for choice in (0..1 << rooms.len()).filter(is_allowed) {
        let [first, second] = DAYS.map(|day| {
            let cleaned: Vec<_> =
                (0..rooms.len()).filter(|&at| day_of(choice, at) == day).map(|at| rooms[at]).collect();
            day_plans(instance, day, &cleaned)
        });
        for (one, other) in first.values().flat_map(|one| second.values().map(move |other| (one, other))) {
            let is_valid = || check(instance, &Plan::new([&one.1[..], &other.1].concat())).is_feasible();
            if best.is_none_or(|best| one.0 + other.0 < best) && is_valid() {
                best = Some(one.0 + other.0);
            }
        }
    }
    best
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = tight(seed);
        [optimum(&instance), solve(&instance, &options(2)).unwrap().objective()]
    });
}

/// The rooms are more than those of a tiny hospital, and no route can wait from the morning until noon.
#[test]
fn a_split_shift_is_found() {
    for rooms in [1, 15] {
        let mut problem = Problem::new(50, Building::new("main", "store"));
        problem.max_route_duration = Some(200.into());
        problem.locations.push(Location::new("store", 0, 0, 0));
        let tasks = [Task::new("morning", 2).within(360, 390), Task::new("noon", 1).within(720, 750)];
        problem
            .locations
            .extend((0..rooms).map(|room| Location::new(room.to_string(), 0, 0, 0).cleaned(7, tasks.clone())));
        problem.employees.push(Employee::new("x"));
        let solved = solve(&Instance::new(problem).unwrap(), &options(2)).unwrap();
        let begin = 390 - 2 * (rooms - 1);
        assert_eq!(solved.objective(), Some((7 * (720 + rooms - begin)).into()));
    }
}
