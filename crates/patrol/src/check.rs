//! Plain evaluation from scratch. It uses none of the solvers' evaluation.

use std::collections::{BTreeMap, BTreeSet};

use metaheur::{Place, Violation};
use metaheur_files::{Decimal, Minutes, Names};
use metaheur_routing::Itinerary;

use crate::instance::Duty;
use crate::{Instance, Plan, Route, Visit};

/// What a check finds. Times are minutes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is a route, a visit of one, a request or a customer.
    pub violations: Vec<Violation>,
    /// The exact objective, times a million.
    pub millionths: i128,
    /// From each period's or car's opening to the return, waiting included.
    pub working_time: Decimal,
    /// The time on the road.
    pub travel_time: Decimal,
    /// By the problem's `distances`; or else that times the speed, if travel has one.
    pub distance: Option<Decimal>,
    /// Of all customers together.
    pub total: Indicators,
    /// Each location that has requests.
    pub customers: Vec<Customer>,
    /// The routes with their times.
    pub itineraries: Vec<Itinerary>,
}

/// How well one location is served.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Customer {
    /// The location's id.
    pub id: String,
    /// Of its requests.
    pub indicators: Indicators,
}

/// How well some requests are served, in all periods.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Indicators {
    /// Unweighted.
    pub score: Decimal,
    /// The visits made, but for any beyond those requested.
    pub made: usize,
    /// The visits requested.
    pub requested: usize,
    /// The times between each request's consecutive starts in a period.
    pub gaps: Vec<Decimal>,
}

impl Indicators {
    /// The quality of service: the share of the requested visits that is made, or 1 if there are none.
    pub fn quality(&self) -> f64 {
        if self.requested == 0 { 1.0 } else { self.made as f64 / self.requested as f64 }
    }

    /// The mean of the gaps, if there are any.
    pub fn mean_gap(&self) -> Option<Decimal> {
        let sum = self.gaps.iter().map(|gap| i128::from(gap.thousandths())).sum();
        (!self.gaps.is_empty()).then(|| Decimal::ratio(sum, self.gaps.len() as i128))
    }

    fn falls_below(&self, floor: Decimal) -> bool {
        1000 * (self.made as i64) < floor.thousandths() * self.requested as i64
    }
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// The weighted score less the weighted working time.
    pub fn objective(&self) -> f64 {
        self.millionths as f64 / 1e6
    }
}

/// Names each rule that a plan breaks, and works out its objective and indicators.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let problem = instance.problem();
    let customer = |&at: &usize| Customer { id: problem.locations[at].id.clone(), indicators: Indicators::default() };
    let customers = instance.customers.iter().map(customer).collect();
    let report = Report { customers, distance: problem.distances.as_ref().map(|_| Decimal::ZERO), ..Report::default() };
    let mut checker = Checker { instance, place: Place::Whole, report, starts: BTreeMap::new() };
    let mut seen = BTreeSet::new();
    for (index, route) in plan.routes.iter().enumerate() {
        checker.place = Place::Row(index);
        let Some(period) = checker.find(&instance.period_ids, &route.period, "unknown-period") else { continue };
        let Some(duty) = checker.duty(route, period) else { continue };
        if !seen.insert((period, duty.car)) {
            checker.breaks("duplicate-period", format!("{} has two routes{}", route.period, of_car(route)));
        } else if !route.visits.is_empty() {
            checker.route(route, index, period, duty);
        }
    }
    for (request, need) in instance.needs.iter().enumerate() {
        (0..problem.periods.len())
            .filter(|&period| need.wanted[period])
            .for_each(|period| checker.request(request, period));
    }
    checker.floors();
    let (mut report, weights) = (checker.report, problem.weights);
    let straight = |speed: f64| Decimal::from_thousandths((1e3 * speed * report.travel_time.to_f64()).round() as i64);
    report.distance = report.distance.or(problem.travel.speed.map(straight));
    report.millionths =
        weights.score.millionths_times(report.total.score) - weights.working_time.millionths_times(report.working_time);
    let thousandths = |objective: f64| (1000.0 * objective).round() as i64;
    report.violations.extend(Violation::of_claims(
        (&problem.name, plan.instance.as_deref()),
        (thousandths(report.objective()), plan.objective.map(thousandths)),
    ));
    report
}

struct Checker<'a> {
    instance: &'a Instance,
    /// Where it is looking.
    place: Place,
    report: Report,
    /// By request and period.
    starts: BTreeMap<(usize, usize), Vec<Decimal>>,
}

impl Checker<'_> {
    fn breaks(&mut self, rule: &'static str, text: String) {
        self.breaks_during([], rule, text);
    }

    fn breaks_during(&mut self, periods: impl IntoIterator<Item = usize>, rule: &'static str, text: String) {
        self.report.violations.push(Violation::new(rule, text).at(self.place.clone()).during(periods));
    }

    fn find(&mut self, names: &Names, id: &str, rule: &'static str) -> Option<usize> {
        names.find(id).map_err(|error| self.breaks(rule, error.to_string())).ok()
    }

    fn drive(&mut self, from: usize, to: usize, period: &str) -> Decimal {
        let leg = self.instance.roads.time(from, to).unwrap_or_else(|| {
            let [from, to] = [from, to].map(|at| &self.instance.problem().locations[at].id);
            self.breaks("no-way", format!("in {period}, there is no way from {from} to {to}"));
            Decimal::ZERO
        });
        self.report.travel_time += leg;
        let length =
            self.instance.problem().distances.as_ref().and_then(|matrix| matrix[from][to]).filter(|_| from != to);
        self.report.distance = self.report.distance.map(|sum| sum + length.unwrap_or_default());
        leg
    }

    /// A route need not name the only car of its period.
    fn duty(&mut self, route: &Route, period: usize) -> Option<Duty> {
        let duties = &self.instance.duties[period];
        let (rule, text) = match (&route.car, &duties[..]) {
            (None, [only]) => return Some(*only),
            (None, _) => ("unknown-car", format!("a route in {} names no car", route.period)),
            (Some(id), _) => {
                let car = self.find(&self.instance.car_ids, id, "unknown-car")?;
                if let Some(duty) = duties.iter().find(|duty| duty.car == car) {
                    return Some(*duty);
                }
                ("off-duty", format!("car {id} does not drive in {}", route.period))
            }
        };
        self.breaks(rule, text);
        None
    }

    fn route(&mut self, route @ Route { period: name, visits, .. }: &Route, index: usize, period: usize, duty: Duty) {
        let instance = self.instance;
        let [open, close] = duty.hours.map(Minutes);
        let mut at = duty.base;
        let mut free = open.0;
        let mut itinerary = Itinerary::new(index, at, free);
        for (visit, Visit { request: id, start }) in visits.iter().enumerate() {
            self.place = Place::Cell(index, visit);
            let Some(request) = self.find(&instance.request_ids, id, "unknown-request") else { continue };
            let (need, begins) =
                (&instance.needs[request], || format!("in {name}, {id} starts at {}", exactly(start.0)));
            if !need.wanted[period] {
                self.breaks("not-requested", format!("{id} is not requested in {name}"));
            }
            let arrival = free + self.drive(at, need.location, name);
            if start.0 < arrival {
                self.breaks("before-arrival", format!("{}, but the patrol arrives at {}", begins(), exactly(arrival)));
            }
            let windows = || instance.problem().requests[request].windows().map(|window| window.map(|time| time.0));
            let window = windows().find(|&[from, to]| from <= start.0 && start.0 <= to);
            if window.is_none() && (windows().next().is_some() || start.0 < need.window[0] || start.0 > need.window[1])
            {
                let all: Vec<_> = windows().map(|window| window.map(exactly).join(" to ")).collect();
                let all = if all.is_empty() { need.window.map(exactly).join(" to ") } else { all.join(" and ") };
                self.breaks("window", format!("{}, outside {all}", begins()));
            }
            self.starts.entry((request, period)).or_default().push(start.0);
            (at, free) = (need.location, start.0 + need.duration);
            itinerary.stop([visit, request, at], [arrival, start.0, free], window.or(windows().next()));
        }
        self.place = Place::Row(index);
        let back = free + self.drive(at, duty.base, name);
        if back > close.0 {
            self.breaks(
                "hours",
                format!("in {name}, the patrol{} is back at {}, after {close}", of_car(route), exactly(back)),
            );
        }
        self.report.working_time += back - open.0;
        self.report.itineraries.push(itinerary.back_at(back));
    }

    fn request(&mut self, request: usize, period: usize) {
        let (problem, need) = (self.instance.problem(), &self.instance.needs[request]);
        let (id, name, wanted) = (&problem.requests[request].id, &problem.periods[period].id, need.scores.len());
        self.place = Place::named(id);
        let mut starts = self.starts.remove(&(request, period)).unwrap_or_default();
        if starts.len() > wanted || need.mandatory && starts.len() < wanted {
            let rule = if starts.len() > wanted { "too-many-visits" } else { "mandatory" };
            let site = &problem.locations[need.location].id;
            self.breaks_during(
                [period],
                rule,
                format!("in {name}, {id} has {} visits, and asks for {wanted} at {site}", starts.len()),
            );
        }
        starts.sort();
        let gaps: Vec<_> = starts.windows(2).map(|pair| pair[1] - pair[0]).collect();
        for gap in gaps.iter().filter(|&&gap| gap < need.gap) {
            self.breaks_during(
                [period],
                "min-gap",
                format!("in {name}, two visits of {id} are {gap} minutes apart, under {}", need.gap),
            );
        }
        let (made, customer) =
            (starts.len().min(wanted), self.instance.customers.partition_point(|&it| it < need.location));
        for indicators in [&mut self.report.total, &mut self.report.customers[customer].indicators] {
            indicators.score += need.scores[..made].iter().copied().sum();
            (indicators.made, indicators.requested) = (indicators.made + made, indicators.requested + wanted);
            indicators.gaps.extend(&gaps);
        }
    }

    fn floors(&mut self) {
        let (problem, Report { total, customers, violations, .. }) = (self.instance.problem(), &mut self.report);
        let each = customers
            .iter()
            .map(|it| ("min-customer-quality", Some(&it.id), &it.indicators, problem.min_customer_quality));
        for (rule, customer, it, floor) in [("min-quality", None, &*total, problem.min_quality)].into_iter().chain(each)
        {
            if it.falls_below(floor) {
                let place = customer.map(|id| format!(" at {id}")).unwrap_or_default();
                let share = (1000.0 * it.quality()).floor() / 1000.0;
                let text = format!(
                    "{} of {} visits are made{place}, a share of {share}, under {floor}",
                    it.made, it.requested
                );
                violations.push(Violation::new(rule, text).at(customer.map_or(Place::Whole, Place::named)));
            }
        }
    }
}

fn of_car(route: &Route) -> String {
    route.car.as_ref().map_or(String::new(), |car| format!(" of car {car}"))
}

/// With its minutes, where the clock would hide a difference.
fn exactly(time: Decimal) -> String {
    if time.thousandths() % 50 == 0 { Minutes(time).to_string() } else { format!("{} ({time})", Minutes(time)) }
}
