//! The tables of a week of visits, opened: their places, the travel between those, and the rows that faults came from.

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import};
use metaheur_files::{Decimal, Error, Imported, Locate, Names, Result, Warning};

use super::WeekTables;
use super::cells::{line, location};
use super::matrices::{self, Measure, Sheet};
use crate::travel::{Location, MAX_LEG, MAX_LOCATIONS, Matrix, Travel};

/// In kilometres an hour.
const USUAL_SPEED: f64 = 30.0;
/// What the row is called at which routes start.
const BASES: [&str; 5] = ["office", "base", "depot", "hospital", "agency"];

const PLACE: [Field; 7] = [
    Field::optional("address", &["street", "street address", "full address", "location"]),
    Field::optional("postcode", &["zip", "zip code", "postal code"]),
    Field::optional("town", &["city"]),
    Field::optional("lat", &["latitude"]),
    Field::optional("lon", &["longitude", "lng", "long"]),
    Field::optional("x", &[]).measured_in(Unit::Kilometres),
    Field::optional("y", &[]).measured_in(Unit::Kilometres),
];

/// The columns that say when and how long any visit is.
const VISIT: [Field; 7] = [
    Field::optional("visit", &["call", "task", "type", "kind", "visit type", "service"]),
    Field::optional("days", &["day", "weekdays", "nights", "on"]),
    Field::optional("window", &["windows", "time window", "time windows", "slot", "time slot"]),
    Field::optional("earliest", &["from", "window from", "window start", "not before"]),
    Field::optional("latest", &["to", "until", "window to", "window end", "not after"]),
    Field::required("duration", &["minutes", "length", "service time", "visit length"]).measured_in(Unit::Minutes),
    Field::optional("note", &["notes", "comment", "comments", "instructions", "remarks"]),
];

/// The columns that say when anyone works.
const SHIFT: [Field; 4] = [
    Field::optional("days", &["working days", "weekdays", "nights", "works"]),
    Field::optional("shift", &["hours", "working hours", "shift hours"]),
    Field::optional("shift_start", &["shift from", "start", "start time", "from"]),
    Field::optional("shift_end", &["shift to", "end", "end time", "to", "until"]),
];

/// A row of the clients' table.
#[derive(Debug)]
pub struct Place {
    pub location: Location,
    pub address: String,
}

#[derive(Debug)]
pub struct Book {
    pub clients: Import,
    pub visits: Import,
    pub staff: Import,
    /// One for each row of the clients.
    pub places: Vec<Place>,
    ids: Names,
    matrices: Vec<Sheet>,
    warnings: Vec<Warning>,
}

impl Book {
    /// `fields` are each table's columns beyond the common ones. `client` is that of the clients' ids.
    pub fn open<I>(tables: &WeekTables<I>, client: &'static str, fields: [&[Field]; 3]) -> Result<Self> {
        let read =
            |at: usize, common: &[Field]| Import::read_likeliest(&tables.paths[at], &[fields[at], common].concat());
        let clients = read(0, &PLACE)?;
        let visits = read(1, &VISIT)?;
        let staff = read(2, &SHIFT)?;
        let mut ids = Names::new(client);
        let places = clients.rows(MAX_LOCATIONS, |cells| {
            let id = line(cells.required(client)?);
            ids.add(&id)?;
            Ok(Place { location: location(cells, id)?, address: address(cells) })
        })?;
        let times = tables.times.as_ref().map(|path| Sheet::read(path, Measure::Time));
        let mut matrices = Vec::from_iter(times.transpose()?);
        let add_sheets = |path: &_| matrices::add_sheets(path, &[&clients, &visits, &staff], &mut matrices);
        let warnings = tables.workbook.as_deref().map(add_sheets).transpose()?.unwrap_or_default();
        Ok(Self { clients, visits, staff, places, ids, matrices, warnings })
    }

    pub fn locations(&self) -> Vec<Location> {
        self.places.iter().map(|place| place.location.clone()).collect()
    }

    /// The place that a cell names.
    pub fn place(&self, cells: &Cells, name: &str) -> Result<&Place> {
        Ok(&self.places[self.ids.find(&line(cells.required(name)?)).within(name)?])
    }

    /// The id of the place that a cell names, unless that is empty.
    pub fn other_place(&self, cells: &Cells, name: &str) -> Result<Option<String>> {
        (!cells.text(name).is_empty()).then(|| Ok(self.place(cells, name)?.location.id.clone())).transpose()
    }

    /// The id of the place where routes start. `own` is where each of the staff starts otherwise, and `usual` what to call the row.
    pub fn base(&self, own: &[Option<&str>], usual: &str) -> Result<String> {
        let named = BASES.iter().find_map(|name| self.ids.get(name)).map(|row| &*self.places[row].location.id);
        let first = own.first().copied().flatten().filter(|_| own.iter().all(Option::is_some));
        let lacking = || Error::new("no row says where routes start", format!("add one that is called {usual}"));
        named.or(first).map(str::to_owned).ok_or_else(|| self.clients.at_headings(lacking()))
    }

    /// By the table of times, a road server, the table of distances, or straight lines.
    pub fn travel<I>(&mut self, tables: &WeekTables<I>) -> Result<Travel> {
        let speed = matrices::per_minute(tables.speed.unwrap_or(USUAL_SPEED))?;
        let sheet = |measure| self.matrices.iter().find(|it| it.measure == measure);
        let needless = |what| {
            Error::new("the tables have their own matrix", format!("leave out the {what}, or delete that sheet"))
        };
        #[cfg(feature = "osrm")]
        if let Some(server) = &tables.server {
            return if self.matrices.is_empty() { self.by_roads(server) } else { Err(needless("road server")) };
        }
        let (sheet, unit) = match (sheet(Measure::Time), sheet(Measure::Distance)) {
            (Some(_), _) if tables.speed.is_some() => return Err(needless("speed")),
            (Some(times), _) => (times, 1.0),
            (None, Some(distances)) => (distances, speed),
            (None, None) => return matrices::need_coordinates(&self.clients).map(|()| Travel::at_speed(speed)),
        };
        let names: Vec<_> = self.places.iter().map(|it| vec![&*it.location.id, &it.address]).collect();
        Ok(Travel::by_times(minutes(&sheet.matrix(&names, MAX_LEG.into())?, unit)))
    }

    #[cfg(feature = "osrm")]
    fn by_roads(&mut self, server: &crate::osrm::Server) -> Result<Travel> {
        let points = metaheur_files::each("locations", &self.locations(), crate::osrm::point);
        let table = server.table(&points.map_err(|error| self.at_its_row(error, "", &[]))?)?;
        self.warnings.extend(table.warnings(|place| self.places[place].location.id.clone()));
        Ok(Travel::by_times(minutes(&table.seconds, 60.0)))
    }

    /// Gives a fault of an item of a list the line that it came from. `staff` is that list's key, and `patients` has the row of each.
    pub fn at_its_row(&self, error: Error, staff: &str, patients: &[usize]) -> Error {
        let row =
            |list: &str| error.path().strip_prefix(list)?.strip_prefix('[')?.split_once(']')?.0.parse::<usize>().ok();
        let client = row("locations").or_else(|| patients.get(row("patients")?).copied());
        let rows = [(&self.clients, client), (&self.visits, row("requests")), (&self.staff, row(staff))];
        let Some((table, row)) = rows.into_iter().find_map(|(table, row)| Some((table.table(), row?))) else {
            return self.visits.at_headings(error);
        };
        let bare = Error::new(error.cause(), error.remedy());
        let fault = error.path().split_once("].").into_iter().fold(bare, |bare, (_, key)| bare.within(key));
        table.locate(fault, table.row(row))
    }

    /// With an account of each table, and all warnings.
    pub fn imported<T>(self, value: T) -> Imported<T> {
        let mut imported = Imported::new(value, &[&self.clients, &self.visits, &self.staff]);
        imported.accounts.extend(self.matrices.iter().map(Sheet::account));
        imported.warnings.extend(self.warnings);
        imported.warnings.extend(self.matrices.iter().flat_map(Sheet::warnings).cloned());
        imported
    }
}

fn address(cells: &Cells) -> String {
    let town = format!("{} {}", cells.text("postcode"), cells.text("town"));
    let parts = [line(cells.text("address")), line(&town)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
}

/// `unit` is what a minute comes to in the legs.
fn minutes(legs: &[Vec<f64>], unit: f64) -> Matrix {
    let leg = |leg: &f64| leg.is_finite().then(|| Decimal::from_thousandths((1000.0 * leg / unit).round() as i64));
    legs.iter().map(|row| row.iter().map(leg).collect()).collect()
}
