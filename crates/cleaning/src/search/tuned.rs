//! Our own method: one annealing over routes, patterns and roster.

use metaheur::{Annealing, Burst, Context, Rng, Solution, Walk};

use super::exchange::Exchange;
use super::{Model, RuinVisits, Week};
use crate::parameters::EXCHANGES;

/// Temperatures, in typical legs. A small problem needs heat to change its duties.
const HOT: f64 = 2.0;
const HOT_SMALL: f64 = 10.0;
const COLD: f64 = 0.06;
/// Rounds between two looks at the clock. Each has one ruin, and some small moves and trades.
const ROUNDS: u64 = 40;
const BURSTS: usize = 25;

pub(crate) fn annealing<'a>(model: &Model) -> Annealing<'a, Week<'a>> {
    let (leg, visits) = (typical_leg(model), model.instance.visits() as u64);
    let hot = if model.is_small() { HOT_SMALL } else { HOT } * leg;
    let burst = Mix { ruin: RuinVisits::new(), exchange: Exchange::default(), penalty: 2.0 };
    let annealing = Annealing::new().burst(burst).rounds(BURSTS).temperatures(hot, COLD * leg);
    // A small problem is better served by several coolings than by one long one.
    annealing.reheat_every((visits * visits / 50).max(8))
}

/// The mean walk to a task's sixth neighbour.
fn typical_leg(model: &Model) -> f64 {
    let near =
        |task: u32| model.neighbours[task as usize].iter().take(6).next_back().copied().unwrap_or(model.base_of(task));
    let walks = (0..model.tasks as u32).map(|task| f64::from(model.travel(task, near(task))));
    (walks.sum::<f64>() / model.tasks.max(1) as f64).max(10.0)
}

struct Mix {
    ruin: RuinVisits,
    exchange: Exchange,
    /// For each minute of a visit without a place. It rises while there is one.
    penalty: f64,
}

impl Mix {
    /// Returns the ruins, small moves and trades that were kept.
    fn round(&mut self, week: &mut Week, temperature: f64, tries: [u64; 3], rng: &mut Rng) -> [u64; 3] {
        let rebuilt = self.ruin.step(week, self.penalty, temperature * rng.exponential(), rng);
        if rebuilt {
            week.keep()
        } else {
            week.undo()
        }
        let moved =
            (0..tries[1]).filter(|_| self.exchange.step(week, (temperature * rng.exponential()) as i32, rng)).count();
        let traded = (0..tries[2]).filter(|_| week.reshuffle((temperature * rng.exponential()) as i64, rng)).count();
        [rebuilt.into(), moved as u64, traded as u64]
    }
}

impl<'a> Burst<Week<'a>> for Mix {
    fn run(&mut self, walk: &mut Walk<Week<'a>>, temperature: f64, cx: &mut Context) {
        let (whole, small) = (walk.cost()[0] == 0, walk.current().model.is_small());
        // In a small problem one visit may cost hours of waiting, which its price must soon outweigh.
        let growth = if small { 1.2 } else { 1.01 };
        self.penalty = (self.penalty * if whole { 0.99 } else { growth }).clamp(2.0, 1000.0);
        let tries = [1, (cx.value(EXCHANGES) * if small { 4.0 } else { 40.0 }) as u64, if whole { 3 } else { 8 }];
        // Saving a large best plan after each round would take longer than the round.
        let (stride, mut kept) = (if small { 1 } else { ROUNDS }, [0; 3]);
        for _ in 0..ROUNDS / stride {
            walk.change(|week| {
                for _ in 0..stride {
                    let more = self.round(week, temperature, tries, cx.rng());
                    kept = std::array::from_fn(|kind| kept[kind] + more[kind]);
                }
            });
        }
        debug_assert!(cx.iterations() > 0 || walk.cost() == walk.current().evaluate());
        for (kind, name) in ["Rebuild", "Exchange", "Trade"].into_iter().enumerate() {
            cx.count_moves(name, ROUNDS * tries[kind], kept[kind]);
        }
    }
}
