//! A validated problem, with its ids turned into positions.

mod jobs;
mod scales;
mod vehicles;

use std::sync::Arc;

pub(super) use jobs::{Goods, JobLinks};
use metaheur_files::{Decimal, Error, Locate, Minutes, Names, Result, Warning, at_most};
pub(super) use scales::Scales;
pub(super) use vehicles::{Seat, UnderWay, VehicleLinks};

use super::custom::Rule;
use super::legs::{Legs, Points, up_to};
use super::limits;
use super::problem::{Amounts, Goal, Problem, Rounding};

/// A problem that is well formed and within the [limits]. It may still have jobs that no plan can serve.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(super) problem: Problem,
    pub(super) points: Points,
    pub(super) location_ids: Names,
    pub(super) vehicle_ids: Names,
    pub(super) job_ids: Names,
    units: Vec<String>,
    pub(super) vehicles: Vec<VehicleLinks>,
    pub(super) jobs: Vec<JobLinks>,
    /// Each is served once: one job, or one of a group. A pair is known by its pickup.
    pub(super) requests: Vec<Vec<usize>>,
    goals: Vec<Goal>,
    pub(super) scales: Scales,
    pub(super) rules: Vec<Arc<dyn Rule>>,
    /// The classes of vehicle for which a job has times of its own.
    pub(super) classes: Vec<String>,
    /// What it costs to take a job from its usual vehicle.
    pub(super) move_cost: f64,
    /// The doubts of the reader that made it.
    pub(super) doubts: Vec<Warning>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a problem.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(problem: Problem) -> Result<Self> {
        admit_sizes(&problem)?;
        if problem.clock && problem.seconds {
            return Err(
                Error::new("times cannot be both minutes and seconds", "add \"clock\": false").within("seconds")
            );
        }
        let needs_points = problem.travels().any(|travel| travel.times.is_none() && travel.distances.is_none());
        let mut instance = Self {
            points: Points::new(&problem.locations, needs_points)?,
            location_ids: Names::of("location", "locations", problem.locations.iter().map(|it| &*it.id))?,
            vehicle_ids: Names::of("vehicle", "vehicles", problem.vehicles.iter().map(|it| &*it.id))?,
            job_ids: Names::of("job", "jobs", problem.jobs.iter().map(|it| &*it.id))?,
            units: vehicles::units(&problem.vehicles)?,
            vehicles: Vec::new(),
            jobs: Vec::new(),
            requests: Vec::new(),
            goals: ranked(&problem.goals).within("goals")?,
            scales: Scales::default(),
            rules: Vec::new(),
            classes: jobs::classes(&problem)?,
            move_cost: 0.0,
            doubts: Vec::new(),
            problem,
        };
        let longest = instance.admit_travel()?;
        instance.vehicles = instance.link_vehicles()?;
        instance.jobs = instance.link_jobs()?;
        instance.requests = instance.list_requests()?;
        instance.scales = Scales::new(&instance.problem, longest * instance.slowest_pace(longest)?);
        Ok(instance)
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The units of its loads, in the order in which a report has them.
    pub fn units(&self) -> &[String] {
        &self.units
    }

    /// The goals in force, the most important first.
    pub fn goals(&self) -> &[Goal] {
        &self.goals
    }

    /// The same problem with another rounding of all its distances.
    #[must_use]
    pub fn with_rounding(mut self, rounding: Rounding) -> Self {
        self.problem.travel.rounding = rounding;
        self.problem.profiles.values_mut().for_each(|travel| travel.rounding = rounding);
        self.scales = Scales::new(&self.problem, self.scales.longest);
        self
    }

    /// Adds a rule of your own, which both the check and the search obey. No file can hold it.
    #[must_use]
    pub fn with_rule(mut self, rule: impl Rule + 'static) -> Self {
        self.rules.push(Arc::new(rule));
        self
    }

    /// What the job at a position gets: its delivery, or the pickup of the job that it is from.
    ///
    /// # Panics
    /// If there is no such job.
    #[doc(hidden)]
    pub fn unloaded(&self, job: usize) -> &Amounts {
        self.source(job).map_or(&self.problem.jobs[job].delivery, |source| &self.problem.jobs[source].pickup)
    }

    /// The job that a job is from.
    pub(super) fn source(&self, job: usize) -> Option<usize> {
        self.jobs[job].partner.filter(|_| self.problem.jobs[job].from.is_some())
    }

    /// Profile 0 is the problem's `travel`.
    pub(super) fn legs(&self, profile: usize) -> Legs<'_> {
        let named = profile.checked_sub(1).and_then(|index| self.problem.profiles.values().nth(index));
        Legs { travel: named.unwrap_or(&self.problem.travel), points: &self.points }
    }

    /// Returns a number that no leg exceeds.
    fn admit_travel(&self) -> Result<f64> {
        let size = self.problem.locations.len();
        let mut longest = self.legs(0).admit(size).within("travel")?;
        for (name, profile) in self.problem.profiles.keys().zip(1..) {
            longest = self.legs(profile).admit(size).within(name).within("profiles")?.max(longest);
        }
        Ok(longest)
    }
}

fn admit_sizes(problem: &Problem) -> Result<()> {
    let vehicles = problem.vehicles.iter().fold(0_usize, |sum, kind| sum.saturating_add(kind.count));
    at_most(problem.locations.len(), limits::LOCATIONS, "locations").within("locations")?;
    at_most(problem.profiles.len(), limits::PROFILES, "profiles").within("profiles")?;
    at_most(problem.vehicles.len(), limits::KINDS, "kinds of vehicle").within("vehicles")?;
    at_most(vehicles, limits::VEHICLES, "vehicles").within("vehicles")?;
    at_most(problem.jobs.len(), limits::JOBS, "jobs").within("jobs")?;
    at_most(problem.jobs.len() * problem.vehicles.len(), limits::PAIRINGS, "jobs times kinds of vehicle").within("jobs")
}

fn ranked(listed: &[Goal]) -> Result<Vec<Goal>> {
    if (0..listed.len()).any(|at| listed[..at].contains(&listed[at])) {
        return Err(Error::new("a goal stands twice", "keep one"));
    }
    let unlisted = |goal| (!listed.contains(&goal)).then_some(goal);
    Ok(unlisted(Goal::Served).into_iter().chain(listed.iter().copied()).chain(unlisted(Goal::Cost)).collect())
}

fn admit_number(number: Decimal) -> Result<()> {
    up_to(number.to_f64(), limits::NUMBER)
}

fn admit_window([from, to]: [Minutes; 2]) -> Result<()> {
    admit_number(from.0)?;
    admit_number(to.0)?;
    if from > to {
        let remedy = "write the start first, and count on past midnight: 06:00 of the next day is \"30:00\"";
        return Err(Error::new(format!("the window from {} to {} is empty", from.0, to.0), remedy));
    }
    Ok(())
}
