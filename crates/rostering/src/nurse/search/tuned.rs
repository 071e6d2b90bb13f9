//! Our own method: annealing whose moves are heat-bath draws by dynamic programming.

use std::sync::Arc;

use metaheur::{Annealing, Context, Solution, Strategy, Walk};

use super::guide::Guide;
use super::redraw::Redraw;
use super::schedule::{Cooling, Schedule};
use super::swap::SPAN;
use super::{BlockSwaps, HARD, Rewrites, Roster};

pub(crate) struct Tuned<'a> {
    schedule: Schedule<'a>,
    running: Option<(Cooling, Annealing<'a, Roster<'a>>)>,
}

pub(crate) fn strategy<'a>(roster: &Roster<'a>) -> Tuned<'a> {
    Tuned { schedule: Schedule::new(roster.model), running: None }
}

impl<'a> Strategy<Roster<'a>> for Tuned<'a> {
    fn iterate(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) {
        self.running.take_if(|(cooling, _)| !cooling.goes_on(walk, cx));
        let (cooling, annealing) = self.running.get_or_insert_with(|| {
            let cooling = self.schedule.next(walk, cx);
            begin(cooling, walk)
        });
        annealing.iterate(walk, cx);
        cooling.iterations -= 1;
    }

    /// The next cooling takes it up.
    fn adopt(&mut self, _: &mut Walk<Roster<'a>>) {}
}

#[cfg(feature = "milp")]
impl<'a> Tuned<'a> {
    /// Begins a cooling from where the walk is. A `warmth` of 1 starts as hot as usual, and 0 as cold as it ends.
    pub(super) fn begin_brief(&mut self, walk: &mut Walk<Roster<'a>>, iterations: u64, warmth: f64) {
        let mut cooling = Cooling::new(super::trade::Trade::usual(walk.current().model), iterations, None);
        let (hot, cold) = cooling.temperatures;
        cooling.temperatures.0 = cold * (hot / cold).powf(warmth);
        self.running = Some(begin(cooling, walk));
    }

    pub(super) fn is_cooling(&self) -> bool {
        self.running.as_ref().is_some_and(|(cooling, _)| cooling.iterations > 0)
    }
}

fn begin<'a>(cooling: Cooling, walk: &mut Walk<Roster<'a>>) -> (Cooling, Annealing<'a, Roster<'a>>) {
    let guide = Arc::new(Guide::new(walk.current().model, cooling.trade.weights));
    walk.change(|roster| roster.steer(&guide));
    let annealing = annealing(walk.current(), &cooling);
    (cooling, annealing)
}

/// An iteration has five exchanges for each nurse and month, and two for each nurse in a window.
fn annealing<'a>(roster: &Roster<'a>, cooling: &Cooling) -> Annealing<'a, Roster<'a>> {
    let (model, Cooling { trade, temperatures: (hot, cold), window, .. }) = (roster.model, cooling);
    let (months, exchanges) = if window.is_some() { (1, 8) } else { (model.days.div_ceil(SPAN), 20) };
    let mut annealing = Annealing::new().rounds((model.nurses * months).div_ceil(4));
    // The lattice sees neither every cost nor the limit on changes. Small moves do.
    let small = if model.has_unseen_costs() { 20 * exchanges } else { 0 };
    let days = window.clone().unwrap_or(0..model.days);
    if cooling.broken_only {
        let redraw = Redraw::<1>::new(exchanges / 4, days, 1.1 * trade.dearest).broken_only();
        return annealing.burst(redraw).temperatures(*hot, *cold).reheat_every(cooling.iterations);
    }
    if model.nurses > 1 {
        let redraw = Redraw::<2>::new(exchanges, days.clone(), 3.0 * trade.cheapest);
        annealing = annealing.burst(redraw).moves(BlockSwaps::new(1..=7).within(days.clone()), small);
    }
    if !roster.has_rigid_cover() || roster.evaluate()[HARD] > 0 {
        // A gap in the cover can move only if a path may open one before it closes another.
        let redraw = Redraw::<1>::new(exchanges / 4, days.clone(), 1.1 * trade.dearest);
        annealing = annealing.burst(redraw).moves(Rewrites::new(3).within(days), 50 + small);
    }
    annealing.temperatures(*hot, *cold).reheat_every(cooling.iterations)
}
