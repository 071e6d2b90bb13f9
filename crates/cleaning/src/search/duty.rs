//! One employee's day: one or more routes from the base, with the times that make an insertion's test constant.

#[cfg(feature = "milp")]
mod preview;
mod split;

use std::ops::Range;

#[cfg(feature = "milp")]
pub(crate) use self::preview::Preview;
pub(super) use self::split::can_be_timed;
use super::Model;
use super::memory::NOBODY;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stop {
    pub(crate) site: u32,
    pub(super) ready: i32,
    pub(super) due: i32,
    pub(super) service: i32,
    /// To the next stop.
    pub(crate) leg: i32,
    /// The walking and cleaning before it.
    pub(super) work: i32,
    /// Its earliest and latest start.
    pub(super) early: i32,
    pub(super) late: i32,
}

/// The three numbers that a duty's length follows from.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub(super) work: i32,
    pub(super) last_begin: i32,
    pub(super) first_end: i32,
}

impl Span {
    /// That of a duty with only one visit, if it keeps the rules.
    pub(super) fn alone(model: &Model, task: u32, day: usize) -> Option<Self> {
        let (site, base) = (model.site(task), model.base_of(task));
        let hours = model.site(base);
        let walk = model.travel(base, task);
        let service = model.duration(task, day);
        let early = site.ready.max(hours.ready + walk);
        let late = site.due.min(hours.due - walk - service);
        let span = Self { work: service + 2 * walk, last_begin: late - walk, first_end: early + service + walk };
        (early <= late && span.work <= model.longest_route).then_some(span)
    }

    /// The least time from departure to return.
    #[inline]
    pub(crate) fn length(self) -> i32 {
        self.work.max(self.first_end - self.last_begin)
    }

    #[inline]
    pub(crate) fn waiting(self) -> i32 {
        self.length() - self.work
    }

    /// The first departure with which it is no longer than that.
    #[inline]
    pub(crate) fn first_begin(self) -> i32 {
        self.first_end - self.length()
    }
}

#[derive(Debug)]
pub(crate) struct Duty {
    pub(crate) day: usize,
    /// The base stands first, last, and between two routes. Empty if the duty is not in use.
    pub(crate) stops: Vec<Stop>,
    /// The positions of the base between routes.
    pub(super) breaks: Vec<u32>,
    pub(crate) span: Span,
    pub(crate) begin: i32,
    /// An employee for each week.
    pub(crate) crew: Vec<u16>,
    /// Its visits that differ from an initial plan's, in all weeks.
    pub(super) changes: i32,
}

metaheur::clone_reusing!(Duty { day, stops, breaks, span, begin, crew, changes });

impl Stop {
    #[inline]
    pub(super) fn at(model: &Model, site: u32, day: usize) -> Self {
        let (ready, due) = (model.site(site).ready, model.site(site).due);
        Self { site, ready, due, service: model.duration(site, day), early: ready, late: due, ..Self::default() }
    }
}

impl Duty {
    pub(crate) fn unused(model: &Model, day: usize) -> Self {
        let (stops, breaks, span, begin, changes) = Default::default();
        Self { day, stops, breaks, span, begin, crew: vec![NOBODY; model.weeks], changes }
    }

    pub(crate) fn is_used(&self) -> bool {
        !self.stops.is_empty()
    }

    /// The sites between the first and last stop.
    pub(crate) fn sites(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone {
        self.stops.get(1..self.stops.len().max(1) - 1).unwrap_or_default().iter().map(|stop| stop.site)
    }

    /// Replaces some stops, or with `1..1` starts an unused duty. Returns whether it keeps its windows and the limits on
    /// routes. If not, it is of no further use.
    pub(crate) fn splice(&mut self, model: &Model, range: Range<usize>, sites: &[u32]) -> bool {
        if let (false, Some(&first)) = (self.is_used(), sites.first()) {
            self.stops.resize(2, Stop::at(model, model.base_of(first), self.day));
        }
        let day = self.day;
        let mut changed = range.start..range.start + sites.len();
        let has_same_breaks = sites.iter().all(|&site| model.is_task(site)) && self.shift_breaks(&range, sites.len());
        match sites {
            [] => drop(self.stops.drain(range)),
            &[site] if range.is_empty() => self.stops.insert(range.start, Stop::at(model, site, day)),
            _ => drop(self.stops.splice(range, sites.iter().map(|&site| Stop::at(model, site, day)))),
        }
        let is_base = |at: usize| !model.is_task(self.stops[at].site);
        if !has_same_breaks || is_base(changed.start - 1) && is_base(changed.start) {
            let before = self.stops.len();
            self.find_breaks(model);
            if self.stops.len() == 1 {
                self.stops.clear();
                (self.span, self.changes) = Default::default();
                return true;
            } else if self.stops.len() < before {
                changed = 1..self.stops.len() - 1;
            }
        }
        for at in changed.start - 1..changed.end {
            self.stops[at].leg = model.travel(self.stops[at].site, self.stops[at + 1].site);
        }
        self.retime(changed) && self.keeps_routes(model, self.span, (0, 0), || self.stops.iter().copied())
    }

    /// Moves the breaks as it does to put so many tasks in place of a range. Returns false if one lies in that.
    #[inline]
    fn shift_breaks(&mut self, range: &Range<usize>, tasks: usize) -> bool {
        for at in self.breaks.iter_mut().filter(|at| **at as usize >= range.start) {
            if (*at as usize) < range.end {
                return false;
            }
            *at = (*at as usize + tasks - range.len()) as u32;
        }
        true
    }

    /// Also drops routes without a task.
    fn find_breaks(&mut self, model: &Model) {
        self.stops.dedup_by(|next, stop| next.site == stop.site && !model.is_task(stop.site));
        self.breaks.clear();
        self.breaks.extend((1..self.stops.len() as u32 - 1).filter(|&at| !model.is_task(self.stops[at as usize].site)));
    }

    #[inline]
    fn retime(&mut self, changed: Range<usize>) -> bool {
        let stops = &mut self.stops[..];
        let last = changed.end;
        stops[0] = Stop { work: 0, early: stops[0].ready, ..stops[0] };
        let Stop { mut work, mut early, service, leg, .. } = stops[changed.start - 1];
        let mut step = service + leg;
        for stop in &mut stops[changed.start..] {
            work += step;
            early = (early + step).max(stop.ready);
            if early > stop.due {
                return false;
            }
            stop.work = work;
            stop.early = early;
            step = stop.service + stop.leg;
        }
        let end = stops.len() - 1;
        stops[end].late = stops[end].due;
        let mut late = stops[last].late;
        for stop in stops[..last].iter_mut().rev() {
            late = stop.due.min(late - (stop.service + stop.leg));
            stop.late = late;
        }
        self.span = Span { work, last_begin: late, first_end: early };
        true
    }

    /// Whether its routes and breaks are short enough if it had this span, and that much more work after some stop.
    /// `stops` would be its stops then.
    #[inline]
    pub(super) fn keeps_routes<S: Iterator<Item = Stop>>(
        &self,
        model: &Model,
        span: Span,
        (after, added): (usize, i32),
        stops: impl FnOnce() -> S,
    ) -> bool {
        if self.breaks.is_empty() {
            return span.length() <= model.longest_route;
        }
        let spare = model.longest_route - self.most_work((after, added));
        // Little waiting may fall anywhere.
        span.waiting() <= spare.min(model.max_wait) || spare >= 0 && can_be_timed(model, stops())
    }

    /// That of its fullest route, with that much more after some stop.
    #[inline]
    pub(super) fn most_work(&self, (after, added): (usize, i32)) -> i32 {
        let work = |route: Range<usize>| {
            let more = if route.contains(&after) { added } else { 0 };
            self.stops[route.end].work - self.stops[route.start].work + more
        };
        let mut most = 0;
        let mut first = 0;
        for &last in &self.breaks {
            most = most.max(work(first..last as usize));
            first = last as usize;
        }
        most.max(work(first..self.stops.len() - 1))
    }

    /// Its stops, with more after one of them. `leg` leads to the first of those.
    pub(super) fn stops_with<const N: usize>(
        &self,
        after: usize,
        leg: i32,
        more: [Stop; N],
    ) -> impl Iterator<Item = Stop> {
        let before = self.stops[..after].iter().copied().chain([Stop { leg, ..self.stops[after] }]);
        before.chain(more).chain(self.stops[after + 1..].iter().copied())
    }

    /// Its span with one more stop, if that keeps all windows. `legs` lead into the stop and out of it.
    #[inline]
    pub(super) fn with(&self, after: usize, stop: &Stop, [into, out]: [i32; 2]) -> Option<Span> {
        let from = &self.stops[after];
        let to = &self.stops[after + 1];
        let span = self.span;
        let reach = from.service + into;
        let onward = stop.service + out;
        let early = stop.ready.max(from.early + reach);
        let late = stop.due.min(to.late - onward);
        (early <= late).then(|| Span {
            work: span.work + into + onward - from.leg,
            last_begin: span.last_begin.min(late - reach - from.work),
            first_end: span.first_end.max(early + onward + span.work - to.work),
        })
    }

    /// Whether a single route could end with one more visit, within `target` and with no more than `wait` for it.
    #[cfg(feature = "milp")]
    pub(crate) fn could_append(&self, model: &Model, task: u32, [target, wait]: [i32; 2]) -> bool {
        let span = match &self.stops[..] {
            [.., last, base] if base.site == model.base_of(task) => {
                let legs = [model.travel(last.site, task), model.travel(task, base.site)];
                self.with(self.stops.len() - 2, &Stop::at(model, task, self.day), legs)
            }
            [] => Span::alone(model, task, self.day),
            _ => None,
        };
        span.is_some_and(|it| {
            it.length() <= target.min(model.longest_route) && it.waiting() - self.span.waiting() <= wait
        })
    }
}
