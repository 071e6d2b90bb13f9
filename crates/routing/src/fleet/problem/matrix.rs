//! A table of legs. It is read and written a row at a time, since it can be most of a problem's memory.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::fleet::limits;

/// A square table in the order of the locations, with a row for each origin. It may be asymmetric. Where there is no road it
/// has `null`, or a number above 10⁸.
#[derive(Clone, Debug, PartialEq, JsonSchema)]
pub struct Matrix(#[schemars(with = "Vec<Vec<Option<f64>>>")] Arc<[Vec<f64>]>);

impl Matrix {
    /// A table of these rows.
    pub fn new(mut rows: Vec<Vec<f64>>) -> Self {
        rows.iter_mut().flatten().filter(|leg| **leg > limits::LEG).for_each(|leg| *leg = f64::INFINITY);
        Self(rows.into())
    }

    /// Its rows, in which a missing road is infinite.
    pub fn rows(&self) -> &[Vec<f64>] {
        &self.0
    }
}

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let with_nulls = |row: &Vec<f64>| row.iter().map(|&leg| leg.is_finite().then_some(leg)).collect::<Vec<_>>();
        serializer.collect_seq(self.0.iter().map(with_nulls))
    }
}

impl<'de> Deserialize<'de> for Matrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows = Vec::<Row>::deserialize(deserializer)?;
        Ok(Self::new(rows.into_iter().map(|row| row.0).collect()))
    }
}

#[derive(Deserialize)]
#[serde(from = "Vec<Leg>")]
struct Row(Vec<f64>);

#[derive(Deserialize)]
#[serde(from = "Option<f64>")]
struct Leg(f64);

impl From<Option<f64>> for Leg {
    fn from(leg: Option<f64>) -> Self {
        Self(leg.unwrap_or(f64::INFINITY))
    }
}

impl From<Vec<Leg>> for Row {
    fn from(legs: Vec<Leg>) -> Self {
        let mut row: Vec<_> = legs.into_iter().map(|leg| leg.0).collect();
        row.shrink_to_fit();
        Self(row)
    }
}
