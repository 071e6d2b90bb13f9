//! One step of ruin and recreate.

use metaheur::{Context, Perturbation, Rng};

use super::ruin::Ruin;
use super::{Inserter, Prices, Week};
use crate::engine::Node;

/// The chance that a patient's requests are placed together. One by one, they can share a day between nurses.
const TOGETHER: f64 = 0.9;

/// Takes out neighbouring patients or strings of visits, or swaps nurses' routes, and puts back what is missing.
#[derive(Clone, Debug, Default)]
pub struct RuinPatients {
    ruin: Ruin,
    pub(super) inserter: Inserter,
}

impl RuinPatients {
    /// The step, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns whether the week is whole again at a price within `limit`. If not, it must be undone.
    pub(super) fn step(&mut self, week: &mut Week, prices: &Prices, limit: f64, rng: &mut Rng) -> bool {
        self.ruin.apply(week, rng);
        let (removed, model) = (&mut self.ruin.removed, week.model);
        rng.shuffle(removed);
        let work = |node: Node| {
            let jobs = model.requests_of[node as usize].iter().map(|&request| model.job(request));
            jobs.map(|job| job.duration * i64::from(job.patterns[0].count_ones())).sum::<i64>()
        };
        match rng.below(10) {
            0..4 => {}
            4..7 => removed.sort_by_key(|&node| -work(node)),
            7..9 => removed.sort_by_key(|&node| -model.legs.get(0, node)),
            _ => removed.sort_by_key(|&node| model.legs.get(0, node)),
        }
        let is_bare =
            |week: &Week, node: Node| model.requests_of[node as usize].iter().all(|&it| week.days_of(it) == 0);
        // Each patient without a visit will cost at least one nurse.
        let mut bare = removed.iter().filter(|&&node| is_bare(week, node)).count();
        // An insertion can lower the price only by mending a missing leg or a light week.
        let may_give_up = prices.band.is_none() && week.totals.excess == 0;
        for &node in &*removed {
            if may_give_up && prices.of(week) + prices.loyalty * bare as f64 > limit {
                return false;
            }
            bare -= usize::from(is_bare(week, node));
            self.inserter.complete(week, node, rng.chance(TOGETHER), prices, rng);
        }
        prices.of(week) <= limit
    }
}

impl Perturbation<Week<'_>> for RuinPatients {
    fn perturb(&mut self, week: &mut Week, cx: &mut Context) {
        let mut prices = Prices::new(week.model);
        prices.adapt(week);
        self.step(week, &prices, f64::INFINITY, cx.rng());
        week.keep();
    }
}
