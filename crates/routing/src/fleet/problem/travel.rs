//! How far it is from place to place, and how long that takes.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::is_default;
use super::matrix::Matrix;

/// One way to travel. It needs `times` or a `speed`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Travel {
    /// A leg's time is its distance over this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    /// The time of each leg.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub times: Option<Matrix>,
    /// The distance of each leg. If left out it follows from the coordinates, or without those it is the time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distances: Option<Matrix>,
    /// What each leg costs, on top of what its vehicle charges.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tolls: Option<Matrix>,
    /// Whether the matrices' diagonals count, as the leg between two stops at one location.
    #[serde(default, skip_serializing_if = "is_default")]
    pub diagonal: bool,
    /// How a distance follows from `x` and `y`. From `lat` and `lon` it is the great circle in kilometres.
    #[serde(default, skip_serializing_if = "is_default")]
    pub metric: Metric,
    /// How each distance is rounded.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rounding: Rounding,
}

impl Travel {
    /// In straight lines.
    pub fn at_speed(speed: f64) -> Self {
        Self { speed: Some(speed), ..Self::default() }
    }

    /// By a table of times.
    pub fn by_times(times: Matrix) -> Self {
        Self { times: Some(times), ..Self::default() }
    }

    /// Sets the table of distances.
    #[must_use]
    pub fn distances(self, distances: Matrix) -> Self {
        Self { distances: Some(distances), ..self }
    }

    /// Sets the table of tolls.
    #[must_use]
    pub fn tolls(self, tolls: Matrix) -> Self {
        Self { tolls: Some(tolls), ..self }
    }

    /// Sets the metric.
    #[must_use]
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Sets the rounding.
    #[must_use]
    pub fn rounding(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }
}

/// The distance between two points of a plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Metric {
    /// The straight line.
    #[default]
    Straight,
    /// The sum of the two differences.
    Manhattan,
    /// TSPLIB's `ATT`: the straight line over √10.
    Att,
    /// TSPLIB's `GEO`: whole kilometres on the globe, from a latitude `x` and a longitude `y` that are written as `DDD.MM`.
    Geo,
}

/// How each leg's distance is rounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rounding {
    /// Not at all.
    #[default]
    Exact,
    /// To the nearest thousandth.
    Thousandths,
    /// Down to a tenth, as in the 12th DIMACS Challenge.
    Dimacs,
    /// To the nearest whole number.
    Nearest,
    /// Up to a whole number.
    Up,
}
