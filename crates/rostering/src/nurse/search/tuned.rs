//! Our own method: annealing whose moves are heat-bath draws by dynamic programming.

use std::sync::Arc;

use metaheur::{Annealing, Context, Solution, Strategy, Walk};

use super::guide::Guide;
use super::redraw::Redraw;
use super::schedule::{Cooling, Schedule};
use super::swap::SPAN;
use super::trade::Trade;
use super::{BlockSwaps, HARD, Model, Rewrites, Roster};
use crate::nurse::Options;

/// One cooling of the tuned method, as [`Options::tuned`] hands it over. A solve runs many, each with its own temperatures.
///
/// Its parts are `Exchanges` and `Replans`, which draw the rows of two nurses or of one at the temperature, and the moves
/// `BlockSwaps` and `Rewrites`, on which an acceptance rule decides. A cooling has no use for some of them on some wards.
pub type Tuned<'a> = Annealing<'a, Roster<'a>>;

pub(crate) struct Coolings<'a> {
    options: &'a Options,
    schedule: Schedule<'a>,
    running: Option<(Cooling, Tuned<'a>)>,
}

pub(crate) fn strategy<'a>(roster: &Roster<'a>, options: &'a Options) -> Coolings<'a> {
    Coolings { options, schedule: Schedule::new(roster.model), running: None }
}

impl<'a> Strategy<Roster<'a>> for Coolings<'a> {
    fn iterate(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) {
        self.running.take_if(|(cooling, _)| !cooling.goes_on(walk, cx));
        let (cooling, annealing) = self.running.get_or_insert_with(|| {
            let cooling = self.schedule.next(walk, cx);
            begin(cooling, walk, self.options)
        });
        annealing.iterate(walk, cx);
        cooling.iterations -= 1;
    }

    /// The next cooling takes it up.
    fn adopt(&mut self, _: &mut Walk<Roster<'a>>) {}
}

#[cfg(feature = "milp")]
impl<'a> Coolings<'a> {
    /// Begins a cooling from where the walk is. A `warmth` of 1 starts as hot as usual, and 0 as cold as it ends.
    pub(super) fn begin_brief(&mut self, walk: &mut Walk<Roster<'a>>, iterations: u64, warmth: f64) {
        let mut cooling = Cooling::new(Trade::usual(walk.current().model), iterations, None);
        let (hot, cold) = cooling.temperatures;
        cooling.temperatures.0 = cold * (hot / cold).powf(warmth);
        self.running = Some(begin(cooling, walk, self.options));
    }

    pub(super) fn is_cooling(&self) -> bool {
        self.running.as_ref().is_some_and(|(cooling, _)| cooling.iterations > 0)
    }
}

fn begin<'a>(cooling: Cooling, walk: &mut Walk<Roster<'a>>, options: &Options) -> (Cooling, Tuned<'a>) {
    let model = walk.current().model;
    let guide = Arc::new(Guide::new(model, cooling.trade.weights));
    walk.change(|roster| roster.steer(&guide));
    let changes_cover = !walk.current().has_rigid_cover() || walk.current().evaluate()[HARD] > 0;
    let annealing = options.changed(annealing(model, &cooling, changes_cover));
    (cooling, annealing)
}

/// A cooling on which changes can be tried for mistakes.
pub(crate) fn sample<'a>(model: &Model) -> Tuned<'a> {
    annealing(model, &Cooling::new(Trade::usual(model), 1, None), true)
}

/// An iteration has five exchanges for each nurse and month, and two for each nurse in a window.
fn annealing<'a>(model: &Model, cooling: &Cooling, changes_cover: bool) -> Tuned<'a> {
    let Cooling { trade, temperatures: (hot, cold), window, broken_only, .. } = cooling;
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
        .reheat_every(cooling.iterations);
    let idle: &[_] = match (*broken_only, model.nurses > 1, changes_cover) {
        (true, ..) => &["Exchanges", "BlockSwaps", "Rewrites"],
        (false, true, true) => &[],
        (false, true, false) => &["Replans", "Rewrites"],
        (false, false, true) => &["Exchanges", "BlockSwaps"],
        (false, false, false) => &["Exchanges", "BlockSwaps", "Replans", "Rewrites"],
    };
    idle.iter().fold(annealing, |annealing, name| annealing.without(name))
}
