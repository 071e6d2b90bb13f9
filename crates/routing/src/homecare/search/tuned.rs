//! Our own method: ruin and recreate under annealing.

use metaheur::{Annealing, Burst, Context, Solution, Walk};

use super::{Prices, RuinPatients, Week};
use crate::homecare::parameters::NOISE;

/// The first and last temperature, in typical legs and in prices of loyalty.
const HOT: f64 = 6.0;
const HOT_LOYALTY: f64 = 0.3;
const COLD: f64 = 0.07;
const COLD_LOYALTY: f64 = 0.02;
/// Steps between two looks at the clock, and such bursts in an iteration.
const STEPS: u64 = 100;
const BURSTS: usize = 10;

/// What a cooling differs in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rates {
    /// The price of loyalty, in millionths.
    pub(crate) loyalty: f64,
    /// The first temperature, as a share of the usual one.
    pub(crate) heat: f64,
}

/// `watch` sees each week that the walk moves to.
pub(crate) fn annealing<'a, 'w>(
    start: &Week<'a>,
    rates: Rates,
    watch: impl FnMut(&Week<'a>) + Send + 'w,
) -> Annealing<'w, Week<'a>> {
    let (model, visits) = (start.model, start.model.instance.visits());
    let prices = Prices { loyalty: rates.loyalty, ..Prices::new(model) };
    let leg = typical_leg(start) * prices.time.max(prices.overtime / 10.0);
    let hot = (HOT * leg + HOT_LOYALTY * prices.loyalty).max(1.0);
    let cold = (COLD * leg + COLD_LOYALTY * prices.loyalty).max(0.1);
    let burst = Rebuild { step: RuinPatients::new(), prices, watch };
    // A small problem is better served by several coolings than by one long one.
    let length = (visits as u64).pow(2).div_ceil(50).max(10);
    Annealing::new().burst(burst).rounds(BURSTS).temperatures((hot * rates.heat).max(cold), cold).reheat_every(length)
}

/// The mean time to a patient's third neighbour and the hospital's share, which no plan's quality sways.
fn typical_leg(week: &Week) -> f64 {
    let model = week.model;
    let routes = model.shifts.iter().map(|shift| shift.days.count_ones()).sum::<u32>() as usize;
    let share = (routes as f64 / model.instance.visits().max(1) as f64).min(1.0);
    let known = |from, to| Some(f64::from(model.legs.get(from, to))).filter(|&leg| leg < super::model::LONGEST as f64);
    let legs = model.patients.iter().filter_map(|&node| {
        let near = model.neighbours[node as usize].iter().take(3).next_back().unwrap_or(&0);
        Some(known(node, *near)? + share * known(0, node)?)
    });
    let (sum, count) = legs.fold((0.0, 0.0), |(sum, count), leg| (sum + leg, count + 1.0));
    sum / f64::max(count, 1.0)
}

struct Rebuild<W> {
    step: RuinPatients,
    prices: Prices,
    watch: W,
}

impl<'a, W: FnMut(&Week<'a>)> Burst<Week<'a>> for Rebuild<W> {
    fn run(&mut self, walk: &mut Walk<Week<'a>>, temperature: f64, cx: &mut Context) {
        self.prices.adapt(walk.current());
        self.step.inserter.noise = (cx.value(NOISE) * temperature) as f32;
        let (mut kept, mut price) = (0, self.prices.of(walk.current()));
        for _ in 0..STEPS {
            let limit = price + temperature * cx.rng().exponential();
            walk.change(|week| {
                if !self.step.step(week, &self.prices, limit, cx.rng()) {
                    return week.undo();
                }
                week.keep();
                (self.watch)(week);
                (kept, price) = (kept + 1, self.prices.of(week));
            });
        }
        debug_assert!(cx.iterations() > 0 || walk.cost() == walk.current().evaluate());
        cx.count_moves("Rebuild", STEPS, kept);
    }
}
