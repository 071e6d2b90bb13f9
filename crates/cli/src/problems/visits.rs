//! `import` for home care and patrols.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Error, Locate, Result};
use metaheur_report::{Sheet, View, row};
use metaheur_routing::osrm::Server;
use metaheur_routing::tables::{FromTables, WeekTables};

use super::patience::Patience;
use super::template;
use crate::reply::lines;
use crate::{Call, OutputPath, Reply};

/// What the verb needs of a problem.
pub(super) trait Week: View + FromTables {
    /// The clients, the visits and the staff, with example rows.
    fn template() -> [Sheet; 3];

    fn json(&self) -> String;

    /// Figures that a planner knows, and so can check.
    fn totals(&self) -> Vec<String>;
}

#[derive(Args)]
pub(super) struct Import {
    /// A workbook with sheets of clients, visits and staff, and perhaps the sheet Times
    #[arg(required_unless_present_any = ["clients", "template"], conflicts_with_all = ["clients", "visits", "staff"])]
    workbook: Option<PathBuf>,
    /// The patients or sites, and where routes start; the template has the columns
    #[arg(long, value_name = "TABLE", requires_all = ["visits", "staff"])]
    clients: Option<PathBuf>,
    /// What each of them gets, and when
    #[arg(long, value_name = "TABLE", requires = "clients")]
    visits: Option<PathBuf>,
    /// The carers or cars
    #[arg(long, value_name = "TABLE", requires = "clients")]
    staff: Option<PathBuf>,
    /// Minutes from each place of the first column to each of the first row
    #[arg(long, value_name = "TABLE")]
    times: Option<PathBuf>,
    /// Kilometres an hour, where there are no times [default: 30]
    #[arg(long, value_name = "KM/H", conflicts_with_all = ["times", "osrm"])]
    speed: Option<f64>,
    /// Fetch the times from an OSRM server, as in http://127.0.0.1:5000
    #[arg(long, value_name = "URL", conflicts_with = "times")]
    osrm: Option<String>,
    #[command(flatten)]
    patience: Patience,
    /// Write a workbook to fill in, or CSV files, and do nothing else
    #[arg(long, value_name = "PATH.xlsx|PATH.csv", exclusive = true)]
    template: Option<OutputPath>,
    /// Write the problem to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    output: Option<OutputPath>,
}

impl Import {
    pub(super) fn run<P: Week>(self, call: &mut Call) -> Result<Reply> {
        if let Some(path) = &self.template {
            let advice = "Replace the example rows, and keep the first, where routes start. A column that you do not need may stay empty.\n\
                          Either give lat and lon, or fill Times: the places go down its first column and along its first row.\n";
            let sheets = [&P::template()[..], &[Sheet::new("Times", row!["minutes"], [])]].concat();
            return template::write(path, &sheets, &["visits", "staff"], advice, call);
        }
        let output = self.output.as_deref().map(|path| call.claim_json(path)).transpose()?;
        let imported = self.tables::<P>()?.import()?;
        call.warn(imported.warnings);
        call.warn(imported.value.warnings());
        let remark = lines(&imported.accounts) + &lines(imported.value.totals());
        Reply::document_with_remark(imported.value.json(), output, remark)
    }

    fn tables<P: Week>(&self) -> Result<WeekTables<P>> {
        let mut tables = match (&self.workbook, &self.clients, &self.visits, &self.staff) {
            (Some(workbook), ..) => WeekTables::workbook(workbook),
            (_, Some(clients), Some(visits), Some(staff)) => WeekTables::new(clients, visits, staff),
            _ => return Err(Error::internal("no table")),
        };
        if let Some(address) = &self.osrm {
            tables = tables.server(self.patience.apply(Server::new(address).within("--osrm")?));
        }
        tables = self.times.iter().fold(tables, WeekTables::times);
        Ok(self.speed.into_iter().fold(tables, WeekTables::speed))
    }
}
