//! A workbook with a sheet for each driver.

use std::collections::BTreeSet;

use metaheur_routing::fleet::Instance;

use super::rows::Rows;
use crate::{Checked, Sheet};

/// The most UTF-16 units of a sheet's name, less the room for a number.
const LONGEST: usize = 25;

/// The overview, the jobs that are left out if there are any, and each vehicle's day.
pub fn sheets(checked: &Checked<Instance>) -> Vec<Sheet> {
    // Excel keeps the last for itself.
    let mut taken: BTreeSet<_> = ["overview", "left out", "history"].map(String::from).into();
    let sheet = |name: &str, Rows { headings, rows }| {
        let mut sheet = Sheet::new(name, headings, rows);
        sheet.is_handout = true;
        sheet
    };
    let mut sheets = vec![sheet("Overview", checked.overview())];
    sheets.extend((!checked.report.unserved.is_empty()).then(|| sheet("Left out", checked.left_out())));
    sheets.extend(
        checked.report.routes.iter().map(|route| sheet(&free_name(&route.name, &mut taken), checked.day(route))),
    );
    sheets
}

/// As near to a vehicle's name as a workbook allows. `taken` has the names so far, in lower case.
fn free_name(vehicle: &str, taken: &mut BTreeSet<String>) -> String {
    let mut stem = String::new();
    for letter in vehicle.chars().map(|c| if "[]:*?/\\'".contains(c) { '_' } else { c }) {
        if stem.encode_utf16().count() < LONGEST - 1 {
            stem.push(letter);
        }
    }
    let mut names = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem} ({number})")));
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}
