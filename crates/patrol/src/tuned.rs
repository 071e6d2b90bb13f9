//! Runs the tuned method, which also gives the exact one its start.

use metaheur::{Lex, Outcome, Settings};

use crate::Options;
use crate::search::{Model, Nights, Rounds, Score};

/// The cost if every visit were made in no time.
pub(crate) fn everything(model: &Model) -> i64 {
    -model.shifts.iter().flat_map(|shift| &shift.jobs).flat_map(|job| &job.values).sum::<i64>()
}

pub(crate) fn anneal<'a>(
    model: &'a Model<'a>,
    initial: Option<Rounds<'a>>,
    options: &Options,
    settings: &Settings<Score>,
) -> Outcome<Rounds<'a>> {
    // Threads share out the nights, unless customers' floors make those take turns.
    let (searches, threads) =
        if model.floors.is_empty() { (1, settings.thread_count()) } else { (settings.thread_count(), 1) };
    let target = Some(Lex([0, 0, everything(model)]));
    options.search(model.instance, &settings.clone().threads(searches), target, Rounds::plan, |cx| {
        let start = initial.clone().unwrap_or_else(|| Rounds::greedy(model, cx.rng()));
        let strategy = Nights::new(&start, threads, |tuned| options.changed(tuned));
        (start, strategy)
    })
}
