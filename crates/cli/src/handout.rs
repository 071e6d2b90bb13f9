//! `--report` and `--export`: a plan to look at, and to hand out.

use std::path::{Path, PathBuf};

use clap::Args;
use metaheur::Trace;
use metaheur_files::{Output, Result, by_extension};
use metaheur_report::{Checked, Export, Html, Page, View};
use serde_json::Value;

use crate::OutputPath;
use crate::call::Call;

#[derive(Args)]
#[group(skip)]
pub(crate) struct HandoutFlags {
    /// Also write a page with pictures, costs and broken rules, which needs no network
    #[arg(long, value_name = "PATH.html")]
    report: Option<OutputPath>,
    /// Also write a row for each assignment or visit, or for nurses their calendars (.ics); it may be given again
    #[arg(long, value_name = "PATH.csv|PATH.xlsx")]
    export: Vec<OutputPath>,
}

/// Files that were found writable.
pub(crate) struct Handouts {
    /// It names the page of an instance that has no name.
    source: PathBuf,
    report: Option<Output>,
    exports: Vec<Export>,
    pub(crate) trace: Trace,
    /// They stand above those of the plan.
    pub(crate) pictures: Html,
}

pub(crate) fn claim_report(path: &Path, call: &mut Call) -> Result<Output> {
    by_extension(path, &[("html", ()), ("htm", ())]).and_then(|()| call.claim(path))
}

impl HandoutFlags {
    /// `source` is the instance's file.
    pub(crate) fn claim<P: View>(&self, source: &Path, call: &mut Call) -> Result<Handouts> {
        let report = self.report.as_deref().map(|path| claim_report(path, call)).transpose()?;
        let exports = self.export.iter().map(|path| Export::prepare::<P>(path, |path| call.claim(path)));
        let exports = exports.collect::<Result<_>>()?;
        Ok(Handouts { source: source.to_owned(), report, exports, trace: Trace::new(), pictures: Html::default() })
    }
}

impl Handouts {
    pub(crate) fn are_wanted(&self) -> bool {
        self.report.is_some() || !self.exports.is_empty()
    }

    /// Without a plan there is a report that says why, and no export. `summary` is what `--json` prints.
    pub(crate) fn files<P: View>(
        &self,
        checked: Option<&Checked<P>>,
        summary: &Value,
    ) -> Vec<Result<(Output, Vec<u8>)>> {
        let page = |output: &Output| Ok((output.clone(), self.page(checked).summary(summary).html().into_bytes()));
        let mut files: Vec<_> = self.report.iter().map(page).collect();
        let Some(checked) = checked else { return files };
        for export in &self.exports {
            match export.files_of(checked) {
                Ok(more) => files.extend(more.into_iter().map(Ok)),
                Err(error) => files.push(Err(error)),
            }
        }
        files
    }

    fn page<P: View>(&self, checked: Option<&Checked<P>>) -> Page {
        let file = self.source.file_name().unwrap_or_default().to_string_lossy();
        let Some(checked) = checked else { return Page::new(format!("No plan: {file}")).trace(&self.trace) };
        let name = Some(checked.instance.name()).filter(|name| !name.is_empty()).unwrap_or(&file);
        let pictures = self.pictures.clone() + P::pictures(checked);
        Page::new(format!("{}: {name}", P::TITLE)).trace(&self.trace).pictures(pictures)
    }
}
