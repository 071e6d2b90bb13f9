//! What a vehicle's route costs.

use metaheur_files::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What a route costs. A vehicle that is not used costs nothing.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Costs {
    /// Once.
    pub fixed: f64,
    /// For each unit of distance; 1 if left out.
    pub distance: f64,
    /// For each minute from departure to return.
    pub time: f64,
    /// On top of that, for each minute beyond `regular_time`.
    pub overtime: f64,
    /// The duration that has no overtime.
    pub regular_time: Decimal,
    /// For each minute at the wheel.
    pub driving: f64,
    /// For each minute of set-up, service and reloading.
    pub work: f64,
}

impl Default for Costs {
    fn default() -> Self {
        Self::by_distance(1.0)
    }
}

impl Costs {
    /// This much for each unit of distance, and nothing else.
    pub fn by_distance(rate: f64) -> Self {
        Self {
            fixed: 0.0,
            distance: rate,
            time: 0.0,
            overtime: 0.0,
            regular_time: Decimal::ZERO,
            driving: 0.0,
            work: 0.0,
        }
    }

    /// Sets the cost of using the vehicle at all.
    #[must_use]
    pub fn fixed(self, fixed: f64) -> Self {
        Self { fixed, ..self }
    }

    /// Sets the cost of a minute.
    #[must_use]
    pub fn time(self, rate: f64) -> Self {
        Self { time: rate, ..self }
    }

    /// Sets the cost of a minute at the wheel.
    #[must_use]
    pub fn driving(self, rate: f64) -> Self {
        Self { driving: rate, ..self }
    }

    /// Sets the cost of a minute of work at the stops.
    #[must_use]
    pub fn work(self, rate: f64) -> Self {
        Self { work: rate, ..self }
    }

    /// Sets the further cost of each minute beyond a regular time.
    #[must_use]
    pub fn overtime(self, rate: f64, regular_time: impl Into<Decimal>) -> Self {
        Self { overtime: rate, regular_time: regular_time.into(), ..self }
    }
}
