//! Our own method: annealing whose moves are heat-bath draws by dynamic programming.
//!
//! It runs one cooling after another. While no valid roster is known they are short and hot. Then a single goal gets
//! long ones, and ranked goals get short ones from the best roster, each with its own trade between the ranks.

use std::sync::Arc;

use metaheur::{Annealing, Context, Rng, Strategy, Walk};

use super::guide::Guide;
use super::model::Model;
use super::redraw::Redraw;
use super::swap::SPAN;
use super::{BlockSwaps, HARD, Rewrites, Roster, tune};

/// A unit of a hard rule weighs as much as this many of the dearest soft ones: more than one draw can gain.
const HARD_WEIGHT: f64 = 32.0;
/// The ratio between ranks for callers who choose none.
const USUAL_STEP: f64 = 8.0;

/// The weights of the levels, with the dearest and cheapest soft breach in those terms.
#[derive(Clone, Copy)]
pub(super) struct Trade {
    pub(super) weights: [f64; 5],
    dearest: f64,
    /// The cheapest breach of the first soft level, and of the last.
    first: f64,
    last: f64,
}

impl Trade {
    pub(super) fn usual(model: &Model) -> Self {
        Self::new(model, || USUAL_STEP)
    }

    /// Each level's cheapest breach weighs `step()` times less than that of the level before.
    fn new(model: &Model, mut step: impl FnMut() -> f64) -> Self {
        let (scale, mut weights, mut last, mut dearest) = (model.scale, [0.0; 5], None, 1.0f64);
        for level in (HARD + 1..weights.len()).filter(|&level| scale.has(level)) {
            let cheapest = *last.insert(last.map_or(1.0, |above: f64| above / step()));
            weights[level] = cheapest / scale.smallest[level] as f64;
            dearest = dearest.max(weights[level] * scale.largest[level] as f64);
        }
        weights[HARD] = HARD_WEIGHT * dearest;
        Self { weights, dearest, first: 1.0, last: last.unwrap_or(1.0) }
    }

    fn hot(&self) -> f64 {
        (tune("T0", 0.2) * self.dearest).max(tune("T00", 0.5) * self.first)
    }

    fn cold(&self) -> f64 {
        tune("T1", 0.12) * self.last
    }
}

/// One cooling.
struct Cycle<'a> {
    annealing: Annealing<'a, Roster<'a>>,
    left: u64,
    /// It ends as soon as there is a valid roster.
    repairs: bool,
}

pub(crate) struct Tuned<'a> {
    model: &'a Model<'a>,
    cycle: Option<Cycle<'a>>,
    repairs: u32,
    polishes: u32,
}

pub(crate) fn strategy<'a>(roster: &Roster<'a>) -> Tuned<'a> {
    Tuned { model: roster.model, cycle: None, repairs: 0, polishes: 0 }
}

impl<'a> Strategy<Roster<'a>> for Tuned<'a> {
    fn iterate(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) {
        // Half the budget is kept for the soft rules, in case there is no valid roster.
        let broken = walk.best_cost()[HARD] > 0 && cx.progress().map_or(self.repairs < 7, |spent| spent < 0.5);
        let running = self.cycle.take().filter(|cycle| cycle.left > 0 && (broken || !cycle.repairs));
        let mut cycle = running.unwrap_or_else(|| if broken { self.repair(walk) } else { self.polish(walk, cx) });
        cycle.annealing.iterate(walk, cx);
        cycle.left -= 1;
        self.cycle = Some(cycle);
    }

    /// The next cooling takes it up.
    fn adopt(&mut self, _: &mut Walk<Roster<'a>>) {}
}

impl<'a> Tuned<'a> {
    /// The first is cool, since plain descent mends most rosters and keeps their soft costs low.
    fn repair(&mut self, walk: &mut Walk<Roster<'a>>) -> Cycle<'a> {
        let trade = Trade::usual(self.model);
        let hard = trade.weights[HARD];
        let (hot, cold) = if self.repairs == 0 { (trade.hot(), trade.hot()) } else { (0.25 * hard, 0.05 * hard) };
        self.repairs += 1;
        let length = 8 << self.repairs.min(20);
        Cycle {
            annealing: self.annealing(walk, &trade).temperatures(hot, cold).reheat_every(length),
            left: length,
            repairs: true,
        }
    }

    fn polish(&mut self, walk: &mut Walk<Roster<'a>>, cx: &mut Context) -> Cycle<'a> {
        let ranks = (HARD + 1..5).filter(|&level| self.model.scale.has(level)).count();
        let (trade, hot, length) = if ranks > 1 { self.ranked_cooling(cx.rng()) } else { self.long_cooling(cx) };
        self.polishes += 1;
        walk.return_to_best();
        Cycle {
            annealing: self.annealing(walk, &trade).temperatures(hot, trade.cold()).reheat_every(length),
            left: length,
            repairs: false,
        }
    }

    fn long_cooling(&self, cx: &Context) -> (Trade, f64, u64) {
        let trade = Trade::usual(self.model);
        // Beyond this length, several coolings beat one. Without an end to aim at, they start short.
        let longest = ((self.model.nurses as u64).pow(4) / tune("RE", 50.0) as u64).max(50);
        (trade, trade.hot(), if cx.progress().is_some() { longest } else { longest.min(16 << self.polishes.min(30)) })
    }

    /// A steep trade finds the first ranks' optimum, and a flat one stays near the roster that is to be kept.
    fn ranked_cooling(&self, rng: &mut Rng) -> (Trade, f64, u64) {
        let between = |rng: &mut Rng, low: f64, high: f64| low * (high / low).powf(rng.unit());
        let trade = Trade::new(self.model, || between(rng, tune("S0", 1.5), tune("S1", 12.0)));
        let hot = between(rng, tune("HL", 0.3) * trade.first.min(trade.last * 4.0), trade.hot());
        (
            trade,
            hot,
            tune("CL", 8.0) as u64 + u64::from(self.polishes) * u64::from(self.polishes) / tune("CG", 32.0) as u64,
        )
    }

    /// An iteration draws about five times for each nurse and month.
    fn annealing(&self, walk: &mut Walk<Roster<'a>>, trade: &Trade) -> Annealing<'a, Roster<'a>> {
        let model = self.model;
        let guide = Arc::new(Guide::new(model, trade.weights));
        walk.change(|roster| roster.steer(&guide));
        let mut annealing = Annealing::new().rounds((model.nurses * model.days.div_ceil(SPAN)).div_ceil(4));
        // The lattice does not see every cost, nor the limit on changes. Small moves do.
        let small = if model.has_unseen_costs() { 400 } else { tune("NS", 0.0) as u64 };
        if model.nurses > 1 {
            let beam = tune("B", 4.0) * trade.first;
            annealing = annealing
                .burst(Redraw::<2>::new(20, tune("SP", 32.0) as usize, beam))
                .moves(BlockSwaps::new(1..=7), small);
        }
        if !walk.current().has_rigid_cover() {
            let beam = tune("BR", 1.1) * trade.dearest;
            annealing = annealing
                .burst(Redraw::<1>::new(tune("NR", 5.0) as u64, tune("SR", 32.0) as usize, beam))
                .moves(Rewrites::new(3), 50 + small);
        }
        annealing
    }
}
