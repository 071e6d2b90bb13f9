//! `metaheur nurse import`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Date, Error, Locate, Result};
use metaheur_rostering::nurse::{Instance, Period, Problem, Tables, Topic, format};

use super::{template, understood};
use crate::reply::lines;
use crate::{Call, OutputPath, Reply};

#[derive(Args)]
pub(super) struct Import {
    /// A workbook with the sheets Shifts, Staff and Cover, and perhaps Rules, Leave, Requests and Last month
    #[arg(required_unless_present_any = ["staff", "template"])]
    workbook: Option<PathBuf>,
    /// The month to roster, as in 2027-03
    #[arg(long, value_name = "YEAR-MONTH", required_unless_present_any = ["start", "template"], conflicts_with_all = ["start", "end"])]
    month: Option<String>,
    /// The first day, for a roster that is no calendar month
    #[arg(long, value_name = "DATE", requires = "end")]
    start: Option<String>,
    /// The last day
    #[arg(long, value_name = "DATE", requires = "start")]
    end: Option<String>,
    /// The ward's name, for its pages and calendars [default: that of the workbook]
    #[arg(long)]
    name: Option<String>,
    /// Column shift; and any of name, start, end, hours, skills
    #[arg(long, value_name = "TABLE")]
    shifts: Option<PathBuf>,
    /// Column name; and any of id, percent, skills
    #[arg(long, value_name = "TABLE")]
    staff: Option<PathBuf>,
    /// Column shift; and any of weekdays, from, to, skill, role, least, wanted, most, weight, under, over
    #[arg(long, value_name = "TABLE")]
    cover: Option<PathBuf>,
    /// Column rule; and any of who, of, least, most, per, scaled, hours, with, dates, weight
    #[arg(long, value_name = "TABLE")]
    rules: Option<PathBuf>,
    /// Columns name and from; and any of to, code, hours
    #[arg(long, value_name = "TABLE")]
    leave: Option<PathBuf>,
    /// Column name; and any of from, to, weekdays, for, against, weight
    #[arg(long, value_name = "TABLE")]
    requests: Option<PathBuf>,
    /// The grid of the roster before: a row for each nurse, and a column for each day
    #[arg(long, value_name = "TABLE")]
    history: Option<PathBuf>,
    /// What the ward's grids write for a day without a shift, beside the codes in the table of leave
    #[arg(long, value_name = "CODE,...", value_delimiter = ',')]
    leave_codes: Vec<String>,
    /// Write a workbook to fill in, or CSV files, and do nothing else
    #[arg(long, value_name = "PATH.xlsx|PATH.csv", exclusive = true)]
    template: Option<OutputPath>,
    /// Write the ward to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    output: Option<OutputPath>,
}

impl Import {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        if let Some(path) = &self.template {
            return template::write(path, call);
        }
        let output = self.output.as_deref().map(|path| call.claim_json(path)).transpose()?;
        let imported = self.tables().import(self.period()?)?;
        call.warn(imported.warnings.clone());
        let stem =
            self.workbook.as_ref().and_then(|path| path.file_stem()).map(|stem| stem.to_string_lossy().into_owned());
        let mut ward: Problem = imported.value.problem().clone();
        ward.name = self.name.or(stem).unwrap_or_default();
        let instance = Instance::new(ward)?;
        call.warn(instance.warnings());
        Reply::document_with_remark(
            format::write_instance(&instance),
            output,
            lines(&imported.accounts) + &understood::ward(&instance),
        )
    }

    fn period(&self) -> Result<Period> {
        let Some(month) = &self.month else {
            let date = |text: &Option<String>, flag| text.as_deref().unwrap_or_default().parse::<Date>().within(flag);
            return Period::new(date(&self.start, "--start")?, date(&self.end, "--end")?);
        };
        let first = format!("{}-01", month.trim())
            .parse()
            .map_err(|_| Error::new("this is no month", "write it as in 2027-03"));
        first.map(Period::month_of).within("--month")
    }

    fn tables(&self) -> Tables {
        let files = [
            (Topic::Shifts, &self.shifts),
            (Topic::Staff, &self.staff),
            (Topic::Cover, &self.cover),
            (Topic::Rules, &self.rules),
            (Topic::Leave, &self.leave),
            (Topic::Requests, &self.requests),
            (Topic::History, &self.history),
        ];
        let tables = self.workbook.as_ref().map_or_else(Tables::new, Tables::workbook);
        let tables = self.leave_codes.iter().fold(tables, Tables::leave_code);
        files
            .into_iter()
            .filter_map(|(topic, path)| Some((topic, path.as_ref()?)))
            .fold(tables, |it, (topic, path)| it.table(topic, path))
    }
}
