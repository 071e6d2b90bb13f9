//! An instance in whole numbers. Where they are not exact, they err on the side of a valid plan.

mod kinds;
mod roads;
mod visits;

pub(super) use kinds::Kind;
pub(super) use roads::Roads;
pub(super) use visits::{Amount, Request, Role, Visit};

use metaheur::Lex;
use metaheur_files::{Decimal, Minutes};

use super::instance::Instance;
use super::problem::Goal;
use super::route::NEVER;
use crate::chain::TINY;
use crate::engine::{Node, Table, down, neighbours, up};

/// The required jobs that are left out, and then the instance's [goals](super::Instance::goals) in their order.
pub type Score = Lex<5>;

/// An instance, compiled for the search.
///
/// Node 0 is any route's start or end. Each job follows, as its position plus one, and then each place to reload.
#[derive(Debug)]
pub struct Model<'a> {
    pub(super) instance: &'a Instance,
    /// By profile.
    pub(super) roads: Vec<Roads<'a>>,
    /// By node.
    pub(super) visits: Vec<Visit>,
    /// By node and unit. There is at least one unit.
    amounts: Vec<Amount>,
    pub(super) units: usize,
    pub(super) requests: Vec<Request>,
    pub(super) kinds: Vec<Kind>,
    /// For each job's node, the nearest others.
    pub(super) neighbours: Vec<Vec<Node>>,
    pub(super) has: Features,
}

/// The rules that an instance has. The search pays for no others.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Features {
    pub(super) times: bool,
    pub(super) releases: bool,
    /// Whether any job has several windows or a set-up, which spans can only bound.
    pub(super) uneven_times: bool,
    /// Whether a load can rise on the way.
    pub(super) rising_loads: bool,
    pub(super) pairs: bool,
    pub(super) backhauls: bool,
    pub(super) reloads: bool,
    pub(super) missing_roads: bool,
    pub(super) siblings: bool,
}

impl<'a> Model<'a> {
    /// Compiles an instance.
    pub fn new(instance: &'a Instance) -> Self {
        let places: Vec<_> = (0..instance.problem().locations.len()).map(Some).chain([None]).collect();
        let profiles = 0..=instance.problem().profiles.len();
        let mut model = Self {
            instance,
            roads: profiles.map(|profile| Roads::between(instance, profile, &places)).collect(),
            visits: Vec::new(),
            amounts: Vec::new(),
            units: instance.units().len().max(1),
            requests: Vec::new(),
            kinds: Vec::new(),
            neighbours: Vec::new(),
            has: Features::default(),
        };
        model.add_jobs();
        model.add_kinds();
        model.add_requests();
        model.has = model.features();
        model.neighbours = model.nearest_jobs();
        model
    }

    fn features(&self) -> Features {
        let any = |test: fn(&Visit) -> bool| self.visits.iter().any(test);
        let is_timed = any(|visit| visit.span.last_begin < NEVER) || self.kinds.iter().any(Kind::needs_times);
        let reloads = any(|visit| visit.role == Role::Reload);
        Features {
            times: is_timed || self.level(Goal::Balance).is_some(),
            releases: any(|visit| visit.release > 0),
            uneven_times: any(|visit| visit.windows.len() > 1 || visit.setup > 0),
            rising_loads: reloads || self.amounts.iter().any(|amount| amount.change != -amount.out),
            pairs: any(|visit| visit.role == Role::Pickup),
            backhauls: any(|visit| visit.role == Role::Backhaul),
            reloads,
            missing_roads: (0..self.roads.len()).any(|profile| self.instance.legs(profile).lacks_roads()),
            siblings: self.kinds.iter().any(|kind| !kind.siblings.is_empty()),
        }
    }

    fn nearest_jobs(&self) -> Vec<Vec<Node>> {
        let profile = self.kinds.first().map_or(0, |kind| kind.profile);
        let place = |node: usize| self.visits[node].place;
        let leg = |from, to| self.roads[profile].distances.get(place(from), place(to));
        neighbours(&Table::storing(0, self.jobs() + 1, leg), self.points(profile))
    }

    /// Those of node 0 and the jobs, if legs follow from them.
    pub(super) fn points(&self, profile: usize) -> Option<Vec<[f64; 3]>> {
        let points = &self.instance.points.points;
        let point = |visit: &Visit| points.get(visit.place as usize).copied().unwrap_or_default();
        self.instance.legs(profile).follows_points().then(|| self.visits[..=self.jobs()].iter().map(point).collect())
    }

    pub(super) fn jobs(&self) -> usize {
        self.instance.jobs.len()
    }

    pub(super) fn is_tiny(&self) -> bool {
        self.jobs() < TINY
    }

    #[inline]
    pub(super) fn visit(&self, node: Node) -> &Visit {
        &self.visits[node as usize]
    }

    #[inline]
    pub(super) fn amounts(&self, node: Node) -> &[Amount] {
        &self.amounts[node as usize * self.units..][..self.units]
    }

    /// The place that stands for an open start or end. No leg to or from it has a length.
    fn place(&self, location: Option<usize>) -> u32 {
        location.unwrap_or(self.instance.problem().locations.len()) as u32
    }

    fn at_least(&self, number: Decimal) -> i64 {
        up(self.instance.scales.leg * number.to_f64())
    }

    fn at_most(&self, number: Option<Decimal>) -> i64 {
        number.map_or(NEVER, |number| down(self.instance.scales.leg * number.to_f64()))
    }

    /// It is empty if it holds no whole unit.
    fn window(&self, [ready, due]: [Minutes; 2]) -> [i64; 2] {
        let due = self.at_most(Some(due.0));
        [self.at_least(ready.0), if self.at_least(ready.0) > due { -1 } else { due }]
    }

    /// The position of a goal in a score.
    pub(super) fn level(&self, goal: Goal) -> Option<usize> {
        self.instance.level(goal)
    }
}

impl Instance {
    fn level(&self, goal: Goal) -> Option<usize> {
        self.goals().iter().position(|&it| it == goal).map(|position| position + 1)
    }

    /// The cost that a score stands for, as an observer needs it.
    pub fn cost_of(&self, score: Score) -> f64 {
        self.level(Goal::Cost).map_or(0.0, |level| score[level] as f64 / self.scales.cost)
    }
}
