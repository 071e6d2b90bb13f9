//! Changing a plan in the course of its day.

use std::collections::BTreeSet;

use metaheur::Rng;
use metaheur_routing::fleet::{
    Activity, Generator, Instance, Job, Options, Plan, Problem, Replan, Report, Route, State, Stop, Travel, Vehicle,
    check, format, solve,
};
use metaheur_routing::travel::Location;
use metaheur_routing::{Decimal, Minutes};

use crate::iterations;
use crate::random::random;
use crate::tiny::rank;

fn replanned(instance: &Instance, plan: &Plan, replan: &Replan, options: Options) -> (Plan, Report) {
    let solved = solve(instance, &options.initial(replan.apply(instance, plan).unwrap().0)).unwrap();
    (solved.plan.unwrap(), solved.report.unwrap())
}

fn start(stop: &Stop) -> Minutes {
    Minutes(stop.arrival.unwrap().0 + stop.wait)
}

/// Each stop that had begun, as it was written.
fn begun(plan: &Plan, now: i32) -> Vec<(&str, Stop)> {
    let stops =
        plan.routes.iter().flat_map(|route| route.stops.iter().map(move |stop| (&*route.vehicle, stop.clone())));
    let mut stops: Vec<_> = stops.filter(|(_, stop)| start(stop) < now.into() && stop.reload.is_none()).collect();
    stops.iter_mut().for_each(|(_, stop)| stop.done = false);
    stops
}

/// Follows the whole day without the check's help: windows, limits, and where goods come from.
fn assert_can_be_driven(instance: &Instance, plan: &Plan, report: &Report, seed: u64) {
    let problem = instance.problem();
    let mut served = BTreeSet::new();
    for route in &report.routes {
        let vehicle = &problem.vehicles[route.vehicle];
        let is_within = |figure: f64, most: Option<Decimal>| most.is_none_or(|most| figure <= most.to_f64() + 1e-6);
        assert!(
            is_within(route.distance, vehicle.max_distance) && is_within(route.driving, vehicle.max_driving),
            "{seed}"
        );
        assert!(
            is_within(route.duration, vehicle.max_duration) || plan.routes[route.route].state == Some(State::Out),
            "{seed}"
        );
        let standing: f64 = route.events.iter().map(|event| event.end - event.arrival).sum();
        assert!(route.driving + standing <= route.duration + 1e-6, "{seed}: {route:?}");
        for (before, event) in route.events.iter().zip(&route.events[1..]) {
            assert!(before.end <= event.arrival && event.arrival <= event.start, "{seed}: {route:?}");
            assert!(event.load.iter().zip(vehicle.capacity.values()).all(|(load, most)| load <= most), "{seed}");
            if let Activity::Job(job) = event.activity {
                let is_open =
                    |window: &[Minutes; 2]| (window[0].0.to_f64()..=window[1].0.to_f64()).contains(&event.start);
                assert!(
                    problem.jobs[job].windows.is_empty() || problem.jobs[job].windows.iter().any(is_open),
                    "{seed}"
                );
                assert!(served.insert(job), "{seed}");
            }
        }
    }
}

/// A delivery of the trip that a vehicle was on is one that it had loaded, or has fetched.
fn assert_goods_are_on_board(instance: &Instance, old: &Plan, new: &Plan, seed: u64) {
    let has_goods = |id: &String| {
        instance.problem().jobs.iter().any(|job| job.id == *id && job.delivery.values().any(|it| !it.is_zero()))
    };
    for route in new.routes.iter().filter(|route| route.state == Some(State::UnderWay)) {
        let (past, future) = route.stops.split_at(route.stops.iter().take_while(|stop| stop.done).count());
        if past.iter().rfind(|stop| stop.pause.is_none()).is_some_and(|stop| stop.reload.is_some()) {
            continue;
        }
        let was = old.routes.iter().find(|it| it.vehicle == route.vehicle).unwrap();
        for (at, stop) in future.iter().take_while(|stop| stop.reload.is_none()).enumerate() {
            let is_loaded = |id| was.on_board.contains(id) || was.stops.iter().any(|it| it.job == stop.job);
            let is_fetched = future[..at].iter().any(|it| it.fetch == stop.job);
            assert!(
                stop.job.as_ref().is_none_or(|id| !has_goods(id) || is_loaded(id) || is_fetched),
                "{seed}: {route:?}"
            );
        }
    }
}

#[test]
fn the_past_stays_and_the_rest_can_be_driven() {
    let mut fetches = 0;
    for seed in 0..400 {
        let rng = &mut Rng::new(seed);
        let instance = random(seed, 8 + seed as usize % 16);
        let mut plan = solve(&instance, &iterations(1)).unwrap().plan.unwrap();
        for now in [rng.between(10, 50) as i32, rng.between(50, 90) as i32] {
            let is_shared = rng.chance(0.3);
            let mut replan = Replan::at(now).handover(rng.below(3) as i32);
            replan = if is_shared { replan.shared_goods() } else { replan };
            replan = rng
                .choose(&plan.routes)
                .filter(|_| rng.chance(0.6))
                .iter()
                .fold(replan, |it, route| it.out(&route.vehicle));
            let (new, report) = replanned(&instance, &plan, &replan, iterations(1));
            assert!(rank(&instance, &report).is_some(), "{seed}: {:?}", report.violations);
            assert_eq!(begun(&new, now), begun(&plan, now), "{seed}");
            assert_can_be_driven(&instance, &new, &report, seed);
            if !is_shared {
                assert_goods_are_on_board(&instance, &plan, &new, seed);
            }
            let stored = format::parse_plan(&instance, &format::write_plan(&instance, &new).unwrap()).unwrap();
            assert_eq!(check(&instance, &stored), report, "{seed}");
            fetches += new.routes.iter().flat_map(|route| &route.stops).filter(|stop| stop.fetch.is_some()).count();
            plan = new;
        }
    }
    assert!(fetches > 100, "{fetches}");
}

#[test]
fn with_nothing_new_no_job_is_lost() {
    for seed in 0..400 {
        let instance = random(seed, 8 + seed as usize % 16);
        let morning = solve(&instance, &iterations(1)).unwrap();
        let replan = Replan::at(10 + seed as i32 % 80);
        let so_far = replan.apply(&instance, morning.plan.as_ref().unwrap()).unwrap().0;
        let report = check(&instance, &so_far);
        let old = morning.report.unwrap();
        assert_eq!(
            (&report.violations.len(), &report.unserved),
            (&old.violations.len(), &old.unserved),
            "{seed}: {:?}",
            report.violations
        );
        assert!(report.objective() <= old.objective() + 1e-6, "{seed}: {report:?}\n{old:?}");
    }
}

/// Two vans leave a yard at 0, and serve a job each 10 minutes: one to the west, and one to the east.
fn street() -> (Problem, Plan) {
    let places = (-3..=3).map(|at| Location::at(format!("{at}"), f64::from(10 * at), 0.0));
    let mut problem = Problem::new(places, Travel::at_speed(1.0));
    problem.vehicles = vec![Vehicle::new("van").count(2).home("0").capacity("kg", 6).shift(0, 400)];
    problem.jobs = [-1, -2, -3, 1, 2, 3].map(|at| Job::new(format!("j{at}"), format!("{at}")).delivery("kg", 1)).into();
    let route = |name, jobs: [&str; 3]| Route::new(name, jobs.map(Stop::job));
    (problem, Plan::new(vec![route("van 1", ["j-1", "j-2", "j-3"]), route("van 2", ["j1", "j2", "j3"])]))
}

/// The stops of the second van that are not done.
fn coming(problem: Problem, plan: &Plan, replan: &Replan) -> (Vec<String>, f64) {
    let (plan, report) = replanned(&Instance::new(problem).unwrap(), plan, replan, iterations(5));
    assert!(report.is_feasible(), "{:?}", report.violations);
    let word =
        |stop: &Stop| stop.job.clone().or(stop.fetch.as_ref().map(|_| "fetch".into())).unwrap_or("reload".into());
    (plan.routes[1].stops.iter().filter(|stop| !stop.done).map(word).collect(), report.routes[1].duration)
}

#[test]
fn stranded_goods_are_fetched_unless_they_are_shared() {
    let (problem, plan) = street();
    let replan = Replan::at(25).out("van 1").handover(7);
    assert_eq!(coming(problem.clone(), &plan, &replan), (vec!["fetch".into(), "j-3".into()], 127.0));
    assert_eq!(coming(problem, &plan, &replan.shared_goods()), (vec!["j-3".into()], 120.0));
}

#[test]
fn a_new_delivery_is_loaded_at_the_depot_and_a_cancelled_one_is_dropped() {
    let (mut problem, plan) = street();
    problem.jobs[5] = Job::new("new", "1").delivery("kg", 1).pinned("van 2");
    assert_eq!(coming(problem, &plan, &Replan::at(15).handover(7)), (vec!["reload".into(), "new".into()], 67.0));
}

#[test]
fn a_van_that_is_back_sets_out_again() {
    let (mut problem, plan) = street();
    problem.jobs.push(Job::new("new", "1").delivery("kg", 1).pinned("van 2"));
    assert_eq!(coming(problem, &plan, &Replan::at(100).handover(7)), (vec!["reload".into(), "new".into()], 127.0));
}

#[test]
fn a_price_keeps_jobs_with_their_drivers() {
    let instance = Generator::new().jobs(40).generate(1).unwrap();
    let poor = solve(&instance, &iterations(0)).unwrap().plan.unwrap();
    let owners = |plan: &Plan| -> BTreeSet<_> {
        plan.routes
            .iter()
            .flat_map(|route| route.stops.iter().map(|stop| (route.vehicle.clone(), stop.job.clone())))
            .collect()
    };
    let moved = |price| {
        let (plan, _) = replanned(&instance, &poor, &Replan::at(0), iterations(10).move_cost(price));
        owners(&plan).difference(&owners(&poor)).count()
    };
    assert!(moved(0.0) > moved(3.0) && moved(1e4) == 0, "{} {}", moved(0.0), moved(3.0));
    assert!(solve(&instance, &iterations(0).move_cost(1.0)).is_err());
}

#[test]
fn the_check_judges_the_rest_of_the_day() {
    let (problem, plan) = street();
    let instance = Instance::new(problem).unwrap();
    let (noon, _) = replanned(&instance, &plan, &Replan::at(15).out("van 1"), iterations(5));
    let rules = |change: fn(&mut Plan)| {
        let mut plan = noon.clone();
        change(&mut plan);
        check(&instance, &plan).violations.iter().map(|it| it.rule().to_owned()).collect::<BTreeSet<_>>()
    };
    assert!(rules(|_| {}).is_empty());
    assert!(rules(|plan| plan.routes[1].stops.retain(|stop| stop.fetch.is_none())).contains("pair"));
    assert!(rules(|plan| plan.routes[0].stops.push(Stop::job("j-2"))).contains("out"));
    assert!(rules(|plan| plan.routes[1].stops.push(Stop::job("j1"))).contains("repeated-job"));
    assert!(rules(|plan| plan.routes[1].on_board.clear()).contains("goods"));
    assert!(Replan::at(14).apply(&instance, &noon).unwrap_err().cause().contains("last changed"));
}

#[test]
fn alike_vehicles_keep_their_routes_from_a_start() {
    let (mut problem, mut plan) = street();
    plan.routes.reverse();
    problem.vehicles[0] = problem.vehicles[0].clone().capacity("kg", 3);
    let solved = solve(&Instance::new(problem).unwrap(), &iterations(3).initial(plan)).unwrap();
    assert!(solved.plan.unwrap().routes[0].stops.iter().all(|stop| stop.job.as_ref().unwrap().starts_with("j-")));
}
