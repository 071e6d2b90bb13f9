//! The nearest neighbours, by `linfa-nn`, weighted by the inverse of their distance.

use linfa_nn::distance::L2Dist;
use linfa_nn::{KdTree, NearestNeighbour};
use metaheur::Context;
use metaheur_files::Result;
use ndarray::{Array2, ArrayView1, ArrayView2};
use serde::{Deserialize, Serialize};

use super::Regressor;
use crate::stats::{mean, weighted_mean};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Knn {
    rows: Vec<f64>,
    target: Vec<f64>,
    k: usize,
}

/// The tree of points panics at a distance that is no number.
fn is_tame(value: &f64) -> bool {
    value.abs() < 1e100
}

impl Knn {
    pub(super) fn is_sound(&self) -> bool {
        (1..=1000).contains(&self.k) && self.rows.iter().all(is_tame)
    }
}

impl Regressor for Knn {
    fn fit(rows: &Array2<f64>, target: &[f64], k: f64, _: usize, cx: &mut Context) -> Result<Self> {
        // A tree cannot part points that are equal or a hair apart, so each is shifted by far less than any real distance.
        let rows = rows.iter().map(|value| value + 1e-7 * cx.rng().unit()).collect();
        Ok(Self { rows, target: target.to_vec(), k: k as usize })
    }

    fn predict(&self, rows: &Array2<f64>) -> Vec<f64> {
        let known = ArrayView2::from_shape((self.target.len(), rows.ncols()), &self.rows).ok();
        let index = known.as_ref().and_then(|known| KdTree.from_batch(known, L2Dist).ok());
        let predict = |row: ArrayView1<f64>| {
            let nearest = index.as_ref().filter(|_| row.iter().all(is_tame))?.k_nearest(row, self.k).ok()?;
            Some(weighted_mean(nearest.into_iter().map(|(point, at)| {
                let distance = point.iter().zip(row).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
                (self.target[at], 1.0 / distance.max(1e-6))
            })))
        };
        rows.outer_iter().map(|row| predict(row).unwrap_or_else(|| mean(self.target.iter().copied()))).collect()
    }
}
