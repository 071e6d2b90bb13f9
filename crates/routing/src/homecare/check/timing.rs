//! The rules about clock times: windows, hours, breaks, and the links between visits.

use std::collections::BTreeMap;

use metaheur::Place;
use metaheur_files::{Decimal, Minutes, Weekday};

use super::Checker;
use super::starts::{Wait, earliest};
use crate::Itinerary;
use crate::homecare::instance::Link;
use crate::homecare::{Break, Nurse, Plan, Visit};

/// The visits of a deadlock that are named.
const NAMED: usize = 8;

/// A visit of a known nurse for a known request.
struct Call<'a> {
    visit: &'a Visit,
    place: Place,
    request: usize,
    nurse: usize,
    day: Weekday,
    /// The call before it on its route, and the travel from there.
    previous: Option<usize>,
    leg: Decimal,
}

/// Two calls, of which the second follows the first or comes with it.
type Pair = ([usize; 2], Link);

impl Checker<'_> {
    /// Judges the times, and writes them into the itineraries, which so far know of no waiting.
    pub(super) fn times(&mut self, plan: &Plan) {
        let mut itineraries = std::mem::take(&mut self.report.itineraries);
        let calls = self.calls(plan, &itineraries);
        let pairs = self.pairs(&calls);
        let starts = self.starts(&calls, &pairs);
        let mut first = 0;
        for itinerary in itineraries.iter_mut().filter(|itinerary| !itinerary.stops.is_empty()) {
            let own = first..first + itinerary.stops.len();
            self.day(itinerary, &calls[own.clone()], &starts[own.clone()]);
            first = own.end;
        }
        pairs.into_iter().for_each(|([a, b], link)| self.pair([&calls[a], &calls[b]], starts[b] - starts[a], link));
        self.report.itineraries = itineraries;
    }

    fn calls<'p>(&self, plan: &'p Plan, itineraries: &[Itinerary]) -> Vec<Call<'p>> {
        let mut calls = Vec::new();
        for itinerary in itineraries {
            let route = &plan.routes[itinerary.route];
            let mut free = itinerary.leave;
            for (position, stop) in itinerary.stops.iter().enumerate() {
                calls.push(Call {
                    visit: &route.visits[stop.visit],
                    place: Place::Cell(itinerary.route, stop.visit),
                    request: stop.subject,
                    nurse: self.instance.nurse_ids.get(&route.nurse).unwrap_or_default(),
                    day: route.day,
                    previous: (position > 0).then(|| calls.len() - 1),
                    leg: stop.arrival - std::mem::replace(&mut free, stop.end),
                });
            }
        }
        calls
    }

    /// A request with too many visits on a day is named elsewhere, so only as many as it needs are paired.
    fn pairs(&mut self, calls: &[Call]) -> Vec<Pair> {
        let requests = &self.instance.problem().requests;
        let mut teams = BTreeMap::<_, Vec<_>>::new();
        calls.iter().enumerate().for_each(|(at, call)| teams.entry((call.request, call.day)).or_default().push(at));
        teams.iter_mut().for_each(|(&(request, _), team)| team.truncate(requests[request].carers as usize));
        let mut pairs = Vec::new();
        for (&(request, day), team) in &teams {
            let together = Link { leader: request, least: Decimal::ZERO, most: Some(Decimal::ZERO), other_nurse: true };
            for (count, &second) in team.iter().enumerate() {
                pairs.extend(team[..count].iter().map(|&first| ([first, second], together)));
            }
            let Some(link) = self.instance.links[request] else { continue };
            match teams.get(&(link.leader, day)) {
                Some(leaders) => pairs
                    .extend(leaders.iter().flat_map(|&first| team.iter().map(move |&second| ([first, second], link)))),
                None => {
                    self.place = calls[team[0]].place.clone();
                    self.breaks(
                        "link-day",
                        format!("{} is on {day}, but {} is not", requests[request].id, requests[link.leader].id),
                    );
                }
            }
        }
        pairs
    }

    /// Those that the plan states, and the earliest for the others. A deadlock is named here.
    fn starts(&mut self, calls: &[Call], pairs: &[Pair]) -> Vec<Decimal> {
        let along = calls.iter().enumerate().filter_map(|(to, call)| {
            let from = call.previous?;
            Some(Wait { from, to, lag: self.instance.needs[calls[from].request].duration + call.leg })
        });
        let across = pairs.iter().flat_map(|&([first, second], link)| {
            let back = link.most.map(|most| Wait { from: second, to: first, lag: Decimal::ZERO - most });
            [Wait { from: first, to: second, lag: link.least }].into_iter().chain(back)
        });
        let mut waits: Vec<_> = along.chain(across).collect();
        let mut starts: Vec<_> =
            calls.iter().map(|call| call.visit.start.map_or_else(|| self.ready(call, calls), |it| it.0)).collect();
        if let Err(circle) = earliest(&mut starts.clone(), &waits) {
            self.deadlock(circle.iter().map(|&at| &calls[at]));
            // Without the links each route still has times to show.
            waits.retain(|wait| calls[wait.to].previous == Some(wait.from));
        }
        waits.retain(|wait| calls[wait.to].visit.start.is_none());
        let _ = earliest(&mut starts, &waits);
        starts
    }

    /// The least start by a call's window, the nurse's hours and a break before it.
    fn ready(&self, call: &Call, calls: &[Call]) -> Decimal {
        let problem = self.instance.problem();
        let breaks = call.previous.iter().flat_map(|&previous| &calls[previous].visit.breaks);
        let ends = breaks.filter_map(|&start| Some(start.0 + break_at(&problem.nurses[call.nurse], start)?.duration));
        let free = ends.fold(self.instance.hours[call.nurse].open, Decimal::max);
        problem.requests[call.request].window.map_or(Decimal::ZERO, |window| window[0].0).max(free + call.leg)
    }

    fn deadlock<'c>(&mut self, circle: impl Iterator<Item = &'c Call<'c>>) {
        let problem = self.instance.problem();
        let circle: Vec<_> = circle.collect();
        let name = |call: &&Call| format!("{} at {}", problem.nurses[call.nurse].id, problem.requests[call.request].id);
        let names: Vec<_> = circle.iter().take(NAMED).map(name).collect();
        let more = if circle.len() > NAMED { " and others" } else { "" };
        self.place = circle[0].place.clone();
        let text = format!(
            "on {} these visits wait for each other, so no times exist: {}{more}",
            circle[0].day,
            names.join(", ")
        );
        self.breaks("deadlock", text);
    }

    /// One nurse's day.
    fn day(&mut self, itinerary: &mut Itinerary, calls: &[Call], starts: &[Decimal]) {
        let instance = self.instance;
        let Call { nurse: index, day, .. } = &calls[0];
        let nurse = &instance.problem().nurses[*index];
        let hours = instance.hours[*index];
        let way_home = itinerary.stops.last().map_or(Decimal::ZERO, |last| itinerary.back - last.end);
        itinerary.leave = hours.open.max(starts[0] - calls[0].leg);
        let mut free = itinerary.leave;
        let mut taken = Vec::new();
        for ((stop, call), &start) in itinerary.stops.iter_mut().zip(calls).zip(starts) {
            self.place = call.place.clone();
            stop.arrival = free + call.leg;
            stop.start = start;
            stop.end = start + instance.needs[call.request].duration;
            stop.window = instance.problem().requests[call.request].window.map(|window| window.map(|time| time.0));
            self.visit(call, [stop.arrival, start, stop.end]);
            free = stop.end;
            for &start in &call.visit.breaks {
                match break_at(nurse, start).filter(|it| start.0 >= free && !taken.contains(it)) {
                    Some(it) => {
                        free = start.0 + it.duration;
                        taken.push(it);
                    }
                    None => self.breaks("break", format!("{} cannot start a break at {start} on {day}", nurse.id)),
                }
            }
        }
        self.place = Place::Row(itinerary.route);
        itinerary.back = free + way_home;
        if nurse.hours.is_some() && itinerary.back > hours.close {
            self.breaks(
                "hours",
                format!("{} is back at {} on {day}, after {}", nurse.id, Minutes(itinerary.back), Minutes(hours.close)),
            );
        }
        let last_end = itinerary.stops.last().map_or(free, |last| last.end);
        let is_due =
            |it: &&Break| it.window[0].0.max(hours.open) + it.duration > itinerary.leave && it.window[1].0 < last_end;
        for Break { window: [from, to], .. } in nurse.breaks.iter().filter(is_due).filter(|it| !taken.contains(it)) {
            self.breaks("missing-break", format!("{} starts no break from {from} to {to} on {day}", nurse.id));
        }
    }

    fn visit(&mut self, call: &Call, [arrival, start, end]: [Decimal; 3]) {
        let problem = self.instance.problem();
        let request = &problem.requests[call.request];
        let begins =
            || format!("{} starts {} at {} on {}", problem.nurses[call.nurse].id, request.id, Minutes(start), call.day);
        if start < arrival {
            self.breaks("before-arrival", format!("{}, but arrives at {}", begins(), Minutes(arrival)));
        }
        if let Some(stated) = call.visit.end.filter(|stated| call.visit.start.is_some() && stated.0 != end) {
            self.breaks("wrong-duration", format!("{}, so it ends at {} and not at {stated}", begins(), Minutes(end)));
        }
        let Some([from, to]) = request.window else { return };
        if start < from.0 || start > to.0 && request.late_cost.is_none() {
            self.breaks("window", format!("{}, outside {from} to {to}", begins()));
        }
        if let Some(price) = request.late_cost.filter(|_| start > to.0) {
            self.lateness += price.millionths_times(start - to.0);
            self.report.lateness += start - to.0;
            self.report.worst_lateness = self.report.worst_lateness.max(start - to.0);
        }
    }

    /// `apart` is the time from the first call's start to the second's.
    fn pair(&mut self, [first, second]: [&Call; 2], apart: Decimal, link: Link) {
        let problem = self.instance.problem();
        let [one, other] = [first, second].map(|call| &problem.requests[call.request].id);
        let day = first.day;
        self.place = second.place.clone();
        if link.other_nurse && first.nurse == second.nurse {
            self.breaks(
                "same-nurse",
                format!("{other} needs another nurse than {} of {one} on {day}", problem.nurses[first.nurse].id),
            );
        }
        if apart < link.least || link.most.is_some_and(|most| apart > most) {
            let text = match link.most {
                _ if one == other => format!("the nurses of {one} do not start together on {day}"),
                Some(most) => {
                    format!("{other} starts {apart} minutes after {one} on {day}, and not {} to {most}", link.least)
                }
                None => format!("{other} starts {apart} minutes after {one} on {day}, under {}", link.least),
            };
            self.breaks("synchronization", text);
        }
    }
}

/// The break whose window has this start.
fn break_at(nurse: &Nurse, start: Minutes) -> Option<&Break> {
    nurse.breaks.iter().find(|it| (it.window[0]..=it.window[1]).contains(&start))
}
