//! Windows, links between visits, carers' hours, homes and breaks.

use metaheur::Rng;
use metaheur_routing::Weekday::{Mon, Tue};
use metaheur_routing::homecare::{
    After, Break, Instance, Method, Nurse, Patient, Plan, Problem, Request, Route, Service, Visit, check, format,
    front, solve,
};
use metaheur_routing::travel::{Location, Travel};

use crate::enumerable::assert_solved;
use crate::options;
use crate::tiny::optimum;

/// On one day that begins at minute 0, with legs that are not metric.
fn one_day(rng: &mut Rng, patients: usize, nurses: usize) -> Problem {
    let mut leg = |_| Some((rng.between(1, 20) as i32).into());
    let times = (0..=patients).map(|_| (0..=patients).map(&mut leg).collect()).collect();
    let locations = (0..=patients).map(|at| Location::new(at.to_string())).collect();
    let mut problem = Problem::new(locations, Travel::by_times(times), "0");
    problem.hospital.departure = Some(0.into());
    problem.services = vec![Service::new("a", 10)];
    problem.patients = (1..=patients).map(|at| Patient::new(at.to_string(), at.to_string())).collect();
    problem.nurses = (0..nurses).map(|at| Nurse::new(format!("n{at}"), [Mon])).collect();
    problem
}

/// Each patient has a request, and every fourth a second that follows it, or a second carer.
fn timed(seed: u64, patients: usize, nurses: usize) -> Problem {
    let rng = &mut Rng::new(seed);
    let mut problem = one_day(rng, patients, nurses);
    problem.weights.worst_lateness = (rng.below(3) as i32).into();
    problem.weights.loyalty = (rng.below(10) as i32).into();
    for at in 1..=patients {
        let id = at.to_string();
        let [opens, width, least, slack] = rng.below_each([20 * patients, 80, 40, 30]).map(|it| it as i32);
        let mut request = Request::new(&id, &id, "a").within(opens, opens + width + 10);
        request.late_cost = rng.chance(0.5).then(|| 2.into());
        request.carers = if at % 4 == 1 && rng.chance(0.5) { 2 } else { 1 };
        if at % 4 == 1 && request.carers == 1 {
            let mut after = After::new(&id, least).at_most(least + slack);
            after.other_nurse = rng.chance(0.3);
            problem.requests.push(Request::new(format!("{id} again"), &id, "a").after(after));
        }
        problem.requests.push(request);
    }
    problem.patients[1].preferred = vec!["n0".into()];
    problem.patients[2].refused = rng.chance(0.5).then(|| "n0".into()).into_iter().collect();
    problem.nurses[0].home = rng.chance(0.5).then(|| "1".into());
    problem.nurses[1].hours = rng.chance(0.5).then(|| [20.into(), (50 * patients as i32).into()]);
    problem
}

/// Over two days, with breaks.
fn week(seed: u64) -> Instance {
    let mut problem = timed(seed, 12, 5);
    for nurse in &mut problem.nurses {
        nurse.days.push(Tue);
        nurse.breaks = vec![Break::new([90, 150], 15)];
    }
    problem.requests.iter_mut().filter(|it| it.patient.len() == 1).for_each(|it| it.frequency = 2);
    Instance::new(problem).unwrap()
}

fn rules(problem: &Problem, routes: [&[Visit]; 2]) -> Vec<String> {
    let routes = routes.iter().zip(&problem.nurses).map(|(visits, nurse)| Route::new(&nurse.id, Mon, visits.to_vec()));
    let report = check(&Instance::new(problem.clone()).unwrap(), &Plan::new(routes.collect()));
    report.violations.iter().map(|it| it.rule().to_owned()).collect()
}

#[test]
fn tiny_instances_are_solved() {
    assert_solved(|seed| {
        let instance = Instance::new(timed(seed, 4, 2)).unwrap();
        let Problem { nurses, requests, .. } = instance.problem();
        let mut routes: Vec<_> = nurses.iter().map(|nurse| Route::new(&nurse.id, Mon, Vec::new())).collect();
        let visits: Vec<_> = requests.iter().flat_map(|it| vec![&*it.id; it.carers as usize]).collect();
        [optimum(&instance, &mut routes, &visits), solve(&instance, &options(5)).unwrap().objective()]
    });
}

#[test]
fn weeks_with_breaks_are_valid_and_survive_their_files() {
    let mut breaks = 0;
    for instance in (0..15).map(week) {
        let solved = solve(&instance, &options(3)).unwrap();
        let Some(plan) = solved.plan.clone().filter(|_| solved.objective().is_some()) else { continue };
        breaks += plan.routes.iter().flat_map(|it| &it.visits).map(|it| it.breaks.len()).sum::<usize>();
        let read = format::parse_instance(&format::write_instance(&instance)).unwrap();
        assert_eq!(read.problem(), instance.problem());
        let report = check(&read, &format::parse_plan(&read, &format::write_plan(&read, &plan).unwrap()).unwrap());
        assert_eq!((report.violations, Some(report.cost)), (Vec::new(), solved.objective()));
    }
    assert!(breaks > 20, "{breaks}");
}

#[test]
fn the_front_and_replanning_keep_the_times() {
    let instance = (0..15).map(week).find(|it| solve(it, &options(3)).unwrap().objective().is_some()).unwrap();
    let best = front(&instance, &options(30)).unwrap().best;
    assert!(best.objective().is_some());
    let replanned = solve(&instance, &options(3).seed(5).initial(best.plan.unwrap())).unwrap();
    assert!(replanned.objective().is_some() && replanned.moved.is_empty());
    assert!(solve(&instance, &options(1).method(Method::Published)).is_err());
}

#[test]
fn a_deadlock_is_named() {
    let mut problem = one_day(&mut Rng::new(0), 2, 2);
    problem.requests = ["1", "2"].map(|id| Request::new(id, id, "a")).into();
    problem.requests.iter_mut().for_each(|request| request.carers = 2);
    let [one, two] = ["1", "2"].map(Visit::new);
    assert!(rules(&problem, [&[one.clone(), two.clone()], &[one.clone(), two.clone()]]).is_empty());
    assert!(rules(&problem, [&[one.clone(), two.clone()], &[two, one]]).contains(&"deadlock".into()));
}

#[test]
fn each_rule_of_time_is_checked() {
    let mut problem = one_day(&mut Rng::new(0), 1, 2);
    let evening = Request::new("evening", "1", "a").after(After::new("morning", 300));
    problem.requests = vec![Request::new("morning", "1", "a").within(60, 90), evening];
    problem.nurses[1].hours = Some([0.into(), 500.into()]);
    let apart = |problem: &Problem, first: i32, second: i32| {
        rules(problem, [&[Visit::new("morning").at(first)], &[Visit::new("evening").at(second)]])
    };
    assert!(apart(&problem, 60, 360).is_empty());
    assert_eq!(apart(&problem, 91, 400), ["window"]);
    assert_eq!(apart(&problem, 61, 360), ["synchronization"]);
    assert_eq!(apart(&problem, 60, 490), ["hours"]);
    problem.nurses[0].breaks = vec![Break::new([100, 200], 30)];
    let mut day = [Visit::new("morning").at(60), Visit::new("evening").at(360)];
    assert_eq!(rules(&problem, [&day, &[]]), ["missing-break"]);
    day[0].breaks.push(100.into());
    assert!(rules(&problem, [&day, &[]]).is_empty());
    problem.patients[0].refused = vec!["n0".into()];
    assert_eq!(rules(&problem, [&day, &[]]).len(), 2);
}
