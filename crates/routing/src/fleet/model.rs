//! An instance in whole numbers. Where they are not exact, they err on the side of a valid plan.

mod kinds;
mod rates;
mod roads;
mod terms;
mod visits;

pub(super) use kinds::Kind;
pub(super) use roads::Roads;
pub(super) use terms::Rest;
pub(super) use visits::{Amount, Request, Role, Task, Visit};

use metaheur::Lex;
use metaheur_files::{Decimal, Minutes};

use super::instance::Instance;
use super::problem::Goal;
use super::route::{NEVER, Span};
use crate::chain::TINY;
use crate::engine::{Node, Table, down, neighbours, up};

/// The required jobs that are left out, and then the instance's [goals](super::Instance::goals) in their order.
pub type Score = Lex<6>;

/// An instance, compiled for the search.
///
/// Node 0 is any route's start or end. Each job follows, as its position plus one, and then each place to reload.
#[derive(Debug)]
pub struct Model<'a> {
    pub(super) instance: &'a Instance,
    /// One for each profile and pace that a kind has.
    pub(super) roads: Vec<Roads<'a>>,
    /// By node.
    pub(super) visits: Vec<Visit>,
    /// By class of vehicle, from 0 for none, and by node.
    tasks: Vec<Vec<Task>>,
    /// By node and unit. There is at least one unit.
    amounts: Vec<Amount>,
    pub(super) units: usize,
    pub(super) requests: Vec<Request>,
    pub(super) kinds: Vec<Kind>,
    /// For each job's node, the nearest others.
    pub(super) neighbours: Vec<Vec<Node>>,
    pub(super) has: Features,
    pub(super) longest_setup: i64,
}

/// The rules that an instance has. The search pays for no others.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Features {
    pub(super) times: bool,
    pub(super) releases: bool,
    /// Whether a route's duration is priced or limited.
    pub(super) durations: bool,
    pub(super) several_windows: bool,
    pub(super) setups: bool,
    /// Whether a job costs something wherever it is put: for its work, or for a move.
    pub(super) prices_of_jobs: bool,
    /// Whether a load can rise on the way.
    pub(super) rising_loads: bool,
    pub(super) pairs: bool,
    /// Whether the second job of a pair has a pickup of its own.
    pub(super) loaded_pairs: bool,
    pub(super) backhauls: bool,
    pub(super) reloads: bool,
    pub(super) missing_roads: bool,
    pub(super) siblings: bool,
}

impl<'a> Model<'a> {
    /// Compiles an instance.
    pub fn new(instance: &'a Instance) -> Self {
        let mut model = Self {
            instance,
            roads: Vec::new(),
            tasks: vec![Vec::new(); 1 + instance.classes.len()],
            visits: Vec::new(),
            amounts: Vec::new(),
            units: instance.units().len().max(1),
            requests: Vec::new(),
            kinds: Vec::new(),
            neighbours: Vec::new(),
            has: Features::default(),
            longest_setup: 0,
        };
        model.add_jobs();
        model.add_kinds();
        model.add_requests();
        model.longest_setup = model.tasks.iter().flatten().map(|task| task.setup).fold(0, i64::max);
        model.has = model.features();
        model.neighbours = model.nearest_jobs();
        model
    }

    fn features(&self) -> Features {
        let any = |test: fn(&Visit) -> bool| self.visits.iter().any(test);
        let any_task = |test: fn(&Task) -> bool| self.tasks.iter().flatten().any(test);
        let any_kind = |test: fn(&Kind) -> bool| self.kinds.iter().any(test);
        let durations = any_kind(Kind::needs_duration) || self.level(Goal::Balance).is_some();
        let reloads = any(|visit| visit.role == Role::Reload);
        let rises = self.amounts.iter().any(|amount| amount.change != -amount.out);
        Features {
            times: durations || any_task(|task| task.span.last_begin < NEVER) || any_kind(Kind::needs_times),
            releases: any(|visit| visit.release > 0),
            durations,
            several_windows: any(|visit| visit.windows.len() > 1),
            prices_of_jobs: any_kind(|kind| kind.rates.work + kind.rates.moves > 0.0),
            setups: self.longest_setup > 0,
            rising_loads: reloads || rises || any_kind(|kind| kind.under_way.is_some() || kind.rests_by_load),
            pairs: any(|visit| visit.role == Role::Pickup),
            loaded_pairs: self.instance.problem().jobs.iter().any(|job| job.from.is_some() && !job.pickup.is_empty()),
            backhauls: any(|visit| visit.role == Role::Backhaul),
            reloads,
            missing_roads: self.roads.iter().any(|roads| roads.has_gaps),
            siblings: self.kinds.iter().any(|kind| !kind.siblings.is_empty()),
        }
    }

    fn nearest_jobs(&self) -> Vec<Vec<Node>> {
        let Some(kind) = self.kinds.first() else { return vec![Vec::new(); self.jobs() + 1] };
        let roads = &self.roads[kind.roads];
        let place = |node: usize| self.visits[node].place;
        let table = match &roads.tolls {
            _ if kind.rates.distance > 0.0 => &roads.distances,
            Some(tolls) => tolls,
            None => roads.times(),
        };
        neighbours(&Table::storing(0, self.jobs() + 1, |from, to| table.get(place(from), place(to))), self.points(kind))
    }

    /// Those of node 0 and the jobs, if legs follow from them.
    pub(super) fn points(&self, kind: &Kind) -> Option<Vec<[f64; 3]>> {
        let profile = self.roads[kind.roads].profile;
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

    /// By node, the work as a kind does it.
    #[inline]
    pub(super) fn tasks(&self, kind: &Kind) -> &[Task] {
        &self.tasks[kind.class]
    }

    /// A node's service within the hull of its windows, for a vehicle of no class.
    #[inline]
    pub(super) fn usual_span(&self, node: Node) -> Span {
        self.tasks[0][node as usize].span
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

    /// The goals at the head of the list that count what is left out.
    pub(super) fn leading_goals(&self) -> &[Goal] {
        let goals = self.goals();
        &goals[..goals.iter().take_while(|goal| matches!(goal, Goal::Served | Goal::Jobs)).count()]
    }

    /// The cost that a score stands for, as an observer needs it.
    pub fn cost_of(&self, score: Score) -> f64 {
        self.level(Goal::Cost).map_or(0.0, |level| score[level] as f64 / self.scales.cost)
    }
}
