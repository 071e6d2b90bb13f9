//! `handout` for the problems that have routes.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Locate, Output, Result, by_extension};
use metaheur_problem::Verdict;
use metaheur_report::text::section;
use metaheur_report::{Checked, Handout};

use crate::command::read;
use crate::{Call, OutputPath, Reply};

/// Makes the contents of one kind of file.
pub(super) type Writer<P> = fn(&Checked<P>) -> Result<Vec<u8>>;

#[derive(Args)]
pub(super) struct Handouts {
    /// The problem
    instance: PathBuf,
    /// The routes
    plan: PathBuf,
    /// Pages to print (.html), a workbook (.xlsx), or for a fleet a map (.geojson); it may be given again
    #[arg(long, short, value_name = "PATH", required = true)]
    output: Vec<OutputPath>,
}

impl Handouts {
    pub(super) fn run<P: Handout>(self, call: &mut Call) -> Result<Reply> {
        self.run_with::<P>(&[], |_| String::new(), call)
    }

    /// `others` are the problem's own extensions, and `remark` is printed above any broken rules.
    pub(super) fn run_with<P: Handout>(
        self,
        others: &[(&str, Writer<P>)],
        remark: fn(&P::Report) -> String,
        call: &mut Call,
    ) -> Result<Reply> {
        let pages: Writer<P> = |checked| Ok(P::pages(checked).into_bytes());
        let writers = [&[("html", pages), ("htm", pages), ("xlsx", P::workbook)], others].concat();
        let claim = |path: &OutputPath| Ok((by_extension(path, &writers)?, call.claim(path)?));
        let outputs: Vec<_> = self.output.iter().map(claim).collect::<Result<_>>()?;

        let instance: P = read(&self.instance, call)?;
        let plan = instance.read_plan(&self.plan)?;
        let report = instance.check(&plan);
        let checked = Checked::new(&instance, &plan, &report);

        let file = |(write, output): (Writer<P>, Output)| {
            let contents = write(&checked).in_file(output.path())?;
            Ok((output, contents))
        };
        let files: Vec<_> = outputs.into_iter().map(file).collect::<Result<_>>()?;
        let text = remark(&report) + &section("Rules broken", report.violations().iter());
        Ok(Reply::text(text, report.is_feasible()).writing(files))
    }
}
