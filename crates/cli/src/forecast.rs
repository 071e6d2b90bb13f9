//! `metaheur forecast`.

mod flags;
mod lines;
mod predict;
mod reorder;
mod show;
mod view;

use clap::Subcommand;
use flags::{Data, ModelFlag, SplitFlag, Training, share};
use metaheur_files::{Output, Result, by_extension};
use metaheur_forecast::{self as forecast, Generator, Model, Study};

use crate::OutputPath;
use crate::call::Call;
use crate::flags::GenerateFlags;
use crate::handout::claim_report;
use crate::reply::Reply;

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
        output: OutputPath,
    },
    /// Add a forecast, a range and an expected date to each new order line
    Predict(predict::Predict),
    /// Add a reorder point and a safety stock to each product
    Reorder(reorder::Reorder),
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
        report: Option<OutputPath>,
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

fn csv_output(path: Option<OutputPath>, call: &mut Call) -> Result<Option<Output>> {
    path.map(|path| by_extension(&path, &[("csv", ())]).and_then(|()| call.files.claim(&path))).transpose()
}

impl Command {
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Train { data, training, model, output } => {
                let file = call.files.claim(&output)?;
                let options = training.options(&[model])?.kind(model.into());
                let orders = data.read(None, true, call)?;
                let model = Model::train(&orders, &options)?;
                call.warn_of(&data.orders, model.warnings().to_vec());
                Ok(data.reply(&orders, show::trained(&model), call).writing([(file, model.to_bytes())]))
            }
            Self::Predict(predict) => predict.run(call),
            Self::Reorder(reorder) => reorder.run(call),
            Self::Evaluate { data, training, model, split, by, coverage, report } => {
                let report = report.map(|path| claim_report(&path, call)).transpose()?;
                let study = Study::new(training.options(&model)?).coverage(coverage);
                let study = if model.is_empty() { study } else { study.kinds(model.into_iter().map(Into::into)) };
                let orders = data.read(by, true, call)?;
                let evaluation = split.into_iter().map(Into::into).fold(study, Study::split).evaluate(&orders)?;
                call.warn_of(&data.orders, evaluation.warnings());
                let name = data.orders.file_name().unwrap_or_default().to_string_lossy();
                let page = report.map(|output| (output, view::page(&name, &evaluation, &orders, coverage)));
                Ok(data.reply(&orders, show::evaluated(&evaluation, &orders), call).writing(page))
            }
            Self::Suppliers(data) => {
                let orders = data.read(None, false, call)?;
                Ok(data.reply(&orders, show::suppliers(&forecast::suppliers(&orders)?), call))
            }
            Self::Late { data, promise } => {
                let orders = data.read(None, true, call)?;
                Ok(data.reply(&orders, show::lateness(&forecast::lateness(&orders, promise)?, promise), call))
            }
            Self::Generate { lines, flags } => {
                let output = csv_output(flags.output, call)?;
                Ok(Reply::document(Generator::new().lines(lines).generate(flags.seed)?, output))
            }
        }
    }
}
