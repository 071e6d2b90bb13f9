//! A plan for those who carry it out.

use std::path::Path;

use metaheur_files::{Locate, Output, Result, by_extension};

use crate::{Checked, View, sheet};

/// What nurses, drivers, carers or guards are handed. [`hand_out`] writes it to a file.
pub trait Handout: View {
    /// An HTML file that loads nothing, in which each person starts a new sheet of paper.
    fn pages(checked: &Checked<Self>) -> String;

    /// The same as the bytes of an xlsx file. By default it has the view's sheets.
    ///
    /// # Errors
    /// If a workbook cannot hold them.
    fn workbook(checked: &Checked<Self>) -> Result<Vec<u8>> {
        sheet::workbook(&Self::sheets(checked))
    }
}

/// Checks a plan, and writes its pages to a path that ends in `.html`, or its workbook to one that ends in `.xlsx`. The file is replaced
/// whole or not at all.
///
/// ```
/// use metaheur_routing::fleet::{Generator, Plan, Route, Stop};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("drivers.html");
/// let instance = Generator::new().jobs(1).generate(1)?;
/// let plan = Plan::new(vec![Route::new("van", [Stop::job("j1")])]);
/// metaheur_report::hand_out(&instance, &plan, &path)?;
/// assert!(std::fs::read_to_string(path)?.contains("<h2>van</h2>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the extension is another, or the file cannot be written.
pub fn hand_out<P: Handout>(instance: &P, plan: &P::Plan, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    let is_page = by_extension(path, &[("html", true), ("htm", true), ("xlsx", false)])?;
    let report = instance.check(plan);
    let checked = Checked::new(instance, plan, &report);
    let contents = if is_page { P::pages(&checked).into_bytes() } else { P::workbook(&checked).in_file(path)? };
    Output::prepare(path)?.write(contents)
}
