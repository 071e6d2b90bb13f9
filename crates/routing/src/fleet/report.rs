//! What a check finds.

use metaheur::Violation;
use metaheur_files::Decimal;

use super::problem::{Costs, Goal};
use crate::floats::tidy;

/// The broken rules, the costs, and each route with its times.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is a route, a stop of one, or a job's id.
    pub violations: Vec<Violation>,
    /// One for each route of the plan that has a stop and a known vehicle.
    pub routes: Vec<RouteReport>,
    /// The positions of the jobs that are left out. A pair is known by its pickup, and a group by its first job.
    pub unserved: Vec<usize>,
    /// The sum of their priorities.
    pub lost_priority: u64,
    /// Their number, with a pair as two.
    pub lost_jobs: usize,
    /// The cost by its terms.
    pub costs: Breakdown,
    /// Whether the cost that the plan claims is right to within 0.005. A wrong one breaks no rule: it is usually under
    /// another rounding.
    pub cost_matches: Option<bool>,
}

/// The terms of a cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Breakdown {
    /// For using vehicles.
    pub fixed: f64,
    /// For their distance.
    pub distance: f64,
    /// For their time.
    pub time: f64,
    /// On top of that, for overtime.
    pub overtime: f64,
    /// For their time at the wheel.
    pub driving: f64,
    /// For their work at the stops.
    pub work: f64,
    /// The tolls of their legs.
    pub tolls: f64,
    /// Those of the jobs that are left out.
    pub prizes: f64,
}

/// One route as it is driven.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RouteReport {
    /// Its position in the plan.
    pub route: usize,
    /// The position of its kind of vehicle.
    pub vehicle: usize,
    /// The vehicle's name.
    pub name: String,
    /// From the start to the end.
    pub events: Vec<Event>,
    /// How many of those were done or under way when the day was replanned.
    pub done: usize,
    /// Its length.
    pub distance: f64,
    /// The time from departure to return.
    pub duration: f64,
    /// The time at the wheel.
    pub driving: f64,
    /// The time of set-ups, services and reloads.
    pub work: f64,
    /// What it costs.
    pub costs: Breakdown,
}

/// Something that a vehicle stands still for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// What it is.
    pub activity: Activity,
    /// The position of its stop in the plan's route, if it is a job or a reload.
    pub stop: Option<usize>,
    /// The position of its location. A break has none, and nor has an open end.
    pub location: Option<usize>,
    /// Waiting begins here.
    pub arrival: f64,
    /// The start of the work.
    pub start: f64,
    /// When the vehicle goes on.
    pub end: f64,
    /// The window that its start is held to.
    pub window: Option<[f64; 2]>,
    /// What is on board after it, in each of the instance's [units](super::Instance::units).
    pub load: Vec<Decimal>,
}

/// The kind of an [`Event`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Activity {
    /// The departure.
    Start,
    /// The job at this position.
    Job(usize),
    /// Taking over the goods of the job at this position from a vehicle that has dropped out.
    Fetch(usize),
    /// A reload.
    Reload,
    /// The vehicle's break at this position.
    Break(usize),
    /// The return.
    End,
}

impl Breakdown {
    /// The sum, to six decimals.
    pub fn total(&self) -> f64 {
        tidy(
            self.fixed
                + self.distance
                + self.time
                + self.overtime
                + self.driving
                + self.work
                + self.tolls
                + self.prizes,
        )
    }
}

impl RouteReport {
    /// Works out its costs from its distance and times. Its tolls stay.
    pub(super) fn priced(mut self, rates: Costs) -> Self {
        self.costs = Breakdown {
            fixed: rates.fixed,
            distance: rates.distance * self.distance,
            time: rates.time * self.duration,
            overtime: rates.overtime * (self.duration - rates.regular_time.to_f64()).max(0.0),
            driving: rates.driving * self.driving,
            work: rates.work * self.work,
            ..self.costs
        };
        for figure in [&mut self.distance, &mut self.duration, &mut self.driving, &mut self.work] {
            *figure = tidy(*figure);
        }
        self
    }
}

impl Report {
    /// Whether no rule is broken, and every required job is served.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// The cost.
    pub fn objective(&self) -> f64 {
        self.costs.total()
    }

    /// How the plan does on a goal. Lower is better.
    pub fn value(&self, goal: Goal) -> f64 {
        match goal {
            Goal::Served => self.lost_priority as f64,
            Goal::Jobs => self.lost_jobs as f64,
            Goal::Vehicles => self.routes.len() as f64,
            Goal::Cost => self.objective(),
            Goal::Balance => self.routes.iter().map(|route| route.duration).fold(0.0, f64::max),
        }
    }
}
