//! From a plan to files.

use std::path::Path;

use metaheur_files::{Error, Locate, Output, Result, beside, by_extension};

use crate::{Checked, Page, Sheet, View, sheet};

/// Checks a plan, and writes it as the path's extension says: `.html` is a page, `.xlsx` a workbook, and `.csv` the first
/// sheet, with any further one beside it. Each file is replaced whole or not at all.
///
/// # Errors
/// If the extension is another, or a file cannot be written.
pub fn write<P: View>(instance: &P, plan: &P::Plan, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    let is_page = by_extension(path, &[("html", true), ("htm", true), ("csv", false), ("xlsx", false)])?;
    let report = instance.check(plan);
    let checked = Checked::new(instance, plan, &report);
    if is_page {
        return Output::prepare(path)?.write(Page::of(&checked).html());
    }
    let export = Export::prepare::<P>(path, Output::prepare)?;
    export.files(&P::sheets(&checked))?.into_iter().try_for_each(|(output, bytes)| output.write(bytes))
}

/// A workbook or CSV files that were found writable, so that a long search need not be lost to a wrong path.
#[derive(Clone, Debug)]
pub struct Export {
    is_workbook: bool,
    /// The workbook, or a file for each sheet.
    outputs: Vec<Output>,
}

impl Export {
    /// `claim` is asked for each file that the problem's sheets need, and is usually [`Output::prepare`].
    ///
    /// # Errors
    /// If the path ends in neither `.csv` nor `.xlsx`, and those of `claim`.
    pub fn prepare<P: View>(path: &Path, mut claim: impl FnMut(&Path) -> Result<Output>) -> Result<Self> {
        let is_workbook = by_extension(path, &[("csv", false), ("xlsx", true)])?;
        let mut outputs = vec![claim(path)?];
        // Nothing can be put beside a stream or a device.
        if !is_workbook && outputs[0].is_file() {
            for name in P::FURTHER_SHEETS {
                outputs.push(claim(&beside(path, name.to_lowercase()))?);
            }
        }
        Ok(Self { is_workbook, outputs })
    }

    /// Each file with its contents.
    ///
    /// # Errors
    /// If a workbook cannot hold the sheets, or there are more of them than [`View::FURTHER_SHEETS`] has announced.
    pub fn files(&self, sheets: &[Sheet]) -> Result<Vec<(Output, Vec<u8>)>> {
        let first = &self.outputs[0];
        if self.is_workbook {
            return Ok(vec![(first.clone(), sheet::workbook(sheets).in_file(first.path())?)]);
        }
        let visible = sheets.iter().filter(|sheet| !sheet.is_hidden);
        if let Some(sheet) = visible.clone().nth(self.outputs.len()).filter(|_| first.is_file()) {
            return Err(Error::internal(format!("FURTHER_SHEETS lacks the sheet {}", sheet.name)));
        }
        Ok(self.outputs.iter().cloned().zip(visible.map(Sheet::csv)).collect())
    }
}
