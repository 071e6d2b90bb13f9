//! The four operators. Each moves visits to the cheapest position of another tour that stays within regular time.

use std::cmp::Reverse;

use metaheur::{Context, Improve, Reversible, Solution};

use crate::engine::Node;
use crate::homecare::search::{Week, day_of, days, nurse_of, route_at};

/// The most moves of M1 in one round.
const BALANCING_MOVES: usize = 50;

/// One operator's part of a round of the local search. Each serves a goal of its own, so the cost may rise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// M4: out of the tour with the most overtime, while there is any.
    LongestTour,
    /// M1: from the nurse with the highest mean day to one whose mean stays below it, up to 50 times.
    BusiestNurse,
    /// M2: from each patient's rarest nurse to the more frequent ones.
    MostFrequentNurse,
    /// M3: from each patient's busiest nurse to the less busy ones.
    LeastBusyNurse,
}

impl Improve<Week<'_>> for Operator {
    fn improve(&mut self, week: &mut Week, cx: &mut Context) -> bool {
        let before = week.cost();
        let patients = week.model.patients.iter().copied();
        match self {
            Self::LongestTour => while !cx.should_stop() && shorten_longest_tour(week) {},
            Self::BusiestNurse => _ = (0..BALANCING_MOVES).all(|_| !cx.should_stop() && relieve_busiest_nurse(week)),
            Self::MostFrequentNurse => patients.for_each(|patient| join_most_frequent_nurse(week, patient)),
            Self::LeastBusyNurse => patients.for_each(|patient| join_least_busy_nurse(week, patient)),
        }
        week.commit();
        week.cost() < before
    }
}

/// A visit's move from one route to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    /// The change in all working time.
    rise: i64,
    /// The time that the new route gains.
    added: i64,
    request: u32,
    from: usize,
    to: usize,
}

/// The time that a visit would add to a route, if the nurse may make it within regular time.
pub(super) fn fit(week: &Week, request: u32, route: usize) -> Option<i64> {
    let (model, nurse, job) = (week.model, nurse_of(route), week.model.job(request));
    let room = model.shifts[nurse].regular - week.routes[route].time;
    let able = model.works(nurse, day_of(route)) && model.is_qualified(nurse, request) && job.duration <= room;
    able.then(|| i64::from(week.cheapest(route, job.node).0) + job.duration).filter(|&added| added <= room)
}

/// The time that a route loses with a visit.
fn saving(week: &Week, request: u32, route: usize) -> i64 {
    let (visits, at) = (week.routes[route].visits(), week.position(route, request));
    let [before, node, after] = [at.wrapping_sub(1), at, at + 1].map(|at| visits.get(at).map_or(0, |stop| stop.node));
    let leg = |from, to| i64::from(week.model.legs.get(from, to));
    week.model.job(request).duration + leg(before, node) + leg(node, after) - leg(before, after)
}

/// The moves of a visit to these nurses' tours, on the days that its other visits allow.
fn moves<'w>(
    week: &'w Week,
    (request, from): (u32, usize),
    nurses: impl Iterator<Item = usize> + 'w,
) -> impl Iterator<Item = Move> + 'w {
    let (others, saved) = (week.days_of(request) & !(1 << day_of(from)), saving(week, request, from));
    let patterns = week.model.job(request).patterns.iter().filter(|&set| others & !set == 0);
    let open = patterns.fold(0, |open, set| open | set) & !others;
    let routes = nurses.flat_map(move |nurse| days(open).map(move |day| route_at(nurse, day)));
    routes.filter(move |&to| to != from).filter_map(move |to| {
        fit(week, request, to).map(|added| Move { rise: added - saved, added, request, from, to })
    })
}

fn make(week: &mut Week, step: Option<Move>) -> bool {
    let Some(Move { request, from, to, .. }) = step else { return false };
    week.unbook(from, request);
    week.book(to, request);
    true
}

/// The cheapest move out of some routes that shortens them and that `allows` agrees to.
fn cheapest_from(week: &Week, routes: std::ops::Range<usize>, allows: impl Fn(&Move) -> bool) -> Option<Move> {
    let visits = routes.flat_map(|route| week.routes[route].visits().iter().map(move |stop| (stop.request, route)));
    let all = visits.flat_map(|visit| moves(week, visit, 0..week.model.shifts.len()));
    all.filter(|step| step.rise < step.added && allows(step)).min()
}

fn shorten_longest_tour(week: &mut Week) -> bool {
    let overtime = |route: usize| week.routes[route].time - week.model.shifts[nurse_of(route)].regular;
    let longest = (0..week.routes.len()).max_by_key(|&route| overtime(route)).filter(|&route| overtime(route) > 0);
    make(week, longest.and_then(|route| cheapest_from(week, route..route + 1, |_| true)))
}

fn relieve_busiest_nurse(week: &mut Week) -> bool {
    let means: Vec<_> = (0..week.model.shifts.len()).map(|nurse| week.mean_day(nurse).unwrap_or(0)).collect();
    let Some(busiest) = (0..means.len()).max_by_key(|&nurse| means[nurse]) else { return false };
    let stays_below = |step: &Move| {
        let taker = nurse_of(step.to);
        means[taker] + step.added / i64::from(week.model.shifts[taker].days.count_ones()) < means[busiest]
    };
    make(week, cheapest_from(week, route_at(busiest, 0)..route_at(busiest + 1, 0), stays_below))
}

pub(super) fn nurses_of(week: &Week, patient: Node) -> Vec<usize> {
    let mut nurses: Vec<_> = week.visits_of(patient).map(|visit| nurse_of(visit.1)).collect();
    nurses.sort_unstable();
    nurses.dedup();
    nurses
}

fn join_most_frequent_nurse(week: &mut Week, patient: Node) {
    let mut nurses = nurses_of(week, patient);
    nurses.sort_by_key(|&nurse| Reverse(week.visits_of(patient).filter(|visit| nurse_of(visit.1) == nurse).count()));
    hand_on(week, patient, &nurses);
}

fn join_least_busy_nurse(week: &mut Week, patient: Node) {
    let mut nurses = nurses_of(week, patient);
    nurses.sort_by_key(|&nurse| week.mean_day(nurse));
    hand_on(week, patient, &nurses);
}

/// Gives each of the last nurse's visits to the first of the others who has room.
fn hand_on(week: &mut Week, patient: Node, nurses: &[usize]) {
    let [takers @ .., giver] = nurses else { return };
    let visits: Vec<_> = week.visits_of(patient).filter(|visit| nurse_of(visit.1) == *giver).collect();
    for visit in visits {
        make(week, takers.iter().find_map(|&taker| moves(week, visit, [taker].into_iter()).min()));
    }
}
