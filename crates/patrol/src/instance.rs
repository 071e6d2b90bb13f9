//! A validated problem.

use metaheur_files::{Decimal, Error, Locate, Minutes, Names, Result, Warning, at_most, each, within};
use metaheur_routing::travel::Roads;

use crate::{Car, Period, Problem, Request, Scores, limits};

/// A problem that is well formed and within the [limits]. It may still have no valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    problem: Problem,
    pub(crate) roads: Roads,
    pub(crate) depot: usize,
    pub(crate) period_ids: Names,
    pub(crate) request_ids: Names,
    pub(crate) car_ids: Names,
    /// By period. There is one for a problem without cars.
    pub(crate) duties: Vec<Vec<Duty>>,
    /// By request.
    pub(crate) needs: Vec<Need>,
    /// The locations that have requests, in their order.
    pub(crate) customers: Vec<usize>,
}

/// One car in one period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Duty {
    pub(crate) car: usize,
    pub(crate) base: usize,
    pub(crate) hours: [Decimal; 2],
}

/// A request, with its references and defaults looked up.
#[derive(Clone, Debug)]
pub(crate) struct Need {
    pub(crate) location: usize,
    pub(crate) mandatory: bool,
    pub(crate) duration: Decimal,
    pub(crate) gap: Decimal,
    /// From the opening of its first window to the close of its last, and the stretches between two.
    pub(crate) window: [Decimal; 2],
    pub(crate) closed: Vec<[Decimal; 2]>,
    /// One for each visit.
    pub(crate) scores: Vec<Decimal>,
    /// By period.
    pub(crate) wanted: Vec<bool>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a problem.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(problem: Problem) -> Result<Self> {
        admit_numbers(&problem)?;
        let roads = Roads::timed(&problem.locations, &problem.travel)?;
        problem.distances.iter().try_for_each(|matrix| roads.admit_beside(matrix, "distances"))?;
        let depot = roads.find(&problem.depot).within("depot")?;
        let period_ids = Names::of("period", "periods", problem.periods.iter().map(|it| &*it.id))?;
        let service_ids = Names::of("service", "services", problem.services.iter().map(|it| &*it.id))?;
        let request_ids = Names::of("request", "requests", problem.requests.iter().map(|it| &*it.id))?;
        let needs = each("requests", &problem.requests, |it| need(&problem, it, &roads, &period_ids, &service_ids))?;
        let mut customers: Vec<_> = needs.iter().map(|need| need.location).collect();
        customers.sort_unstable();
        customers.dedup();
        let car_ids = Names::of("car", "cars", problem.cars.iter().map(|it| &*it.id))?;
        let duties = duties(&problem, &roads, depot, &period_ids)?;
        let instance = Self { problem, roads, depot, period_ids, request_ids, car_ids, duties, needs, customers };
        at_most(instance.customers.len(), limits::CUSTOMERS, "locations with requests").within("requests")?;
        for period in 0..instance.problem.periods.len() {
            at_most(instance.visits_in(period), limits::VISITS_EACH, "visits in a period")
                .within_item("periods", period)?;
        }
        at_most(instance.visits(), limits::VISITS, "visits").within("requests")?;
        Ok(instance)
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The visits that are requested, in all periods.
    pub fn visits(&self) -> usize {
        (0..self.problem.periods.len()).map(|period| self.visits_in(period)).sum()
    }

    /// Says so if there is nothing to plan, or if coordinates, speed or travel times seem to have another unit.
    pub fn warnings(&self) -> Vec<Warning> {
        let lengths = self.problem.periods.iter().map(|period| period.hours[1].0 - period.hours[0].0);
        let half_a_period = Decimal::from_thousandths(lengths.max().unwrap_or_default().thousandths() / 2);
        let mut warnings = self.roads.warnings_in_minutes(self.depot, &self.customers, half_a_period);
        warnings.extend((self.visits() == 0).then(|| Warning::nothing_to_plan("no visit is requested")));
        warnings
    }

    /// The same problem with so many cars at the depot, which are called 1, 2 and so on.
    ///
    /// # Errors
    /// If it has cars of its own, or the number is not from 1 to [`limits::CARS`].
    pub fn with_cars(&self, count: usize) -> Result<Self> {
        if !self.problem.cars.is_empty() {
            return Err(Error::new("the problem lists its own cars", "change that list"));
        }
        within(count, 1..=limits::CARS)?;
        let cars = (1..=count).filter(|_| count > 1).map(|number| Car::new(number.to_string())).collect();
        Self::new(Problem { cars, ..self.problem.clone() })
    }

    /// Whether it has cars, or a request with several windows. The search for one round in each night knows neither.
    pub(crate) fn is_linked(&self) -> bool {
        !self.problem.cars.is_empty() || self.needs.iter().any(|need| !need.closed.is_empty())
    }

    fn visits_in(&self, period: usize) -> usize {
        self.needs.iter().filter(|need| need.wanted[period]).map(|need| need.scores.len()).sum()
    }
}

fn admit_numbers(problem: &Problem) -> Result<()> {
    at_most(problem.periods.len(), limits::PERIODS, "periods").within("periods")?;
    at_most(problem.requests.len(), limits::REQUESTS, "requests").within("requests")?;
    at_most(problem.cars.len(), limits::CARS, "cars").within("cars")?;
    problem.min_gap.up_to(limits::MINUTES).within("min_gap")?;
    problem.min_quality.up_to(1).within("min_quality")?;
    problem.min_customer_quality.up_to(1).within("min_customer_quality")?;
    problem.weights.score.up_to(limits::WEIGHT).within("weights.score")?;
    problem.weights.working_time.up_to(limits::WEIGHT).within("weights.working_time")?;
    each("services", &problem.services, |service| service.duration.up_to(limits::MINUTES).within("duration"))?;
    let length = |hours| {
        Minutes::interval(hours, limits::MINUTES).and_then(|[open, close]| (close - open).up_to(limits::PERIOD))
    };
    each("periods", &problem.periods, |period| length(period.hours).within("hours")).map(drop)
}

fn duties(problem: &Problem, roads: &Roads, depot: usize, periods: &Names) -> Result<Vec<Vec<Duty>>> {
    let mut duties = vec![Vec::new(); problem.periods.len()];
    let only = [Car::new("")];
    for (index, car) in if problem.cars.is_empty() { &only } else { &problem.cars[..] }.iter().enumerate() {
        let mut add = || {
            let base = car.base.as_ref().map_or(Ok(depot), |base| roads.find(base)).within("base")?;
            let own = car.hours.map(|hours| Minutes::interval(hours, limits::MINUTES)).transpose().within("hours")?;
            let drives = periods.subset("periods", car.periods.as_deref())?;
            for ((period, duties), _) in problem.periods.iter().zip(&mut duties).zip(drives).filter(|it| it.1) {
                let [open, close] = period.hours.map(|time| time.0);
                let hours = own.map_or([open, close], |[from, to]| [open.max(from), close.min(to)]);
                (hours[0] <= hours[1])
                    .then(|| duties.push(Duty { car: index, base, hours }))
                    .ok_or_else(|| outside(period))
                    .within("hours")?;
            }
            Ok::<_, Error>(())
        };
        add().within_item("cars", index)?;
    }
    Ok(duties)
}

fn outside(period: &Period) -> Error {
    let cause = format!("it lies outside {}, which lasts from {} to {}", period.id, period.hours[0], period.hours[1]);
    Error::new(cause, "count on past midnight: 01:00 of the next day is \"25:00\"")
}

/// In order, and all times if it has none.
fn windows(request: &Request) -> Result<Vec<[Decimal; 2]>> {
    at_most(request.windows().count(), limits::WINDOWS, "windows")?;
    let windows = request.windows().map(|window| Minutes::interval(window, limits::MINUTES));
    let mut windows: Vec<_> = windows.collect::<Result<_>>()?;
    windows.sort_unstable();
    if windows.windows(2).any(|pair| pair[1][0] < pair[0][1]) {
        return Err(Error::new("two windows overlap", "make them one"));
    }
    Ok(if windows.is_empty() { vec![[0, limits::MINUTES].map(Decimal::from)] } else { windows })
}

fn need(problem: &Problem, request: &Request, roads: &Roads, periods: &Names, services: &Names) -> Result<Need> {
    let service = &problem.services[services.find(&request.service).within("service")?];
    let wanted = periods.subset("periods", request.periods.as_deref())?;
    let windows = windows(request).within("window")?;
    let window = [windows[0][0], windows[windows.len() - 1][1]];
    let mut its_periods = problem.periods.iter().zip(&wanted).filter(|it| *it.1).map(|it| it.0);
    if let Some(period) =
        its_periods.find(|it| windows.iter().all(|window| window[1] < it.hours[0].0 || window[0] > it.hours[1].0))
    {
        return Err(outside(period).within("window"));
    }
    within(request.visits, 1..=limits::REPEATS).within("visits")?;
    Ok(Need {
        location: roads.find(&request.location).within("location")?,
        mandatory: service.mandatory,
        duration: request.duration.unwrap_or(service.duration).up_to(limits::MINUTES).within("duration")?,
        gap: request.min_gap.unwrap_or(problem.min_gap).up_to(limits::MINUTES).within("min_gap")?,
        scores: scores(&request.score, request.visits).within("score")?,
        window,
        closed: windows.windows(2).map(|pair| [pair[0][1], pair[1][0]]).collect(),
        wanted,
    })
}

fn scores(score: &Scores, visits: u32) -> Result<Vec<Decimal>> {
    match score {
        Scores::Falling(first) => {
            let first = i128::from(first.up_to(limits::SCORE)?.thousandths());
            let millionths = |later: u32| (1e6 * (-f64::from(later)).exp()).round() as i128;
            Ok((0..visits).map(|later| Decimal::ratio(first * millionths(later), 1_000_000)).collect())
        }
        Scores::Each(each) if each.len() != visits as usize => {
            Err(Error::new(format!("it has {} numbers for {visits} visits", each.len()), "give one for each"))
        }
        Scores::Each(each) if each.windows(2).any(|pair| pair[0] < pair[1]) => {
            Err(Error::new("a later visit scores more than an earlier one", "list the highest first"))
        }
        Scores::Each(each) => each.iter().map(|score| score.up_to(limits::SCORE)).collect(),
    }
}
