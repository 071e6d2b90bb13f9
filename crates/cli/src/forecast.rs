//! `metaheur forecast`.

mod flags;
mod predict;
mod show;
mod view;

use std::io::Write;
use std::path::PathBuf;

use clap::Subcommand;
use flags::{Data, ModelFlag, SplitFlag, Training, share};
use metaheur_files::{Result, by_extension};
use metaheur_forecast::{self as forecast, Generator, Model, Study};

use crate::flags::{GenerateFlags, prepare_output};
use crate::handout::prepare_report;
use crate::reply::Reply;
use crate::table::printable;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Learn lead times from past orders, and save the model
    Train {
        #[command(flatten)]
        data: Data,
        #[command(flatten)]
        training: Training,
        /// The kind of model
        #[arg(long, value_enum, default_value_t = ModelFlag::Auto)]
        model: ModelFlag,
        /// Write the model to this file
        #[arg(long, short, value_name = "MODEL")]
        output: PathBuf,
    },
    /// Add a forecast, a range and an expected date to each new order line
    Predict(predict::Predict),
    /// Compare models on rows that they have not seen
    Evaluate {
        #[command(flatten)]
        data: Data,
        #[command(flatten)]
        training: Training,
        /// The models beside the two means [default: all]
        #[arg(long, alias = "models", value_enum, value_name = "MODEL,...", value_delimiter = ',')]
        model: Vec<ModelFlag>,
        /// How the rows are parted [default: time if there are dates and no --by, else order]
        #[arg(long, value_enum)]
        split: Option<SplitFlag>,
        /// Fit and score each value of this column by itself; it may be month
        #[arg(long, value_name = "COLUMN")]
        by: Option<String>,
        /// The share that ranges are meant to cover
        #[arg(long, value_name = "SHARE", default_value = "0.8", value_parser = share)]
        coverage: f64,
        /// Also write a page with pictures, which needs no network
        #[arg(long, value_name = "PATH.html")]
        report: Option<PathBuf>,
    },
    /// List each supplier's typical time, spread and trend
    Suppliers(Data),
    /// Show which kinds of order line take longer than promised
    Late {
        #[command(flatten)]
        data: Data,
        /// The promised days
        #[arg(long, value_name = "DAYS", value_parser = flags::days)]
        promise: f64,
    },
    /// Make a random table of past orders
    Generate {
        /// Its rows
        #[arg(long, value_name = "N", default_value_t = 42_753)]
        lines: usize,
        #[command(flatten)]
        flags: GenerateFlags,
    },
}

/// On stderr, so that it is seen wherever the output goes.
fn warn(text: &str) {
    let _ = writeln!(std::io::stderr(), "warning: {}", printable(text));
}

fn csv_only(path: &std::path::Path) -> Result<()> {
    by_extension(path, &[("csv", ())])
}

impl Command {
    pub(crate) fn run(self) -> Result<Reply> {
        match self {
            Self::Train { data, training, model, output } => {
                let (file, options) = (prepare_output(&output, Some(&data.orders))?, training.options(&[model])?);
                let orders = data.read(None, true)?;
                let model = Model::train(&orders, &options.kind(model.into()))?;
                Ok(data.reply(&orders, show::trained(&model)).writing([(file, model.to_bytes())]))
            }
            Self::Predict(predict) => predict.run(),
            Self::Evaluate { data, training, model, split, by, coverage, report } => {
                let report = report.map(|path| prepare_report(&path, &[&data.orders])).transpose()?;
                let (study, orders) = (Study::new(training.options(&model)?).coverage(coverage), data.read(by, true)?);
                let study = if model.is_empty() { study } else { study.kinds(model.into_iter().map(Into::into)) };
                let evaluation = split.into_iter().map(Into::into).fold(study, Study::split).evaluate(&orders)?;
                let name = data.orders.file_name().unwrap_or_default().to_string_lossy();
                let page = report.map(|output| (output, view::page(&name, &evaluation, &orders, coverage)));
                Ok(data.reply(&orders, show::evaluated(&evaluation, &orders)).writing(page))
            }
            Self::Suppliers(data) => {
                let orders = data.read(None, false)?;
                Ok(data.reply(&orders, show::suppliers(&forecast::suppliers(&orders)?)))
            }
            Self::Late { data, promise } => {
                let orders = data.read(None, true)?;
                Ok(data.reply(&orders, show::lateness(&forecast::lateness(&orders, promise)?, promise)))
            }
            Self::Generate { lines, flags } => {
                let output =
                    flags.output.map(|path| csv_only(&path).and_then(|()| prepare_output(&path, None))).transpose()?;
                Ok(Reply::document(Generator::new().lines(lines).generate(flags.seed)?, output))
            }
        }
    }
}
