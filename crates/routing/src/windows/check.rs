//! Plain evaluation from scratch. It uses none of the solvers' evaluation.

use metaheur::{Place, Violation};
use metaheur_files::{Decimal, Names};

use super::{Instance, Plan, Promise, Route};
use crate::Itinerary;

/// What a check finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is a route, a visit of one, or a customer.
    pub violations: Vec<Violation>,
    /// The objective: the mean of the scenarios' costs by their weights, rounded once.
    pub cost: Decimal,
    /// The cost of each scenario's legs.
    pub scenario_costs: Vec<Decimal>,
    /// The routes with their times.
    pub itineraries: Vec<Itinerary>,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// What is minimised: the expected cost.
    pub fn objective(&self) -> Decimal {
        self.cost
    }
}

/// Names each rule that a plan breaks, and works out its expected cost.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let problem = instance.problem();
    let (customers, scenarios) = (problem.customers.len(), problem.scenarios.len());
    let (promises, visits) = (vec![Vec::new(); customers], vec![vec![0; customers]; scenarios]);
    let mut checker = Checker { instance, place: Place::Whole, violations: Vec::new(), promises, visits };
    plan.promises.iter().for_each(|promise| checker.promise(promise));
    let mut scenario_costs = vec![Decimal::ZERO; scenarios];
    let mut itineraries = Vec::new();
    for (index, route) in plan.routes.iter().enumerate() {
        checker.place = Place::Row(index);
        if let Some(scenario) = checker.find(&instance.scenario_ids, &route.scenario, "unknown-scenario") {
            let (cost, itinerary) = checker.route(route, index, scenario);
            scenario_costs[scenario] += cost;
            itineraries.push(itinerary);
        }
    }
    (0..customers).for_each(|customer| checker.counts(customer));
    let weights = || problem.scenarios.iter().map(|scenario| i128::from(scenario.weight.thousandths()));
    let sum: i128 = weights().zip(&scenario_costs).map(|(weight, cost)| weight * i128::from(cost.thousandths())).sum();
    let cost = Decimal::from_thousandths(((2 * sum / weights().sum::<i128>() + 1) / 2) as i64);
    let claims = Violation::of_claims(
        (&problem.name, plan.instance.as_deref()),
        (cost.thousandths(), plan.objective.map(Decimal::thousandths)),
    );
    Report { violations: checker.violations.into_iter().chain(claims).collect(), cost, scenario_costs, itineraries }
}

struct Checker<'a> {
    instance: &'a Instance,
    /// Where it is looking.
    place: Place,
    violations: Vec<Violation>,
    /// By customer.
    promises: Vec<Vec<[Decimal; 2]>>,
    /// By scenario and customer.
    visits: Vec<Vec<usize>>,
}

impl Checker<'_> {
    fn breaks(&mut self, rule: &'static str, text: String) {
        self.breaks_during([], rule, text);
    }

    fn breaks_during(&mut self, periods: impl IntoIterator<Item = usize>, rule: &'static str, text: String) {
        self.violations.push(Violation::new(rule, text).at(self.place.clone()).during(periods));
    }

    fn find(&mut self, names: &Names, id: &str, rule: &'static str) -> Option<usize> {
        names.find(id).map_err(|error| self.breaks(rule, error.to_string())).ok()
    }

    fn promise(&mut self, &Promise { customer: ref id, window: [from, to] }: &Promise) {
        let Some(customer) = self.find(&self.instance.customer_ids, id, "unknown-customer") else { return };
        self.place = Place::named(id);
        let (width, [earliest, latest]) =
            (self.instance.problem().customers[customer].width, self.instance.window(customer));
        let instance = self.instance;
        if to - from != width {
            self.breaks(
                "promise-width",
                format!("{id} is promised {}, which is not {width} long", span(instance, [from, to])),
            );
        }
        if from < earliest || to > latest {
            self.breaks(
                "promise-outside-window",
                format!(
                    "{id} is promised {}, outside {}",
                    span(instance, [from, to]),
                    span(instance, [earliest, latest])
                ),
            );
        }
        self.promises[customer].push([from, to]);
    }

    /// Returns its cost and its times.
    fn route(&mut self, route: &Route, index: usize, scenario: usize) -> (Decimal, Itinerary) {
        let name = format!("route {} ({})", index + 1, route.scenario);
        let (instance, problem) = (self.instance, self.instance.problem());
        let (mut at, mut free, mut load, mut cost) = (0, problem.depot.hours[0], Decimal::ZERO, Decimal::ZERO);
        let mut drive = |this: &mut Self, from: usize, to: usize, whither: &str| {
            let leg = instance.leg(from, to);
            leg.is_none()
                .then(|| this.breaks("no-way", format!("{name} has no way to {whither} from the stop before")));
            cost += leg.unwrap_or_default()[1];
            leg.unwrap_or_default()[0]
        };
        let mut itinerary = Itinerary::new(index, instance.places[0], free);
        for (position, visit) in route.visits.iter().enumerate() {
            self.place = Place::Cell(index, position);
            let (id, start) = (&visit.customer, visit.start);
            let Some(customer) = self.find(&instance.customer_ids, id, "unknown-customer") else { continue };
            let arrival = free + drive(self, at, customer + 1, id);
            self.start(customer, [arrival, start], || format!("{name} starts at {id} at {}", instance.show(start)));
            self.visits[scenario][customer] += 1;
            load += instance.demands[scenario][customer].unwrap_or_default();
            (at, free) = (customer + 1, start + problem.customers[customer].duration);
            let promise = self.promises[customer].first().copied();
            itinerary.stop([position, customer, instance.places[at]], [arrival, start, free], promise);
        }
        self.place = Place::Row(index);
        let (back, close) = (free + drive(self, at, 0, "the depot"), problem.depot.hours[1]);
        if back > close {
            self.breaks(
                "late-return",
                format!("{name} is back at {}, after {}", instance.show(back), instance.show(close)),
            );
        }
        if let Some(capacity) = problem.capacity.filter(|&capacity| load > capacity) {
            self.breaks("over-capacity", format!("{name} carries {load}, where the capacity is {capacity}"));
        }
        (cost, itinerary.back_at(back))
    }

    fn start(&mut self, customer: usize, [arrival, start]: [Decimal; 2], begins: impl Fn() -> String) {
        let instance = self.instance;
        let margin = self.instance.problem().margin;
        if start < arrival {
            self.breaks("too-early", format!("{}, but arrives at {}", begins(), instance.show(arrival)));
        }
        let Some(&[from, to]) = self.promises[customer].first() else { return };
        if start < from || start > to {
            self.breaks("broken-promise", format!("{}, who is promised {}", begins(), span(instance, [from, to])));
        } else if to - start < margin {
            self.breaks("margin", format!("{}, which leaves {} for delay, and not {margin}", begins(), to - start));
        }
    }

    fn counts(&mut self, customer: usize) {
        let (problem, id) = (self.instance.problem(), &self.instance.problem().customers[customer].id);
        self.place = Place::named(id);
        match self.promises[customer].len() {
            0 => self.breaks("missing-promise", format!("{id} has no promise")),
            1 => {}
            count => self.breaks("repeated-promise", format!("{id} has {count} promises")),
        }
        for (index, day) in problem.scenarios.iter().map(|scenario| &scenario.id).enumerate() {
            match (self.instance.demands[index][customer].is_some(), self.visits[index][customer]) {
                (true, 1) | (false, 0) => {}
                (true, 0) => self.breaks_during([index], "missing-visit", format!("{id} is not visited in {day}")),
                (true, count) => {
                    self.breaks_during([index], "repeated-visit", format!("{id} is visited {count} times in {day}"))
                }
                (false, _) => self.breaks_during(
                    [index],
                    "absent-customer",
                    format!("{id} is visited in {day}, but has no demand there"),
                ),
            }
        }
    }
}

fn span(instance: &Instance, [from, to]: [Decimal; 2]) -> String {
    format!("{} to {}", instance.show(from), instance.show(to))
}
