//! Giving the patients who lack visits all of them, one patient after another.

use metaheur::lns::{Limit, Repaired, rebuild};
use metaheur::{Context, Perturbation, Repair, Rng};

use super::ruin::{KINDS, Kind};
use super::{Inserter, Model, Prices, Ruin, Week};
use crate::engine::Node;
use crate::homecare::parameters::NOISE;

/// The chance that a patient's requests are placed together. One by one, they can share a day between nurses.
const TOGETHER: f64 = 0.9;

/// Gives each patient the days and nurses that are cheapest, with noise that grows with the temperature.
#[derive(Clone, Debug, Default)]
pub struct Cheapest {
    inserter: Inserter,
    queue: Vec<Node>,
}

impl Cheapest {
    /// The operator, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    fn order(&mut self, model: &Model, rng: &mut Rng) {
        rng.shuffle(&mut self.queue);
        let work = |node: Node| {
            let jobs = model.requests_of[node as usize].iter().map(|&request| model.job(request));
            jobs.map(|job| job.duration * i64::from(job.patterns[0].count_ones())).sum::<i64>()
        };
        // As they are, the most work first, the farthest first, or the nearest first.
        match rng.below(10) {
            0..4 => {}
            4..7 => self.queue.sort_by_key(|&node| -work(node)),
            7..9 => self.queue.sort_by_key(|&node| -model.legs.get(0, node)),
            _ => self.queue.sort_by_key(|&node| model.legs.get(0, node)),
        }
    }
}

impl<'a> Repair<Week<'a>> for Cheapest {
    fn repair(&mut self, week: &mut Week<'a>, limit: Limit<Week<'a>>, cx: &mut Context) -> Repaired {
        self.inserter.noise = (cx.value(NOISE) * cx.temperature()) as f32;
        let rng = cx.rng();
        let prices = week.prices;
        self.queue.clear();
        self.queue.append(&mut week.waiting);
        self.order(week.model, rng);
        // Each patient without a visit will cost at least one nurse.
        let mut bare = self.queue.iter().filter(|&&node| is_bare(week, node)).count();
        // An insertion can lower the price only by mending a missing leg or a light week.
        let may_give_up = prices.band.is_none() && week.totals.excess == 0;
        for (done, &node) in self.queue.iter().enumerate() {
            if may_give_up && limit.room(week) < prices.loyalty * bare as f64 {
                week.waiting.extend(&self.queue[done..]);
                return Repaired::GaveUp;
            }
            bare -= usize::from(is_bare(week, node));
            self.inserter.complete(week, node, rng.chance(TOGETHER), &prices, rng);
        }
        Repaired::Whole
    }
}

fn is_bare(week: &Week, node: Node) -> bool {
    week.model.requests_of[node as usize].iter().all(|&request| week.days_of(request) == 0)
}

/// Any kind of [`Ruin`] and [`Cheapest`] as one perturbation.
#[derive(Clone, Debug, Default)]
pub struct RuinPatients {
    ruin: Ruin,
    cheapest: Cheapest,
}

impl RuinPatients {
    /// The step, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Week<'_>> for RuinPatients {
    fn perturb(&mut self, week: &mut Week, cx: &mut Context) {
        let mut prices = Prices::new(week.model);
        prices.follow(week.model, week.totals.excess > 0, week.mean_days());
        week.prices = prices;
        self.ruin.kind = Kind::drawn(&KINDS, cx.rng());
        rebuild(week, &mut self.ruin, &mut self.cheapest, cx);
    }
}
