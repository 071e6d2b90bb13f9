//! Patterns, duties and roster together, with changes that can be taken back.

use std::ops::Range;

use metaheur::{Journal, Lex, Reversible, Solution};
use metaheur_files::Weekday;

use super::duty::{Duty, Span};
use super::memory::NOBODY;
use super::roster::Roster;
use super::{Model, Score, minutes};
use crate::{Plan, Route, Visit};

/// A task on a day.
pub(super) type Job = (u32, usize);

/// A duty, and a position in it.
type Seat = (u16, u16);
const NOWHERE: Seat = (u16::MAX, 0);

/// Duties that keep every rule, and the visits that are in none.
///
/// A *room* is a location that has tasks, and a *visit* is a task on a day. Rooms and tasks are numbered from 0 in the
/// order of the problem, tasks through all rooms.
#[derive(Clone, Debug)]
pub struct Week<'a> {
    pub(crate) model: &'a Model<'a>,
    /// For each day, as many as there are employees.
    pub(crate) duties: Journal<Duty>,
    pub(crate) roster: Roster,
    /// By day and task.
    seats: [Vec<Seat>; 7],
    /// By room.
    pub(super) patterns: Vec<u8>,
    pub(super) unplaced: Vec<Job>,
    sums: Sums,
    kept: Kept,
    pub(super) ruined: Ruined,
    /// For each minute of a visit without a place. It belongs to the search under way, so a copy leaves it alone.
    pub(super) penalty: f64,
}

/// Over all duties of one week.
#[derive(Clone, Copy, Debug, Default)]
struct Sums {
    length: i64,
    changes: i64,
}

/// What this step has taken out. A commit makes it unplaced.
#[derive(Debug, Default)]
pub(super) struct Ruined {
    pub(super) removed: Vec<Job>,
    /// The visits that now stand where others were taken out.
    pub(super) gaps: Vec<Job>,
    /// Rooms that have no pattern for now.
    pub(super) undecided: Vec<u32>,
}

metaheur::clone_reusing!(Ruined { removed, gaps, undecided });

impl Ruined {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.undecided.is_empty()
    }

    #[inline]
    fn clear(&mut self) {
        self.removed.clear();
        self.gaps.clear();
        self.undecided.clear();
    }
}

/// What was there before the changes that are not yet kept.
#[derive(Clone, Debug, Default)]
struct Kept {
    patterns: Vec<(u32, u8)>,
    /// Only if it has changed.
    unplaced: Option<Vec<Job>>,
    sums: Sums,
}

impl<'a> Week<'a> {
    /// With no duty, and no day for any room.
    pub(crate) fn empty(model: &'a Model<'a>) -> Self {
        let duties = (0..7).flat_map(|day| model.contracts.iter().map(move |_| Duty::unused(model, day))).collect();
        let seats = [(); 7].map(|()| vec![NOWHERE; model.tasks]);
        let patterns = vec![0; model.rooms.len()];
        Self {
            model,
            duties: Journal::new(duties),
            roster: Roster::new(model),
            seats,
            patterns,
            unplaced: Vec::new(),
            sums: Sums::default(),
            kept: Kept::default(),
            ruined: Ruined::default(),
            penalty: 1.0,
        }
    }

    /// The plan, by day and time, without the visits that have no place.
    pub fn plan(&self) -> Plan {
        let model = self.model;
        let problem = self.model.instance.problem();
        let visit = |&(task, start): &(u32, i32)| {
            let room = &model.rooms[model.site(task).room as usize];
            let location = &problem.locations[room.location];
            Visit::new(&location.id, &location.tasks[(task - room.tasks.start) as usize].id, minutes(start))
        };
        let mut duties: Vec<_> = self.duties.iter().filter(|duty| duty.is_used()).collect();
        let mut routes = Vec::new();
        duties.sort_by_key(|duty| (duty.day, duty.begin));
        for duty in duties {
            let crew: Vec<_> = duty.crew.iter().map(|&it| problem.employees[usize::from(it)].id.clone()).collect();
            let stops: Vec<_> = duty.stops.iter().map(|stop| stop.site).zip(duty.starts(model)).collect();
            let trips = stops.split(|stop| !model.is_task(stop.0)).filter(|trip| !trip.is_empty());
            routes.extend(
                trips.map(|trip| Route::new(Weekday::ALL[duty.day], crew.clone(), trip.iter().map(visit).collect())),
            );
        }
        Plan { instance: Some(problem.name.clone()).filter(|name| !name.is_empty()), ..Plan::new(routes) }
    }

    pub(crate) fn duties_on(&self, day: usize) -> Range<usize> {
        day * self.model.contracts.len()..(day + 1) * self.model.contracts.len()
    }

    /// A visit's duty and position.
    #[inline]
    pub(super) fn seat(&self, (task, day): Job) -> Option<(usize, usize)> {
        Some(self.seats[day][task as usize])
            .filter(|seat| seat.0 != NOWHERE.0)
            .map(|seat| (seat.0.into(), seat.1.into()))
    }

    /// The working time of all weeks.
    pub(crate) fn working_time(&self) -> i64 {
        self.sums.length * self.model.weeks as i64
    }

    /// That, and the cost of any changes to an initial plan.
    #[inline]
    pub(super) fn objective(&self) -> i64 {
        self.working_time() + self.model.memory.as_ref().map_or(0, |it| it.price * self.sums.changes)
    }

    /// One week's share of the objective.
    #[inline]
    pub(super) fn weekly(&self, objective: i64) -> f64 {
        objective as f64 / self.model.weeks as f64
    }

    /// Whether every visit had a place at the last commit.
    pub(super) fn was_whole(&self) -> bool {
        self.kept.unplaced.as_ref().unwrap_or(&self.unplaced).is_empty()
    }

    pub(crate) fn set_pattern(&mut self, room: u32, pattern: u8) {
        self.kept.patterns.push((room, std::mem::replace(&mut self.patterns[room as usize], pattern)));
    }

    pub(super) fn edit_unplaced(&mut self) -> &mut Vec<Job> {
        self.kept.unplaced.get_or_insert_with(|| self.unplaced.clone());
        &mut self.unplaced
    }

    /// Notes every visit of the rooms' patterns that is in no duty, and keeps all changes.
    pub(crate) fn take_stock(&mut self) {
        let rooms = self.model.rooms.iter().zip(&self.patterns);
        let jobs = rooms.flat_map(|(room, &set)| room.visits(set));
        self.unplaced = jobs.filter(|&job| self.seat(job).is_none()).collect();
        self.commit();
    }

    #[inline]
    pub(super) fn departures(&self, index: usize, span: Span) -> Option<[i32; 2]> {
        let duty = &self.duties[index];
        self.roster.departures((self.model, &self.duties), (duty.day, span), duty.crew.iter().copied().enumerate())
    }

    /// Replaces some stops of a duty. One that is left empty loses its crew. Returns whether it keeps its windows and the
    /// limits on routes; if not, the caller must undo. Contracts are for [`settle`](Self::settle).
    pub(crate) fn splice(&mut self, index: usize, range: Range<usize>, sites: &[u32]) -> bool {
        let model = self.model;
        let first = range.start;
        let duty = self.duties.edit(index);
        let seats = &mut self.seats[duty.day];
        let before = [duty.span.length(), duty.changes];
        self.roster.book_all(index, duty, false);
        for stop in duty.stops.get(range.clone()).unwrap_or_default() {
            // It may have joined another duty already.
            seats
                .get_mut(stop.site as usize)
                .into_iter()
                .filter(|seat| usize::from(seat.0) == index)
                .for_each(|seat| *seat = NOWHERE);
        }
        let valid = duty.splice(model, range, sites);
        seat(seats, index, duty, first);
        if !duty.is_used() {
            duty.crew.fill(NOBODY);
        }
        self.roster.book_all(index, duty, true);
        self.recount(index, before);
        valid
    }

    fn recount(&mut self, index: usize, [length, changes]: [i32; 2]) {
        let duty = self.duties.edit(index);
        if let Some(memory) = &self.model.memory {
            duty.changes = duty.sites().map(|site| memory.changes(site, duty.day, &duty.crew)).sum();
        }
        self.sums.length += i64::from(duty.span.length() - length);
        self.sums.changes += i64::from(duty.changes - changes);
    }

    /// Gives a duty a departure, the nearest to `wish`. Returns whether its crew's hours and rest allow it.
    #[inline]
    pub(crate) fn settle(&mut self, index: usize, wish: i32) -> bool {
        let duty = &self.duties[index];
        let fits = self.departures(index, duty.span).filter(|_| self.roster.room(self.model, duty) >= 0);
        fits.map(|[first, last]| self.duties.edit(index).begin = wish.clamp(first, last)).is_some()
    }

    /// A splice that keeps every rule, or must be undone.
    #[inline]
    pub(crate) fn change(&mut self, index: usize, range: Range<usize>, sites: &[u32]) -> bool {
        let wish = if self.model.rest_reach > 0 { self.duties[index].begin } else { 0 };
        self.splice(index, range, sites) && self.settle(index, wish)
    }

    /// Sets a duty's employee of one week, who must be free on its day.
    pub(crate) fn assign(&mut self, index: usize, week: usize, employee: u16) {
        let duty = self.duties.edit(index);
        self.roster.book(index, duty, week, false);
        duty.crew[week] = employee;
        self.roster.book(index, duty, week, true);
        let before = [duty.span.length(), duty.changes];
        self.recount(index, before);
    }

    /// Whether an employee could take a duty of this day and span in one week.
    pub(crate) fn suits(&self, employee: usize, week: usize, day: usize, span: Span) -> bool {
        let model = self.model;
        let contract = &self.model.contracts[employee];
        span.length() <= contract.daily.min(contract.weekly - self.roster.sheet(employee, week).load)
            && self.roster.is_free(model, employee, week, day)
            && self
                .roster
                .departures((model, &self.duties), (day, span), [(week, employee as u16)].into_iter())
                .is_some()
    }

    /// The visits that this step has taken out, with those of an undecided room's first pattern.
    pub(super) fn pending(&self) -> impl Iterator<Item = Job> + Clone {
        let undecided = self.ruined.undecided.iter().map(|&room| &self.model.rooms[room as usize]);
        self.ruined.removed.iter().copied().chain(undecided.flat_map(|room| room.visits(room.patterns[0])))
    }

    #[cold]
    fn leave_out_pending(&mut self) {
        let pending: Vec<_> = self.pending().collect();
        self.unplaced.extend(pending);
        for &room in &self.ruined.undecided {
            self.patterns[room as usize] = self.model.rooms[room as usize].patterns[0];
        }
    }
}

#[inline]
fn seat(seats: &mut [Seat], index: usize, duty: &Duty, from: usize) {
    for (at, stop) in duty.stops.iter().enumerate().skip(from) {
        seats.get_mut(stop.site as usize).into_iter().for_each(|seat| *seat = (index as u16, at as u16));
    }
}

/// Brings seats and roster up to date once some duties, each with its index, have gone from one state to another.
fn follow<'d>(
    seats: &mut [Vec<Seat>; 7],
    roster: &mut Roster,
    changes: impl Iterator<Item = (usize, &'d Duty, &'d Duty)> + Clone,
) {
    for (index, from, _) in changes.clone() {
        roster.book_all(index, from, false);
        from.sites()
            .for_each(|site| seats[from.day].get_mut(site as usize).into_iter().for_each(|seat| *seat = NOWHERE));
    }
    for (index, _, to) in changes {
        roster.book_all(index, to, true);
        seat(&mut seats[to.day], index, to, 1);
    }
}

impl Solution for Week<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let mut fresh = Self { patterns: self.patterns.clone(), ..Self::empty(self.model) };
        for (index, duty) in self.duties.iter().enumerate().filter(|it| it.1.is_used()) {
            fresh.duties.edit(index).crew.clone_from(&duty.crew);
            fresh.splice(index, 1..1, &duty.sites().collect::<Vec<_>>());
        }
        fresh.ruined.undecided.clone_from(&self.ruined.undecided);
        fresh.take_stock();
        fresh.cost()
    }

    #[inline]
    fn cost(&self) -> Score {
        let pending = if self.ruined.is_empty() { 0 } else { self.pending().count() };
        Lex([(self.unplaced.len() + pending) as i64, self.objective()])
    }

    fn copy_from(&mut self, source: &Self) {
        self.duties.copy_from(&source.duties, |duties| follow(&mut self.seats, &mut self.roster, duties.changes()));
        self.patterns.clone_from(&source.patterns);
        self.unplaced.clone_from(&source.unplaced);
        self.sums = source.sums;
        self.ruined.clone_from(&source.ruined);
        self.commit();
    }
}

impl Reversible for Week<'_> {
    fn commit(&mut self) {
        if !self.ruined.is_empty() {
            self.leave_out_pending();
        }
        self.ruined.clear();
        self.duties.commit();
        self.kept.patterns.clear();
        self.kept.unplaced = None;
        self.kept.sums = self.sums;
    }

    fn rollback(&mut self) {
        follow(&mut self.seats, &mut self.roster, self.duties.changes().map(|(index, was, is)| (index, is, was)));
        self.duties.rollback();
        self.ruined.clear();
        self.kept.patterns.drain(..).rev().for_each(|(room, pattern)| self.patterns[room as usize] = pattern);
        self.kept.unplaced.take().into_iter().for_each(|unplaced| self.unplaced = unplaced);
        self.sums = self.kept.sums;
    }
}
