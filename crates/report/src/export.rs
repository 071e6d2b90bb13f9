//! From a plan to files.

use std::path::Path;

use metaheur_files::{Error, Locate, Output, Result, beside, by_extension};

use crate::{Checked, Page, Sheet, View, sheet};

/// Checks a plan, and writes it as the path's extension says: `.html` is a page, `.xlsx` a workbook, and `.csv` the first
/// sheet, with any further one beside it. For nurses `.ics` is a calendar, with each person's beside it. Each file is replaced whole or not at all.
///
/// # Errors
/// If the extension is another, or a file cannot be written.
pub fn write<P: View>(instance: &P, plan: &P::Plan, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    let mut kinds = vec![("html", true), ("htm", true), ("csv", false), ("xlsx", false)];
    kinds.extend(P::CALENDARS.map(|_| ("ics", false)));
    let is_page = by_extension(path, &kinds)?;
    let mut plan = plan.clone();
    let (report, remark) = instance.check_edited(&mut plan);
    let checked = Checked::new(instance, &plan, &report);
    if is_page {
        let mut summary = serde_json::to_value(checked.json()).unwrap_or_default();
        summary["warnings"] = remark.into_iter().chain(P::remarks(&checked)).map(|it| it.to_string()).collect();
        return Output::prepare(path)?.write(Page::of(&checked).summary(summary).html());
    }
    let export = Export::prepare::<P>(path, Output::prepare)?;
    export.files_of(&checked)?.into_iter().try_for_each(|(output, bytes)| output.write(bytes))
}

/// A workbook or CSV files that were found writable, so that a long search need not be lost to a wrong path.
#[derive(Clone, Debug)]
pub struct Export {
    kind: Kind,
    /// The workbook, a file for each sheet, or everybody's calendar.
    outputs: Vec<Output>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Csv,
    Workbook,
    Calendars,
}

impl Export {
    /// `claim` is asked for each file that the problem's sheets need, and is usually [`Output::prepare`].
    ///
    /// # Errors
    /// If the path ends in neither `.csv` nor `.xlsx`, nor for nurses in `.ics`, and those of `claim`.
    pub fn prepare<P: View>(path: &Path, mut claim: impl FnMut(&Path) -> Result<Output>) -> Result<Self> {
        let mut kinds = vec![("csv", Kind::Csv), ("xlsx", Kind::Workbook)];
        kinds.extend(P::CALENDARS.map(|_| ("ics", Kind::Calendars)));
        let kind = by_extension(path, &kinds)?;
        let mut outputs = vec![claim(path)?];
        // Nothing can be put beside a stream or a device.
        if kind == Kind::Csv && outputs[0].is_file() {
            for name in P::FURTHER_SHEETS {
                outputs.push(claim(&beside(path, name.to_lowercase()))?);
            }
        }
        Ok(Self { kind, outputs })
    }

    /// Each file for a plan, with its contents.
    ///
    /// # Errors
    /// As [`files`](Self::files), or if a person's calendar cannot be written.
    pub fn files_of<P: View>(&self, checked: &Checked<P>) -> Result<Vec<(Output, Vec<u8>)>> {
        let Some(calendars) = P::CALENDARS.filter(|_| self.kind == Kind::Calendars) else {
            return self.files(&P::sheets(checked));
        };
        let first = &self.outputs[0];
        let file = |(suffix, text): (String, String)| {
            let output =
                if suffix.is_empty() { first.clone() } else { Output::prepare(&beside(first.path(), suffix))? };
            Ok((output, text.into_bytes()))
        };
        calendars(checked).into_iter().take(if first.is_file() { usize::MAX } else { 1 }).map(file).collect()
    }

    /// Each file with its contents.
    ///
    /// # Errors
    /// If a workbook cannot hold the sheets, or there are more of them than [`View::FURTHER_SHEETS`] has announced.
    pub fn files(&self, sheets: &[Sheet]) -> Result<Vec<(Output, Vec<u8>)>> {
        let first = &self.outputs[0];
        if self.kind == Kind::Calendars {
            return Err(Error::new("a calendar is not made from sheets", "call `files_of`"));
        }
        if self.kind == Kind::Workbook {
            return Ok(vec![(first.clone(), sheet::workbook(sheets).in_file(first.path())?)]);
        }
        let visible = sheets.iter().filter(|sheet| !sheet.is_hidden);
        if let Some(sheet) = visible.clone().nth(self.outputs.len()).filter(|_| first.is_file()) {
            return Err(Error::internal(format!("FURTHER_SHEETS lacks the sheet {}", sheet.name)));
        }
        Ok(self.outputs.iter().cloned().zip(visible.map(Sheet::csv)).collect())
    }
}
