//! Friedman's test, and Nemenyi's after it.
//!
//! See Demšar, "Statistical comparisons of classifiers over multiple data sets" (2006).

use std::f64::consts::{PI, SQRT_2};

/// How some methods rank over the same blocks, such as instances.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranking {
    /// Each method's mean rank. The lowest value of a block has rank 1, and ties share theirs.
    pub ranks: Vec<f64>,
    /// The number of blocks.
    pub blocks: usize,
    /// Friedman's χ², corrected for ties.
    pub statistic: f64,
    /// The chance of one as large if no method is better than another.
    pub p: f64,
}

/// Tests whether methods differ, as `scipy.stats.friedmanchisquare` does. Each block has a value for each method. If all tie
/// everywhere, p is 1. It is `None` without a block, with fewer than two methods, or if the blocks differ in length.
///
/// ```
/// let blocks = [[1.0, 2.0, 3.0], [4.0, 6.0, 9.0], [2.0, 5.0, 4.0]];
/// let ranking = metaheur_study::statistics::friedman(&blocks).unwrap();
/// assert!(ranking.ranks[0] == 1.0 && (0.09..0.1).contains(&ranking.p));
/// ```
pub fn friedman(blocks: &[impl AsRef<[f64]>]) -> Option<Ranking> {
    let methods = blocks.first()?.as_ref().len();
    if methods < 2 || blocks.iter().any(|block| block.as_ref().len() != methods) {
        return None;
    }
    let centre = (methods as f64 + 1.0) / 2.0;
    let mut sums = vec![0.0; methods];
    let mut scatter = 0.0;
    for block in blocks {
        for (sum, rank) in sums.iter_mut().zip(ranks(block.as_ref())) {
            *sum += rank;
            scatter += (rank - centre).powi(2);
        }
    }
    let count = blocks.len() as f64;
    let between: f64 = sums.iter().map(|sum| (sum - count * centre).powi(2)).sum();
    let statistic = if scatter > 0.0 { (methods - 1) as f64 * between / scatter } else { 0.0 };
    let ranks = sums.iter().map(|sum| sum / count).collect();
    Some(Ranking { ranks, blocks: blocks.len(), statistic, p: chi_squared_tail(statistic, methods - 1) })
}

impl Ranking {
    /// Nemenyi's p-value for a difference between two mean ranks. It holds for all pairs together.
    pub fn nemenyi(&self, difference: f64) -> f64 {
        range_tail(difference.abs() / self.error(), self.ranks.len())
    }

    /// The least difference between mean ranks whose p-value is at most `level`, such as 0.05.
    pub fn critical_difference(&self, level: f64) -> f64 {
        let mut low = 0.0;
        let mut high = 20.0 * self.error();
        for _ in 0..50 {
            let middle = (low + high) / 2.0;
            if self.nemenyi(middle) > level { low = middle } else { high = middle }
        }
        high
    }

    /// The unit in which the range of the mean ranks is that of standard normal variates.
    fn error(&self) -> f64 {
        let methods = self.ranks.len() as f64;
        (methods * (methods + 1.0) / (12.0 * self.blocks as f64)).sqrt()
    }
}

/// What is not a number ranks last.
fn ranks(values: &[f64]) -> impl Iterator<Item = f64> {
    let values = || values.iter().map(|value| value.min(f64::INFINITY));
    values().map(move |own| {
        let lower = values().filter(|&other| other < own).count();
        let equal = values().filter(|&other| other == own).count();
        lower as f64 + (equal as f64 + 1.0) / 2.0
    })
}

/// The chance of at least this value. Each two further degrees of freedom add one term.
fn chi_squared_tail(value: f64, freedom: usize) -> f64 {
    let half = value / 2.0;
    if half <= 0.0 {
        return 1.0;
    }
    let first = if freedom % 2 == 1 { libm::erfc(half.sqrt()) } else { 0.0 };
    let term = |degrees: usize| {
        let power = degrees as f64 / 2.0;
        (power * half.ln() - half - libm::lgamma(power + 1.0)).exp()
    };
    (first + (freedom % 2..freedom).step_by(2).map(term).sum::<f64>()).min(1.0)
}

/// The chance that so many standard normal variates span at least this range: an integral over the highest of them.
fn range_tail(range: f64, count: usize) -> f64 {
    const STEP: f64 = 0.02;
    let below = |z: f64| libm::erfc(-z / SQRT_2) / 2.0;
    let others = count as f64 - 1.0;
    let density = |top: f64| {
        // That some other lies more than the range below it, in a form that keeps small chances.
        let is_spread = -(others * (-below(top - range) / below(top)).ln_1p()).exp_m1();
        count as f64 * (-top * top / 2.0).exp() / (2.0 * PI).sqrt() * below(top).powf(others) * is_spread
    };
    let middle = (range / 2.0 / STEP) as i32;
    ((-450..=middle.min(2000) + 450).map(|step| density(f64::from(step) * STEP)).sum::<f64>() * STEP).min(1.0)
}
