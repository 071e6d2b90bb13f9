//! `metaheur fleet handout`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Locate, Output, Result, by_extension};
use metaheur_problem::Problem;
use metaheur_report::text::{printable, section};
use metaheur_report::{Checked, drivers, sheet};
use metaheur_routing::fleet::Instance;

use crate::command::read;
use crate::{Call, OutputPath, Reply};

#[derive(Args)]
pub(super) struct Handout {
    /// The problem
    instance: PathBuf,
    /// The routes
    plan: PathBuf,
    /// Pages to print (.html), a workbook (.xlsx) or a map (.geojson); it may be given again
    #[arg(long, short, value_name = "PATH", required = true)]
    output: Vec<OutputPath>,
}

#[derive(Clone, Copy)]
enum Format {
    Pages,
    Workbook,
    Map,
}

const FORMATS: [(&str, Format); 4] =
    [("html", Format::Pages), ("htm", Format::Pages), ("xlsx", Format::Workbook), ("geojson", Format::Map)];

impl Handout {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let claim = |path: &OutputPath| Ok((by_extension(path, &FORMATS)?, call.claim(path)?));
        let outputs: Vec<_> = self.output.iter().map(claim).collect::<Result<_>>()?;
        let instance: Instance = read(&self.instance, call)?;
        let plan = instance.read_plan(&self.plan)?;
        let report = instance.check(&plan);
        let checked = Checked::new(&instance, &plan, &report);
        let file = |(format, output): (Format, Output)| {
            let contents = match format {
                Format::Pages => Ok(drivers::pages(&checked).into_bytes()),
                Format::Workbook => sheet::workbook(&drivers::sheets(&checked)),
                Format::Map => drivers::geojson(&checked).map(String::into_bytes),
            };
            Ok((output.clone(), contents.in_file(output.path())?))
        };
        let names: Vec<_> = report.routes.iter().map(|route| printable(&route.name)).collect();
        let text = format!("Drivers: {}.\n{}", names.join(", "), section("Rules broken", &report.violations));
        let files: Vec<_> = outputs.into_iter().map(file).collect::<Result<_>>()?;
        Ok(Reply::text(text, report.is_feasible()).writing(files))
    }
}
