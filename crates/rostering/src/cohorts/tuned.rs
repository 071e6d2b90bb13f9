//! Our own method: short annealing runs, a try at a proof, and then long annealing runs and exact repairs in turn.

use metaheur::{Context, Cost, Settings, Strategy, Walk};

use super::Options;
#[cfg(feature = "milp")]
use super::exact::steps;
use super::found::Found;
use super::search::{Division, Model, Score, Tuned, annealing};

/// Iterations of the first annealing run. Each later one takes twice as many.
const FIRST_COOLING: u64 = 8;
/// Up to this staff, a proof by the counting model is within reach.
const SMALL: usize = 100;
/// Exact repairs in a row without a gain after which annealing run is the better use of time.
#[cfg(feature = "milp")]
const PATIENCE: u32 = 150;

pub(super) fn solve<'a>(
    model: &'a Model<'a>,
    initial: Option<Division<'a>>,
    options: &'a Options,
    settings: &Settings<Score>,
) -> Found<'a> {
    let start = initial.unwrap_or_else(|| Division::greedy(model));
    let alone = settings.thread_count() == 1;
    let setup =
        |_: &mut Context| (start.clone(), Phases { options, alone, coolings: 0, penalty: 3.0, phase: Phase::Between });
    let outcome = options.search(model.instance, settings, Some(Score::ZERO), Division::plan, setup);
    Found { best: Some(outcome.best), bound: outcome.bound, effort: outcome.effort }
}

#[cfg_attr(not(feature = "milp"), allow(dead_code))]
struct Phases<'a> {
    options: &'a Options,
    /// Whether no other thread anneals while this one looks for a proof.
    alone: bool,
    coolings: u32,
    penalty: f64,
    phase: Phase<'a>,
}

enum Phase<'a> {
    Between,
    Cooling(Box<Tuned<'a>>),
    #[cfg(feature = "milp")]
    Proving,
    /// With the repairs that have failed in a row.
    #[cfg(feature = "milp")]
    Repairing(u32),
}

fn short_coolings(model: &Model) -> u32 {
    if model.employees() <= SMALL { 2 } else { 1 }
}

impl<'a> Strategy<Division<'a>> for Phases<'a> {
    fn iterate(&mut self, walk: &mut Walk<Division<'a>>, cx: &mut Context) {
        match &mut self.phase {
            Phase::Between => {
                self.phase = Phase::Cooling(Box::new(self.options.changed(self.cooling(walk.current().model, cx))));
                self.iterate(walk, cx);
            }
            Phase::Cooling(annealing) => {
                annealing.iterate(walk, cx);
                if annealing.is_cold() {
                    self.phase = self.after_cooling(walk, cx);
                }
            }
            #[cfg(feature = "milp")]
            Phase::Proving => {
                let small = walk.current().model.employees() <= SMALL;
                steps::prove(walk, cx, if self.alone { 0.85 } else { 1.0 }, small);
                self.phase = Phase::Between;
            }
            #[cfg(feature = "milp")]
            Phase::Repairing(failures) => {
                *failures = if steps::repair(walk, cx) { 0 } else { *failures + 1 };
                if *failures == PATIENCE {
                    self.phase = Phase::Between;
                }
            }
        }
    }

    /// Repairs start from the best in any case, and an annealing run would only melt it.
    fn adopt(&mut self, _: &mut Walk<Division<'a>>) {}
}

impl<'a> Phases<'a> {
    fn cooling(&self, model: &Model, cx: &Context) -> Tuned<'a> {
        let annealing = annealing(model, self.penalty);
        let length = (FIRST_COOLING << self.coolings.min(30)) * (model.employees() as u64).div_ceil(500);
        match cx.progress() {
            Some(spent) if self.coolings >= short_coolings(model) => annealing.cold_at(spent + 0.8 * (1.0 - spent)),
            spent => annealing.reheat_every(length).cold_at(spent.unwrap_or(0.0) + 0.1),
        }
    }

    #[cfg_attr(not(feature = "milp"), allow(unused_variables))]
    fn after_cooling(&mut self, walk: &Walk<Division<'a>>, cx: &Context) -> Phase<'a> {
        self.coolings += 1;
        if walk.cost()[0] > 0 {
            self.penalty = (4.0 * self.penalty).min(1e6);
        }
        match self.coolings.cmp(&short_coolings(walk.current().model)) {
            #[cfg(feature = "milp")]
            std::cmp::Ordering::Equal if cx.thread() == 0 => Phase::Proving,
            #[cfg(feature = "milp")]
            std::cmp::Ordering::Greater => Phase::Repairing(0),
            _ => Phase::Between,
        }
    }
}
