//! The costs as annealing feels them: one number, the energy, in which each level of the score has a weight.

use super::Score;
use super::compiled::workload;
use super::model::Model;
use crate::nurse::increments::{Measure, Total};

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) next: u32,
    pub(super) energy: f32,
}

/// The model's tables in energies, small and flat for the hot loops.
#[derive(Debug)]
pub(super) struct Guide {
    pub(super) weights: [f64; 5],
    pub(super) steps: Vec<Step>,
    /// By nurse, day and symbol; infinite where a fixed cell forbids the symbol.
    pub(super) cells: Vec<f32>,
    pub(super) rows: Vec<RowGuide>,
}

impl Guide {
    pub(super) fn new(model: &Model, weights: [f64; 5]) -> Self {
        let mut guide = Self { weights, steps: Vec::new(), cells: Vec::new(), rows: Vec::new() };
        let energies: Vec<_> = model.palette.scores.iter().map(|&score| guide.energy(score)).collect();
        guide.steps = model
            .rules
            .edges
            .iter()
            .map(|edge| Step { next: edge.next, energy: energies[edge.cost as usize] })
            .collect();
        guide.cells = model.cells.iter().map(|&cell| energies[cell as usize]).collect();
        for (cells, fixed) in guide.cells.chunks_mut(model.symbols).zip(&model.fixed) {
            if let Some(kept) = fixed.map(usize::from) {
                (0..cells.len()).filter(|&symbol| symbol != kept).for_each(|symbol| cells[symbol] = f32::INFINITY);
            }
        }
        guide.rows = model.rules.rows.iter().map(|row| RowGuide::new(&row.totals, model.days, &guide)).collect();
        guide
    }

    #[inline]
    pub(super) fn weigh(&self, score: Score) -> f64 {
        self.weights.iter().zip(score.0).map(|(weight, level)| weight * level as f64).sum()
    }

    #[inline]
    pub(super) fn energy(&self, score: Score) -> f32 {
        self.weigh(score) as f32
    }
}

/// One nurse's totals.
#[derive(Debug)]
pub(super) struct RowGuide {
    /// What each symbol adds to the workload, and its limits. All 0 if no rule bounds it.
    pub(super) amounts: [i16; 64],
    pub(super) load: Limits,
    /// For each total: its limits, and its symbols if it is a count of shifts over the whole roster.
    pub(super) limits: Vec<Limits>,
    pub(super) counted: Vec<u64>,
}

impl RowGuide {
    fn new(totals: &[Total], days: usize, guide: &Guide) -> Self {
        let counted = |total: &Total| match &total.measure {
            Measure::Sum(range, amounts) if range.len() == days && amounts.iter().all(|&amount| amount <= 1) => {
                amounts.iter().rev().fold(0, |mask, &amount| mask << 1 | amount as u64)
            }
            _ => 0,
        };
        let limits: Vec<_> = totals.iter().map(|total| Limits::new(total, guide)).collect();
        let mut row =
            Self { amounts: [0; 64], load: Limits::NONE, counted: totals.iter().map(counted).collect(), limits };
        if let Some(amounts) = totals.first().and_then(|total| workload(total, days)) {
            row.amounts.iter_mut().zip(amounts).for_each(|(short, &amount)| *short = amount as i16);
            row.load = row.limits[0];
        }
        row
    }

    #[inline]
    pub(super) fn amount(&self, symbol: u8) -> i32 {
        self.amounts[usize::from(symbol & 63)].into()
    }
}

/// A quick lower bound on the energy of a total: that of its dearest least and its dearest most.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    least: Slope,
    most: Slope,
}

#[derive(Clone, Copy, Debug)]
struct Slope {
    from: i32,
    /// The energy of the first step out of bounds, and the least of each step.
    first: f32,
    each: f32,
}

impl Slope {
    #[inline]
    fn energy(self, excess: i32) -> f32 {
        let first = excess.min(1) as f32 * self.first;
        let all = excess as f32 * self.each;
        if first > all { first } else { all }
    }
}

impl Limits {
    pub(super) const NONE: Self =
        Self { least: Slope { from: 0, first: 0.0, each: 0.0 }, most: Slope { from: 0, first: 0.0, each: 0.0 } };

    fn new(total: &Total, guide: &Guide) -> Self {
        let mut limits = Self::NONE;
        for bound in &total.bounds {
            let first = guide.energy(bound.price);
            let slope = |from| Slope { from, first, each: first / bound.unit as f32 };
            if bound.least > 0 && first > limits.least.first {
                limits.least = slope(bound.least);
            }
            if bound.most < i32::MAX && first > limits.most.first {
                limits.most = slope(bound.most);
            }
        }
        limits
    }

    #[inline]
    pub(super) fn energy(&self, value: i32) -> f32 {
        self.least.energy((self.least.from - value).max(0)) + self.most.energy((value - self.most.from).max(0))
    }
}
