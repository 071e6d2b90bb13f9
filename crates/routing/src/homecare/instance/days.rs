//! The days on which each request can fall.

use metaheur_files::{Decimal, Weekday};

use super::{Instance, Link};
use crate::homecare::{Request, limits};

impl Request {
    /// The sets of days within `open` that have its frequency and spacing, as bits from Monday, the latest last.
    pub(crate) fn patterns(&self, open: u8) -> Vec<u8> {
        let fits = |&set: &u8| {
            set & !open == 0
                && set.count_ones() == self.frequency
                && (1..self.min_days_apart).all(|gap| set & set >> gap == 0)
        };
        (0..128).filter(fits).collect()
    }
}

impl Instance {
    /// The earliest and the latest start that a request's window allows.
    pub(crate) fn starts(&self, request: usize) -> [Decimal; 2] {
        let Request { window, late_cost, .. } = &self.problem.requests[request];
        let latest = window.filter(|_| late_cost.is_none()).map_or(limits::HORIZON.into(), |window| window[1].0);
        [window.map_or(Decimal::ZERO, |window| window[0].0), latest]
    }

    /// Those of a request's days on which enough nurses could make its visit, if travel took no time.
    pub(crate) fn staffed_days(&self, request: usize) -> Vec<Weekday> {
        let need = &self.needs[request];
        let [earliest, latest] = self.starts(request);
        let is_able = |index: usize, day| {
            let nurse = &self.problem.nurses[index];
            let hours = self.hours[index];
            let is_in_time = hours.open <= latest
                && (nurse.hours.is_none() || earliest.max(hours.open) + need.duration <= hours.close);
            self.may_serve(index, request)
                && nurse.days.contains(day)
                && nurse.longest_day().is_none_or(|day| need.duration <= day)
                && (is_in_time || !self.is_timed)
        };
        let further = self.problem.requests[request].carers as usize - 1;
        let is_staffed = |day| (0..self.hours.len()).filter(|&nurse| is_able(nurse, day)).nth(further).is_some();
        need.days.iter().filter(|day| is_staffed(*day)).copied().collect()
    }

    /// For each request, the sets of staffed days that it may have, and within which each request that follows it has one too.
    pub(crate) fn patterns(&self) -> Vec<Vec<u8>> {
        let open = |request: usize| self.staffed_days(request).iter().map(|&day| 1 << day as u8).sum();
        let mut patterns: Vec<_> =
            self.problem.requests.iter().enumerate().map(|(at, it)| it.patterns(open(at))).collect();
        let depth =
            |request: usize| std::iter::successors(self.links[request], |link: &Link| self.links[link.leader]).count();
        let mut followers: Vec<_> = (0..patterns.len())
            .filter_map(|request| Some((depth(request), request, self.links[request]?.leader)))
            .collect();
        followers.sort_unstable();
        for &(_, follower, leader) in followers.iter().rev() {
            let own = patterns[follower].clone();
            patterns[leader].retain(|days| own.iter().any(|own| own & !days == 0));
        }
        patterns
    }
}
