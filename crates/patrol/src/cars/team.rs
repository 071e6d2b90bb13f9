//! All cars' rounds under search.

use metaheur::{Lex, Reversible, Solution};
use metaheur_routing::linked::{self, NONE, Routes};

use super::gaps::Gaps;
use super::layout::Layout;
use super::prices::Prices;
use crate::search::Score;

#[derive(Clone, Debug)]
pub(super) struct Team<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) routes: Routes<'a>,
    pub(super) books: Books,
    pub(super) gaps: Gaps,
    pub(super) prices: Prices,
    /// The calls that the next repair tries, and one that it makes whatever that costs.
    pub(super) wanted: Vec<u32>,
    pub(super) lead: Option<u32>,
    /// Each visit that has come or gone since the last commit.
    log: Vec<Entry>,
    kept: linked::Mark,
    /// The mandatory visits that were missing then.
    pub(super) was_missing: i64,
}

/// What is counted as visits come and go. Nights that are alike count once.
#[derive(Clone, Debug)]
pub(super) struct Books {
    /// The visits by call and by node, and in all.
    pub(super) made: Vec<u32>,
    pub(super) made_at: Vec<i64>,
    pub(super) visits: i64,
    /// By night, and in all.
    values: Vec<i64>,
    pub(super) value: i64,
    pub(super) missing: i64,
    /// The visits that customers' floors lack.
    short: i64,
    /// The time on the road and at work.
    pub(super) busy: i64,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    call: u32,
    route: u32,
    travel: i64,
    /// 1 for a visit that comes, and -1 for one that goes.
    sign: i64,
}

impl Books {
    fn new(layout: &Layout) -> Self {
        Self {
            made: vec![0; layout.calls.len()],
            made_at: vec![0; layout.model.floors.len()],
            visits: 0,
            values: vec![0; layout.nights.len()],
            value: 0,
            missing: layout.nights.iter().map(|night| night.shift.mandatory).sum(),
            short: layout.model.floors.iter().sum(),
            busy: 0,
        }
    }

    #[inline]
    fn enter(&mut self, layout: &Layout, Entry { call, travel, sign, .. }: Entry) {
        let job = layout.call(call).job;
        let night = layout.call(call).night;
        let made = &mut self.made[call as usize];
        let value = sign * job.values[(i64::from(*made) + sign.min(0)) as usize];
        *made = made.wrapping_add_signed(sign as i32);
        self.values[night] += value;
        self.value += value;
        self.visits += sign;
        self.missing -= sign * i64::from(job.mandatory);
        self.busy += sign * (travel + i64::from(job.service));
        if let Some(made) = self.made_at.get_mut(job.node as usize) {
            let short = |made: i64| (layout.model.floors[job.node as usize] - made).max(0);
            self.short += short(*made + sign) - short(*made);
            *made += sign;
        }
    }
}

impl<'a> Team<'a> {
    pub(super) fn empty(layout: &'a Layout<'a>) -> Self {
        let books = Books::new(layout);
        Self {
            layout,
            routes: Routes::new(&layout.network),
            gaps: Gaps::new(layout),
            prices: Prices::first(layout.model),
            wanted: Vec::new(),
            lead: None,
            log: Vec::new(),
            kept: linked::Mark::default(),
            was_missing: books.missing,
            books,
        }
    }

    pub(super) fn visits(&self) -> i64 {
        self.books.visits
    }

    /// The value of a call's next visit, if it has one left.
    #[inline]
    pub(super) fn next_value(&self, call: u32) -> Option<i64> {
        self.layout.call(call).job.values.get(self.books.made[call as usize] as usize).copied()
    }

    /// The visits that the floors lack.
    #[inline]
    pub(super) fn shortfall(&self) -> i64 {
        self.books.short + (self.layout.model.floor - self.books.visits).max(0)
    }

    /// What a night's visits lose at times that an earlier plan had.
    pub(super) fn repeated(&self, night: usize) -> i64 {
        let price = self.layout.model.repeat_price;
        let routes = self.layout.nights[night].routes.clone().take_while(|_| price > 0);
        let is_repeated = |&task: &u32| {
            self.layout.call(self.layout.call_of[task as usize]).job.repeats(self.routes.start(task) as i32)
        };
        price * routes.flat_map(|route| self.routes.tasks(route)).filter(is_repeated).count() as i64
    }

    /// A call's visits in the order of their starts.
    #[inline]
    pub(super) fn turns(&self, call: u32) -> impl Iterator<Item = u32> {
        let mut tasks = self.layout.call(call).tasks.clone();
        let first = tasks.find(|&task| self.routes.is_placed(task) && self.routes.node(task).earlier == NONE);
        std::iter::successors(first, |&task| Some(self.routes.node(task).later).filter(|&later| later != NONE))
    }

    /// Makes one more of a call's visits after a task and between two of its others, unless no valid times would then exist.
    pub(super) fn place(&mut self, call: u32, after: u32, repeats: [u32; 2]) -> bool {
        let Some(task) = self.layout.call(call).tasks.clone().find(|&task| !self.routes.is_placed(task)) else {
            return false;
        };
        let entry =
            Entry { call, route: self.routes.node(after).route, travel: self.routes.detour(task, after), sign: 1 };
        let is_placed = self.routes.insert(task, after, repeats, |_| true);
        if is_placed {
            self.books.enter(self.layout, entry);
            self.gaps.touch(self.layout, entry.route);
            self.log.push(entry);
        }
        is_placed
    }

    /// Takes visits out, unless missing or roundabout roads would then leave no valid times.
    pub(super) fn take_out(&mut self, visits: &[u32]) -> bool {
        let mark = self.routes.mark();
        let known = self.log.len();
        let Self { layout, routes, books, gaps, log, .. } = self;
        let holds = routes.remove(visits, |task, route, travel| {
            let entry = Entry { call: layout.call_of[task as usize], route, travel, sign: -1 };
            books.enter(layout, entry);
            gaps.touch(layout, route);
            log.push(entry);
        });
        if !holds {
            self.undo_to(mark, known);
        }
        holds
    }

    fn undo_to(&mut self, mark: linked::Mark, known: usize) {
        self.routes.undo_to(mark);
        for entry in self.log.drain(known..).rev() {
            self.books.enter(self.layout, Entry { sign: -entry.sign, ..entry });
            self.gaps.touch(self.layout, entry.route);
        }
    }

    fn score(&self, books: &Books) -> Score {
        let model = self.layout.model;
        let network = &self.layout.network;
        let costs = self.layout.nights.iter().enumerate().map(|(at, night)| {
            let time = |route| self.routes.start(network.end(route)) - self.routes.start(network.start(route));
            let time: i64 = night.routes.clone().map(time).sum();
            night.periods.len() as i64 * (model.rate * time + self.repeated(at) - books.values[at])
        });
        Lex([books.missing, books.short + (model.floor - books.visits).max(0), costs.sum()])
    }
}

impl Solution for Team<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        let mut books = Books::new(self.layout);
        for route in 0..self.layout.night_of.len() as u32 {
            let calls = self.routes.tasks(route).map(|task| self.layout.call_of[task as usize]);
            calls.for_each(|call| books.enter(self.layout, Entry { call, route, travel: 0, sign: 1 }));
        }
        self.score(&books)
    }

    fn cost(&self) -> Score {
        self.score(&self.books)
    }

    fn copy_from(&mut self, source: &Self) {
        self.routes.copy_from(&source.routes);
        self.books.clone_from(&source.books);
        self.gaps.forget();
        self.commit();
    }
}

impl Reversible for Team<'_> {
    fn commit(&mut self) {
        self.routes.keep();
        self.log.clear();
        self.kept = self.routes.mark();
        self.was_missing = self.books.missing;
    }

    fn rollback(&mut self) {
        self.undo_to(self.kept, 0);
    }
}
