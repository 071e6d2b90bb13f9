//! The check's timetables against a search minute by minute.

use metaheur::Rng;
use metaheur_routing::fleet::{Break, Instance, Job, Plan, Problem, Route, Stop, Travel, Vehicle, check};
use metaheur_routing::travel::Location;

const LEG: i32 = 6;
const CLOSING: i32 = 90;

struct Day {
    windows: Vec<[[i32; 2]; 2]>,
    /// The earliest and latest start of each, and its duration.
    breaks: Vec<[i32; 3]>,
}

impl Day {
    /// The earliest return from a minute at which so much of the leg to a job is left, and so many breaks are over.
    fn back(&self, time: i32, left: i32, job: usize, rested: usize) -> Option<i32> {
        let rest = self.breaks.get(rested);
        if time > CLOSING || rest.is_some_and(|rest| time > rest[1]) {
            return None;
        }
        let resting = rest
            .filter(|rest| left == 0 || time >= rest[0])
            .and_then(|rest| self.back(time.max(rest[0]) + rest[2], left, job, rested + 1));
        let going = match self.windows.get(job) {
            _ if left > 0 => self.back(time + 1, left - 1, job, rested),
            Some(windows) => {
                let start = windows.iter().filter(|window| time <= window[1]).map(|window| time.max(window[0])).min();
                start.and_then(|start| self.back(start + 2, LEG, job + 1, rested))
            }
            None => self.breaks[rested..].iter().all(|rest| time <= rest[1]).then_some(time),
        };
        resting.into_iter().chain(going).min()
    }

    /// The least duration, and the earliest departure that has it.
    fn shortest(&self) -> Option<(i32, i32)> {
        let starts = (0..CLOSING).flat_map(|time| (0..=self.breaks.len()).map(move |rested| (time, rested)));
        let possible =
            starts.filter(|&(time, rested)| self.breaks[..rested].iter().all(|rest| rest[0] + rest[2] <= time));
        possible.filter_map(|(time, rested)| Some((self.back(time, LEG, 0, rested)? - time, time))).min()
    }

    /// Around a square.
    fn instance(&self) -> Instance {
        let corners = [[0, 0], [0, LEG], [LEG, LEG], [LEG, 0]].into_iter().zip(0..);
        let corners = corners.map(|([x, y], at)| Location::at(format!("{at}"), x.into(), y.into()));
        let mut problem = Problem::new(corners, Travel::at_speed(1.0));
        let van = Vehicle::new("van").home("0").shift(0, CLOSING);
        problem.vehicles =
            vec![self.breaks.iter().fold(van, |van, it| van.with_break(Break::new("rest", [it[0], it[1]], it[2])))];
        let job = |([a, b], at): (&[[i32; 2]; 2], i32)| {
            Job::new(at.to_string(), at.to_string()).window(a[0], a[1]).window(b[0], b[1]).service(2)
        };
        problem.jobs = self.windows.iter().zip(1..).map(job).collect();
        Instance::new(problem).unwrap()
    }
}

#[test]
fn the_day_is_the_shortest_and_then_the_earliest() {
    let mut valid = 0;
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let mut window = |from: usize| {
            let opens = rng.between(from, from + 40) as i32;
            [opens, opens + rng.below(14) as i32]
        };
        let windows = [0, 10, 20].map(|from| [window(from), window(from)]).into();
        let mut breaks: Vec<_> = (0..seed % 3).map(|_| window(5)).map(|[a, b]| [a, b, 1 + a % 9]).collect();
        breaks.sort_unstable();
        let day = Day { windows, breaks };
        let report = check(&day.instance(), &Plan::new(vec![Route::new("van", ["1", "2", "3"].map(Stop::job))]));
        let route = &report.routes[0];
        let found = report.is_feasible().then_some((route.duration as i32, route.events[0].end as i32));
        assert_eq!(found, day.shortest(), "seed {seed}: {:?}", route.events);
        valid += usize::from(found.is_some());
    }
    assert!((100..290).contains(&valid), "{valid}");
}
