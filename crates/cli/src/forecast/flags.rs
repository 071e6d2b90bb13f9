//! The flags that say what a table holds, and how to train on it.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use metaheur_files::{Error, Result};
use metaheur_forecast::{Columns, Encoding, Kind, Loss, Options, Orders, Split, Table};
use serde_json::Value;

use super::show;
use crate::call::Call;
use crate::flags::threads;
use crate::reply::{Reply, merged};

#[derive(Args)]
pub(crate) struct Data {
    /// Past order lines, as CSV or a workbook
    pub(super) orders: PathBuf,
    /// The lead time in days, or the date of delivery
    #[arg(long, value_name = "COLUMN")]
    target: String,
    /// What is known on the day of the order
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    features: Vec<String>,
    /// Features whose numbers are names; text is categorical anyway
    #[arg(long, value_name = "A,...", value_delimiter = ',')]
    categorical: Vec<String>,
    /// The date of the order: one column, or three as year,month,day
    #[arg(long, value_name = "COLUMN")]
    date: Option<String>,
    /// The supplier [default: the feature so named, or the first categorical one]
    #[arg(long, value_name = "COLUMN")]
    supplier: Option<String>,
    /// The order's number [default: supplier and date]
    #[arg(long, value_name = "COLUMN")]
    order: Option<String>,
    /// Leave out rows that repeat an earlier one
    #[arg(long)]
    drop_duplicates: bool,
    /// Leave out rows that took longer
    #[arg(long, value_name = "DAYS", value_parser = days)]
    cap: Option<f64>,
    /// Leave out outliers by the boxplot rule
    #[arg(long)]
    drop_outliers: bool,
    /// Print one line of JSON and nothing else
    #[arg(long)]
    json: bool,
}

pub(super) fn days(text: &str) -> std::result::Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|days: &f64| days.is_finite() && *days >= 0.0)
        .ok_or("write a number of days from 0")
}

/// `0.8`, `80` or `80%`.
pub(super) fn share(text: &str) -> std::result::Result<f64, &'static str> {
    let number = text.trim().trim_end_matches('%').parse::<f64>().ok();
    let share = number.map(|number| if number > 1.0 || text.contains('%') { number / 100.0 } else { number });
    share.filter(|&share| share > 0.0 && share < 1.0).ok_or("write a share between 0 and 1, such as 0.8 or 80%")
}

impl Data {
    pub(super) fn read(&self, group: Option<String>, needs_features: bool, call: &mut Call) -> Result<Orders> {
        let named = |names: &[String]| {
            names.iter().map(|it| it.trim().to_owned()).filter(|it| !it.is_empty()).collect::<Vec<_>>()
        };
        if needs_features && named(&self.features).is_empty() {
            return Err(Error::new(
                "no feature is named",
                "add --features with the columns that are known on the day of the order",
            ));
        }
        let mut columns = Columns::new(&self.target, named(&self.features)).categorical(named(&self.categorical));
        columns = self.date.iter().fold(columns, Columns::date);
        columns = self.supplier.iter().fold(columns, Columns::supplier);
        columns = self.order.iter().fold(columns, Columns::order);
        columns = group.into_iter().fold(self.cap.into_iter().fold(columns, Columns::cap), Columns::group);
        columns = if self.drop_duplicates { columns.without_duplicates() } else { columns };
        columns = if self.drop_outliers { columns.without_outliers() } else { columns };
        let orders = Orders::read(&Table::read(&self.orders, &columns.headings())?, &columns)?;
        call.warn(orders.leaks());
        call.warn(orders.warnings());
        Ok(orders)
    }

    /// An account of the rows, and then a verb's own answer.
    pub(super) fn reply(&self, orders: &Orders, (json, text): (Value, String), call: &Call) -> Reply {
        let (rows_json, rows_text) = show::rows(orders);
        if self.json {
            Reply::json(&merged([rows_json, call.warnings(), json]), true)
        } else {
            Reply::text(rows_text + &text, true)
        }
    }
}

#[derive(Args)]
pub(crate) struct Training {
    /// Aim at the mean or at the median
    #[arg(long, value_enum, default_value_t = LossFlag::Squared)]
    loss: LossFlag,
    /// How the paper's models see categorical features [default: target]
    #[arg(long, value_enum)]
    encoding: Option<EncodingFlag>,
    /// Choose the parameter of a paper's model by ten-fold cross-validation
    #[arg(long)]
    tune: bool,
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Threads that train [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Training {
    pub(super) fn options(&self, models: &[ModelFlag]) -> Result<Options> {
        let published = models.is_empty() || models.iter().any(|&model| Kind::PUBLISHED.contains(&model.into()));
        if !published && (self.tune || self.encoding.is_some()) {
            return Err(Error::new("--tune and --encoding are for the paper's models", "name one with --model"));
        }
        let loss = if self.loss == LossFlag::Absolute { Loss::Absolute } else { Loss::Squared };
        let encoding = if self.encoding == Some(EncodingFlag::Codes) { Encoding::Codes } else { Encoding::Target };
        let options = Options::new().loss(loss).encoding(encoding).seed(self.seed).threads(threads(self.threads));
        Ok(if self.tune { options.tuned() } else { options })
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum LossFlag {
    Squared,
    Absolute,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum EncodingFlag {
    /// The shrunken mean lead time of each value
    Target,
    /// Each value's position in the alphabet
    Codes,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum ModelFlag {
    /// Ours: a blend of shrunken effects, similar past orders and trees
    Auto,
    /// The mean of all; under absolute loss, the median
    Mean,
    /// The same for each supplier
    SupplierMean,
    /// Least squares
    Linear,
    /// Linear support vector regression
    Svr,
    /// A random forest
    Forest,
    /// Nearest neighbours
    Knn,
    /// A small perceptron
    Mlp,
}

impl From<ModelFlag> for Kind {
    fn from(flag: ModelFlag) -> Self {
        [Self::Auto, Self::Mean, Self::SupplierMean, Self::Linear, Self::Svr, Self::Forest, Self::Knn, Self::Mlp]
            [flag as usize]
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum SplitFlag {
    /// Learn from what was delivered before some day, and judge what was ordered after
    Time,
    /// Whole orders at random
    Order,
    /// Rows at random, which flatters
    Random,
}

impl From<SplitFlag> for Split {
    fn from(flag: SplitFlag) -> Self {
        [Self::Time, Self::Order, Self::Random][flag as usize]
    }
}
