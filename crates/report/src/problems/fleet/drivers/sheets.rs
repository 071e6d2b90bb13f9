//! A workbook with a sheet for each driver.

use metaheur_routing::fleet::Instance;

use crate::rows::handouts;
use crate::{Checked, Sheet};

/// The overview, the jobs that are left out if there are any, and each vehicle's day.
pub(super) fn sheets(checked: &Checked<Instance>) -> Vec<Sheet> {
    let left_out = (!checked.report.unserved.is_empty()).then(|| checked.left_out());
    let days = checked.report.routes.iter().map(|route| (&*route.name, checked.day(route)));
    handouts([("Overview", Some(checked.overview())), ("Left out", left_out)], days)
}
