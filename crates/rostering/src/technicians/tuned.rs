//! Runs the tuned method, which also gives the exact one its start.

use metaheur::{Lex, Outcome, Settings, Solution};

use super::Options;
use super::bound::Bound;
use super::search::model::Model;
use super::search::schedule::Schedule;
use super::search::{self, Deadlines, Packing, Score, Widths};

pub(super) fn tuned<'a, const W: usize>(
    model: &'a Model<'a, W>,
    initial: Option<Schedule<'a, W>>,
    bound: &Bound,
    options: &Options,
    settings: &Settings<Score>,
) -> Outcome<Schedule<'a, W>>
where
    Widths: Packing<W>,
{
    options.search(model.instance, settings, Some(Lex([0, bound.cost])), Schedule::plan, |cx| {
        let greedy = Schedule::greedy(model, cx.rng());
        let start = initial.clone().filter(|it| it.cost() <= greedy.cost());
        let strategy = Deadlines::new(model, start.as_ref(), bound.ends.clone(), options.changed(search::tuned()));
        (start.unwrap_or(greedy), strategy)
    })
}
