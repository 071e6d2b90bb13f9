//! A problem from tables of rooms, of tasks, and of staff.

mod doubts;
mod rooms;
mod staff;
mod tasks;

use std::path::Path;

use metaheur_files::table::import::Import;
use metaheur_files::{Error, Imported, Result};

use crate::{Building, Instance, Problem};

/// Builds a problem from three tables, which may be sheets of one workbook. `adjust` can set what they do not hold; it
/// starts from one week, a speed of 50, no limits on routes, and buildings that are open all day.
///
/// | Table | Required columns | Optional |
/// | --- | --- | --- |
/// | rooms | `room`, `x`, `y` | `floor`, `building`, `type`, `risk`, `area`, `frequency`, `elevator`, `base` |
/// | tasks | `type`, `task` | `risk`, `minutes`, `minutes_per_m2`, `earliest`, `latest`, `frequency` |
/// | staff | `employee` | `max_daily_hours`, `max_weekly_hours`, `max_weekly_days`, `max_consecutive_days`, `min_rest_hours`, `days_off`, `absences` |
///
/// A room gets the tasks of its type and risk, and those of its type that name no risk and have another name. The result
/// also says how each table was read, and has a warning for each column or value that is not used.
///
/// # Errors
/// If a table cannot be read or the problem is not valid. The error gives file, line, cause and remedy.
pub fn import_tables(
    rooms: impl AsRef<Path>,
    tasks: impl AsRef<Path>,
    staff: impl AsRef<Path>,
    adjust: impl FnOnce(&mut Problem),
) -> Result<Imported<Instance>> {
    let tasks = Import::read(tasks.as_ref(), &tasks::FIELDS)?;
    let rules = tasks::read(&tasks)?;
    let rooms = Import::read(rooms.as_ref(), &rooms::FIELDS)?;
    let staff = Import::read(staff.as_ref(), &staff::FIELDS)?;
    let places = rooms::read(&rooms, &rules)?;
    let doubts = doubts::find([&rooms, &tasks], &places, &rules);

    let mut problem = Problem::new(50, Building::new("", ""));
    problem.buildings = rooms::buildings(&places, rooms.table())?;
    problem.locations = places.into_iter().map(|place| place.location).collect();
    problem.employees = staff::read(&staff)?;
    adjust(&mut problem);
    let instance = Instance::new(problem).map_err(|error| at_its_row(error, &rooms, &staff))?;

    let mut imported = Imported::new(instance, &[&rooms, &tasks, &staff]);
    imported.warnings.extend(doubts);
    Ok(imported)
}

/// The problem of [`import_tables`], without its account and its warnings.
///
/// # Errors
/// As [`import_tables`].
pub fn import(
    rooms: impl AsRef<Path>,
    tasks: impl AsRef<Path>,
    staff: impl AsRef<Path>,
    adjust: impl FnOnce(&mut Problem),
) -> Result<Instance> {
    import_tables(rooms, tasks, staff, adjust).map(|imported| imported.value)
}

/// Gives a fault of a location or an employee the line that it came from.
fn at_its_row(error: Error, rooms: &Import, staff: &Import) -> Error {
    for (list, table) in [("locations[", rooms.table()), ("employees[", staff.table())] {
        let index = error.path().strip_prefix(list).and_then(|rest| rest.split_once(']')?.0.parse().ok());
        if let Some(row) = index.and_then(|index| table.rows().nth(index)) {
            return table.locate(error, row);
        }
    }
    error
}
