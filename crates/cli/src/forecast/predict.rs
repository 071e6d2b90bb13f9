//! `metaheur forecast predict`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::Result;
use metaheur_files::table::{Row, Unit};
use metaheur_forecast::{Forecast, Model, Table};

use super::csv_output;
use super::flags::{days, share};
use super::lines::{extended, rounded, warn_of};
use crate::OutputPath;
use crate::call::Call;
use crate::reply::Reply;

#[derive(Args)]
pub(crate) struct Predict {
    /// A file that `train` has written
    model: PathBuf,
    /// New order lines, as CSV or a workbook
    orders: PathBuf,
    /// Write the lines and their forecasts to this CSV file [default: print them]
    #[arg(long, short, value_name = "CSV")]
    output: Option<OutputPath>,
    /// The share that the range from low to high is meant to cover
    #[arg(long, value_name = "SHARE", default_value = "0.8", value_parser = share)]
    coverage: f64,
    /// Add the chance of taking longer than so many days, or than those in a column
    #[arg(long, value_name = "DAYS|COLUMN")]
    promise: Option<String>,
}

impl Predict {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let output = csv_output(self.output, call)?;
        let model = Model::read(&self.model)?;
        let table = Table::read(&self.orders, &model.headings())?;
        let promise =
            self.promise.as_ref().map(|it| days(it).map(Ok).or_else(|_| table.column(it).map(Err))).transpose()?;
        let forecasts = model.predict(&table)?;
        warn_of(&model, &forecasts, call);
        let dated = forecasts.lines.iter().any(|line| line.date.is_some());
        let titles = ["prediction", "low", "high"].into_iter().chain(dated.then_some("expected_date"));
        let titles: Vec<_> =
            titles.chain(promise.iter().flat_map(|_| ["late_chance", "late"])).map(String::from).collect();
        let figures = |row: Row, line: &Forecast| {
            let [low, high] = line.range(self.coverage);
            let mut cells = [line.days, low, high].map(rounded).to_vec();
            cells.extend(dated.then(|| line.date.map(|date| date.to_string()).unwrap_or_default()));
            let chance = promise.map(|it| {
                it.map_or_else(|column| table.measure(row.get(column), Unit::Days, ""), Some)
                    .map(|days| line.chance_over(days))
            });
            cells.extend(chance.into_iter().flat_map(|it| {
                it.map(|it| [format!("{it:.3}"), if it > 0.5 { "yes" } else { "no" }.into()]).unwrap_or_default()
            }));
            cells
        };
        let cells = table.rows().zip(&forecasts.lines).map(|(row, forecast)| figures(row, forecast));
        Ok(Reply::document(extended(&table, titles, cells), output))
    }
}
