//! The costs as annealing feels them: one number, the energy, in which each level of the score has a weight.

use super::Score;
use super::compiled::workload;
use super::model::Model;
use super::total::Total;

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) next: u32,
    pub(super) energy: f32,
}

/// The model's tables in energies, small and flat for the hot loops.
#[derive(Debug)]
pub(super) struct Guide {
    weights: [f64; 5],
    pub(super) steps: Vec<Step>,
    /// By nurse, day and symbol; infinite where a fixed cell forbids the symbol.
    pub(super) cells: Vec<f32>,
    pub(super) loads: Vec<Load>,
}

impl Guide {
    pub(super) fn new(model: &Model, weights: [f64; 5]) -> Self {
        let mut guide = Self { weights, steps: Vec::new(), cells: Vec::new(), loads: Vec::new() };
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
        guide.loads = model.rules.rows.iter().map(|row| Load::new(row.totals.first(), model.days, &guide)).collect();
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

/// A quick lower bound on the energy of a nurse's workload, in shifts or hours.
#[derive(Clone, Debug)]
pub(super) struct Load {
    /// All 0 if no rule bounds the workload.
    pub(super) amounts: [i16; 64],
    pub(super) least: Slope,
    pub(super) most: Slope,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slope {
    pub(super) from: i32,
    /// The energy of the first step out of bounds, and the least of each step.
    first: f32,
    each: f32,
}

impl Slope {
    #[inline]
    fn energy(self, excess: i32) -> f32 {
        let (first, all) = (excess.min(1) as f32 * self.first, excess as f32 * self.each);
        if first > all { first } else { all }
    }
}

impl Load {
    fn new(total: Option<&Total>, days: usize, guide: &Guide) -> Self {
        let mut load =
            Self { amounts: [0; 64], least: Slope::default(), most: Slope { from: i32::MAX, ..Slope::default() } };
        let Some((total, amounts)) = total.and_then(|total| Some((total, workload(total, days)?))) else { return load };
        load.amounts.iter_mut().zip(amounts).for_each(|(short, &amount)| *short = amount as i16);
        for bound in &total.bounds {
            let first = guide.energy(bound.price);
            let slope = |from| Slope { from, first, each: first / bound.unit as f32 };
            if bound.least > 0 && first > load.least.first {
                load.least = slope(bound.least);
            }
            if bound.most < i32::MAX && first > load.most.first {
                load.most = slope(bound.most);
            }
        }
        load
    }

    #[inline]
    pub(super) fn amount(&self, symbol: u8) -> i32 {
        self.amounts[usize::from(symbol & 63)].into()
    }

    #[inline]
    pub(super) fn energy(&self, value: i32) -> f32 {
        self.least.energy((self.least.from - value).max(0)) + self.most.energy((value - self.most.from).max(0))
    }
}
