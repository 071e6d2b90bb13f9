//! From a plan to a timed week, and back.

use metaheur::{Context, Reversible};
use metaheur_files::{Decimal, Minutes, Weekday};

use super::agenda::Agenda;
use super::calendar::Calendar;
use super::repair::Cheapest;
use crate::days;
use crate::homecare::{Plan, Route, Visit};

/// A visit of an earlier plan that its nurse can still make.
struct Known {
    request: u32,
    route: u32,
    start: Option<i64>,
}

impl<'a> Agenda<'a> {
    /// With as much of an earlier plan as still holds, and the other visits where they cost least.
    pub(crate) fn starting_from(calendar: &'a Calendar<'a>, plan: Option<&Plan>, cx: &mut Context) -> Self {
        let mut agenda = Self::empty(calendar);
        plan.into_iter().for_each(|plan| agenda.follow(known(calendar, plan)));
        Cheapest::default().complete(&mut agenda, cx);
        agenda.commit();
        agenda
    }

    fn follow(&mut self, mut known: Vec<Known>) {
        let calendar = self.calendar;
        let day = |it: &Known| calendar.shifts[it.route as usize].1;
        let mut sets = vec![0; calendar.patterns.len()];
        known.iter().for_each(|it| sets[it.request as usize] |= 1 << day(it));
        let mut dated = Vec::new();
        self.undated.retain(|&leader| !keeps_days(calendar, leader, u8::MAX, &sets, &mut dated));
        let mut is_due = vec![false; calendar.calls.len()];
        for request in dated {
            days(sets[request as usize])
                .flat_map(|day| calendar.team(request, day))
                .for_each(|task| is_due[task as usize] = true);
        }
        known.sort_by_key(|it| it.start);
        for it in &known {
            let Some(task) = calendar.team(it.request, day(it)).find(|&task| is_due[task as usize]) else { continue };
            is_due[task as usize] = !self.append(task, it.route, it.start);
        }
        self.waiting.extend((0..).zip(is_due).filter(|it| it.1).map(|it| it.0));
    }

    /// Puts a visit after a route's last. It goes after the breaks that could be over by the `start` that it had.
    pub(super) fn append(&mut self, task: u32, route: u32, start: Option<i64>) -> bool {
        let network = &self.calendar.network;
        let mut after = self.routes.node(network.end(route)).previous;
        let mut places = vec![after];
        while network.task(after).is_pause {
            after = self.routes.node(after).previous;
            places.push(after);
        }
        let is_past = |after: u32| start.is_some_and(|start| self.routes.end(after) <= start);
        let first = places.iter().position(|&after| is_past(after)).unwrap_or(places.len() - 1);
        places[..=first].iter().rev().any(|&after| self.place(task, after, f64::INFINITY))
    }

    pub(crate) fn plan(&self) -> Plan {
        let problem = self.calendar.model.instance.problem();
        let mut routes: Vec<_> = (0..).zip(&self.calendar.shifts).collect();
        routes.sort_by_key(|it| it.1);
        let routes = routes
            .into_iter()
            .map(|(route, &(nurse, day))| Route::new(&problem.nurses[nurse].id, Weekday::ALL[day], self.visits(route)));
        let routes = routes.filter(|route| !route.visits.is_empty()).collect();
        Plan { instance: Some(problem.name.clone()).filter(|name| !name.is_empty()), ..Plan::new(routes) }
    }

    /// A break before the first visit or after the last is none that a plan states.
    fn visits(&self, route: u32) -> Vec<Visit> {
        let problem = self.calendar.model.instance.problem();
        let clock = |time| Minutes(Decimal::from_thousandths(time));
        let mut visits: Vec<Visit> = Vec::new();
        for task in self.routes.tasks(route) {
            let start = clock(self.routes.start(task));
            if self.calendar.network.is_visit(task) {
                let request = &problem.requests[self.calendar.request(task) as usize];
                visits.push(Visit {
                    patient: Some(request.patient.clone()),
                    start: Some(start),
                    ..Visit::new(&request.id)
                });
            } else if let Some(last) = visits.last_mut() {
                last.breaks.push(start);
            }
        }
        visits.last_mut().into_iter().for_each(|last| last.breaks.clear());
        visits
    }
}

fn known(calendar: &Calendar, plan: &Plan) -> Vec<Known> {
    let instance = calendar.model.instance;
    let of_route = |route: &Route| {
        let nurse = instance.nurse_ids.get(&route.nurse)?;
        let own = calendar.days[route.day as usize].clone().find(|&it| calendar.nurse(it) == nurse)?;
        let known = |visit: &Visit| {
            let request = instance.request_ids.get(&visit.request)? as u32;
            Some(Known { request, route: own, start: visit.start.map(|start| start.0.thousandths()) })
        };
        Some(route.visits.iter().filter_map(known).collect::<Vec<_>>())
    };
    plan.routes.iter().filter_map(of_route).flatten().collect()
}

/// Whether a request and all that follow it may keep their `sets` of days. If so, they are added to `dated`.
fn keeps_days(calendar: &Calendar, request: u32, open: u8, sets: &[u8], dated: &mut Vec<u32>) -> bool {
    let set = sets[request as usize];
    let known = dated.len();
    let mut followers = calendar.followers[request as usize].iter();
    let keeps = set & !open == 0
        && calendar.patterns[request as usize].contains(&set)
        && followers.all(|&follower| keeps_days(calendar, follower, set, sets, dated));
    if keeps {
        dated.push(request)
    } else {
        dated.truncate(known)
    }
    keeps
}
