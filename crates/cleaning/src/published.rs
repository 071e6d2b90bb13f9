//! Campana, Zucchi, Iori, Magni and Subramanian's three steps in their loop: Algorithm 5.

mod patterns;
mod personnel;
mod rvnd;
mod schedule;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use metaheur::{Context, Outcome, Settings, Solution, Strategy, Walk};
use metaheur_files::{Error, Result};
use patterns::Patterns;
use schedule::Day;

use crate::Options;
use crate::search::{Model, Score, UNPLACED, Week};

/// The best week, and how many choices of patterns could not be staffed.
pub(crate) fn search<'a>(
    model: &'a Model<'a>,
    options: &Options,
    settings: &Settings<Score>,
) -> Result<(Outcome<Week<'a>>, u64)> {
    let (unstaffed, failure) = (AtomicU64::new(0), OnceLock::new());
    let outcome = options.search(model.instance, &settings.clone().threads(1), None, Week::plan, |_| {
        let patterns = Patterns::new(model, options.xi);
        let steps = Steps {
            patterns,
            eta: options.eta,
            threads: settings.thread_count(),
            unstaffed: &unstaffed,
            failure: &failure,
        };
        (with_patterns(model, model.rooms.iter().map(|room| room.patterns[0])), steps)
    });
    failure.into_inner().map_or(Ok((outcome, unstaffed.into_inner())), Err)
}

fn with_patterns<'a>(model: &'a Model<'a>, patterns: impl Iterator<Item = u8>) -> Week<'a> {
    let mut week = Week::empty(model);
    patterns.zip(0..).for_each(|(pattern, room)| week.set_pattern(room, pattern));
    week.take_stock();
    week
}

struct Steps<'s> {
    patterns: Patterns,
    eta: u32,
    threads: usize,
    unstaffed: &'s AtomicU64,
    failure: &'s OnceLock<Error>,
}

impl<'a> Strategy<Week<'a>> for Steps<'_> {
    fn iterate(&mut self, walk: &mut Walk<Week<'a>>, cx: &mut Context) {
        let model = walk.best().model;
        let patterns = match self.patterns.next(cx) {
            Ok(Some(patterns)) => patterns,
            Ok(None) => return cx.finish(),
            Err(error) => {
                self.failure.get_or_init(|| error);
                return cx.finish();
            }
        };
        // Routes of the full length suit full-time staff only. Once they have failed, their targets follow the contracts.
        let plain = self.unstaffed.load(Ordering::Relaxed) == 0;
        let targets = if plain { Default::default() } else { personnel::targets(model, &patterns, cx.rng()) };
        // Only the first plan is worth a wait.
        let is_late = if walk.best_cost()[UNPLACED] == 0 { Context::should_stop } else { Context::is_overdue };
        let greedy = |(day, targets)| Day::greedy(model, &patterns, day, targets, || is_late(cx));
        let Some(mut days) = targets.into_iter().enumerate().map(greedy).collect::<Option<Vec<_>>>() else { return };
        cx.spread(self.threads, &mut days, |day, cx| rvnd::improve(day, self.eta, cx));
        let mut week = with_patterns(model, patterns.into_iter());
        personnel::schedule(&mut week, days, cx);
        self.unstaffed.fetch_add((week.cost()[UNPLACED] > 0).into(), Ordering::Relaxed);
        walk.offer(&week, week.cost());
    }
}
