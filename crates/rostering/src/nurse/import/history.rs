//! The grid of the roster before.

use metaheur_files::table::Table;
use metaheur_files::{Account, Error, Imported, Result, Warning};

use crate::nurse::format::sheets::{earlier_grid, grid_days};
use crate::nurse::sequel::carry;
use crate::nurse::{Instance, Period};

/// The grid ends on the day before the ward starts.
pub(super) fn add(table: &Table, imported: &mut Imported<Instance>) -> Result<()> {
    if table.is_empty() {
        return Ok(());
    }
    let at_headings = |error| table.locate(error, table.headings());
    let ward = imported.value.problem().clone();
    let no_days =
        |_| at_headings(Error::new("no column is a day", "head each day's column with its number or its date"));
    let period = Period::new(ward.start.plus(-(grid_days(table) as isize)), ward.start.plus(-1)).map_err(no_days)?;
    let mut before = ward.clone();
    before.move_to(period);
    let (roster, seen) =
        earlier_grid(&Instance::new(before.clone()).map_err(at_headings)?, table, &mut imported.warnings)?;
    let newcomers: Vec<_> = (0..ward.nurses.len()).filter(|&nurse| !seen[nurse]).collect();
    // Somebody who was not there owes nothing.
    newcomers.iter().for_each(|&nurse| before.nurses[nurse].leave.push(period));
    let mut ward = carry(ward, &Instance::new(before)?, &roster)?;
    for nurse in newcomers {
        ward.nurses[nurse].history.clear();
        let cause = format!("{} has no row, and so no history", ward.nurses[nurse].shown());
        imported.warnings.push(table.place(Warning::new(cause, "add one, unless the nurse is new"), table.headings()));
    }
    imported.accounts.push(Account::of_matrix(table, format!("of the days {period}")));
    imported.value = Instance::new(ward).map_err(at_headings)?;
    Ok(())
}
