//! A problem from tables of sites, visits and cars. Each weekday on which a car works is a period.

use std::collections::{BTreeMap, HashMap};

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Times};
use metaheur_files::{Decimal, Error, Imported, Locate, Minutes, Result, Weekday, text};
use metaheur_routing::tables::book::Book;
use metaheur_routing::tables::cells::{days, duration, line, numbered, single, stretches};
use metaheur_routing::tables::{FromTables, WeekTables};

use crate::{Car, Instance, Period, Problem, Request, Scores, Service, limits};

const DAY: i32 = 24 * 60;
/// What a minute at work costs, in thousandths of a score: so little that it only settles ties.
const MINUTE: i64 = 1;

const SITE: Field = Field::required("site", &["customer", "client", "name", "site name", "premises", "object", "id"]);

const VISITS: [Field; 5] = [
    SITE,
    Field::optional("per_night", &["visits", "times a night", "per shift", "count"]),
    Field::optional("mandatory", &["required", "must"]),
    Field::optional("score", &["value", "priority"]),
    Field::optional("min_gap", &["gap", "least gap", "minimum gap"]).measured_in(Unit::Minutes),
];

const CARS: [Field; 2] = [
    Field::required("car", &["vehicle", "patrol", "unit", "guard", "name", "id"]),
    Field::optional("base", &["depot", "home", "starts at"]),
];

/// Where a firm's tables are.
///
/// ```
/// # let workbook = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/patrol/firm.xlsx");
/// let imported = metaheur_patrol::Tables::workbook(workbook).speed(25.0).import()?;
/// assert_eq!(imported.value.problem().cars.len(), 3);
/// # Ok::<(), metaheur_patrol::Error>(())
/// ```
///
/// | Table | Columns |
/// | --- | --- |
/// | clients | `site`. Then `address`, `postcode`, `town`, `lat` and `lon` or `x` and `y`. The bases are rows too. |
/// | visits | `site`, `duration`. Then `visit`, `days`, `per_night`, `window` or `earliest` and `latest`, `mandatory`, `score`, `min_gap`, `note`. |
/// | staff | `car`, and `shift` or `shift_start` and `shift_end`. Then `days`, `base`. |
///
/// A night belongs to the day on which it begins, and its small hours are written as on the clock.
pub type Tables = WeekTables<Instance>;

impl FromTables for Instance {
    fn from_tables(tables: &Tables) -> Result<Imported<Self>> {
        import(tables)
    }
}

fn import(tables: &Tables) -> Result<Imported<Instance>> {
    let mut book = Book::open(tables, "site", [&[SITE], &VISITS, &CARS])?;
    let cars = cars(&book)?;
    let periods = periods(&cars);
    let lacking = || book.staff.at_headings(Error::new("there is no car", "add a row for each"));
    let night = span(periods.iter().map(|period| period.hours)).ok_or_else(lacking)?;
    let mut reader =
        Visits { book: &book, periods: &periods, night, services: BTreeMap::new(), repeats: HashMap::new() };
    let times = book.visits.times(&["earliest", "latest"]);
    let requests = book.visits.rows(limits::REQUESTS, |cells| reader.request(cells, times))?;
    let services = reader.services.into_values().collect();
    let base = book.base(&cars.iter().map(|car| car.base.as_deref()).collect::<Vec<_>>(), "Base")?;

    let mut problem =
        Problem { periods, cars, services, requests, ..Problem::new(book.locations(), book.travel(tables)?, base) };
    problem.weights.working_time = Decimal::from_thousandths(MINUTE);
    let instance = Instance::new(problem).map_err(|error| book.at_its_row(error, "cars", &[]))?;
    Ok(book.imported(instance))
}

fn next_day(time: Minutes) -> Minutes {
    Minutes(time.0 + DAY.into())
}

/// One that ends before it starts runs past midnight.
fn onwards([from, to]: [Minutes; 2]) -> [Minutes; 2] {
    [from, if to < from { next_day(to) } else { to }]
}

/// From the first start to the last end.
fn span(stretches: impl Iterator<Item = [Minutes; 2]>) -> Option<[Minutes; 2]> {
    stretches.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

fn cars(book: &Book) -> Result<Vec<Car>> {
    let times = book.staff.times(&["shift_start", "shift_end"]);
    let mut cars = book.staff.rows(limits::CARS, |cells| {
        let shifts = stretches(cells, ["shift", "shift_start", "shift_end"], times, [0.into(), DAY.into()])?;
        let lacking = || Error::new("the car has no hours", "write them as in 22:00-06:00").within("shift");
        Ok(Car {
            base: book.other_place(cells, "base")?,
            hours: Some(onwards(single(&shifts, "shift")?.ok_or_else(lacking)?)),
            periods: Some(days(cells)?.unwrap_or(Weekday::ALL.into()).iter().map(Weekday::to_string).collect()),
            ..Car::new(line(cells.required("car")?))
        })
    })?;
    // A shift that lies mostly in the small hours of another car's night belongs to that night.
    let dawn = cars.iter().filter_map(|car| car.hours).map(|hours| hours[1].0 - DAY.into()).max().unwrap_or_default();
    for hours in cars.iter_mut().filter_map(|car| car.hours.as_mut()).filter(|it| it[0].0 + it[1].0 < dawn + dawn) {
        *hours = hours.map(next_day);
    }
    Ok(cars)
}

fn periods(cars: &[Car]) -> Vec<Period> {
    let period = |day: Weekday| {
        let id = day.to_string();
        let working = cars.iter().filter(|car| car.periods.iter().flatten().any(|it| *it == id));
        let [open, close] = span(working.filter_map(|car| car.hours))?;
        Some(Period::new(id, open, close))
    };
    Weekday::ALL.into_iter().filter_map(period).collect()
}

struct Visits<'a> {
    book: &'a Book,
    periods: &'a [Period],
    /// The hours within which all periods lie.
    night: [Minutes; 2],
    /// By their ids in lower case.
    services: BTreeMap<String, Service>,
    repeats: HashMap<String, usize>,
}

impl Visits<'_> {
    fn request(&mut self, cells: &Cells, times: Times) -> Result<Request> {
        let place = self.book.place(cells, "site")?;
        let name = Some(line(cells.text("visit"))).filter(|it| !it.is_empty()).unwrap_or("visit".into());
        let id = numbered(format!("{}: {name}", place.location.id), &mut self.repeats);
        let service = self.service(name, cells.truth("mandatory")?);
        cells.required("duration")?;
        let request = Request {
            periods: days(cells)?.map(|days| self.periods_of(&days)).transpose().within("days")?,
            visits: cells.read("per_night", text::whole)?.unwrap_or(1),
            score: cells.decimal("score")?.map(Scores::Falling).unwrap_or_default(),
            duration: duration(cells, "duration")?,
            min_gap: duration(cells, "min_gap")?,
            address: place.address.clone(),
            note: line(cells.text("note")),
            ..Request::new(id, &place.location.id, service)
        };
        Ok(self.windows(cells, times)?.into_iter().fold(request, |request, [from, to]| request.or_within(from, to)))
    }

    /// A kind of visit that is mandatory in some rows only makes two services.
    fn service(&mut self, name: String, mandatory: bool) -> String {
        let id = match self.services.get(&name.to_lowercase()) {
            Some(other) if other.mandatory != mandatory => {
                format!("{name}, {}", if mandatory { "mandatory" } else { "optional" })
            }
            _ => name,
        };
        self.services.entry(id.to_lowercase()).or_insert(Service { mandatory, ..Service::new(id, 0) }).id.clone()
    }

    fn periods_of(&self, days: &[Weekday]) -> Result<Vec<String>> {
        let period = |day: &Weekday| {
            let lacking = || Error::new(format!("no car works on {day}"), "take the day out, or give it to a car");
            Some(day.to_string()).filter(|id| self.periods.iter().any(|period| period.id == *id)).ok_or_else(lacking)
        };
        days.iter().map(period).collect()
    }

    /// In the order of the night. Each is on the side of midnight where more of it lies within that.
    fn windows(&self, cells: &Cells, times: Times) -> Result<Vec<[Minutes; 2]>> {
        let [open, close] = self.night;
        let on_the_clock = |time: Minutes| if time.0 > DAY.into() { Minutes(time.0 - DAY.into()) } else { time };
        let written = stretches(cells, ["window", "earliest", "latest"], times, [open, on_the_clock(close)])?;
        let overlap = |[from, to]: [Minutes; 2]| to.min(close).0 - from.max(open).0;
        let placed = |window: [Minutes; 2]| {
            if overlap(window.map(next_day)) > overlap(window) { window.map(next_day) } else { window }
        };
        let mut windows: Vec<_> = written.into_iter().map(onwards).map(placed).collect();
        windows.sort_unstable();
        Ok(windows)
    }
}
