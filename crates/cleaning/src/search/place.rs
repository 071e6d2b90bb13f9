//! The cheapest place for one visit.

use metaheur::Rng;

use super::duty::can_be_timed;
use super::duty::{Span, Stop};
use super::week::Job;
use super::{Model, Week};

/// A duty this near to the limit on a route is offered a second one.
const NEARLY_FULL: i32 = 10_000;
/// Up to this many tasks, a return to the base is tried at every stop.
const TINY: usize = 20;

#[derive(Clone, Copy, Debug)]
pub(super) enum Way {
    /// After this stop.
    Between(usize),
    /// The same, with a return to the base before it, after it, or both.
    Split(usize, [bool; 2]),
    /// As the first visit of a duty that is not in use.
    Duty,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) duty: usize,
    pub(super) way: Way,
    /// The rise in one week's cost.
    pub(super) price: i32,
}

/// How far a search for a place goes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// The neighbours of the day beside which it looks.
    pub(super) neighbours: usize,
    /// If it has nothing within this price, it looks through up to so many duties that have time left.
    pub(super) content: i32,
    pub(super) duties: usize,
    /// What a new duty costs beside its time.
    pub(super) opening: i32,
    /// One in this many places is overlooked.
    pub(super) blink: usize,
}

struct Finder<'w, 'a> {
    week: &'w Week<'a>,
    job: Job,
    stop: Stop,
    best: Option<Place>,
    limit: i32,
    blink: usize,
}

impl Finder<'_, '_> {
    /// Time that only fills a wait is free to the objective, but should not be spent for nothing.
    #[inline]
    fn price(&self, duty: usize, span: Span) -> i32 {
        let model = self.week.model;
        let old = &self.week.duties[duty];
        let changes = model
            .memory
            .as_ref()
            .map_or(0, |it| it.price * i64::from(it.changes(self.job.0, old.day, &old.crew)) / model.weeks as i64);
        span.length() - old.span.length() + (span.work - old.span.work - self.stop.service) / 16 + changes as i32
    }

    #[inline]
    fn offer(&mut self, duty: usize, way: Way, span: Span, rng: &mut Rng) {
        let week = self.week;
        let old = &self.week.duties[duty];
        let price = self.price(duty, span);
        if price < self.limit
            && span.length() - old.span.length() <= week.roster.room(week.model, old)
            && week.departures(duty, span).is_some()
            && rng.below(self.blink) > 0
        {
            self.best = Some(Place { duty, way, price });
            self.limit = price;
        }
    }

    #[inline]
    fn between(&mut self, index: usize, after: usize, legs: [i32; 2], rng: &mut Rng) {
        let duty = &self.week.duties[index];
        let added = legs[0] + legs[1] + self.stop.service - duty.stops[after].leg;
        let stop = Stop { leg: legs[1], ..self.stop };
        let stops = || duty.stops_with(after, legs[0], [stop]);
        if added - duty.span.waiting() < self.limit
            && let Some(span) = duty.with(after, &self.stop, legs)
            && (duty.breaks.is_empty() || self.price(index, span) < self.limit)
            && duty.keeps_routes(self.week.model, span, (after, added), stops)
        {
            self.offer(index, Way::Between(after), span, rng);
        }
    }

    /// Before and after a stop.
    #[inline]
    fn beside(&mut self, (index, at): (usize, usize), rng: &mut Rng) {
        let model = self.week.model;
        let stops = &self.week.duties[index].stops;
        let before = model.travel(stops[at - 1].site, self.job.0);
        let near = model.travel(stops[at].site, self.job.0);
        let after = model.travel(stops[at + 1].site, self.job.0);
        self.between(index, at - 1, [before, near], rng);
        self.between(index, at, [near, after], rng);
    }

    fn throughout(&mut self, index: usize, rng: &mut Rng) {
        let model = self.week.model;
        let stops = &self.week.duties[index].stops;
        let first = stops[1..].partition_point(|to| to.late < self.stop.ready + self.stop.service).min(stops.len() - 1);
        let mut into = model.travel(stops[first].site, self.job.0);
        let due = self.stop.due;
        for after in (first..stops.len() - 1).take_while(|&after| stops[after].early <= due) {
            let out = model.travel(self.job.0, stops[after + 1].site);
            self.between(index, after, [std::mem::replace(&mut into, out), out], rng);
        }
    }

    /// A route of its own at the start or end of a duty that is too long for one route.
    fn adjoining(&mut self, index: usize, rng: &mut Rng) {
        let model = self.week.model;
        let duty = &self.week.duties[index];
        let Some(alone) = Span::alone(model, self.job.0, self.job.1) else { return };
        let join = |a: Span, b: Span| {
            let work = a.work + b.work;
            let last_begin = a.last_begin.min(b.last_begin - a.work);
            let first_end = b.first_end.max(a.first_end + b.work);
            (a.first_end <= b.last_begin).then_some(Span { work, last_begin, first_end })
        };
        let base = duty.stops[0];
        let walk = model.travel(base.site, self.job.0);
        let stop = Stop { leg: walk, ..self.stop };
        let spare = model.longest_route - alone.work.max(duty.most_work((0, 0)));
        let is_easy = |span: &Span| span.waiting() <= spare.min(model.max_wait);
        let first = || can_be_timed(model, duty.stops_with(0, walk, [stop, base]));
        if let Some(span) = join(alone, duty.span).filter(|span| is_easy(span) || first()) {
            self.offer(index, Way::Split(0, [false, true]), span, rng);
        }
        let last = || can_be_timed(model, duty.stops_with(duty.stops.len() - 1, walk, [stop, base]));
        if let Some(span) = join(duty.span, alone).filter(|span| is_easy(span) || last()) {
            self.offer(index, Way::Split(duty.stops.len() - 2, [true, false]), span, rng);
        }
    }

    /// Whether the duty and the visit may be too much for one route, by their work or by the hours between them.
    fn needs_two_routes(&self, index: usize) -> bool {
        let span = self.week.duties[index].span;
        let apart = (self.stop.ready - span.last_begin).max(span.first_end - self.stop.due);
        let margin = if self.week.model.tasks <= TINY { span.work + self.walks() } else { NEARLY_FULL };
        span.length().max(apart) + self.stop.service + margin > self.week.model.longest_route
    }

    /// To the visit from the base, and back.
    fn walks(&self) -> i32 {
        2 * self.week.model.travel(self.week.model.base_of(self.job.0), self.job.0)
    }

    /// Each way to part a route at the visit.
    #[cold]
    fn splitting(&mut self, index: usize, rng: &mut Rng) {
        let model = self.week.model;
        let duty = &self.week.duties[index];
        let mut trial = duty.clone();
        for after in 0..duty.stops.len() - 1 {
            for returns in [[true, false], [false, true], [true, true]] {
                trial.clone_from(duty);
                if trial.splice(model, after + 1..after + 1, &split(model, self.job.0, returns)) {
                    self.offer(index, Way::Split(after, returns), trial.span, rng);
                }
            }
        }
    }
}

/// A task, with the base before it, after it, or both.
fn split(model: &Model, task: u32, [before, after]: [bool; 2]) -> Vec<u32> {
    let base = model.base_of(task);
    [before.then_some(base), Some(task), after.then_some(base)].into_iter().flatten().collect()
}

impl Week<'_> {
    /// `gaps` are visits beside which it looks too.
    pub(super) fn place(&self, job: Job, gaps: &[Job], reach: Reach, rng: &mut Rng) -> Option<Place> {
        let model = self.model;
        let (task, day) = job;
        let mut finder = Finder {
            week: self,
            job,
            stop: Stop::at(model, task, day),
            best: None,
            limit: i32::MAX,
            blink: reach.blink,
        };
        let near =
            model.neighbours[task as usize].iter().filter_map(|&other| self.seat((other, day))).take(reach.neighbours);
        let gaps = gaps
            .iter()
            .filter(|gap| gap.1 == day && model.base_of(gap.0) == model.base_of(task))
            .filter_map(|&gap| self.seat(gap));
        for seat in near.chain(gaps) {
            finder.beside(seat, rng);
        }
        if finder.limit > reach.content.saturating_add(finder.stop.service) {
            let all = self.duties_on(day);
            let first = rng.below(model.contracts.len());
            let has_time = |&index: &usize| {
                let duty = &self.duties[index];
                duty.is_used()
                    && duty.stops[0].site == model.base_of(task)
                    && self.roster.room(model, duty) + duty.span.waiting() >= model.duration(task, day)
            };
            for index in all.clone().skip(first).chain(all.take(first)).filter(has_time).take(reach.duties) {
                finder.throughout(index, rng);
                if finder.needs_two_routes(index) {
                    finder.adjoining(index, rng);
                    if model.tasks <= TINY {
                        finder.splitting(index, rng);
                    }
                }
            }
        }
        let new = Span::alone(model, task, day)
            .filter(|span| span.work.saturating_add(reach.opening) < finder.limit)
            .and_then(|span| {
                let duty = self.duties_on(day).find(|&index| !self.duties[index].is_used())?;
                let staffed =
                    (0..model.weeks).all(|week| (0..model.contracts.len()).any(|it| self.suits(it, week, day, span)));
                staffed.then_some(Place { duty, way: Way::Duty, price: span.work + reach.opening })
            });
        new.or(finder.best)
    }

    /// Returns false if it must be undone, as when a new duty's weeks leave each other no employee.
    pub(super) fn put(&mut self, (task, _): Job, Place { duty, way, .. }: Place, rng: &mut Rng) -> bool {
        match way {
            Way::Between(after) => self.change(duty, after + 1..after + 1, &[task]),
            Way::Split(after, returns) => self.change(duty, after + 1..after + 1, &split(self.model, task, returns)),
            Way::Duty => self.splice(duty, 1..1, &[task]) && self.recruit(duty, rng),
        }
    }
}
