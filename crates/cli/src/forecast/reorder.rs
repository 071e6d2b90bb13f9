//! `metaheur forecast reorder`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::table::Row;
use metaheur_files::{Error, Locate, Result, quoted};
use metaheur_forecast::{Demand, Forecast, Model, Table};

use super::csv_output;
use super::flags::share;
use super::lines::{extended, rounded, warn_of};
use crate::OutputPath;
use crate::call::Call;
use crate::reply::Reply;

#[derive(Args)]
pub(crate) struct Reorder {
    /// A file that `train` has written
    model: PathBuf,
    /// A row for each product, with its demand and the features of a usual order
    products: PathBuf,
    /// The mean demand in a calendar day
    #[arg(long, value_name = "COLUMN", default_value = "demand")]
    demand: String,
    /// The standard deviation of a day's demand [default: demand_sd if there is one, else 0]
    #[arg(long, value_name = "COLUMN")]
    demand_sd: Option<String>,
    /// The share of orders that arrive before the stock runs out
    #[arg(long, value_name = "SHARE", default_value = "0.95", value_parser = share)]
    service_level: f64,
    /// Write the products and their figures to this CSV file [default: print them]
    #[arg(long, short, value_name = "CSV")]
    output: Option<OutputPath>,
}

impl Reorder {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let output = csv_output(self.output.clone(), call)?;
        let model = Model::read(&self.model)?;
        let table = Table::read(&self.products, &[&self.demand])?;
        let demands = self.demands(&table, call)?;
        let forecasts = model.predict_future(&table)?;
        warn_of(&model, &forecasts, call);
        let figures = |(forecast, demand): (&Forecast, Demand)| {
            let reorder = forecast.reorder(demand, self.service_level);
            [reorder.lead_time, reorder.point, reorder.safety_stock].map(rounded).to_vec()
        };
        let titles = ["lead_time", "reorder_point", "safety_stock"].map(String::from).to_vec();
        Ok(Reply::document(extended(&table, titles, forecasts.lines.iter().zip(demands).map(figures)), output))
    }

    fn demands(&self, table: &Table, call: &mut Call) -> Result<Vec<Demand>> {
        let mean = table.column(&self.demand)?;
        let deviation = match &self.demand_sd {
            Some(name) => Some(table.column(name)?),
            None => table.find("demand_sd")?,
        };
        if deviation.is_none() {
            call.warn(["demand is taken to be the same each day; if it is not, name its spread with --demand-sd"]);
        }
        let demand = |row: Row| {
            let deviation = deviation.map_or(Ok(0.0), |column| amount(table, row, column))?;
            Demand::new(amount(table, row, mean)?, deviation)
        };
        table.rows().map(|row| table.place(demand(row), row)).collect()
    }
}

fn amount(table: &Table, row: Row, column: usize) -> Result<f64> {
    let cell = row.get(column);
    let unread = || Error::new(format!("{} is no number", quoted(cell)), "write the amount for one day");
    table.quantity(cell).map(|it| it.0).ok_or_else(unread).within(table.headings().get(column))
}
