//! A timed week under search.

use metaheur::{Reversible, Solution};
use metaheur_files::Decimal;

use super::calendar::Calendar;
use crate::homecare::search::model::LONGEST;
use crate::homecare::search::{Prices, Score, Totals};
use crate::linked::{self, Delays, NONE, Routes};

#[derive(Clone, Debug)]
pub(crate) struct Agenda<'a> {
    pub(crate) calendar: &'a Calendar<'a>,
    pub(super) routes: Routes<'a>,
    books: Books,
    /// The visits that have a day and no place, and the leading requests that have no days.
    pub(super) waiting: Vec<u32>,
    pub(super) undated: Vec<u32>,
    pub(super) prices: Prices,
    /// Each visit that has been placed or taken out since the last commit.
    log: Vec<Entry>,
    kept: Kept,
}

/// What is counted as visits come and go.
#[derive(Clone, Debug)]
struct Books {
    /// Travel and care, by route and by nurse.
    days: Vec<i64>,
    weeks: Vec<i64>,
    /// By site: its nurses, each with her visits there.
    nurses: Vec<Vec<(usize, i64)>>,
    placed: i64,
    /// Without the cost of lateness.
    totals: Totals,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    task: u32,
    route: u32,
    travel: i64,
    /// 1 for a visit that comes, and -1 for one that goes.
    sign: i64,
}

/// A state to go back to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark(linked::Mark, usize);

#[derive(Clone, Debug, Default)]
struct Kept {
    mark: Mark,
    waiting: Vec<u32>,
    undated: Vec<u32>,
    placed: i64,
}

impl Books {
    fn new(calendar: &Calendar) -> Self {
        Self {
            days: vec![0; calendar.shifts.len()],
            weeks: vec![0; calendar.model.shifts.len()],
            nurses: vec![Vec::new(); calendar.model.requests_of.len()],
            placed: 0,
            totals: Totals::default(),
        }
    }

    fn enter(&mut self, calendar: &Calendar, Entry { task, route, travel, sign }: Entry) {
        let model = calendar.model;
        let task = calendar.network.task(task);
        let nurse = calendar.nurse(route);
        let [time, surcharge, _] = model.weights;
        let work = sign * (travel + i64::from(task.service));
        let day = &mut self.days[route as usize];
        let overtime = |work: i64| (work - model.shifts[nurse].regular).max(0);
        self.totals.driving += sign * time * travel + surcharge * (overtime(*day + work) - overtime(*day));
        self.totals.driving += sign
            * calendar.preference
            * i64::from(model.instance.likings[task.site as usize - 1].prefers_others_to(nurse));
        *day += work;
        self.weeks[nurse] += work;
        self.placed += sign;

        let had_moved = self.has_moved(calendar, task.site);
        let nurses = &mut self.nurses[task.site as usize];
        match nurses.iter().position(|known| known.0 == nurse) {
            Some(at) if nurses[at].1 + sign > 0 => return nurses[at].1 += sign,
            Some(at) => _ = nurses.swap_remove(at),
            None => nurses.push((nurse, 1)),
        }
        self.totals.loyalty += sign;
        self.totals.moved += i64::from(self.has_moved(calendar, task.site)) - i64::from(had_moved);
    }

    fn has_moved(&self, calendar: &Calendar, site: u32) -> bool {
        self.nurses[site as usize].iter().any(|&(nurse, _)| calendar.model.is_stranger(nurse, site))
    }
}

impl<'a> Agenda<'a> {
    /// With each route's breaks, and no visit.
    pub(super) fn empty(calendar: &'a Calendar<'a>) -> Self {
        let mut routes = Routes::new(&calendar.network);
        for (route, pauses) in (0..).zip(&calendar.pauses) {
            let end = calendar.network.end(route);
            pauses.clone().for_each(|pause| _ = routes.insert(pause, routes.node(end).previous, [NONE; 2], |_| true));
        }
        let mut agenda = Self {
            calendar,
            routes,
            books: Books::new(calendar),
            waiting: Vec::new(),
            undated: (0..calendar.patterns.len() as u32).filter(|&request| calendar.leads(request)).collect(),
            prices: Prices::new(calendar.model),
            log: Vec::new(),
            kept: Kept::default(),
        };
        agenda.commit();
        agenda
    }

    /// The visits that have no place, now and at the last commit.
    pub(super) fn lacking(&self) -> i64 {
        self.calendar.visits - self.books.placed
    }

    pub(super) fn lacked(&self) -> i64 {
        self.calendar.visits - self.kept.placed
    }

    #[inline]
    pub(super) fn cost_of(&self, delays: Delays) -> i64 {
        delays.cost + self.calendar.worst_rate * delays.worst
    }

    #[inline]
    pub(crate) fn totals(&self) -> Totals {
        Totals { driving: self.books.totals.driving + self.cost_of(self.routes.delays()), ..self.books.totals }
    }

    pub(super) fn mean_days(&self) -> impl Iterator<Item = i64> {
        let weeks = self.books.weeks.iter().zip(&self.calendar.model.shifts).filter(|(_, shift)| shift.days != 0);
        weeks.map(|(&week, shift)| Decimal::ratio(week.into(), shift.days.count_ones().into()).thousandths())
    }

    /// The travel and care of a route, and of its nurse's week.
    #[inline]
    pub(super) fn work(&self, route: u32) -> [i64; 2] {
        [self.books.days[route as usize], self.books.weeks[self.calendar.nurse(route)]]
    }

    #[inline]
    pub(super) fn knows(&self, site: u32, nurse: usize) -> bool {
        self.books.nurses[site as usize].iter().any(|known| known.0 == nurse)
    }

    pub(crate) fn has_moved(&self, site: u32) -> bool {
        self.books.has_moved(self.calendar, site)
    }

    /// Whether a route's nurse may make a visit, beside those that it is tied to.
    #[inline]
    pub(super) fn admits(&self, task: u32, route: u32) -> bool {
        let calendar = self.calendar;
        let mut apart = calendar.network.task(task).ties.iter().filter(|tie| tie.is_apart);
        calendar.model.instance.may_serve(calendar.nurse(route), calendar.request(task) as usize)
            && apart.all(|tie| self.routes.node(tie.other).route != route)
    }

    fn is_too_long(&self, route: u32, added: i64) -> bool {
        self.books.days[route as usize] + added > self.calendar.model.shifts[self.calendar.nurse(route)].longest
    }

    /// Puts a visit after a task, unless that breaks a rule or its delays add more than `room`.
    pub(super) fn place(&mut self, task: u32, after: u32, room: f64) -> bool {
        let route = self.routes.node(after).route;
        let travel = self.routes.detour(task, after);
        let ceiling = (self.cost_of(self.routes.delays()) as f64 + room) as i64;
        let worst_rate = self.calendar.worst_rate;
        let is_placed = self.admits(task, route)
            && !self.is_too_long(route, travel + i64::from(self.calendar.network.task(task).service))
            && self.routes.insert(task, after, [NONE; 2], |delays| delays.cost + worst_rate * delays.worst <= ceiling);
        if is_placed {
            let entry = Entry { task, route, travel, sign: 1 };
            self.books.enter(self.calendar, entry);
            self.log.push(entry);
        }
        is_placed
    }

    /// Takes placed visits out, unless missing or roundabout roads would then break a rule. The caller keeps track of them.
    pub(super) fn take_out(&mut self, visits: &[u32]) -> bool {
        let mark = self.mark();
        let Self { calendar, routes, books, log, .. } = self;
        let has_times = routes.remove(visits, |task, route, travel| {
            let entry = Entry { task, route, travel, sign: -1 };
            books.enter(calendar, entry);
            log.push(entry);
        });
        let holds = has_times && !self.log[mark.1..].iter().any(|entry| self.is_too_long(entry.route, 0));
        if !holds {
            self.undo_to(mark);
        }
        holds
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.routes.mark(), self.log.len())
    }

    pub(super) fn undo_to(&mut self, Mark(routes, log): Mark) {
        self.routes.undo_to(routes);
        for entry in self.log.drain(log..).rev() {
            self.books.enter(self.calendar, Entry { sign: -entry.sign, ..entry });
        }
    }
}

impl Solution for Agenda<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let mut fresh = Self::empty(self.calendar);
        fresh.routes = self.routes.clone();
        for route in 0..self.calendar.shifts.len() as u32 {
            let mut from = self.calendar.network.start(route);
            for task in self.routes.tasks(route).filter(|&task| self.calendar.network.is_visit(task)) {
                let [last, here, home] =
                    [from, task, self.calendar.network.end(route)].map(|it| self.routes.node(it).site);
                let leg = |from, to| i64::from(self.calendar.model.legs.get(from, to));
                fresh.books.enter(
                    self.calendar,
                    Entry { task, route, travel: leg(last, here) + leg(here, home) - leg(last, home), sign: 1 },
                );
                from = task;
            }
        }
        fresh.cost()
    }

    #[inline]
    fn cost(&self) -> Score {
        self.calendar.model.score(Totals { excess: LONGEST * self.lacking(), ..self.totals() }, self.mean_days())
    }

    fn copy_from(&mut self, source: &Self) {
        self.routes.copy_from(&source.routes);
        self.books.days.copy_from_slice(&source.books.days);
        self.books.weeks.copy_from_slice(&source.books.weeks);
        self.books.nurses.clone_from(&source.books.nurses);
        self.books.placed = source.books.placed;
        self.books.totals = source.books.totals;
        self.waiting.clone_from(&source.waiting);
        self.undated.clone_from(&source.undated);
        self.commit();
    }
}

impl Reversible for Agenda<'_> {
    fn commit(&mut self) {
        self.routes.keep();
        self.log.clear();
        self.kept.mark = self.mark();
        self.kept.placed = self.books.placed;
        self.kept.waiting.clone_from(&self.waiting);
        self.kept.undated.clone_from(&self.undated);
    }

    fn rollback(&mut self) {
        self.undo_to(self.kept.mark);
        self.waiting.clone_from(&self.kept.waiting);
        self.undated.clone_from(&self.kept.undated);
    }
}
