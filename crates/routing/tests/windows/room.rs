//! Room for delay within a promise, and clock times.

use metaheur_routing::Decimal;
use metaheur_routing::travel::{Location, Travel};
use metaheur_routing::windows::{
    Customer, Depot, Generator, Instance, Method, Plan, Problem, Scenario, check, format, solve,
};

use crate::options;

/// Customers in a row from the yard, 90 minutes apart.
fn row(customers: i32, close: i32) -> Problem {
    let locations = (0..=customers).map(|at| Location::at(at.to_string(), 90.0 * f64::from(at), 0.0)).collect();
    let mut problem = Problem::new(locations, Travel::at_speed(1.0), Depot::new("0", 480, close));
    problem.customers = (1..=customers).map(|at| Customer::new(at.to_string(), at.to_string(), 60)).collect();
    problem.scenarios = vec![Scenario::new("day", (1..=customers).map(|at| (at.to_string(), 1)))];
    problem
}

fn plan(problem: &Problem) -> Plan {
    solve(&Instance::new(problem.clone()).unwrap(), &options(Method::Tuned, 5)).unwrap().plan.unwrap()
}

/// For each visit, the time from its promise's start, and to its end.
fn rooms(plan: &Plan) -> Vec<[Decimal; 2]> {
    let visits = plan.routes.iter().flat_map(|route| &route.visits);
    let promise = |id: &str| plan.promises.iter().find(|it| it.customer == id).unwrap().window;
    visits.map(|it| [it.start - promise(&it.customer)[0], promise(&it.customer)[1] - it.start]).collect()
}

#[test]
fn a_visit_lies_in_the_middle_of_its_promise_if_it_can() {
    assert_eq!(plan(&row(1, 1080)).promises[0].window, [540.into(), 600.into()]);
    assert_eq!(rooms(&plan(&row(3, 1080))), [[30.into(); 2]; 3]);
    let mut tight = row(1, 1080);
    tight.customers[0].window = Some([500.into(), 580.into()]);
    assert_eq!(rooms(&plan(&tight)), [[50.into(), 10.into()]]);
    tight.margin = 11.into();
    assert!(solve(&Instance::new(tight).unwrap(), &options(Method::Tuned, 5)).unwrap().objective().is_none());
}

#[test]
fn a_margin_is_kept_and_checked() {
    let mut problem = Generator::new().customers(25).generate(3).unwrap().problem().clone();
    let loose = plan(&problem);
    problem.margin = problem.customers.iter().map(|it| it.width).min().unwrap();
    assert!(rooms(&plan(&problem)).iter().all(|room| room[1] >= problem.margin));
    let report = check(&Instance::new(problem.clone()).unwrap(), &loose);
    assert!(!report.is_feasible() && report.violations.iter().all(|it| it.rule() == "margin"));
    problem.margin += 1.into();
    assert!(Instance::new(problem).is_err());
}

#[test]
fn clock_times_are_minutes_and_stay_clock_times() {
    let mut problem = row(1, 1080);
    assert!(format::write_instance(&Instance::new(problem.clone()).unwrap()).contains("\"version\": 1"));
    problem.depot.clock = true;
    let text = format::write_instance(&Instance::new(problem.clone()).unwrap());
    assert!(text.contains("\"08:00\"") && text.contains("\"version\": 2"), "{text}");
    let instance = format::parse_instance(&text).unwrap();
    assert_eq!((instance.problem(), &*instance.show(570.into())), (&problem, "09:30"));
    let typed = r#"{"problem": "windows", "version": 2, "promises": [{"customer": "1", "window": ["09:00", "10:00"]}],
        "routes": [{"scenario": "day", "visits": [{"customer": "1", "start": "09:30"}]}]}"#;
    assert!(check(&instance, &format::parse_plan(&instance, typed).unwrap()).is_feasible());
}
