//! A problem from tables of rooms, of tasks, of staff, and perhaps of walks.

mod doubts;
mod patterns;
mod rooms;
mod staff;
mod tasks;
mod walks;

use std::path::{Path, PathBuf};

use metaheur_files::table::Table;
use metaheur_files::table::import::Import;
use metaheur_files::{Error, Imported, Result};
pub use patterns::parse_patterns;

use crate::{Building, Instance, Problem};

/// Where a hospital's tables are. They may be sheets of one workbook.
///
/// ```
/// use metaheur_cleaning::Tables;
///
/// # let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../data/cleaning");
/// let [rooms, tasks, staff] = ["rooms.csv", "tasks.csv", "staff.csv"].map(|name| folder.join(name));
/// let imported = Tables::new(rooms, tasks, staff).import(|problem| problem.weeks = 2)?;
/// assert_eq!(imported.accounts.len(), 3);
/// # Ok::<(), metaheur_cleaning::Error>(())
/// ```
///
/// | Table | Required columns | Optional |
/// | --- | --- | --- |
/// | rooms | `room`, `x`, `y` | `floor`, `building`, `type`, `risk`, `area`, `frequency`, `patterns`, `elevator`, `base` |
/// | tasks | `type`, `task` | `risk`, `minutes`, `minutes_per_m2`, `earliest`, `latest`, `frequency`, `patterns` |
/// | staff | `employee` | `max_daily_hours`, `max_weekly_hours`, `max_weekly_days`, `max_consecutive_days`, `min_rest_hours`, `days_off`, `absences`, `hourly_cost` |
///
/// A room gets the tasks of its type and risk, and those of its type that name no risk and have another name.
#[derive(Clone, Debug)]
pub struct Tables {
    rooms: PathBuf,
    tasks: PathBuf,
    staff: PathBuf,
    corridors: Option<PathBuf>,
    distances: Vec<PathBuf>,
}

impl Tables {
    /// With straight walks.
    pub fn new(rooms: impl AsRef<Path>, tasks: impl AsRef<Path>, staff: impl AsRef<Path>) -> Self {
        let [rooms, tasks, staff] = [rooms.as_ref(), tasks.as_ref(), staff.as_ref()].map(Path::to_owned);
        Self { rooms, tasks, staff, corridors: None, distances: Vec::new() }
    }

    /// Sets the table of corridors, which has the columns `from` and `to`, and perhaps `length`.
    #[must_use]
    pub fn corridors(self, path: impl AsRef<Path>) -> Self {
        Self { corridors: Some(path.as_ref().to_owned()), ..self }
    }

    /// Adds one floor's matrix of distances. Its column `room` names the rows, and each of those rooms heads a column.
    #[must_use]
    pub fn distances(mut self, path: impl AsRef<Path>) -> Self {
        self.distances.push(path.as_ref().to_owned());
        self
    }

    /// Builds the problem, says how each table was read, and warns of each column or value that is not used. `adjust` can set what the
    /// tables do not hold; it starts from one week, a speed of 50, no limits on routes, and buildings that are open all day.
    ///
    /// # Errors
    /// If a table cannot be read or the problem is not valid. The error gives file, line, cause and remedy.
    pub fn import(&self, adjust: impl FnOnce(&mut Problem)) -> Result<Imported<Instance>> {
        let tasks = Import::read(&self.tasks, &tasks::FIELDS)?;
        let rules = tasks::read(&tasks)?;
        let rooms = Import::read(&self.rooms, &rooms::FIELDS)?;
        let staff = Import::read(&self.staff, &staff::FIELDS)?;
        let corridors = self.corridors.as_ref().map(|path| Import::read(path, &walks::FIELDS)).transpose()?;
        let (matrices, distances): (Vec<_>, _) =
            self.distances.iter().map(|path| walks::distances(path)).collect::<Result<_>>()?;
        let places = rooms::read(&rooms, &rules)?;
        let doubts = doubts::find([&rooms, &tasks], &places, &rules);

        let mut problem = Problem::new(50, Building::new("", ""));
        problem.buildings = rooms::buildings(&places, rooms.table())?;
        problem.locations = places.into_iter().map(|place| place.location).collect();
        problem.employees = staff::read(&staff)?;
        problem.corridors = corridors.as_ref().map(walks::corridors).transpose()?.unwrap_or_default();
        problem.distances = distances;
        adjust(&mut problem);
        let lists = [("locations[", Some(&rooms)), ("employees[", Some(&staff)), ("corridors[", corridors.as_ref())];
        let instance = Instance::new(problem).map_err(|error| at_its_row(error, lists, &matrices))?;

        let tables: Vec<_> = [&rooms, &tasks, &staff].into_iter().chain(&corridors).collect();
        let mut imported = Imported::new(instance, &tables);
        imported.warnings.extend(doubts);
        imported.warnings.extend(matrices.iter().flat_map(Table::warnings).cloned());
        Ok(imported)
    }
}

/// The problem of [`Tables::import`], without its account and its warnings.
///
/// # Errors
/// As [`Tables::import`].
#[deprecated(note = "use `Tables`, which also returns the warnings")]
pub fn import(
    rooms: impl AsRef<Path>,
    tasks: impl AsRef<Path>,
    staff: impl AsRef<Path>,
    adjust: impl FnOnce(&mut Problem),
) -> Result<Instance> {
    Tables::new(rooms, tasks, staff).import(adjust).map(|imported| imported.value)
}

/// Gives a fault of an item of a list the line that it came from.
fn at_its_row(error: Error, lists: [(&str, Option<&Import>); 3], matrices: &[Table]) -> Error {
    let index = |list: &str| error.path().split_once(list)?.1.split_once(']')?.0.parse::<usize>().ok();
    if let Some(table) = index("distances[").and_then(|index| matrices.get(index)) {
        let row = index("lengths[").or(index("locations[")).and_then(|index| table.rows().nth(index));
        return table.locate(error, row.unwrap_or(table.headings()));
    }
    let found =
        lists.into_iter().find_map(|(list, import)| Some((import?.table(), import?.table().rows().nth(index(list)?)?)));
    match found {
        Some((table, row)) => table.locate(error, row),
        None => error,
    }
}
