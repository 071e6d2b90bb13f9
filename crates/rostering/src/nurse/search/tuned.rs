//! Our own method: annealing whose moves are heat-bath draws by dynamic programming.

use std::sync::Arc;

use metaheur::{Annealing, Context, Solution, Strategy, Walk};

use super::guide::Guide;
use super::redraw::Redraw;
use super::schedule::{Run, Schedule};
use super::swap::SPAN;
use super::trade::Trade;
use super::{BlockSwaps, HARD, Model, Rewrites, Roster};

/// One annealing run of the tuned method, as [`Options::tuned`](crate::nurse::Options::tuned) hands it over. A solve runs many, each with its own temperatures.
///
/// Its parts are `Exchanges` and `Replans`, which draw the rows of two nurses or of one at the temperature, and the moves
/// `BlockSwaps` and `Rewrites`, on which an acceptance rule decides. An annealing run has no use for some of them on some wards.
pub type Tuned<'a> = Annealing<'a, Roster<'a>>;

/// The user's changes to it.
pub(crate) type Change<'a> = Box<dyn Fn(Tuned<'a>) -> Tuned<'a> + Send + 'a>;

pub(crate) struct Runs<'a> {
    change: Change<'a>,
    schedule: Schedule<'a>,
    running: Option<(Run, Tuned<'a>)>,
}

pub(crate) fn strategy<'a>(roster: &Roster<'a>, change: Change<'a>) -> Runs<'a> {
    Runs { change, schedule: Schedule::new(roster.model), running: None }
}

impl<'a> Strategy<Roster<'a>> for Runs<'a> {
    fn iterate(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) {
        self.running.take_if(|(run, _)| !run.goes_on(walk, cx));
        let (run, annealing) = self.running.get_or_insert_with(|| {
            let run = self.schedule.next(walk, cx);
            begin(run, walk, &self.change)
        });
        annealing.iterate(walk, cx);
        run.iterations -= 1;
    }

    /// The next annealing run takes it up.
    fn adopt(&mut self, _: &mut Walk<Roster<'a>>) {}
}

#[cfg(feature = "milp")]
impl<'a> Runs<'a> {
    /// Begins an annealing run from where the walk is. A `warmth` of 1 starts as hot as usual, and 0 as cold as it ends.
    pub(super) fn begin_brief(&mut self, walk: &mut Walk<Roster<'a>>, iterations: u64, warmth: f64) {
        let mut run = Run::new(Trade::usual(walk.current().model), iterations, None);
        let (hot, cold) = run.temperatures;
        run.temperatures.0 = cold * (hot / cold).powf(warmth);
        self.running = Some(begin(run, walk, &self.change));
    }

    pub(super) fn is_running(&self) -> bool {
        self.running.as_ref().is_some_and(|(run, _)| run.iterations > 0)
    }
}

fn begin<'a>(run: Run, walk: &mut Walk<Roster<'a>>, change: &Change<'a>) -> (Run, Tuned<'a>) {
    let model = walk.current().model;
    let guide = Arc::new(Guide::new(model, run.trade.weights));
    walk.change(|roster| roster.steer(&guide));
    let changes_cover = !walk.current().has_rigid_cover() || walk.current().evaluate()[HARD] > 0;
    let annealing = change(annealing(model, &run, changes_cover));
    (run, annealing)
}

/// An annealing run on which changes can be tried for mistakes.
pub(crate) fn sample<'a>(model: &Model) -> Tuned<'a> {
    annealing(model, &Run::new(Trade::usual(model), 1, None), true)
}

/// An iteration has five exchanges for each nurse and month, and two for each nurse in a window.
fn annealing<'a>(model: &Model, run: &Run, changes_cover: bool) -> Tuned<'a> {
    let Run { trade, temperatures: (hot, cold), window, broken_only, .. } = run;
    let (months, exchanges) = if window.is_some() { (1, 8) } else { (model.days.div_ceil(SPAN), 20) };
    // The lattice sees neither every cost nor the limit on changes. Small moves do.
    let small = if model.has_unseen_costs() { 20 * exchanges } else { 0 };
    let days = window.clone().unwrap_or(0..model.days);
    // A gap in the cover can move only if a path may open one before it closes another.
    let replans = Redraw::<1>::new(exchanges / 4, days.clone(), 1.1 * trade.dearest);
    let annealing = Annealing::new()
        .burst(Redraw::<2>::new(exchanges, days.clone(), 3.0 * trade.cheapest))
        .moves(BlockSwaps::new(1..=7).within(days.clone()), small)
        .burst(if *broken_only { replans.broken_only() } else { replans })
        .moves(Rewrites::new(3).within(days), 50 + small)
        .rounds((model.nurses * months).div_ceil(4))
        .temperatures(*hot, *cold)
        .reheat_every(run.iterations);
    let idle: &[_] = match (*broken_only, model.nurses > 1, changes_cover) {
        (true, ..) => &["Exchanges", "BlockSwaps", "Rewrites"],
        (false, true, true) => &[],
        (false, true, false) => &["Replans", "Rewrites"],
        (false, false, true) => &["Exchanges", "BlockSwaps"],
        (false, false, false) => &["Exchanges", "BlockSwaps", "Replans", "Rewrites"],
    };
    idle.iter().fold(annealing, |annealing, name| annealing.without(name))
}
