//! Wilcoxon's signed-rank test with Holm's correction, and Friedman's test with Nemenyi's.

mod friedman;

pub use friedman::{Ranking, friedman};

/// Up to so many pairs the test is exact: without ties or zeros, and with them. These are SciPy's limits.
const EXACT: [usize; 2] = [50, 13];

/// The result of a two-sided signed-rank test.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SignedRanks {
    /// The smaller of the rank sums of the positive and the negative differences.
    pub statistic: f64,
    /// The chance of one as small if neither side is better.
    pub p: f64,
}

/// Tests paired differences as `scipy.stats.wilcoxon` does by default. Zeros are left out, and ties share their ranks.
/// Larger samples get the normal approximation, corrected for ties and not for continuity. With no difference at all,
/// p is 1. NaN counts as zero.
///
/// ```
/// assert_eq!(metaheur_study::statistics::wilcoxon(&[1.0, 2.0, 3.0, 4.0, 5.0]).p, 0.0625);
/// ```
pub fn wilcoxon(differences: &[f64]) -> SignedRanks {
    let mut sorted: Vec<_> = differences.iter().copied().filter(|it| it.abs() > 0.0).collect();
    sorted.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    // Twice each rank, which makes a shared one whole.
    let (mut ranks, mut ties) = (Vec::new(), 0.0);
    for equals in sorted.chunk_by(|a, b| a.abs() == b.abs()) {
        ranks.resize(ranks.len() + equals.len(), 2 * ranks.len() + equals.len() + 1);
        ties += (equals.len() as f64).powi(3) - equals.len() as f64;
    }
    let positive: usize = ranks.iter().zip(&sorted).filter(|it| *it.1 > 0.0).map(|it| it.0).sum();
    let (smaller, n) = (positive.min(ranks.iter().sum::<usize>() - positive), ranks.len() as f64);
    let (statistic, is_plain) = (smaller as f64 / 2.0, ties == 0.0 && sorted.len() == differences.len());
    let p = if sorted.is_empty() || differences.len() <= EXACT[usize::from(!is_plain)] {
        2.0 * chance_of_at_most(&ranks, smaller)
    } else {
        let variance = (n * (n + 1.0) * (2.0 * n + 1.0) - ties / 2.0) / 24.0;
        libm::erfc((n * (n + 1.0) / 4.0 - statistic) / (2.0 * variance).sqrt())
    };
    SignedRanks { statistic, p: p.min(1.0) }
}

/// The chance that the ranks, each taken or not by a coin, sum to no more.
fn chance_of_at_most(ranks: &[usize], most: usize) -> f64 {
    let mut chances = vec![0.0; most + 1];
    chances[0] = 1.0;
    for &rank in ranks {
        for sum in (0..=most).rev() {
            chances[sum] = (chances[sum] + sum.checked_sub(rank).map_or(0.0, |rest| chances[rest])) / 2.0;
        }
    }
    chances.iter().sum()
}

/// Adjusts the p-values of several tests, so that all those under a level can be trusted together at that level.
///
/// ```
/// assert_eq!(metaheur_study::statistics::holm(&[0.25, 0.0625, 0.125]), [0.25, 0.1875, 0.25]);
/// ```
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<_> = (0..p_values.len()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut adjusted, mut floor) = (p_values.to_vec(), 0f64);
    for (smaller, at) in order.into_iter().enumerate() {
        floor = floor.max(p_values[at] * (p_values.len() - smaller) as f64).min(1.0);
        adjusted[at] = floor;
    }
    adjusted
}
