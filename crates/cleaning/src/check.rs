//! Plain evaluation from scratch. It uses none of the solvers' evaluation.

use std::collections::BTreeMap;

use metaheur::{Place, Violation};
use metaheur_files::{Decimal, Minutes, Weekday};
use metaheur_routing::Itinerary;

use crate::{Employee, Instance, Plan, Route, Visit};

/// What a check finds. Times are minutes, in all weeks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is a route, a visit of one, a location, or an employee's duty, named as `Ada on day
    /// 3` or `Ada in week 1`.
    pub violations: Vec<Violation>,
    /// The objective: the paid time.
    pub working_time: Decimal,
    /// The part of it that is cleaning.
    pub service: Decimal,
    /// The part that is walking and riding.
    pub travel: Decimal,
    /// The rest.
    pub waiting: Decimal,
    /// The paid time at each employee's hourly cost.
    pub cost: Decimal,
    /// By employee.
    pub workloads: Vec<Workload>,
    /// The routes with their times.
    pub itineraries: Vec<Itinerary>,
}

/// One employee's duties.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Workload {
    /// The first departure and the last return of each working day, by its number from 1.
    pub duties: BTreeMap<usize, [Minutes; 2]>,
    /// The working time of each week.
    pub weeks: Vec<Decimal>,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// What is minimised: the working time.
    pub fn objective(&self) -> Decimal {
        self.working_time
    }

    /// Travel and waiting: the part of the objective that plans differ in.
    pub fn overhead(&self) -> Decimal {
        self.travel + self.waiting
    }
}

/// A route's departure, return and building.
type Trip = (Decimal, Decimal, usize);

/// Names each rule that a plan breaks, and works out its working time and each employee's.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let problem = instance.problem();
    let done = problem.locations.iter().map(|location| vec![[0; 7]; location.tasks.len()]).collect();
    let mut checker = Checker { instance, place: Place::Whole, report: Report::default(), done };
    let mut trips = vec![BTreeMap::<usize, Vec<Trip>>::new(); problem.employees.len()];
    for (index, route) in plan.routes.iter().enumerate() {
        let name = format!("route {} ({})", index + 1, route.day);
        checker.place = Place::Row(index);
        let Some(trip) = checker.route(route, index, &name) else { continue };
        if route.employees.len() != problem.weeks {
            checker.breaks(
                "format",
                format!("{name} names {} employees for {} weeks", route.employees.len(), problem.weeks),
            );
        }
        for (id, week) in route.employees.iter().zip(0..problem.weeks) {
            match instance.employee_ids.find(id) {
                Ok(employee) => trips[employee].entry(7 * week + route.day as usize).or_default().push(trip),
                Err(error) => checker.breaks("format", format!("{name}: {error}")),
            }
        }
    }
    (0..problem.locations.len()).for_each(|location| checker.coverage(location));
    problem.employees.iter().zip(trips).for_each(|(employee, trips)| checker.employee(employee, trips));
    let mut report = checker.report;
    report.waiting = report.working_time - report.service - report.travel;
    let wages = problem.employees.iter().zip(&report.workloads).map(|(employee, workload)| {
        workload
            .weeks
            .iter()
            .copied()
            .sum::<Decimal>()
            .millionths_times(employee.hourly_cost.unwrap_or(problem.hourly_cost))
    });
    report.cost = Decimal::ratio(wages.sum(), 60_000);
    report.violations.extend(Violation::of_claims(
        (&problem.name, plan.instance.as_deref()),
        (report.working_time.thousandths(), plan.objective.map(Decimal::thousandths)),
    ));
    report
}

struct Checker<'a> {
    instance: &'a Instance,
    /// Where it is looking.
    place: Place,
    report: Report,
    /// By location, task and weekday.
    done: Vec<Vec<[u32; 7]>>,
}

impl Checker<'_> {
    fn breaks(&mut self, rule: &'static str, text: String) {
        self.breaks_during([], rule, text);
    }

    fn breaks_during(&mut self, periods: impl IntoIterator<Item = usize>, rule: &'static str, text: String) {
        self.report.violations.push(Violation::new(rule, text).at(self.place.clone()).during(periods));
    }

    /// `what` ends so that "by 5 minutes" can follow.
    fn at_most(&mut self, value: Decimal, limit: Option<Decimal>, rule: &'static str, what: impl FnOnce() -> String) {
        if let Some(limit) = limit.filter(|&limit| value > limit) {
            self.breaks(rule, format!("{} by {} minutes", what(), value - limit));
        }
    }

    fn find(&mut self, Visit { location, task, .. }: &Visit, name: &str) -> Option<(usize, usize)> {
        let found = self.instance.location_ids.get(location).and_then(|at| Some((at, self.instance.task(at, task)?)));
        found.or_else(|| {
            self.breaks("format", format!("{name} has the unknown task {location}/{task}"));
            None
        })
    }

    fn route(&mut self, route: &Route, position: usize, name: &str) -> Option<Trip> {
        let (instance, problem) = (self.instance, self.instance.problem());
        let visits: Vec<_> = route
            .visits
            .iter()
            .enumerate()
            .filter_map(|(at, visit)| Some((at, self.find(visit, name)?, visit)))
            .collect();
        let Some(&(_, (first, _), Visit { start, .. })) = visits.first() else {
            self.breaks("format", format!("{name} has no visit"));
            return None;
        };
        let building = instance.buildings[first];
        let (mut at, [open, close]) = (instance.bases[building], problem.buildings[building].hours);
        let leave = start.0 - instance.layout.between(at, first);
        let (mut free, mut service, mut travel) = (leave, Decimal::ZERO, Decimal::ZERO);
        let mut itinerary = Itinerary::new(position, at, leave);
        for (visit, (location, index), &Visit { location: ref room, task: ref id, start: Minutes(start) }) in visits {
            self.place = Place::Cell(position, visit);
            let (task, leg) = (&problem.locations[location].tasks[index], instance.layout.between(at, location));
            if instance.buildings[location] != building {
                self.breaks("building", format!("{name} leaves {} for {room}", problem.buildings[building].id));
            }
            self.at_most(free + leg, Some(start), "timing", || {
                format!("{name} starts {room}/{id} before it can be there,")
            });
            if let Some([earliest, latest]) = task.window {
                self.at_most(earliest.0, Some(start), "window", || format!("{name} starts {room}/{id} early"));
                self.at_most(start, Some(latest.0), "window", || format!("{name} starts {room}/{id} late"));
            }
            self.done[location][index][route.day as usize] += 1;
            let work = instance.duration(task, route.day);
            let window = task.window.map(|window| window.map(|time| time.0));
            itinerary.stop([visit, index, location], [free + leg, start, start + work], window);
            (at, free, service, travel) = (location, start + work, service + work, travel + leg);
        }
        self.place = Place::Row(position);
        let home = instance.layout.between(at, instance.bases[building]);
        self.at_most(open.0, Some(leave), "hours", || format!("{name} leaves the base early"));
        self.at_most(free + home, Some(close.0), "hours", || format!("{name} is back late"));
        self.at_most(free + home - leave, problem.max_route_duration, "max-route-duration", || {
            format!("{name} is too long")
        });
        for _ in 0..problem.weeks {
            (self.report.service, self.report.travel) =
                (self.report.service + service, self.report.travel + travel + home);
        }
        self.report.itineraries.push(itinerary.back_at(free + home));
        Some((leave, free + home, building))
    }

    fn coverage(&mut self, index: usize) {
        let (location, done) = (&self.instance.problem().locations[index], std::mem::take(&mut self.done[index]));
        self.place = Place::named(&location.id);
        let days: Vec<_> =
            Weekday::ALL.into_iter().filter(|&day| done.iter().any(|task| task[day as usize] > 0)).collect();
        let cleaned: u8 = days.iter().map(|&day| 1 << day as u8).sum();
        let nearest = self.instance.patterns[index].iter().min_by_key(|&&pattern| (pattern ^ cleaned).count_ones());
        if let Some(&pattern) = nearest.filter(|&&pattern| !done.is_empty() && pattern != cleaned) {
            let id = &location.id;
            let days = day_names(cleaned);
            let odd = day_names(pattern ^ cleaned);
            let text =
                format!("{id} is cleaned on {days}, which is none of its patterns: the nearest differs on {odd}");
            self.breaks_during(days_of(pattern ^ cleaned).map(|day| day as usize), "pattern", text);
        }
        for (task, done) in location.tasks.iter().zip(done) {
            for day in days.iter().filter(|&&day| done[day as usize] != 1) {
                self.breaks_during(
                    [*day as usize],
                    "coverage",
                    format!("{}/{} is done {} times on {day}", location.id, task.id, done[*day as usize]),
                );
            }
        }
    }

    /// Returns the first departure and the last return.
    fn duty(&mut self, mut trips: Vec<Trip>, who: &str) -> [Decimal; 2] {
        trips.sort();
        for pair in trips.windows(2) {
            let ((_, back, building), (leave, _, next)) = (pair[0], pair[1]);
            self.at_most(back, Some(leave), "overlap", || format!("two routes of {who} overlap"));
            self.at_most(leave - back, self.instance.problem().max_wait, "max-wait", || {
                format!("{who} waits too long between routes")
            });
            if building != next {
                self.breaks("building", format!("{who} works in two buildings"));
            }
        }
        [trips[0].0, trips.iter().map(|trip| trip.1).fold(trips[0].1, Decimal::max)]
    }

    fn employee(&mut self, employee: &Employee, trips: BTreeMap<usize, Vec<Trip>>) {
        let (id, weeks) = (&employee.id, vec![Decimal::ZERO; self.instance.problem().weeks]);
        let (mut workload, mut run, mut rested) = (Workload { weeks, ..Workload::default() }, 0, None);
        for (day, trips) in trips {
            let (who, midnight) = (format!("{id} on day {}", day + 1), Decimal::from(1440 * day as i32));
            self.place = Place::named(&who);
            let [begin, end] = self.duty(trips, &who);
            self.at_most(end - begin, employee.max_daily_time, "max-daily-time", || format!("{who} works too long"));
            rested.into_iter().for_each(|it| {
                self.at_most(it, Some(midnight + begin), "min-rest", || format!("{who} starts too soon"))
            });
            rested = rested.max(Some(midnight + end + employee.min_rest));
            if !employee.is_available(day) {
                self.breaks("unavailable", format!("{who} has a day off or is absent"));
            }
            run = if workload.duties.contains_key(&day) { run + 1 } else { 1 };
            if employee.max_consecutive_days.is_some_and(|most| run > most) {
                self.breaks("max-consecutive-days", format!("{who} has worked {run} days in a row"));
            }
            workload.duties.insert(day + 1, [begin, end].map(Minutes));
            workload.weeks[day / 7] += end - begin;
        }
        for (&time, week) in workload.weeks.iter().zip(1..) {
            self.place = Place::named(format!("{id} in week {week}"));
            self.at_most(time, employee.max_weekly_time, "max-weekly-time", || {
                format!("{id} works too long in week {week}")
            });
            let days = workload.duties.range(7 * week - 6..=7 * week).count();
            if employee.max_weekly_days.is_some_and(|most| days > most) {
                self.breaks("max-weekly-days", format!("{id} works {days} days in week {week}"));
            }
            self.report.working_time += time;
        }
        self.report.workloads.push(workload);
    }
}

fn days_of(pattern: u8) -> impl Iterator<Item = Weekday> {
    Weekday::ALL.into_iter().filter(move |&day| pattern >> day as u8 & 1 == 1)
}

fn day_names(pattern: u8) -> String {
    let names: Vec<_> = days_of(pattern).map(|day| format!("{day:.3}")).collect();
    if names.is_empty() { "no day".to_owned() } else { names.join(", ") }
}
