//! A validated problem.

use metaheur_files::{Decimal, Error, Locate, Minutes, Names, Result, Warning, at_most, each};

use super::{Customer, Problem, Promise, Scenario, limits};
use crate::travel::Roads;

/// A problem that is well formed and within the [limits]. It may still have no valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    problem: Problem,
    pub(super) roads: Roads,
    pub(super) customer_ids: Names,
    pub(super) scenario_ids: Names,
    /// The location of each node: the depot, and then the customers.
    pub(super) places: Vec<usize>,
    /// By scenario and customer.
    pub(super) demands: Vec<Vec<Option<Decimal>>>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a problem.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(problem: Problem) -> Result<Self> {
        let Problem { depot, customers, scenarios, .. } = &problem;
        at_most(customers.len(), limits::CUSTOMERS, "customers").within("customers")?;
        at_most(scenarios.len(), limits::SCENARIOS, "scenarios").within("scenarios")?;
        at_most(customers.len() * scenarios.len(), limits::VISITS, "visits").within("scenarios")?;
        problem.capacity.map(|capacity| capacity.up_to(limits::NUMBER)).transpose().within("capacity")?;
        let roads = Roads::new(&problem.locations, &problem.travel)?;
        length(depot.hours).and_then(|day| day.up_to(limits::DAY)).within("depot.hours")?;
        let mut places = vec![roads.ids.find(&depot.location).within("depot.location")?];
        places.extend(each("customers", customers, |customer| admit(customer, depot.hours, &roads))?);
        admit_margin(&problem).within("margin")?;
        let customer_ids = Names::of("customer", "customers", customers.iter().map(|it| &*it.id))?;
        let scenario_ids = Names::of("scenario", "scenarios", scenarios.iter().map(|it| &*it.id))?;
        let demands = each("scenarios", scenarios, |scenario| demands(scenario, &customer_ids, customers.len()))?;
        if scenarios.iter().all(|scenario| scenario.weight.is_zero()) {
            return Err(Error::new("no scenario has a weight", "list one with a weight above 0").within("scenarios"));
        }
        Ok(Self { problem, roads, customer_ids, scenario_ids, places, demands })
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Says so if there is nothing to plan, or if the coordinates look like degrees.
    pub fn warnings(&self) -> Vec<Warning> {
        let is_empty = self.demands.iter().flatten().all(Option::is_none);
        let empty = is_empty.then(|| Warning::nothing_to_plan("no scenario has a demand"));
        empty.into_iter().chain(self.roads.warnings()).collect()
    }

    /// The same problem, but with these promises already given.
    ///
    /// # Errors
    /// If one is for an unknown customer, or is no promise that the customer could be given.
    pub fn with_promises(&self, promises: &[Promise]) -> Result<Self> {
        let mut fixed = self.clone();
        each("promises", promises, |Promise { customer: id, window: [from, to] }| {
            let index = self.customer_ids.find(id)?;
            let ([earliest, latest], customer) = (fixed.window(index), &mut fixed.problem.customers[index]);
            if *to - *from != customer.width || *from < earliest || *to > latest {
                let remedy = format!("make it {} long, within {earliest} to {latest}", customer.width);
                return Err(Error::new(format!("{id} cannot be promised {from} to {to}"), remedy));
            }
            customer.window = Some([*from, *to]);
            Ok(())
        })?;
        Ok(fixed)
    }

    /// The same problem, but with this as its only scenario. After [`with_promises`](Self::with_promises), solving it
    /// routes a new day within the promises.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_day(&self, day: Scenario) -> Result<Self> {
        Self::new(Problem { scenarios: vec![day], ..self.problem.clone() })
    }

    /// A time as the user writes it.
    #[doc(hidden)]
    pub fn show(&self, time: Decimal) -> String {
        if self.problem.depot.clock { Minutes(time).to_string() } else { time.to_string() }
    }

    /// The earliest and latest start of a customer's visits.
    pub(super) fn starts(&self, customer: usize) -> [Decimal; 2] {
        let [earliest, latest] = self.window(customer);
        [earliest, latest - self.problem.margin]
    }

    pub(super) fn window(&self, customer: usize) -> [Decimal; 2] {
        self.problem.customers[customer].window.unwrap_or(self.problem.depot.hours)
    }

    /// The time and cost between two nodes, if there is a way.
    pub(super) fn leg(&self, from: usize, to: usize) -> Option<[Decimal; 2]> {
        self.roads.leg(self.places[from], self.places[to])
    }
}

fn length([from, to]: [Decimal; 2]) -> Result<Decimal> {
    [from, to].iter().try_for_each(|&time| time.max(Decimal::ZERO - time).up_to(limits::NUMBER).map(drop))?;
    if from > to { Err(Error::new(format!("{from} is after {to}"), "write the start first")) } else { Ok(to - from) }
}

fn admit_margin(problem: &Problem) -> Result<()> {
    let margin = problem.margin.up_to(limits::NUMBER)?;
    match problem.customers.iter().find(|customer| customer.width < margin) {
        Some(it) => {
            Err(Error::new(format!("{margin} is more than the {} that {} is promised", it.width, it.id), "lower it"))
        }
        None => Ok(()),
    }
}

/// The customer's location.
fn admit(customer: &Customer, hours: [Decimal; 2], roads: &Roads) -> Result<usize> {
    if ["meta", "$schema"].contains(&&*customer.id) {
        return Err(Error::new("readers skip a key of this name in demands", "choose another").within("id"));
    }
    customer.duration.up_to(limits::NUMBER).within("duration")?;
    let room = length(customer.window.unwrap_or(hours)).within("window")?;
    if customer.width.up_to(limits::NUMBER).within("width")? > room {
        return Err(Error::new(format!("it is more than the window's {room}"), "narrow it, or widen the window")
            .within("width"));
    }
    roads.ids.find(&customer.location).within("location")
}

fn demands(scenario: &Scenario, customers: &Names, count: usize) -> Result<Vec<Option<Decimal>>> {
    scenario.weight.up_to(limits::NUMBER).within("weight")?;
    let mut demands = vec![None; count];
    for (id, demand) in &scenario.demands {
        let customer = customers.find(id).within("demands")?;
        if demands[customer].replace(demand.up_to(limits::NUMBER).within(id).within("demands")?).is_some() {
            return Err(Error::new(format!("{id} has two demands"), "keep one").within("demands"));
        }
    }
    Ok(demands)
}
