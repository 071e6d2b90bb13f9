//! Reorder points and safety stock, from the whole spread of a forecast lead time.

use std::f64::consts::SQRT_2;

use metaheur_files::{Error, Result};

use crate::Forecast;

/// More than any product's daily demand, and small enough to square.
const MOST: f64 = 1e12;

/// What is used of a product in a calendar day. Days are taken to be independent of each other and of the lead time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demand {
    mean: f64,
    deviation: f64,
}

/// When to order.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reorder {
    /// The mean lead time, in days.
    pub lead_time: f64,
    /// Order once the stock and the open orders together have fallen to this.
    pub point: f64,
    /// What that holds beyond the mean demand in a lead time. At a low service level it is negative.
    pub safety_stock: f64,
}

impl Demand {
    /// From its mean and its standard deviation.
    ///
    /// # Errors
    /// If either is not a number from 0 to 10¹².
    pub fn new(mean: f64, deviation: f64) -> Result<Self> {
        match [mean, deviation].into_iter().find(|number| !(0.0..=MOST).contains(number)) {
            Some(number) => Err(Error::new(format!("a demand cannot be {number}"), "write a number from 0 to 10^12")),
            None => Ok(Self { mean, deviation }),
        }
    }

    /// The chance that some stock lasts for so many days, if the sum of their demand is normal.
    fn is_met(self, stock: f64, days: f64) -> f64 {
        let spare = stock - self.mean * days;
        let spread = self.deviation * days.sqrt();
        if spread > 0.0 { libm::erfc(-spare / spread / SQRT_2) / 2.0 } else { f64::from(spare >= 0.0) }
    }
}

impl Forecast {
    /// The least stock that lasts until the delivery in a share of all orders: the cycle service level, such as 0.95.
    ///
    /// ```
    /// use metaheur_forecast::{Columns, Demand, Generator, Model, Options, Orders, Table};
    ///
    /// let history = Table::parse(&Generator::new().lines(600).generate(1)?, &[])?;
    /// let columns = Columns::new("delivered", ["supplier", "product"]).date("ordered");
    /// let model = Model::train(&Orders::read(&history, &columns)?, &Options::new())?;
    ///
    /// let forecast = &model.predict_future(&Table::parse("supplier,product\nS1,P7\n", &[])?)?.lines[0];
    /// let reorder = forecast.reorder(Demand::new(20.0, 5.0)?, 0.95);
    /// assert!(reorder.safety_stock > 0.0 && reorder.point > 20.0 * reorder.lead_time);
    /// # Ok::<(), metaheur_forecast::Error>(())
    /// ```
    pub fn reorder(&self, demand: Demand, service_level: f64) -> Reorder {
        let mut days: Vec<_> = self.errors.iter().map(|error| (self.days + error).max(0.0)).collect();
        if days.is_empty() {
            days.push(self.days);
        }
        let count = days.len() as f64;
        // A new order is one more among those that were seen, and may be the slowest.
        let wanted = (service_level * (count + 1.0)).min(count - (1.0 - service_level));
        let longest = days.iter().copied().fold(0.0, f64::max);
        let plenty = demand.mean * longest + 8.0 * demand.deviation * longest.sqrt();
        let point = least(plenty, |stock| days.iter().map(|&days| demand.is_met(stock, days)).sum::<f64>() >= wanted);
        let lead_time = days.iter().sum::<f64>() / count;
        Reorder { lead_time, point, safety_stock: point - demand.mean * lead_time }
    }
}

/// The least stock that suffices, by bisection.
fn least(plenty: f64, suffices: impl Fn(f64) -> bool) -> f64 {
    let mut low = 0.0;
    let mut high = plenty;
    for _ in 0..32 {
        let middle = (low + high) / 2.0;
        if suffices(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}
