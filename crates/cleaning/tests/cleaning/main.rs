//! Hospital cleaning through the public API.

mod checking;
#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
mod operators;
mod solving;
mod tiny;
mod walks;

use metaheur::{Budget, Rng};
use metaheur_cleaning::{Building, Employee, Factors, Instance, Location, Options, Problem, Task, Weekday};

fn options(iterations: u64) -> Options {
    Options::new().budget(Budget::new().iterations(iterations))
}

/// Two buildings, one open past midnight; short routes; contracts with every limit; and two elevators a floor, so that a
/// way by another floor can be the quicker one.
fn random(seed: u64, rooms: usize) -> Instance {
    let (rng, mut problem) = (&mut Rng::new(seed), Problem::new(20, Building::new("a", "a-base")));
    problem.buildings.push(Building::new("b", "b-base"));
    (problem.buildings[0].hours, problem.buildings[1].hours) =
        ([300, 900].map(Into::into), [700, 1700].map(Into::into));
    (problem.weeks, problem.duration_factors) = (rng.between(1, 3), Factors::weekend("0.55".parse().unwrap()));
    (problem.max_route_duration, problem.max_wait) = (Some((rng.between(50, 200) as i32).into()), Some(15.into()));
    for number in 0..rooms + 10 {
        let [x, y, frequency, minutes, opens, width] = rng.below_each([200, 30, 7, 20, 400, 150]).map(|it| it as i32);
        let (id, home) = (["a", "b"][number % 2], 320 + 400 * (number % 2) as i32);
        let tasks =
            [Task::new("any", minutes + 1), Task::new("timed", 3).within(home + opens, home + opens + width + 30)];
        let mut place = match number {
            0..2 => Location::new(format!("{id}-base"), 0, x, y),
            2..10 => Location::new(number.to_string(), number as i32 / 6, x, y).elevator(),
            _ => Location::new(number.to_string(), rng.below(2) as i32, x, y)
                .cleaned(1 + frequency as usize, tasks.into_iter().take(1 + rng.below(2))),
        };
        place.building = Some(id.into());
        problem.locations.push(place);
    }
    for number in 0..rooms / 3 + 4 {
        let (mut employee, [daily, weekly, days, run, rest]) =
            (Employee::new(number.to_string()), rng.below_each([200, 600, 3, 4, 1500]));
        (employee.max_daily_time, employee.max_weekly_time) =
            (Some((100 + daily as i32).into()), Some((400 + weekly as i32).into()));
        (employee.max_weekly_days, employee.max_consecutive_days, employee.min_rest) =
            (Some(4 + days), Some(2 + run), (rest as i32).into());
        (employee.days_off, employee.absences) =
            (vec![Weekday::ALL[number % 7]], vec![rng.between(1, 7 * problem.weeks)]);
        problem.employees.push(employee);
    }
    Instance::new(problem).unwrap()
}
