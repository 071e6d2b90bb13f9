//! The three steps in their loop: Algorithm 5.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use metaheur::{Context, Improve, Solution, Strategy, Walk};
use metaheur_files::{Error, Result};

use super::day::Day;
use super::method::Published;
use super::patterns::Patterns;
use super::personnel;
use crate::Change;
use crate::parameters::SAMPLED;
use crate::search::{Model, UNPLACED, Week};

/// What has gone wrong in a search.
#[derive(Default)]
pub(crate) struct Failures {
    unstaffed: AtomicU64,
    error: OnceLock<Error>,
}

impl Failures {
    /// How many choices of patterns could not be staffed, or the model's error.
    pub(crate) fn unstaffed(self) -> Result<u64> {
        self.error.into_inner().map_or(Ok(self.unstaffed.into_inner()), Err)
    }
}

pub(crate) struct Steps<'a, 's> {
    model: &'a Model<'a>,
    /// Each day gets parts of its own, so that the days can run side by side.
    method: &'s (dyn Fn() -> Published<'a> + Sync),
    patterns: Patterns,
    eta: u32,
    threads: usize,
    failures: &'s Failures,
}

impl<'a, 's> Steps<'a, 's> {
    pub(crate) fn new(
        model: &'a Model<'a>,
        method: &'s (dyn Fn() -> Published<'a> + Sync),
        (eta, xi): (u32, Change),
        threads: usize,
        failures: &'s Failures,
    ) -> Self {
        Self { model, method, patterns: Patterns::new(model, xi), eta, threads, failures }
    }

    /// One without routes.
    pub(crate) fn first_week(&self) -> Week<'a> {
        self.with_patterns(self.model.rooms.iter().map(|room| room.patterns[0]))
    }

    fn with_patterns(&self, patterns: impl Iterator<Item = u8>) -> Week<'a> {
        let mut week = Week::empty(self.model);
        patterns.zip(0..).for_each(|(pattern, room)| week.set_pattern(room, pattern));
        week.take_stock();
        week
    }

    /// Algorithm 6. Each of the η calls of the local search looks at another sample of the moves.
    fn route(&self, days: &mut [Day<'a>], cx: &mut Context) {
        let (method, eta) = (self.method, self.eta);
        for day in days.iter_mut() {
            *day = (method().construction)(day.clone(), cx);
        }
        cx.spread(self.threads, days, |day, cx| {
            let mut local_search = method().local_search;
            let every = cx.value(SAMPLED) as usize;
            for _ in 0..eta {
                if !cx.should_stop() {
                    day.look_at(cx.rng().below(every), every);
                    local_search.improve(day, cx);
                }
            }
        });
    }
}

impl<'a> Strategy<Week<'a>> for Steps<'a, '_> {
    fn iterate(&mut self, walk: &mut Walk<Week<'a>>, cx: &mut Context) {
        let patterns = self.patterns.next(cx).map_err(|error| self.failures.error.get_or_init(|| error));
        let Ok(Some(patterns)) = patterns else { return cx.finish() };
        // Routes of the full length suit full-time staff only, so they get every other turn until a week finds no staff.
        let is_full_length = self.failures.unstaffed.load(Ordering::Relaxed) == 0 && cx.iterations().is_multiple_of(2);
        let targets =
            if is_full_length { Default::default() } else { personnel::targets(self.model, &patterns, cx.rng()) };
        let is_first = walk.best_cost()[UNPLACED] > 0;
        let empty = |(day, targets)| Day::empty(self.model, &patterns, day, targets, is_first);
        let mut days: Vec<_> = targets.into_iter().enumerate().map(empty).collect();
        self.route(&mut days, cx);
        if cx.should_stop() && days.iter().any(|day| !day.unrouted.is_empty()) {
            return;
        }
        let mut week = self.with_patterns(patterns.into_iter());
        personnel::schedule(&mut week, days, &(self.method)().interchanges, cx);
        self.failures.unstaffed.fetch_add((week.cost()[UNPLACED] > 0).into(), Ordering::Relaxed);
        walk.offer(&week, week.cost());
    }
}
