//! Plans, and their plain evaluation from scratch. It uses none of the search's evaluation.

use metaheur::{Place, Violation};
use metaheur_files::Decimal;

use super::Instance;
use crate::Itinerary;
use crate::floats::{TOLERANCE, tidy};

/// Routes. They may say anything; [`check`] tells what is wrong with them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The customers' numbers, from 1, without the depot.
    pub routes: Vec<Vec<usize>>,
    /// The distance that it claims.
    pub cost: Option<f64>,
}

impl Plan {
    /// A plan that claims nothing.
    pub fn new(routes: Vec<Vec<usize>>) -> Self {
        Self { routes, cost: None }
    }
}

/// What a check finds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is a route, a visit of one, or a customer's number.
    pub violations: Vec<Violation>,
    /// One for each route of the plan.
    pub routes: Vec<RouteReport>,
    /// The same with their times, to a thousandth.
    pub itineraries: Vec<Itinerary>,
    /// Whether the cost that the plan claims is right to within 0.005. A wrong one breaks no rule: it is usually under
    /// another rounding.
    pub cost_matches: Option<bool>,
}

/// The figures of one route.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RouteReport {
    /// Its length.
    pub distance: f64,
    /// The sum of its demands.
    pub load: f64,
    /// The earliest start of each service, and then the return.
    pub times: Vec<f64>,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// What is minimised: the distance, to six decimals.
    pub fn objective(&self) -> f64 {
        tidy(self.routes.iter().map(|route| route.distance).sum())
    }
}

/// Names each rule that a plan breaks, and works out its distance.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let (mut violations, mut visits) = (Vec::new(), vec![0; instance.customers() + 1]);
    for &customer in plan.routes.iter().flatten() {
        match visits.get_mut(customer).filter(|_| customer > 0) {
            Some(count) => *count += 1,
            None => violations.push(Violation::new("unknown-customer", format!("there is no customer {customer}"))),
        }
    }
    violations.extend(visits.iter().enumerate().skip(1).filter_map(|(customer, count)| {
        match count {
            0 => Some(
                Violation::new("missing-visit", format!("customer {customer} is not visited"))
                    .at(Place::named(customer.to_string())),
            ),
            1 => None,
            _ => Some(
                Violation::new("repeated-visit", format!("customer {customer} is visited {count} times"))
                    .at(Place::named(customer.to_string())),
            ),
        }
    }));
    let used = plan.routes.iter().filter(|route| !route.is_empty()).count();
    if let Some(vehicles) = instance.problem().vehicles.filter(|&vehicles| used > vehicles) {
        violations.push(Violation::new("too-many-routes", format!("there are {used} routes for {vehicles} vehicles")));
    }
    let routes = plan.routes.iter().enumerate().map(|(index, route)| drive(instance, route, index, &mut violations));
    let (routes, itineraries) = routes.unzip();
    let mut report = Report { routes, itineraries, violations, cost_matches: None };
    report.cost_matches = plan.cost.map(|cost| (cost - report.objective()).abs() <= 0.005 + TOLERANCE);
    report
}

fn drive(
    instance: &Instance,
    route: &[usize],
    index: usize,
    violations: &mut Vec<Violation>,
) -> (RouteReport, Itinerary) {
    let (nodes, capacity) = (&instance.problem().nodes, instance.problem().capacity);
    let (mut at, mut time, mut report) =
        (0, instance.window(0)[0], RouteReport { distance: 0.0, load: 0.0, times: Vec::new() });
    let rounded = |time: f64| Decimal::from_thousandths((1000.0 * time).round() as i64);
    let (number, mut itinerary) = (index + 1, Itinerary::new(index, 0, rounded(time)));
    let known = route.iter().copied().enumerate().filter(|(_, customer)| (1..nodes.len()).contains(customer));
    for (visit, next) in known.chain([(route.len(), 0)]) {
        let (leg, [ready, due]) = (instance.leg(at, next), instance.window(next));
        let arrival = time + leg;
        time = ready.max(arrival);
        if next > 0 {
            let times = [arrival, time, time + nodes[next].service].map(rounded);
            itinerary.stop([visit, next, next], times, nodes[next].window.map(|window| window.map(rounded)));
        }
        itinerary.back = rounded(time);
        if time > due + TOLERANCE {
            let (whither, place) = match next {
                0 => ("the depot".to_owned(), Place::Row(index)),
                _ => (format!("customer {next}"), Place::Cell(index, visit)),
            };
            let text = format!("route {number} reaches {whither} at {}, after {due}", tidy(time));
            violations.push(Violation::new("late", text).at(place));
        }
        report.times.push(tidy(time));
        (report.distance, report.load) = (report.distance + leg, report.load + nodes[next].demand);
        (at, time) = (next, time + nodes[next].service);
    }
    if report.load > capacity + TOLERANCE {
        let text = format!("route {number} carries {}, where the capacity is {capacity}", tidy(report.load));
        violations.push(Violation::new("over-capacity", text).at(Place::Row(index)));
    }
    (report, itinerary)
}
