//! Random mixes of all rules, in whole numbers.

use metaheur::Rng;
use metaheur_routing::fleet::{
    Break, Call, Costs, Goal, Instance, Job, Matrix, Metric, Problem, Rule, Travel, Vehicle,
};
use metaheur_routing::travel::Location;

/// No route has a job right after the one before it in the list.
#[derive(Debug)]
struct NoRun;

impl Rule for NoRun {
    fn name(&self) -> &'static str {
        "no-run"
    }

    fn check(&self, _: usize, calls: &[Call]) -> Option<String> {
        calls.windows(2).any(|it| matches!(it, [Call::Job(a), Call::Job(b)] if a + 1 == *b)).then(|| "has a run".into())
    }

    fn step(&self, _: usize, state: i64, call: Call) -> Option<i64> {
        match call {
            Call::Job(job) => (state == 0 || state != job as i64).then_some(job as i64 + 1),
            _ => Some(0),
        }
    }
}

/// Each rule is in about a third of the instances, and there in some of the jobs or vehicles.
struct Dice {
    rng: Rng,
    rules: u64,
}

impl Dice {
    fn has(&mut self, rule: u32, share: f64) -> bool {
        self.rules >> (2 * rule) & 3 == 0 && self.rng.chance(share)
    }

    fn number(&mut self, least: usize, most: usize) -> i32 {
        self.rng.between(least, most) as i32
    }
}

pub(crate) fn random(seed: u64, jobs: usize) -> Instance {
    let mut rng = Rng::new(seed);
    let dice = &mut Dice { rules: rng.bits(), rng };
    let places = jobs + 2;
    let location = |at: usize| Location::at(at.to_string(), dice.number(0, 12).into(), dice.number(0, 12).into());
    let locations: Vec<_> = (0..places).map(location).collect();
    let mut problem = Problem::new(locations, travel(dice, places));
    problem.profiles.insert("slow".into(), Travel::at_speed(0.5).metric(Metric::Manhattan));
    problem.vehicles = ["a", "b"].map(|id| vehicle(dice, id, 1 + jobs / 8)).into();
    if dice.rng.chance(0.3) {
        let Vehicle { id, costs, .. } = problem.vehicles.remove(1);
        let mut sibling = problem.vehicles[0].clone().capacity("kg", 15).costs(costs);
        sibling.id = id;
        problem.vehicles.push(sibling);
    }
    while problem.jobs.len() < jobs {
        add_jobs(dice, &mut problem, jobs);
    }
    if dice.has(0, 1.0) {
        problem.goals = vec![Goal::Served, Goal::Jobs, Goal::Vehicles, Goal::Cost, Goal::Balance];
        dice.rng.shuffle(&mut problem.goals);
        problem.goals.truncate(dice.rng.between(1, 4));
    }
    let instance = Instance::new(problem).unwrap();
    if dice.has(1, 0.6) { instance.with_rule(NoRun) } else { instance }
}

fn travel(dice: &mut Dice, places: usize) -> Travel {
    let matrix = |dice: &mut Dice| {
        let mut leg = |_| if dice.has(2, 0.1) { f64::INFINITY } else { dice.number(0, 14).into() };
        Matrix::new((0..places).map(|_| (0..places).map(&mut leg).collect()).collect())
    };
    let mut travel = match dice.rng.below(4) {
        0 => Travel::by_times(matrix(dice)).distances(matrix(dice)),
        1 => Travel::at_speed(1.0).distances(matrix(dice)),
        _ => Travel::at_speed(1.0).metric(Metric::Manhattan),
    };
    travel.tolls = dice.has(24, 1.0).then(|| matrix(dice));
    travel.diagonal = dice.has(25, 0.5);
    travel
}

fn vehicle(dice: &mut Dice, id: &str, count: usize) -> Vehicle {
    let mut vehicle = Vehicle::new(id).count(count + usize::from(id == "a")).home("0");
    vehicle = vehicle.capacity("kg", dice.number(6, 14)).capacity("m3", dice.number(3, 9));
    vehicle.start = if dice.has(3, 0.5) { dice.rng.chance(0.5).then(|| "1".into()) } else { vehicle.start };
    vehicle.end = if dice.has(3, 0.5) { dice.rng.chance(0.5).then(|| "1".into()) } else { vehicle.end };
    vehicle.shift = (!dice.has(4, 1.0)).then(|| [dice.number(0, 20).into(), dice.number(90, 160).into()]);
    vehicle.max_duration = dice.has(5, 0.8).then(|| dice.number(30, 90).into());
    vehicle.max_distance = dice.has(6, 0.8).then(|| dice.number(20, 50).into());
    vehicle.max_stops = dice.has(7, 0.8).then(|| dice.rng.between(1, 4));
    vehicle.profile = dice.has(8, 0.5).then(|| "slow".into());
    vehicle.skills.extend(dice.rng.chance(0.6).then(|| "Cold".into()));
    vehicle.costs = Costs::by_distance(dice.number(1, 3).into()).fixed((10 * dice.number(0, 2)).into());
    if dice.has(9, 0.8) {
        vehicle.costs = vehicle.costs.time(dice.number(0, 2).into()).overtime(dice.number(0, 3).into(), 30);
    }
    if dice.has(26, 0.8) {
        vehicle.costs = vehicle.costs.driving(dice.number(0, 2).into()).work(dice.number(0, 2).into());
    }
    vehicle.max_driving = dice.has(27, 0.8).then(|| dice.number(20, 60).into());
    vehicle.pace = dice.has(28, 0.5).then_some(2.0);
    vehicle.class = dice.has(29, 0.6).then(|| "quick".into());
    for opens in [dice.number(10, 40), dice.number(45, 70)] {
        let mut pause = Break::new("rest", [opens, opens + dice.number(0, 15)], dice.number(1, 12));
        pause.on_route = dice.rng.chance(0.4);
        if dice.rng.chance(0.3) {
            pause = pause.other_window(opens + 20, opens + 25);
        }
        pause.max_load.extend(dice.rng.chance(0.3).then(|| ("kg".into(), dice.number(0, 6).into())));
        vehicle.breaks.extend(dice.has(10, 0.7).then_some(pause));
    }
    if dice.has(11, 0.8) {
        vehicle = vehicle.reload(dice.number(0, 1).to_string(), dice.number(0, 4)).max_trips(2);
    }
    vehicle
}

fn job(dice: &mut Dice, number: usize) -> Job {
    let place = 2 + if dice.has(12, 0.4) { 0 } else { number };
    let mut job = Job::new(format!("j{number}"), place.to_string()).service(dice.number(0, 5));
    for _ in 0..usize::from(dice.rng.chance(0.5) && !dice.has(4, 1.0)) + usize::from(dice.has(13, 0.7)) {
        let opens = dice.number(0, 90);
        job = job.window(opens, opens + dice.number(0, 35));
    }
    job.setup = if dice.has(12, 0.7) { dice.number(1, 6) } else { 0 }.into();
    job.service_by_class.extend(dice.has(29, 0.5).then(|| ("quick".into(), dice.number(0, 9).into())));
    job.setup_by_class.extend(dice.has(29, 0.3).then(|| ("quick".into(), dice.number(0, 4).into())));
    job.release = if dice.has(14, 0.5) { dice.number(1, 50) } else { 0 }.into();
    job.skills.extend(dice.has(15, 0.3).then(|| "cold".into()));
    job.vehicles = dice.has(16, 0.3).then(|| vec!["b".into()]);
    job.pinned = dice.has(17, 0.3).then(|| "a 2".into());
    job
}

fn add_jobs(dice: &mut Dice, problem: &mut Problem, most: usize) {
    let number = problem.jobs.len();
    let mut first = job(dice, number);
    first.prize = dice.has(18, 0.6).then(|| dice.number(0, 40).into());
    first.priority = dice.has(19, 0.6).then(|| dice.number(0, 3) as u32);
    if dice.has(20, 0.6) {
        (first.prize, first.priority) = ((number / 3 % 2 == 1).then_some(25.0), None);
        first.group = Some(format!("g{}", number / 3));
    }
    if number + 2 <= most && dice.has(21, 0.6) {
        let mut second = job(dice, number + 1).from(&first.id);
        second.pickup.extend(dice.has(30, 0.5).then(|| ("kg".into(), dice.number(1, 4).into())));
        return problem.jobs.extend([first.pickup("kg", dice.number(1, 6)), second]);
    }
    first.backhaul = dice.has(22, 0.4);
    if first.backhaul || dice.has(23, 0.5) {
        first = first.pickup("kg", dice.number(1, 6));
    }
    problem.jobs.push(first.delivery("kg", dice.number(0, 6)).delivery("m3", dice.number(0, 3)));
}
