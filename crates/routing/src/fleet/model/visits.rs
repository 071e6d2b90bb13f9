//! The jobs as nodes, and as requests that are served or not.

use super::Model;
use crate::engine::Node;
use crate::fleet::instance::Goods;
use crate::fleet::problem::{Amounts, Goal, Job};
use crate::fleet::route::{NEVER, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Terminal,
    Single,
    Backhaul,
    Pickup,
    Delivery,
    Reload,
}

#[derive(Clone, Debug)]
pub(crate) struct Visit {
    pub(crate) role: Role,
    pub(crate) place: u32,
    /// The other node of its pair, or 0.
    pub(crate) partner: Node,
    pub(crate) request: u32,
    pub(crate) release: i64,
    /// By their openings.
    pub(crate) windows: Vec<[i64; 2]>,
    pub(crate) goods: Goods,
    /// The position of the vehicle from which it costs something to take it.
    pub(crate) usual: Option<u32>,
}

/// A node's work, as one class of vehicle does it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Task {
    /// Its service, within the hull of its windows.
    pub(crate) span: Span,
    pub(crate) setup: i64,
}

impl Task {
    /// With the set-up, if the vehicle comes from another place.
    #[inline]
    pub(crate) fn span_from(&self, from: u32, place: u32) -> Span {
        let setup = if from == place { 0 } else { self.setup };
        Span { work: self.span.work + setup, first_end: self.span.first_end + setup, ..self.span }
    }
}

impl Visit {
    pub(super) fn new(role: Role, place: u32) -> Self {
        let windows = vec![[0, NEVER]];
        Self { role, place, partner: 0, request: 0, release: 0, windows, goods: Goods::None, usual: None }
    }

    /// Whether a trip ends here.
    #[inline]
    pub(crate) fn ends_trip(&self) -> bool {
        matches!(self.role, Role::Terminal | Role::Reload)
    }
}

/// Of one unit, in thousandths: what a node adds to the load at the start of its trip, and how it changes the load on the spot.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Amount {
    pub(crate) out: i64,
    pub(crate) change: i64,
}

/// A job, a pair, or a group of them of which one is served.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    /// The first node of each way to serve it.
    pub(crate) ways: Vec<Node>,
    pub(crate) is_required: bool,
    pub(crate) priority: i64,
    /// 2 for a pair, and else 1.
    pub(crate) jobs: i64,
    pub(crate) prize: i64,
    /// What leaving it out weighs before all other goals.
    pub(crate) rank: i64,
    /// Its distance from the nearest start.
    pub(crate) remoteness: i64,
}

impl Model<'_> {
    pub(super) fn add_jobs(&mut self) {
        self.add_node(Visit::new(Role::Terminal, self.place(None)), 0);
        for (index, job) in self.instance.problem().jobs.iter().enumerate() {
            self.visits.push(self.visit_of(index, job));
            self.add_tasks(job);
            self.add_amounts(index, job);
        }
    }

    /// One without a load.
    pub(super) fn add_node(&mut self, visit: Visit, work: i64) -> Node {
        self.tasks.iter_mut().for_each(|tasks| tasks.push(Task { span: Span::of([0, NEVER], work), setup: 0 }));
        self.visits.push(visit);
        self.amounts.resize(self.visits.len() * self.units, Amount::default());
        self.visits.len() as Node - 1
    }

    fn visit_of(&self, index: usize, job: &Job) -> Visit {
        let links = &self.instance.jobs[index];
        let role = match links.partner {
            Some(_) if job.from.is_some() => Role::Delivery,
            Some(_) => Role::Pickup,
            None if job.backhaul => Role::Backhaul,
            None => Role::Single,
        };
        let mut visit = Visit::new(role, links.location as u32);
        if !job.windows.is_empty() {
            visit.windows = job.windows.iter().map(|&window| self.window(window)).collect();
            visit.windows.sort_unstable();
        }
        let releases = links.partner.map(|partner| self.instance.problem().jobs[partner].release);
        visit.release = self.at_least(releases.into_iter().fold(job.release, Ord::max).0);
        visit.goods = links.goods;
        visit.usual = links.usual.map(|vehicle| vehicle as u32);
        visit.partner = links.partner.map_or(0, |partner| partner as Node + 1);
        visit
    }

    /// For the node that was added last.
    fn add_tasks(&mut self, job: &Job) {
        let windows = &self.visits[self.visits.len() - 1].windows;
        let hull = [windows[0][0], windows.iter().map(|window| window[1]).fold(-1, i64::max)];
        let classes = [None].into_iter().chain(self.instance.classes.iter().map(|class| Some(&**class)));
        for (index, class) in classes.enumerate() {
            let [setup, service] = job.times(class).map(|time| self.at_least(time));
            self.tasks[index].push(Task { span: Span::of(hull, service), setup });
        }
    }

    fn add_amounts(&mut self, index: usize, job: &Job) {
        let instance = self.instance;
        for unit in instance.units() {
            let of = |amounts: &Amounts| amounts.get(unit).map_or(0, |amount| amount.thousandths());
            self.amounts
                .push(Amount { out: of(&job.delivery), change: of(&job.pickup) - of(instance.unloaded(index)) });
        }
        self.amounts.resize(self.visits.len() * self.units, Amount::default());
    }

    pub(super) fn add_requests(&mut self) {
        let jobs = &self.instance.problem().jobs;
        for (members, request) in self.instance.requests.iter().zip(0..) {
            let job = &jobs[members[0]];
            let ways: Vec<_> = members.iter().map(|&member| member as Node + 1).collect();
            for &first in &ways {
                for node in [first, self.visit(first).partner] {
                    self.visits[node as usize].request = request;
                }
            }
            self.requests.push(Request {
                is_required: !job.is_optional(),
                priority: job.priority.unwrap_or(0).into(),
                jobs: 1 + i64::from(self.visit(ways[0]).partner > 0),
                prize: (self.instance.scales.cost * job.prize.unwrap_or(0.0)).round() as i64,
                rank: 0,
                remoteness: self.remoteness(ways[0]),
                ways,
            });
        }
        self.rank_requests();
    }

    /// A required request outweighs all others together. The goals that lead the list and are about jobs rank the rest.
    fn rank_requests(&mut self) {
        let leading = self.instance.leading_goals();
        let mut unit = 1;
        for goal in leading.iter().rev() {
            for request in self.requests.iter_mut().filter(|request| !request.is_required) {
                request.rank += unit * if *goal == Goal::Served { request.priority } else { request.jobs };
            }
            unit = 1 + self.requests.iter().map(|request| request.rank).sum::<i64>();
        }
        self.requests.iter_mut().filter(|request| request.is_required).for_each(|request| request.rank = unit);
    }

    fn remoteness(&self, node: Node) -> i64 {
        let ways_out =
            self.kinds.iter().map(|kind| self.roads[kind.roads].distances.get(kind.start, self.visit(node).place));
        ways_out.min().unwrap_or(0).into()
    }
}
