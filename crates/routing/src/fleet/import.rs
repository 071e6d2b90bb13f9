//! A problem from tables of stops, of vehicles, and perhaps of times and distances.

mod loads;
mod stops;
mod vehicles;

use std::path::{Path, PathBuf};

use metaheur_files::table::import::Import;
use metaheur_files::{Error, Imported, Result, Warning};

use self::stops::Stops;
use super::instance::Instance;
use super::limits;
use super::problem::{Matrix, Problem, Travel};
use crate::tables::matrices::{self, Measure, Sheet};

/// In kilometres an hour.
const LIKELY_SPEEDS: std::ops::RangeInclusive<f64> = 2.0..=150.0;

/// The tables of a day. Times are minutes, and distances kilometres, unless a heading has another unit.
///
/// | Table | Columns |
/// | --- | --- |
/// | stops | Any of `stop`, `name` and `address`. Then `lat` and `lon`, or `x` and `y`; `postcode`, `town`, `type`, `earliest`, `latest`, `window`, `service`, `skills`, `priority`, `vehicle`, `note`; and `delivery (kg)` and `pickup (kg)` for each unit. |
/// | vehicles | `vehicle`. Then `count`, `depot`, `start`, `end`, `shift`, `shift_start`, `shift_end`, `break`, `break_window`, `break_from`, `break_to`, `fixed_cost`, `cost_per_km`, `cost_per_hour`, `max_hours`, `max_km`, `max_stops`, `reload`, `skills`, `note`; and `capacity (kg)` for each unit. |
/// | times, distances | The stops head both the rows, which are origins, and the columns. |
///
/// A depot is a row among the stops.
///
/// ```
/// # let workbook = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/fleet/day.xlsx");
/// let imported = metaheur_routing::fleet::Tables::workbook(workbook).import()?;
/// assert_eq!(imported.value.problem().jobs.len(), 60);
/// # Ok::<(), metaheur_routing::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tables {
    stops: PathBuf,
    vehicles: PathBuf,
    /// It may have sheets of times and distances.
    workbook: Option<PathBuf>,
    times: Option<PathBuf>,
    distances: Option<PathBuf>,
    speed: f64,
}

impl Tables {
    /// From two files, with travel in straight lines at 30 km/h.
    pub fn new(stops: impl AsRef<Path>, vehicles: impl AsRef<Path>) -> Self {
        let [stops, vehicles] = [stops.as_ref(), vehicles.as_ref()].map(Path::to_owned);
        Self { stops, vehicles, workbook: None, times: None, distances: None, speed: 30.0 }
    }

    /// From the sheets of one workbook. Stops and vehicles are told by their columns, and matrices by their sheets' names.
    pub fn workbook(path: impl AsRef<Path>) -> Self {
        Self { workbook: Some(path.as_ref().to_owned()), ..Self::new(&path, &path) }
    }

    /// Sets the table of times.
    #[must_use]
    pub fn times(self, path: impl AsRef<Path>) -> Self {
        Self { times: Some(path.as_ref().to_owned()), ..self }
    }

    /// Sets the table of distances.
    #[must_use]
    pub fn distances(self, path: impl AsRef<Path>) -> Self {
        Self { distances: Some(path.as_ref().to_owned()), ..self }
    }

    /// Sets the kilometres an hour, which count where there is no table of times.
    #[must_use]
    pub fn speed(self, speed: f64) -> Self {
        Self { speed, ..self }
    }

    /// Builds the problem. The result also says how each table was read, and has a warning for each column that is not used.
    ///
    /// # Errors
    /// If a table cannot be read or the problem is not valid. The error gives file, line, cause and remedy.
    pub fn import(&self) -> Result<Imported<Instance>> {
        let mut stop_table = Import::read_likeliest(&self.stops, &stops::FIELDS)?;
        let mut vehicle_table = Import::read_likeliest(&self.vehicles, &vehicles::FIELDS)?;
        let loads = loads::Columns::adopt(&mut stop_table, &mut vehicle_table)?;
        let stops = Stops::read(&stop_table, &loads)?;
        let (vehicles, depots) = vehicles::read(&vehicle_table, &loads, &stops)?;
        let (sheets, mut warnings) = self.matrices([&stop_table, &vehicle_table])?;

        let mut problem = Problem::new(stops.locations(), self.travel(&stops, &sheets, &stop_table)?);
        let (rows, jobs): (Vec<_>, _) = stops.jobs(&depots, &vehicles).into_iter().unzip();
        problem.jobs = jobs;
        problem.vehicles = vehicles;
        warnings.extend(stops.loaded_depots(&depots, &stop_table));
        warnings.extend(odd_speed(&problem));
        let instance = Instance::new(problem).map_err(|error| at_its_row(error, &stop_table, &rows, &vehicle_table))?;

        let mut imported = Imported::new(instance, &[&stop_table, &vehicle_table]);
        imported.accounts.extend(sheets.iter().map(Sheet::account));
        imported.warnings.extend(warnings);
        imported.warnings.extend(sheets.iter().flat_map(Sheet::warnings).cloned());
        Ok(imported)
    }

    /// With a warning for each sheet of the workbook that is no table of ours.
    fn matrices(&self, others: [&Import; 2]) -> Result<(Vec<Sheet>, Vec<Warning>)> {
        let mut sheets = Vec::new();
        for (path, measure) in [(&self.times, Measure::Time), (&self.distances, Measure::Distance)] {
            sheets.extend(path.as_ref().map(|path| Sheet::read(path, measure)).transpose()?);
        }
        let warnings =
            self.workbook.as_ref().map(|path| matrices::add_sheets(path, &others, &mut sheets)).transpose()?;
        Ok((sheets, warnings.unwrap_or_default()))
    }

    fn travel(&self, stops: &Stops, sheets: &[Sheet], table: &Import) -> Result<Travel> {
        let speed = matrices::per_minute(self.speed)?;
        let read = |sheet: &Sheet| sheet.matrix(&stops.names(), limits::LEG).map(Matrix::new);
        let matrix = |measure| sheets.iter().find(|it| it.measure == measure).map(read).transpose();
        let mut travel = matrix(Measure::Time)?.map_or(Travel::at_speed(speed), Travel::by_times);
        travel.distances = matrix(Measure::Distance)?;
        if sheets.is_empty() {
            matrices::need_coordinates(table)?;
        }
        Ok(travel)
    }
}

/// Gives a fault of an item of a list the line that it came from. `rows` has that of each job.
fn at_its_row(error: Error, stops: &Import, rows: &[usize], vehicles: &Import) -> Error {
    let index = |list: &str| error.path().strip_prefix(list)?.split_once(']')?.0.parse::<usize>().ok();
    let stop = index("locations[").or_else(|| rows.get(index("jobs[")?).copied());
    match stop.map(|row| (stops.table(), row)).or(index("vehicles[").map(|row| (vehicles.table(), row))) {
        Some((table, row)) => table.locate(Error::new(error.cause(), error.remedy()), table.row(row)),
        None => stops.at_headings(error),
    }
}

/// Says so if the two matrices together make a speed that points to a wrong unit.
fn odd_speed(problem: &Problem) -> Option<Warning> {
    let total = |matrix: &Matrix| matrix.rows().iter().flatten().filter(|leg| leg.is_finite()).sum::<f64>();
    let speed = 60.0 * total(problem.travel.distances.as_ref()?) / total(problem.travel.times.as_ref()?);
    let remedy = "write the unit of a matrix in its corner, as in `seconds` or `metres`";
    let cause = format!("the times and distances make {speed:.1} km/h");
    (speed.is_finite() && !LIKELY_SPEEDS.contains(&speed)).then(|| Warning::new(cause, remedy))
}
