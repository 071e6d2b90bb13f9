//! `metaheur nurse handout`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Output, Result, by_extension};
use metaheur_report::text::section;
use metaheur_report::{Checked, Export, Handout as _, wall};
use metaheur_rostering::nurse::{Instance, check, format};

use crate::command::read;
use crate::{Call, OutputPath, Reply};

#[derive(Args)]
pub(super) struct Handout {
    /// The ward
    instance: PathBuf,
    /// The roster
    roster: PathBuf,
    /// Pages to print (.html), calendars (.ics) or a workbook (.xlsx); it may be given again
    #[arg(long, short, value_name = "PATH", required = true)]
    output: Vec<OutputPath>,
    /// Leave out the page for each person
    #[arg(long)]
    wall_only: bool,
}

enum Target {
    Pages(Output),
    Export(Export),
}

impl Target {
    fn claim(path: &OutputPath, call: &mut Call) -> Result<Self> {
        match by_extension(path, &[("html", true), ("htm", true), ("ics", false), ("xlsx", false)])? {
            true => call.claim(path).map(Self::Pages),
            false => Export::prepare::<Instance>(path, |path| call.claim(path)).map(Self::Export),
        }
    }
}

impl Handout {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let targets: Vec<_> = self.output.iter().map(|path| Target::claim(path, call)).collect::<Result<_>>()?;
        let instance: Instance = read(&self.instance, call)?;
        let plan = format::read_plan(&instance, &self.roster)?;
        call.warn_of(&self.roster, plan.warnings(&instance));
        let report = check(&instance, &plan);
        let checked = Checked::new(&instance, &plan, &report);
        let pages = if self.wall_only { wall } else { Instance::pages };
        let mut files = Vec::new();
        for target in targets {
            match target {
                Target::Pages(output) => files.push((output, pages(&checked).into_bytes())),
                Target::Export(export) => files.extend(export.files_of(&checked)?),
            }
        }
        let broken = section("Hard rules broken", report.violations());
        let text = format!("Nurses: {}. Files: {}.\n{broken}", instance.nurses(), files.len());
        Ok(Reply::text(text, report.is_feasible()).writing(files))
    }
}
