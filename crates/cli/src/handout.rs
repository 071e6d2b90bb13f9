//! `--report` and `--export`: a plan to look at, and to hand out.

use std::path::{Path, PathBuf};

use clap::Args;
use maud::Markup;
use metaheur::Trace;
use metaheur_files::{Locate, Output, Result, Warning, by_extension};
use serde_json::Value;

use crate::call::Call;
use crate::files::beside;
use crate::reply::{Reply, merged};
use crate::report;
use crate::sheet::{self, Sheet};

/// A plan with its instance and its check.
pub(crate) struct Checked<'a, I, P, R> {
    pub(crate) instance: &'a I,
    pub(crate) plan: &'a P,
    pub(crate) report: &'a R,
}

impl<'a, I, P, R> Checked<'a, I, P, R> {
    /// Of a solve, if it has a plan.
    pub(crate) fn of(instance: &'a I, plan: &'a Option<P>, report: &'a Option<R>) -> Option<Self> {
        Some(Self { instance, plan: plan.as_ref()?, report: report.as_ref()? })
    }
}

/// The forms in which a problem shows a checked plan.
pub(crate) trait View {
    /// The names of the visible [sheets](Self::sheets) after the first, each of which is a CSV file of its own.
    const FURTHER_SHEETS: &'static [&'static str] = &[];

    /// What `check --json` prints.
    fn json(&self) -> Value;

    /// What `check` prints for a person.
    fn text(&self) -> String;

    /// The kind of plan, and the instance's name.
    fn title(&self) -> [&str; 2];

    fn pictures(&self) -> Markup;

    /// The first has a row for each assignment or visit.
    fn sheets(&self) -> Vec<Sheet>;

    /// Doubts about the input that only a plan shows.
    fn warnings(&self) -> Vec<Warning> {
        Vec::new()
    }
}

#[derive(Args)]
pub(crate) struct HandoutFlags {
    /// Also write a page with pictures, costs and broken rules, which needs no network
    #[arg(long, value_name = "PATH.html")]
    report: Option<PathBuf>,
    /// Also write a row for each assignment or visit; it may be given twice
    #[arg(long, value_name = "PATH.csv|PATH.xlsx")]
    export: Vec<PathBuf>,
}

#[derive(Args)]
pub(crate) struct CheckFlags {
    /// Print one line of JSON and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    handouts: HandoutFlags,
}

/// Files that were found writable.
pub(crate) struct Handouts {
    /// The instance's file.
    source: PathBuf,
    report: Option<Output>,
    exports: Vec<Export>,
}

enum Export {
    Workbook(Output),
    /// A file for each sheet, in their order.
    Csv(Vec<Output>),
}

pub(crate) fn claim_report(path: &Path, call: &mut Call) -> Result<Output> {
    by_extension(path, &[("html", ()), ("htm", ())]).and_then(|()| call.files.claim(path))
}

impl Export {
    fn claim(path: &Path, further_sheets: &[&str], call: &mut Call) -> Result<Self> {
        let is_workbook = by_extension(path, &[("csv", false), ("xlsx", true)])?;
        let first = call.files.claim(path)?;
        if is_workbook {
            return Ok(Self::Workbook(first));
        }
        // Nothing can be put beside a stream or a device.
        let further_sheets = if first.is_file() { further_sheets } else { &[] };
        let further = further_sheets.iter().map(|name| call.files.claim(&beside(path, name.to_lowercase())));
        [Ok(first)].into_iter().chain(further).collect::<Result<_>>().map(Self::Csv)
    }

    fn files(&self, sheets: &[Sheet]) -> Vec<Result<(Output, Vec<u8>)>> {
        match self {
            Self::Workbook(output) => {
                vec![sheet::workbook(sheets).in_file(output.path()).map(|bytes| (output.clone(), bytes))]
            }
            Self::Csv(outputs) => {
                let visible = sheets.iter().filter(|sheet| !sheet.hidden);
                outputs.iter().zip(visible).map(|(output, sheet)| Ok((output.clone(), sheet.csv()))).collect()
            }
        }
    }
}

impl HandoutFlags {
    /// `source` is the instance's file, and `V` the view of its plans.
    pub(crate) fn claim<V: View>(&self, source: &Path, call: &mut Call) -> Result<Handouts> {
        let report = self.report.as_deref().map(|path| claim_report(path, call)).transpose()?;
        let exports = self.export.iter().map(|path| Export::claim(path, V::FURTHER_SHEETS, call));
        Ok(Handouts { source: source.to_owned(), report, exports: exports.collect::<Result<_>>()? })
    }
}

impl CheckFlags {
    /// The answer of `check`. `source` is the instance's file.
    pub(crate) fn reply<V: View>(&self, source: &Path, view: &V, call: &mut Call) -> Result<Reply> {
        let handouts = self.handouts.claim::<V>(source, call)?;
        call.warn_of(source, view.warnings());
        let json = merged([view.json(), call.warnings()]);
        let valid = json["feasible"] == true;
        let reply = if self.json { Reply::json(&json, valid) } else { Reply::text(view.text(), valid) };
        Ok(reply.trying(handouts.files(Some(view), &json, &Trace::new())))
    }
}

impl Handouts {
    pub(crate) fn are_wanted(&self) -> bool {
        self.report.is_some() || !self.exports.is_empty()
    }

    /// Without a plan there is a report that says why, and no export. `summary` is what `--json` prints.
    pub(crate) fn files(
        &self,
        view: Option<&impl View>,
        summary: &Value,
        trace: &Trace,
    ) -> Vec<Result<(Output, Vec<u8>)>> {
        let file = self.source.file_name().unwrap_or_default().to_string_lossy();
        let [kind, name] = view.map_or(["No plan", ""], View::title);
        let title = format!("{kind}: {}", if name.is_empty() { &file } else { name });
        let page = || report::page(&title, summary, trace, view.map(View::pictures).unwrap_or_default());
        let mut files: Vec<_> = self.report.iter().map(|output| Ok((output.clone(), page().into_bytes()))).collect();
        let Some(sheets) = view.filter(|_| !self.exports.is_empty()).map(View::sheets) else { return files };
        files.extend(self.exports.iter().flat_map(|export| export.files(&sheets)));
        files
    }
}
