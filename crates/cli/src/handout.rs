//! `--report` and `--export`: a plan to look at, and to hand out.

use std::path::{Path, PathBuf};

use clap::Args;
use maud::Markup;
use metaheur::Trace;
use metaheur_files::{Error, Locate, Output, Result, by_extension};
use serde_json::Value;

use crate::reply::Reply;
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
    /// What `check --json` prints.
    fn json(&self) -> Value;

    /// What `check` prints for a person.
    fn text(&self) -> String;

    /// The kind of plan, and the instance's name.
    fn title(&self) -> [&str; 2];

    fn pictures(&self) -> Markup;

    /// The first has a row for each assignment or visit.
    fn sheets(&self) -> Vec<Sheet>;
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
    inputs: Vec<PathBuf>,
    report: Option<Output>,
    /// Each with whether it is a workbook.
    exports: Vec<(PathBuf, bool)>,
}

fn prepare(path: &Path, inputs: &[impl AsRef<Path>]) -> Result<Output> {
    let output = Output::prepare(path)?;
    match inputs.iter().any(|input| output.would_replace(input.as_ref())) {
        true => Err(Error::new("this would replace a file that is being read", "choose another name").in_file(path)),
        false => Ok(output),
    }
}

pub(crate) fn prepare_report(path: &Path, inputs: &[&Path]) -> Result<Output> {
    by_extension(path, &[("html", ()), ("htm", ())]).and_then(|()| prepare(path, inputs))
}

/// `plan.json` and `2` give `plan-2.json`.
pub(crate) fn beside(path: &Path, suffix: impl std::fmt::Display) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{suffix}"));
    path.extension().into_iter().for_each(|extension| name.extend([".".as_ref(), extension]));
    path.with_file_name(name)
}

impl HandoutFlags {
    /// The first input is the instance.
    pub(crate) fn prepare(&self, inputs: &[&Path]) -> Result<Handouts> {
        let export = |path: &PathBuf| {
            prepare(path, inputs)?;
            Ok((path.clone(), by_extension(path, &[("csv", false), ("xlsx", true)])?))
        };
        Ok(Handouts {
            inputs: inputs.iter().map(|&input| input.to_owned()).collect(),
            report: self.report.as_deref().map(|path| prepare_report(path, inputs)).transpose()?,
            exports: self.export.iter().map(export).collect::<Result<_>>()?,
        })
    }
}

impl CheckFlags {
    /// The answer of `check`. `inputs` are the instance and the plan.
    pub(crate) fn reply(&self, inputs: [&Path; 2], view: &dyn View) -> Result<Reply> {
        let (handouts, json) = (self.handouts.prepare(&inputs)?, view.json());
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
        view: Option<&dyn View>,
        summary: &Value,
        trace: &Trace,
    ) -> Vec<Result<(Output, Vec<u8>)>> {
        let file = self.inputs[0].file_name().unwrap_or_default().to_string_lossy();
        let [kind, name] = view.map_or(["No plan", ""], View::title);
        let title = format!("{kind}: {}", if name.is_empty() { &file } else { name });
        let page = || report::page(&title, summary, trace, view.map(View::pictures).unwrap_or_default());
        let mut files: Vec<_> = self.report.iter().map(|output| Ok((output.clone(), page().into_bytes()))).collect();
        let Some(sheets) = view.filter(|_| !self.exports.is_empty()).map(View::sheets) else { return files };
        for (path, is_workbook) in &self.exports {
            let file = |path: &Path, bytes: Result<Vec<u8>>| Ok((prepare(path, &self.inputs)?, bytes.in_file(path)?));
            if *is_workbook {
                files.push(file(path, sheet::workbook(&sheets)));
                continue;
            }
            files.extend(sheets.iter().filter(|sheet| !sheet.hidden).enumerate().map(|(at, sheet)| {
                let path = if at == 0 { path.clone() } else { beside(path, sheet.name.to_lowercase()) };
                file(&path, Ok(sheet.csv()))
            }));
        }
        files
    }
}
