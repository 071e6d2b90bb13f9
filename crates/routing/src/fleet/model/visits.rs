//! The jobs as nodes, and as requests that are served or not.

use super::Model;
use crate::engine::Node;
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
    /// Its service, within the hull of its windows.
    pub(crate) span: Span,
    pub(crate) release: i64,
    pub(crate) setup: i64,
    pub(crate) windows: Vec<[i64; 2]>,
}

impl Visit {
    pub(super) fn new(role: Role, place: u32, service: i64) -> Self {
        let windows = vec![[0, NEVER]];
        Self { role, place, partner: 0, request: 0, span: Span::of(windows[0], service), release: 0, setup: 0, windows }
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
    pub(crate) prize: i64,
    /// What leaving it out weighs before all other goals.
    pub(crate) rank: i64,
    /// Its distance from the nearest start.
    pub(crate) remoteness: i64,
}

impl Model<'_> {
    pub(super) fn add_jobs(&mut self) {
        self.add_node(Visit::new(Role::Terminal, self.place(None), 0));
        for (index, job) in self.instance.problem().jobs.iter().enumerate() {
            self.visits.push(self.visit_of(index, job));
            self.add_amounts(index, job);
        }
    }

    /// One without a load.
    pub(super) fn add_node(&mut self, visit: Visit) -> Node {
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
        let mut visit = Visit::new(role, links.location as u32, self.at_least(job.service));
        if !job.windows.is_empty() {
            visit.windows = job.windows.iter().map(|&window| self.window(window)).collect();
            let hull = visit.windows.iter().fold([NEVER, -1], |[ready, due], it| [ready.min(it[0]), due.max(it[1])]);
            visit.span = Span::of(hull, visit.span.work);
        }
        let releases = links.partner.map(|partner| self.instance.problem().jobs[partner].release);
        visit.release = self.at_least(releases.into_iter().fold(job.release, Ord::max).0);
        visit.setup = self.at_least(job.setup);
        visit.partner = links.partner.map_or(0, |partner| partner as Node + 1);
        visit
    }

    fn add_amounts(&mut self, index: usize, job: &Job) {
        let instance = self.instance;
        let source = instance.jobs[index].partner.filter(|_| job.from.is_some()).map(|it| &instance.problem().jobs[it]);
        for unit in instance.units() {
            let of = |amounts: &Amounts| amounts.get(unit).map_or(0, |amount| amount.thousandths());
            let unloaded = of(&job.delivery) + source.map_or(0, |source| of(&source.pickup));
            self.amounts.push(Amount { out: of(&job.delivery), change: of(&job.pickup) - unloaded });
        }
        self.amounts.resize(self.visits.len() * self.units, Amount::default());
    }

    pub(super) fn add_requests(&mut self) {
        let jobs = &self.instance.problem().jobs;
        let priority_of = |job: &Job| i64::from(job.priority.unwrap_or(0));
        let above_all_priorities = 1 + jobs.iter().map(priority_of).sum::<i64>();
        let is_served_first = self.instance.goals()[0] == Goal::Served;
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
                priority: priority_of(job),
                prize: (self.instance.scales.cost * job.prize.unwrap_or(0.0)).round() as i64,
                rank: if job.is_optional() {
                    i64::from(is_served_first) * priority_of(job)
                } else {
                    above_all_priorities
                },
                remoteness: self.remoteness(ways[0]),
                ways,
            });
        }
    }

    fn remoteness(&self, node: Node) -> i64 {
        let ways_out =
            self.kinds.iter().map(|kind| self.roads[kind.profile].distances.get(kind.start, self.visit(node).place));
        ways_out.min().unwrap_or(0).into()
    }
}
