//! A timed problem as linked routes: a route for each nurse and working day, and a task for each visit that a plan could have.

use std::ops::Range;

use metaheur_files::Decimal;

use crate::days;
use crate::homecare::limits;
use crate::homecare::search::Model;
use crate::linked::{NONE, Network, Task};

#[derive(Debug)]
pub(crate) struct Calendar<'a> {
    pub(crate) model: &'a Model<'a>,
    pub(super) network: Network<'a>,
    /// By route: its nurse and day, and its breaks.
    pub(super) shifts: Vec<(usize, usize)>,
    pub(super) pauses: Vec<Range<u32>>,
    /// The routes of each day.
    pub(super) days: [Range<u32>; 7],
    /// By task, the request and day of a visit.
    pub(super) calls: Vec<(u32, usize)>,
    /// By request and day, the first of its nurses' tasks.
    firsts: Vec<[u32; 7]>,
    /// By request: the sets of days that it may have, and the requests that follow it.
    pub(super) patterns: Vec<Vec<u8>>,
    pub(super) followers: Vec<Vec<u32>>,
    /// The visits of a valid plan.
    pub(super) visits: i64,
    /// The weight of a unit of the worst lateness, and that of a visit by a nurse who is not preferred.
    pub(super) worst_rate: i64,
    pub(super) preference: i64,
}

fn time(minutes: Decimal) -> i32 {
    minutes.thousandths().clamp(0, 1000 * i64::from(limits::HORIZON)) as i32
}

impl<'a> Calendar<'a> {
    pub(crate) fn new(model: &'a Model<'a>) -> Self {
        let instance = model.instance;
        let weights = instance.problem().weights;
        let on_day =
            |day| (0..model.shifts.len()).filter(move |&nurse| model.works(nurse, day)).map(move |nurse| (nurse, day));
        let shifts: Vec<_> = (0..7).flat_map(on_day).collect();
        let hours = shifts.iter().map(|&(nurse, _)| instance.hours[nurse]);
        let mut network =
            Network::new(&model.legs, hours.map(|it| (it.node as u32, [time(it.open), time(it.close)], 0)));
        network.minds_worst = !weights.worst_lateness.is_zero();
        let before = |day| shifts.partition_point(|shift| shift.1 < day) as u32;
        let mut calendar = Self {
            model,
            days: std::array::from_fn(|day| before(day)..before(day + 1)),
            network,
            shifts,
            pauses: Vec::new(),
            calls: Vec::new(),
            firsts: vec![[NONE; 7]; model.jobs.len()],
            patterns: instance.patterns(),
            followers: vec![Vec::new(); model.jobs.len()],
            visits: instance.visits() as i64,
            worst_rate: weights.worst_lateness.thousandths(),
            preference: 1000 * weights.preference.thousandths(),
        };
        calendar.add_pauses();
        (0..model.jobs.len() as u32).for_each(|request| calendar.add_visits(request));
        (0..model.jobs.len() as u32).for_each(|request| calendar.add_ties(request));
        calendar
    }

    fn add_pauses(&mut self) {
        for &(nurse, _) in &self.shifts {
            let first = self.network.size();
            for it in &self.model.instance.problem().nurses[nurse].breaks {
                let task = Task::new(0, time(it.duration), it.window.map(|end| time(end.0)));
                self.network.add(Task { is_pause: true, ..task });
            }
            self.pauses.push(first..self.network.size());
        }
        self.calls.resize(self.network.size() as usize, (NONE, 0));
    }

    fn add_visits(&mut self, index: u32) {
        let instance = self.model.instance;
        let request = &instance.problem().requests[index as usize];
        let job = self.model.job(index);
        let mut task = Task::new(job.node, job.duration as i32, instance.starts(index as usize).map(time));
        if let Some(([_, close], price)) = request.window.zip(request.late_cost) {
            task.on_time = time(close.0);
            task.rate = price.thousandths() as i32;
        }
        for day in days(self.patterns[index as usize].iter().fold(0, |all, days| all | days)) {
            self.firsts[index as usize][day] = self.network.size();
            for _ in 0..request.carers {
                self.network.add(task.clone());
                self.calls.push((index, day));
            }
        }
    }

    fn add_ties(&mut self, request: u32) {
        let link = self.model.instance.links[request as usize];
        link.iter().for_each(|link| self.followers[link.leader].push(request));
        for day in 0..7 {
            let team = self.team(request, day);
            for second in team.clone() {
                (team.start..second).for_each(|first| self.network.tie([first, second], 0, Some(0), true));
                let Some(link) = link else { continue };
                for first in self.team(link.leader as u32, day) {
                    self.network.tie([first, second], time(link.least), link.most.map(time), link.other_nurse);
                }
            }
        }
    }

    /// The tasks of a request on a day: one for each of its nurses, or none if it never falls on that day.
    #[inline]
    pub(super) fn team(&self, request: u32, day: usize) -> Range<u32> {
        match self.firsts[request as usize][day] {
            NONE => 0..0,
            first => first..first + self.model.instance.problem().requests[request as usize].carers,
        }
    }

    #[inline]
    pub(super) fn request(&self, task: u32) -> u32 {
        self.calls[task as usize].0
    }

    #[inline]
    pub(super) fn nurse(&self, route: u32) -> usize {
        self.shifts[route as usize].0
    }

    /// Whether a request follows no other.
    pub(super) fn leads(&self, request: u32) -> bool {
        self.model.instance.links[request as usize].is_none()
    }
}
